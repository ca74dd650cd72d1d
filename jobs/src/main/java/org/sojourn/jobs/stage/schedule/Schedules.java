package org.sojourn.jobs.stage.schedule;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.ScheduleTables.DataSpan;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/** Reads what {@code estimate} has stored for the later stages: the schedules, their states, strata and years. */
public final class Schedules {
    /** A schedule, and what another table has for the same key, if anything. */
    public record Joined<V>(
            ScheduleKey key, Schedule schedule, @Nullable V other) {}

    private Schedules() {}

    /** Returns the states that the schedules are numbered by. It needs no Spark. */
    public static RegionalSpace space(StageRun run) throws IOException {
        List<String> regions = run.has(EstimateTables.REGIONAL_STATES)
                ? run.collect(EstimateTables.REGIONAL_STATES).stream()
                        .map(row -> row._2.stateRegion())
                        .toList()
                : List.of();
        return RegionalSpace.of(
                run.config().estimate().space(), run.config().states().space(), regions);
    }

    /** Tells whether the rates are assumptions, with no events or exposure behind them. It needs no Spark. */
    public static boolean areGiven(StageRun run) throws IOException {
        return run.has(EstimateTables.INTENSITIES)
                && run.stored(EstimateTables.INTENSITIES)
                        .first()
                        .filter(row -> Double.isNaN(
                                EstimateTables.INTENSITIES.read(row).exposure()))
                        .isPresent();
    }

    public static List<Stratum> strata(StageRun run) throws IOException {
        return run.collect(ScheduleTables.STRATA).stream().map(Tuple2::_1).toList();
    }

    public static DataYears years(StageRun run) throws IOException {
        return new DataYears(run.collect(ScheduleTables.YEARS).stream()
                .map(Tuple2::_2)
                .collect(Collectors.groupingBy(
                        DataSpan::use, Collectors.mapping(DataSpan::years, Collectors.toList()))));
    }

    /** Returns the schedule of each stratum and period or cohort, in key order. Do not shuffle them: that is slow. */
    public static JavaPairRDD<ScheduleKey, Schedule> all(StageRun run) throws IOException {
        return read(run, ScheduleTables.SCHEDULES, space(run).states(), StageRun.Selection.ALL);
    }

    /** Returns the wanted schedules of a pair of tables in key order, with a partition for each file. */
    public static JavaPairRDD<ScheduleKey, Schedule> read(
            StageRun run, ScheduleTables.Pair tables, StateSpace states, StageRun.Selection wanted) {
        return JavaPairRDD.fromJavaRDD(run.read(tables.frames(), wanted)
                .zipPartitions(
                        run.read(tables.rates(), wanted), (frames, rates) -> ScheduleRows.read(frames, rates, states)));
    }

    /**
     * Returns what {@link #read} does, each schedule with the sum of the values that have its key. The values go to the
     * schedules, which stay where they are.
     */
    public static <V> JavaRDD<Joined<V>> join(
            StageRun run,
            ScheduleTables.Pair tables,
            JavaPairRDD<ScheduleKey, Schedule> schedules,
            JavaPairRDD<ScheduleKey, V> values,
            Function2<V, V, V> sum) {
        List<ScheduleKey> firsts = run.read(tables.frames())
                .mapPartitions(rows -> rows.hasNext()
                        ? List.of(ScheduleRows.key(rows.next())).iterator()
                        : Collections.<ScheduleKey>emptyIterator())
                .collect();
        return schedules.zipPartitions(values.reduceByKey(Ranges.startingAt(firsts), sum), (stored, others) -> {
            Map<ScheduleKey, V> byKey = new TreeMap<>();
            others.forEachRemaining(other -> byKey.put(other._1, other._2));
            return Runs.mapped(stored, one -> new Joined<>(one._1, one._2, byKey.get(one._1)));
        });
    }
}
