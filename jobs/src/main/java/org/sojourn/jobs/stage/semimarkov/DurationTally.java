package org.sojourn.jobs.stage.semimarkov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.SemiMarkovSettings;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.semimarkov.DurationCounts;
import scala.Tuple2;

/** Sums the tables by entry age and duration over the periods and the cohorts that have schedules. */
record DurationTally(SemiMarkovSettings settings, Grid grid, StateSpace states) implements Serializable {
    /** Returns the counts by {@link #withoutWidths key}. */
    static JavaPairRDD<ScheduleKey, DurationCounts> read(StageRun run, SemiMarkovSettings settings, int partitions) {
        Config config = run.config();
        DurationTally tally = new DurationTally(
                settings,
                config.estimate().grid(Objects.requireNonNull(config.window())),
                config.states().space());
        return run.read(AggregateTables.DURATION_EXPOSURES)
                .flatMapToPair(row -> tally.keyed(row).iterator())
                .aggregateByKey(new DurationCounts(), partitions, tally::addDays, DurationCounts::add)
                .union(run.read(AggregateTables.DURATION_FLOWS)
                        .flatMapToPair(row -> tally.keyed(row).iterator())
                        .aggregateByKey(new DurationCounts(), partitions, tally::addEvents, DurationCounts::add))
                .reduceByKey(DurationCounts::add, partitions);
    }

    static ScheduleKey withoutWidths(ScheduleKey key) {
        return new ScheduleKey(key.stratum(), key.year(), key.cohort(), null, null);
    }

    private List<Tuple2<ScheduleKey, Row>> keyed(Row row) {
        List<Tuple2<ScheduleKey, Row>> keyed = new ArrayList<>();
        int entryAge = row.integer("entry_age");
        int duration = row.integer("duration");
        if (entryAge < settings.entryAges().get(0)
                || entryAge + duration >= settings.endAge()
                || duration >= settings.durations()) {
            return keyed;
        }
        if (grid.shape().isCutByYear()) {
            int period = grid.periodOf(row.integer("year"));
            keyed.add(new Tuple2<>(new ScheduleKey(row.stratum(), period, null, null, null), row));
        }
        if (grid.shape().isCutByCohort()) {
            int group = grid.cohortGroupOf(row.integer("cohort"));
            keyed.add(new Tuple2<>(new ScheduleKey(row.stratum(), null, group, null, null), row));
        }
        return keyed;
    }

    private DurationCounts addDays(DurationCounts counts, Row row) {
        counts.addDays(
                states.indexOf(row.text("state")),
                row.integer("entry_age"),
                row.integer("duration"),
                row.integer("year"),
                (long) row.number("person_days"));
        return counts;
    }

    private DurationCounts addEvents(DurationCounts counts, Row row) {
        counts.addEvents(
                states.indexOf(row.text("from_state")),
                row.integer("entry_age"),
                row.integer("duration"),
                states.indexOf(row.text("to_state")),
                (long) row.number("count"));
        return counts;
    }
}
