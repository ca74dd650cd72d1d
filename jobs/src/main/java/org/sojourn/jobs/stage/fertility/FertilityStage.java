package org.sojourn.jobs.stage.fertility;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.FertilityTables.CONFINEMENT_DISTRIBUTION;
import static org.sojourn.jobs.table.FertilityTables.FERTILITY_RATES;
import static org.sojourn.jobs.table.FertilityTables.REPRODUCTION;
import static org.sojourn.jobs.table.ScheduleTables.PARENTS;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.FertilitySettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.SmoothingHint;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.stage.stored.StoredCells;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.FertilityTables.Measures;
import org.sojourn.jobs.table.FertilityTables.Parity;
import org.sojourn.jobs.table.FertilityTables.StateFertility;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.fertility.ConfinementDistribution;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Plausibility;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.tables.CellFertility;
import org.sojourn.model.internal.tables.SmoothedFertility;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;
import scala.Tuple2;

/** The {@code fertility} stage: rates by cell, and the reproduction of every period and cohort of mothers. */
public final class FertilityStage implements Stage {
    private static final List<Table<?>> TABLES = List.of(FERTILITY_RATES, REPRODUCTION, CONFINEMENT_DISTRIBUTION);

    /** The prefix of the counts of periods and cohorts by their status. */
    private static final String BY_STATUS = "reproduction.";

    /** The count of the rates that are not zero. */
    private static final String PRIME_YEARS = "mothers.years-20-to-40";

    private static final String FERTILE = "rates.positive";

    /** Some cells of a period or cohort, and in one part its smoothed rates by state. */
    private record Part(Experience cells, @Nullable SmoothedFertility smoothed) implements Serializable {
        Part plus(Part other) {
            return new Part(StoredCells.sum(cells, other.cells), smoothed == null ? other.smoothed : smoothed);
        }
    }

    @Override
    public void check(Config config, Inputs inputs, Warnings warnings) {
        if (!config.input().knowsBirths()) {
            throw config.refusal("fertility", "needs input.births, the confinements by age. Add that table.");
        }
    }

    @Override
    public void run(StageRun run) {
        FertilitySettings settings = Objects.requireNonNull(run.config().fertility());
        StateSpace states = Schedules.space(run).states();
        Map<Boolean, Set<Stratum>> strata = Schedules.strata(run).stream()
                .collect(Collectors.partitioningBy(settings::isMothers, Collectors.toSet()));
        Selection mothers = Selection.ofStrata(strata.getOrDefault(true, Set.of()));
        double girls = settings.girlsShare();
        boolean given = Schedules.areGiven(run);
        if (given) {
            run.write(new Schedules(run, SCHEDULES, states, mothers).read(), TABLES, (line, sink) -> {
                Schedule parents = FertileAges.overStates(line._2);
                writeRates(line._1.stratum(), CellFertility.ofGiven(line._1.line(), line._2, parents), states, sink);
                writeMeasures(line._1, parents, girls, sink);
            });
        } else {
            boolean byAge = run.config().estimate().cell().isCutByAge();
            Schedules parents = new Schedules(run, PARENTS, CellFertility.ALIVE_OR_DEAD, mothers);
            JavaPairRDD<ScheduleKey, Part> parts =
                    StoredCells.read(run, states, mothers, false).mapValues(cells -> new Part(cells, null));
            if (run.config().estimate().smooths()) {
                parts = parts.union(new Schedules(run, SCHEDULES, states, mothers)
                        .read()
                        .mapToPair(line -> new Tuple2<>(
                                line._1, new Part(Experience.builder().build(), new SmoothedFertility(line._2)))));
            }
            run.write(parents.with(parts, Part::plus), TABLES, (line, sink) -> {
                ScheduleKey key = line.key();
                Part whole = Objects.requireNonNull(line.other());
                List<CellFertility> rates = CellFertility.ofCells(
                        key.line(), whole.cells.ofParents(), states, line.schedule(), byAge, whole.smoothed);
                writeRates(key.stratum(), rates, states, sink);
                writeMeasures(key, line.schedule(), girls, sink);
            });
        }
        summarize(run, settings, given, birthsBySex(run, given, strata.getOrDefault(false, Set.of())));
    }

    private static void writeRates(Stratum stratum, List<CellFertility> cells, StateSpace states, Sink sink) {
        for (CellFertility cell : cells) {
            String state = cell.state() == CellFertility.ALL ? States.ALL : states.name(cell.state());
            double partialSe = Math.sqrt(cell.rate().partialVariance());
            double influencedSe = Math.sqrt(cell.rate().influencedVariance());
            sink.add(FERTILITY_RATES, stratum, new StateFertility(cell, state, partialSe, influencedSe));
            if (cell.rate().partial() > 0) {
                sink.count(FERTILE, 1);
            }
        }
    }

    private static void writeMeasures(ScheduleKey key, Schedule parents, double girlsShare, Sink sink) {
        FertileAges ages = FertileAges.of(parents);
        if (ages.isEmpty()) {
            return;
        }
        sink.count(BY_STATUS + Names.of(ages.status()), 1);
        sink.count(PRIME_YEARS, Plausibility.yearsAtPrimeAges(parents));
        Reproduction measures = Reproduction.of(ages, girlsShare);
        sink.add(REPRODUCTION, key.stratum(), new Measures(key.line(), ages, measures));
        Plausibility.checkTotalFertility(ages, measures.tfr(), key.toString(), sink.warnings());
        ConfinementDistribution chance = ConfinementDistribution.of(ages);
        for (int k = 0; k <= ConfinementDistribution.MOST; k++) {
            Parity row =
                    new Parity(key.line(), ages, k, chance.surviving(k), chance.dying(k), chance.withoutMortality(k));
            sink.add(CONFINEMENT_DISTRIBUTION, key.stratum(), row);
        }
    }

    /** Returns the confinements, or the given rates of childbirth, of each sex of some strata that has any. */
    private static SortedMap<String, Long> birthsBySex(StageRun run, boolean given, Set<Stratum> strata) {
        if (strata.isEmpty()) {
            return new TreeMap<>();
        }
        Selection wanted = Selection.ofStrata(strata);
        String childbirth = Names.of(FlowKind.CHILDBIRTH);
        JavaPairRDD<Stratum, Long> births = given
                ? run.read(SCHEDULES.rates(), wanted).mapValues(rate -> childbirth.equals(rate.toState()) ? 1L : 0L)
                : run.read(CONFINEMENTS, wanted).mapValues(cell -> Math.round(cell.confinements()));
        return new TreeMap<>(births.filter(row -> row._2 > 0)
                .mapToPair(row -> new Tuple2<>(String.valueOf(row._1.sex()), row._2))
                .reduceByKeyLocally(Long::sum));
    }

    private static void summarize(
            StageRun run, FertilitySettings settings, boolean given, SortedMap<String, Long> others) {
        StageNotes notes = run.notes();
        String sexes = String.join(" or ", others.keySet());
        boolean barren = notes.counted(FERTILE) == 0;
        if (barren && !others.isEmpty()) {
            String suggestion = Names.suggestion(Objects.requireNonNull(settings.mothers()), others.keySet());
            String problem = "is '" + settings.mothers() + "', but all the births have the sex " + sexes;
            throw run.config().refusal("fertility.mothers", problem + ". " + suggestion);
        }
        String lines = notes.describeCounts(BY_STATUS);
        notes.say(lines.isEmpty() ? "no period or cohort of mothers at fertile ages" : "reproduction: " + lines);
        SmoothingHint.offer(run, BY_STATUS);
        if (barren && notes.counted(BY_STATUS + Names.of(Status.MISSING)) == 0) {
            Plausibility.checkWithoutBirths(notes.counted(PRIME_YEARS), notes.warnings());
        }
        if (!others.isEmpty()) {
            long births = others.values().stream().mapToLong(count -> count).sum();
            String what = given ? "rates of childbirth" : "confinements";
            notes.say("left out: " + Names.grouped(births) + " " + what + " of sex " + sexes
                    + ", since the mothers are " + settings.mothers());
        }
    }
}
