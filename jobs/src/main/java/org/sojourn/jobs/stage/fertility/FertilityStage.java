package org.sojourn.jobs.stage.fertility;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.FertilityTables.CONFINEMENT_DISTRIBUTION;
import static org.sojourn.jobs.table.FertilityTables.FERTILITY_RATES;
import static org.sojourn.jobs.table.FertilityTables.REPRODUCTION;
import static org.sojourn.jobs.table.ScheduleTables.PARENTS;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.FertilitySettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.stage.schedule.StoredCells;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.FertilityTables.Measures;
import org.sojourn.jobs.table.FertilityTables.Parity;
import org.sojourn.jobs.table.FertilityTables.StateFertility;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.fertility.ConfinementDistribution;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.fertility.CellFertility;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** The {@code fertility} stage: rates by cell, and the reproduction of every period and cohort of mothers. */
public final class FertilityStage implements Stage {
    /** One period or cohort of mothers: their schedule as alive or dead, and their fertility by cell and state. */
    private record Mothers(ScheduleKey key, Schedule schedule, List<CellFertility> cells) {}

    private static final List<Table<?>> TABLES = List.of(FERTILITY_RATES, REPRODUCTION, CONFINEMENT_DISTRIBUTION);

    /** The prefix of the counts of periods and cohorts by their status. */
    private static final String BY_STATUS = "reproduction.";

    /** The count of the rates that are not zero. */
    private static final String FERTILE = "rates.positive";

    @Override
    public List<String> check(Config config, Inputs inputs) {
        if (!config.input().knowsBirths()) {
            throw config.refusal("fertility", "needs input.births, the confinements by age. Add that table.");
        }
        return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
        FertilitySettings settings = Objects.requireNonNull(run.config().fertility());
        StateSpace states = Schedules.space(run).states();
        Map<Boolean, Set<Stratum>> strata = Schedules.strata(run).stream()
                .collect(Collectors.partitioningBy(settings::isMothers, Collectors.toSet()));
        StageRun.Selection mothers = new StageRun.Selection(strata.get(true), null);
        boolean given = Schedules.areGiven(run);
        run.write(
                given ? ofGiven(run, states, mothers) : ofCells(run, states, mothers),
                TABLES,
                (line, sink) -> write(line, states, settings.girlsShare(), sink));
        summarize(run, settings, given, birthsBySex(run, given, new StageRun.Selection(strata.get(false), null)));
    }

    /** Both pairs of tables have the same schedules in each file, so they need no join. */
    private static JavaRDD<Mothers> ofGiven(StageRun run, StateSpace states, StageRun.Selection mothers) {
        return parents(run, mothers)
                .zip(Schedules.read(run, SCHEDULES, states, mothers))
                .map(both -> new Mothers(
                        both._1._1, both._1._2, CellFertility.ofGiven(both._1._1.line(), both._2._2, both._1._2)));
    }

    private static JavaRDD<Mothers> ofCells(StageRun run, StateSpace states, StageRun.Selection mothers) {
        boolean byAge = run.config().estimate().cell().isCutByAge();
        return Schedules.join(
                        run,
                        PARENTS,
                        parents(run, mothers),
                        StoredCells.read(run, states, mothers, false),
                        StoredCells::sum)
                .map(line -> new Mothers(
                        line.key(),
                        line.schedule(),
                        CellFertility.ofCells(
                                line.key().line(),
                                Objects.requireNonNull(line.other()),
                                states,
                                line.schedule(),
                                byAge)));
    }

    private static JavaPairRDD<ScheduleKey, Schedule> parents(StageRun run, StageRun.Selection mothers) {
        return Schedules.read(run, PARENTS, CellFertility.ALIVE_OR_DEAD, mothers);
    }

    private static void write(Mothers mothers, StateSpace states, double girlsShare, Sink sink) {
        Stratum stratum = mothers.key.stratum();
        for (CellFertility cell : mothers.cells) {
            String state = cell.state() == CellFertility.ALL ? States.ALL : states.name(cell.state());
            double partialSe = Math.sqrt(cell.rate().partialVariance());
            double influencedSe = Math.sqrt(cell.rate().influencedVariance());
            sink.add(FERTILITY_RATES, stratum, new StateFertility(cell, state, partialSe, influencedSe));
            if (cell.rate().partial() > 0) {
                sink.count(FERTILE, 1);
            }
        }
        FertileAges ages = FertileAges.of(mothers.schedule);
        if (!ages.isEmpty()) {
            sink.count(BY_STATUS + Names.of(ages.status()), 1);
            sink.add(REPRODUCTION, stratum, new Measures(mothers.key.line(), ages, Reproduction.of(ages, girlsShare)));
            ConfinementDistribution chances = ConfinementDistribution.of(ages);
            for (int k = 0; k <= ConfinementDistribution.MOST; k++) {
                sink.add(
                        CONFINEMENT_DISTRIBUTION,
                        stratum,
                        new Parity(
                                mothers.key.line(),
                                ages,
                                k,
                                chances.surviving(k),
                                chances.dying(k),
                                chances.withoutMortality(k)));
            }
        }
    }

    /** Returns the confinements, or the given rates of childbirth, of each sex of some strata that has any. */
    private static SortedMap<String, Long> birthsBySex(StageRun run, boolean given, StageRun.Selection strata) {
        JavaPairRDD<Stratum, Long> births = given
                ? run.read(SCHEDULES.rates(), strata)
                        .mapValues(rate -> rate.toState().equals(Names.of(FlowKind.CHILDBIRTH)) ? 1L : 0L)
                : run.read(CONFINEMENTS, strata).mapValues(cell -> Math.round(cell.confinements()));
        return new TreeMap<>(births.filter(row -> row._2 > 0)
                .mapToPair(row -> new Tuple2<>(String.valueOf(row._1.sex()), row._2))
                .reduceByKeyLocally(Long::sum));
    }

    private static void summarize(
            StageRun run, FertilitySettings settings, boolean given, SortedMap<String, Long> others) {
        boolean barren = run.notes().counted(FERTILE) == 0;
        if (barren && !others.isEmpty()) {
            String nearest = Names.nearest(Objects.requireNonNull(settings.mothers()), others.keySet());
            throw run.config()
                    .refusal(
                            "fertility.mothers",
                            "is '" + settings.mothers() + "', but all the births have the sex "
                                    + String.join(" or ", others.keySet()) + ". Did you mean '" + nearest + "'?");
        }
        String schedules = run.notes().describeCounts(BY_STATUS);
        run.notes()
                .say(
                        schedules.isEmpty()
                                ? "no period or cohort of mothers at fertile ages"
                                : "reproduction: " + schedules);
        if (barren) {
            run.notes()
                    .say("warning: the input has no childbirth, so every rate is 0. Check the events, births or rates");
        }
        if (!others.isEmpty()) {
            run.notes()
                    .say(String.format(
                            Locale.ROOT,
                            "left out: %,d %s of sex %s, since the mothers are %s",
                            others.values().stream().mapToLong(count -> count).sum(),
                            given ? "rates of childbirth" : "confinements",
                            String.join(" or ", others.keySet()),
                            settings.mothers()));
        }
    }
}
