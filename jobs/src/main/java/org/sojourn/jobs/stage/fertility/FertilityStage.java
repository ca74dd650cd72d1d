package org.sojourn.jobs.stage.fertility;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.FertilitySettings;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.schedule.GivenRates;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.FertilityTables;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** The {@code fertility} stage: rates by cell, and the reproduction of every period and cohort of mothers. */
public final class FertilityStage implements Stage {
    private static final List<Table<?>> TABLES = List.of(
            FertilityTables.FERTILITY_RATES, FertilityTables.REPRODUCTION, FertilityTables.CONFINEMENT_DISTRIBUTION);

    @Override
    public List<String> check(Config config, Storage storage) throws IOException {
        if (config.input().isRates()) {
            GivenRates.open(storage, config);
        } else if (!config.input().isIndividual()
                && config.input().table("births").isEmpty()) {
            throw config.refusal("fertility", "needs input.births, the confinements by age. Add that table.");
        }
        return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
        Config config = run.config();
        FertilitySettings settings = Objects.requireNonNull(config.fertility());
        double girls = settings.girlsShare();
        SortedMap<String, Long> others = otherParents(run, settings);
        if (config.input().isRates()) {
            run.write(
                    Schedules.all(run)
                            .filter(given -> settings.isMothers(given._1.stratum()))
                            .map(given -> given),
                    TABLES,
                    (given, sink) -> new FertilityRows(given._1, girls, sink).writeGiven(given._2));
        } else {
            StateSpace states = RunSpace.of(run).states();
            boolean byAge = config.estimate().cell().isCutByAge();
            run.write(
                    Schedules.observations(run, settings::isMothers),
                    TABLES,
                    (seen, sink) -> new FertilityRows(seen.key(), girls, sink).writeObserved(seen, states, byAge));
        }
        summarize(run, settings, others);
    }

    /** Returns the confinements, or the given rates of childbirth, of each sex that has some and is not the mothers. */
    private static SortedMap<String, Long> otherParents(StageRun run, FertilitySettings settings) throws IOException {

        if (!run.config().hasSexes() || !(run.config().input().isRates() || run.has(EstimateTables.CONFINEMENTS))) {
            return new TreeMap<>();
        }
        JavaPairRDD<String, Long> births = run.config().input().isRates()
                ? Schedules.all(run)
                        .filter(given -> !settings.isMothers(given._1.stratum()))
                        .mapToPair(given -> new Tuple2<>(
                                String.valueOf(given._1.stratum().sex()),
                                given._2.intervals().stream()
                                        .flatMap(interval -> interval.rates().stream())
                                        .filter(rates -> rates.childRate() > 0)
                                        .count()))
                : run.read(EstimateTables.CONFINEMENTS)
                        .filter(row -> !settings.isMothers(row.stratum()))
                        .mapToPair(row -> new Tuple2<>(
                                String.valueOf(row.stratum().sex()), Math.round(row.number("confinements"))));
        Map<String, Long> sums = births.reduceByKeyLocally(Long::sum);
        SortedMap<String, Long> others = new TreeMap<>(sums);
        others.values().removeIf(count -> count == 0);
        return others;
    }

    private static void summarize(StageRun run, FertilitySettings settings, SortedMap<String, Long> others) {
        boolean barren = !run.counts().containsKey(FertilityRows.FERTILE);
        if (barren && !others.isEmpty()) {
            String nearest = Names.nearest(Objects.requireNonNull(settings.mothers()), others.keySet());
            throw run.config()
                    .refusal(
                            "fertility.mothers",
                            "is '" + settings.mothers() + "', but all the births have the sex "
                                    + String.join(" or ", others.keySet()) + ". Did you mean '" + nearest + "'?");
        }
        String schedules = run.describeCounts(FertilityRows.SCHEDULES);
        run.say(schedules.isEmpty() ? "no period or cohort of mothers at fertile ages" : "reproduction: " + schedules);
        if (barren) {
            run.say("warning: the input has no childbirth, so every rate is 0. Check the events, births or rates");
        }
        if (!others.isEmpty()) {
            run.say(String.format(
                    Locale.ROOT,
                    "left out: %,d %s of sex %s, since the mothers are %s",
                    others.values().stream().mapToLong(count -> count).sum(),
                    run.config().input().isRates() ? "rates of childbirth" : "confinements",
                    String.join(" or ", others.keySet()),
                    settings.mothers()));
        }
    }
}
