package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.schedule.CellRows.Use;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import scala.Tuple2;

/**
 * The schedules that the stages after {@code estimate} are built on, from its tables or from given rates. They have
 * exits, moves out and confinements, and their sparse cells are filled as {@link Pooling} says.
 *
 * <p>Counts are shuffled, and a schedule is made only where it is used. Do not shuffle schedules of many states.
 */
public final class Schedules {
    /** Picks strata. */
    @FunctionalInterface
    public interface Strata extends Serializable {
        boolean has(Stratum stratum);
    }

    private static final double ROWS_PER_PARTITION = 600_000;

    private Schedules() {}

    /**
     * Returns, in key order, a schedule for each stratum and period where cells are cut by year, and for each stratum
     * and cohort where they are cut by cohort. Each covers the ages that its period or cohort has in any stratum.
     */
    public static JavaPairRDD<ScheduleKey, Schedule> all(StageRun run) throws IOException {
        if (run.config().input().isRates()) {
            return GivenRates.open(run.storage(), run.config()).read(run);
        }
        return observations(run, stratum -> true).mapToPair(seen -> new Tuple2<>(seen.key(), seen.schedule()));
    }

    /** Returns what {@link #all} is made from, for some strata and in key order. The input must not be rates. */
    public static JavaRDD<Observations> observations(StageRun run, Strata wanted) throws IOException {
        Config config = run.config();
        RegionalSpace space = RunSpace.of(run);
        int partitions = partitions(run);
        JavaPairRDD<ScheduleKey, Experience> parts =
                CellRows.read(run, space.states(), year -> true, key -> wanted.has(key.stratum()) ? Use.ALL : Use.NONE);
        Groups families = Groups.acrossRegions(parts, config, partitions);
        Coverage coverage = families.coverage(space);
        Map<ScheduleKey, double[]> bounds = new HashMap<>();
        coverage.keys().forEach(key -> bounds.put(key, coverage.bounds(key, config)));
        Pooling pooling = coverage.pooling(config, space);
        return families.members()
                .map(member -> new Observations(
                        member._1,
                        member._2.own(),
                        member._2.allRegions(),
                        Objects.requireNonNull(bounds.get(member._1.in(Stratum.WHOLE))),
                        pooling));
    }

    /**
     * Returns, in the order of the strata, one schedule for each with its events and exposure pooled over those of some
     * years that the data have. It runs from age 0 to an open age group. A region that was empty in those years has the
     * rates of all regions; any other empty stratum has no schedule.
     *
     * <p>Given rates are returned with the ages that they list. If they have years, each rate is the mean over the
     * listed years among {@code years}; where there is none, the latest earlier year holds.
     *
     * @param key the configuration key that names the years, for refusals
     */
    public static JavaPairRDD<Stratum, Schedule> pooled(StageRun run, Years years, String key) throws IOException {
        Config config = run.config();
        if (config.input().isRates()) {
            return GivenYears.mean(run, years, key);
        }
        RegionalSpace space = RunSpace.of(run);
        int partitions = partitions(run);
        if (config.estimate().cell().isCutByYear() && !PooledYears.isKnownToCutPeriods(config, years)) {
            Groups strata = Groups.byStratum(
                    CellRows.read(
                            run,
                            space.states(),
                            // A published period may start before the years and reach into them.
                            year -> year == null
                                    || years.contains(year)
                                    || !config.input().isIndividual(),
                            period -> period.year() == null
                                    ? Use.NONE
                                    : PooledYears.overlaps(period, years) ? Use.ALL : Use.KEY),
                    partitions);
            Coverage coverage = strata.coverage(space);
            if (coverage.keys().stream().noneMatch(period -> PooledYears.cuts(period, years))) {
                return lifelong(run, strata, coverage, config.estimate().cell().isCutByAge(), years, key);
            }
        }
        Groups strata = Groups.byStratum(PooledYears.counts(run, space, years, key), partitions);
        return lifelong(run, strata, strata.coverage(space), true, years, key);
    }

    private static JavaPairRDD<Stratum, Schedule> lifelong(
            StageRun run, Groups strata, Coverage coverage, boolean byAge, Years years, String key) throws IOException {
        Config config = run.config();
        if (coverage.isEmpty()) {
            throw config.refusal(key, "is " + years + ", but nobody was observed then. Choose years of the data.");
        }
        double[] bounds = coverage.lifelongBounds(config, byAge);
        Pooling pooling = coverage.pooling(config, RunSpace.of(run));
        return Groups.acrossRegions(strata.sums(), config, partitions(run))
                .members()
                .filter(member -> !member._2.allRegions().ages().isEmpty())
                .mapToPair(member -> new Tuple2<>(
                        member._1.stratum(), pooling.schedule(bounds, member._2.own(), member._2.allRegions())));
    }

    private static int partitions(StageRun run) {
        return run.partitions((double) run.stored(EstimateTables.INTENSITIES).rows(), ROWS_PER_PARTITION);
    }
}
