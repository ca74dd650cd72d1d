package org.sojourn.jobs.stage.stored;

import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.MISSING;
import static org.sojourn.jobs.table.EstimateTables.REGIONAL_STATES;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.PartReader;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.jobs.table.EstimateTables.RegionalState;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.ScheduleTables;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import scala.Tuple2;

/**
 * Reads what {@code estimate} has stored for the later stages: the wanted schedules of a pair of tables, and the states,
 * strata and years of all.
 */
public record Schedules(StageRun run, ScheduleTables.Pair tables, StateSpace states, Selection wanted) {
    /** A schedule, and what another table has for the same key, if anything. */
    public record Joined<V>(
            ScheduleKey key, Schedule schedule, @Nullable V other) {}

    /** The stored tables, whose files of one number hold the same schedules. */
    private record Files(
            ScheduleTables.Pair tables,
            StoredTable frames,
            StoredTable rates,
            @Nullable StoredTable errors,
            StateSpace states,
            Selection wanted)
            implements Serializable {
        Iterator<Tuple2<ScheduleKey, Schedule>> read(int number) {
            return ScheduleRows.read(
                    rows(tables.frames(), frames, number),
                    rows(tables.rates(), rates, number),
                    errors == null ? Collections.emptyIterator() : rows(tables.errors(), errors, number),
                    states);
        }

        private <R extends Record> Iterator<Tuple2<Stratum, R>> rows(Table<R> table, StoredTable stored, int number) {
            PartReader file = StageRun.closedWithTask(stored.open(stored.files().get(number), wanted));
            return Runs.mapped(file, row -> new Tuple2<>(row.stratum(), table.read(row)));
        }
    }

    /** Returns the schedule of each stratum and period or cohort. */
    public static Schedules all(StageRun run) {
        return new Schedules(run, ScheduleTables.SCHEDULES, space(run).states(), Selection.ALL);
    }

    /** Returns the states that the schedules are numbered by. It needs no Spark. */
    public static RegionalSpace space(StageRun run) {
        RegionalSpace.Kind kind = run.config().estimate().space();
        List<RegionalState> listed = kind == RegionalSpace.Kind.STATE ? List.of() : run.collect(REGIONAL_STATES);
        List<String> regions = listed.stream().map(RegionalState::stateRegion).toList();
        return RegionalSpace.of(kind, run.config().states().space(), regions);
    }

    /** Tells whether the rates are assumptions, with no events or exposure behind them. It needs no Spark. */
    public static boolean areGiven(StageRun run) {
        if (run.has(MISSING)) {
            return false;
        }
        Selection exposure = Selection.ALL.withValues(List.of("exposure"));
        Optional<Row> first =
                run.has(INTENSITIES) ? run.stored(INTENSITIES).read(exposure).findFirst() : Optional.empty();
        return first.map(row -> Double.isNaN(row.number("exposure")))
                .orElseGet(() ->
                        !StoredCounts.has(run, CountTable.STOCKS) && !StoredCounts.has(run, CountTable.EXPOSURES));
    }

    public static List<Stratum> strata(StageRun run) {
        return run.stored(ScheduleTables.STRATA)
                .read(Selection.ALL)
                .map(Row::stratum)
                .toList();
    }

    public static DataYears years(StageRun run) {
        return new DataYears(run.collect(ScheduleTables.YEARS));
    }

    /** Returns the schedules in key order, with a partition for each file. Do not shuffle them: that is slow. */
    public JavaRDD<Tuple2<ScheduleKey, Schedule>> read() {
        Files files = new Files(
                tables,
                run.stored(tables.frames()),
                run.stored(tables.rates()),
                run.has(tables.errors()) ? run.stored(tables.errors()) : null,
                states,
                wanted);
        List<Integer> numbers =
                IntStream.range(0, files.frames.files().size()).boxed().toList();
        return run.spark().parallelize(numbers, numbers.size()).flatMap(files::read);
    }

    /** Returns each schedule with the sum of the values that have its key. The values travel, and the schedules stay. */
    public <V> JavaRDD<Joined<V>> with(JavaPairRDD<ScheduleKey, V> values, Function2<V, V, V> sum) {
        List<ScheduleKey> firsts = run.read(tables.frames(), Selection.ALL)
                .mapPartitions(rows ->
                        Stream.ofNullable(rows.hasNext() ? rows.next() : null).iterator())
                .map(ScheduleRows::key)
                .collect();
        return read().zipPartitions(values.reduceByKey(Ranges.startingAt(firsts), sum), (stored, others) -> {
            Map<ScheduleKey, V> byKey = new TreeMap<>();
            others.forEachRemaining(other -> byKey.put(other._1, other._2));
            return Runs.mapped(stored, one -> new Joined<>(one._1, one._2, byKey.get(one._1)));
        });
    }
}
