package org.sojourn.jobs.stage.semimarkov;

import static org.sojourn.jobs.table.AggregateTables.DURATION_EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.DURATION_FLOWS;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.SemiMarkovSettings;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.table.AggregateTables.StayEvents;
import org.sojourn.jobs.table.AggregateTables.StayExposure;
import org.sojourn.jobs.table.AggregateTables.Stays;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.semimarkov.DurationCounts;
import scala.Tuple2;

/** Sums the tables by entry age and duration over the periods and the cohorts that have schedules. */
record DurationTally(SemiMarkovSettings settings, Grid grid, StateSpace states) implements Serializable {
    /** Returns parts that add up to the counts of each schedule. */
    static JavaPairRDD<ScheduleKey, DurationCounts> read(StageRun run, SemiMarkovSettings settings) {
        Config config = run.config();
        Grid grid = config.estimate().cells().grid(Objects.requireNonNull(config.window()));
        DurationTally tally = new DurationTally(settings, grid, config.states().space());
        return run.read(DURATION_EXPOSURES, Selection.ALL)
                .mapPartitionsToPair(rows -> tally.sum(rows, StayExposure::at, tally::addDays))
                .union(run.read(DURATION_FLOWS, Selection.ALL)
                        .mapPartitionsToPair(rows -> tally.sum(rows, StayEvents::at, tally::addEvents)));
    }

    private <R> Iterator<Tuple2<ScheduleKey, DurationCounts>> sum(
            Iterator<Tuple2<Stratum, R>> rows, Function<R, Stays> stays, BiConsumer<DurationCounts, R> adder) {
        Map<ScheduleKey, DurationCounts> sums = new HashMap<>();
        rows.forEachRemaining(row -> keys(row._1, stays.apply(row._2))
                .forEach(key -> adder.accept(sums.computeIfAbsent(key, added -> new DurationCounts()), row._2)));
        return Runs.pairs(sums);
    }

    /** Returns the schedules that a row counts in: none, if no table reaches its entry age and duration. */
    private List<ScheduleKey> keys(Stratum stratum, Stays row) {
        if (row.entryAge() < settings.entryAges().get(0)
                || row.entryAge() + row.duration() >= settings.endAge()
                || row.duration() >= settings.durations()) {
            return List.of();
        }
        Cell cell = grid.cellOf(row.year(), row.cohort(), 0);
        return switch (grid.shape()) {
            case AGE_PERIOD -> List.of(ScheduleKey.ofPeriod(stratum, cell));
            case AGE_COHORT -> List.of(ScheduleKey.ofCohort(stratum, cell));
            case PERIOD_COHORT -> List.of(ScheduleKey.ofPeriod(stratum, cell), ScheduleKey.ofCohort(stratum, cell));
        };
    }

    private void addDays(DurationCounts counts, StayExposure row) {
        Stays at = row.at();
        counts.addDays(states.indexOf(row.state()), at.entryAge(), at.duration(), at.year(), row.personDays());
    }

    private void addEvents(DurationCounts counts, StayEvents row) {
        int from = states.indexOf(row.fromState());
        counts.addEvents(from, row.at().entryAge(), row.at().duration(), states.indexOf(row.toState()), row.count());
    }
}
