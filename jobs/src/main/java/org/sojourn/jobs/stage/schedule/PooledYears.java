package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.Count;
import org.sojourn.jobs.stage.cells.Counts;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.cells.Span;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.RegionalSpace;

/** The experience of some years that the cells of {@code estimate} do not add up to, taken from the counts. */
final class PooledYears {
    private PooledYears() {}

    static boolean overlaps(ScheduleKey period, Years years) {
        return first(period) < years.to() && end(period) > years.from();
    }

    /** Tells whether a period lies partly within some years and partly outside them. */
    static boolean cuts(ScheduleKey period, Years years) {
        return overlaps(period, years) && (first(period) < years.from() || end(period) > years.to());
    }

    /** Tells whether a register's window shows, before any table is read, that some years cut a period. */
    static boolean isKnownToCutPeriods(Config config, Years years) {
        Years window = config.window();
        return config.input().isIndividual()
                && window != null
                && List.of(years.from(), years.to()).stream()
                        .anyMatch(year -> window.contains(year)
                                && config.estimate().grid(window).periodOf(year) != year);
    }

    /** Returns parts that add up to each stratum's events and exact exposure by age; an empty one for other years. */
    static JavaPairRDD<ScheduleKey, Experience> counts(StageRun run, RegionalSpace space, Years years, String key)
            throws IOException {
        Config config = run.config();
        if (!Counts.has(run, AggregateTables.EXPOSURES)) {
            throw config.refusal(
                    key,
                    "is " + years + ", " + obstacle(config) + ", and the input has no exposures to"
                            + " pool in their place. " + remedy(config) + ", or add input.exposures by year and age.");
        }
        JavaRDD<Count> counts = Counts.read(run, AggregateTables.EXPOSURES);
        for (Table<?> table : List.of(AggregateTables.FLOWS, AggregateTables.BIRTHS)) {
            counts = Counts.has(run, table) ? counts.union(Counts.read(run, table)) : counts;
        }
        return counts.mapPartitionsToPair(
                rows -> new Chunks<>(rows, (count, builders) -> add(count, builders, config, space, years, key)));
    }

    private static void add(
            Count count,
            Function<ScheduleKey, Experience.Builder> builders,
            Config config,
            RegionalSpace space,
            Years years,
            String key) {
        Span year = count.year();
        Span age = count.age();
        if (List.of(Count.Kind.BIRTH, Count.Kind.ENTRY, Count.Kind.CENSOR).contains(count.kind())) {
            return;
        }
        // A part for each year and cohort keeps the sums free of where the chunks happen to end.
        Stratum stratum = RunSpace.stratumOf(config, count.stratum());
        ScheduleKey part =
                new ScheduleKey(stratum, year.from(), count.cohort().from(), Math.max(1, year.width()), null);
        if (year.isAbsent() || age.isAbsent() || cuts(part, years)) {
            throw config.refusal(
                    key,
                    "is " + years + ", " + obstacle(config) + ", and the input's counts are not cut by"
                            + " age and by those years either. " + remedy(config) + ".");
        }
        if (!overlaps(part, years)) {
            Experience.Builder unused = builders.apply(ScheduleKey.of(stratum));
            return;
        }
        String region = count.stratum().get(Region.COLUMN);
        int from = space.stateOf(count.state(), region);
        Experience.Builder sum = builders.apply(part)
                .at(
                        new Ages(
                                age.from(),
                                age.isOpen() ? Double.POSITIVE_INFINITY : age.from() + Math.max(1, age.width())),
                        from);
        int to = switch (count.kind()) {
            case TRANSITION -> space.stateOf(count.to(), region);
            case MOVE -> space.regionsAreStates() ? space.stateOf(count.state(), count.toRegion()) : -1;
            default -> -1;
        };
        if (to >= 0) {
            sum.transitions(to, to == from ? 0 : count.amount());
            return;
        }
        switch (count.kind()) {
            case EXPOSURE -> sum.exposure(count.amount());
            case CONFINEMENT -> sum.confinements(count.to(), count.amount());
            case EXIT -> sum.exits(count.amount());
            default -> sum.moves(count.amount());
        }
    }

    private static String obstacle(Config config) {
        return config.estimate().cell().isCutByYear()
                ? "which cuts through a period of estimate.years: "
                        + config.estimate().years()
                : "but age-cohort cells have no years";
    }

    private static String remedy(Config config) {
        return config.estimate().cell().isCutByYear()
                ? "Let it begin and end where periods do"
                : "Choose another estimate.cell";
    }

    private static int first(ScheduleKey period) {
        return Objects.requireNonNull(period.year());
    }

    private static int end(ScheduleKey period) {
        return first(period) + Objects.requireNonNull(period.yearWidth());
    }
}
