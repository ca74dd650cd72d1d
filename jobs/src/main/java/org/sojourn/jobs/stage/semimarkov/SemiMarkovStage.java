package org.sojourn.jobs.stage.semimarkov;

import static org.sojourn.jobs.table.SemiMarkovTables.DURATION_INTENSITIES;
import static org.sojourn.jobs.table.SemiMarkovTables.HERNES;
import static org.sojourn.jobs.table.SemiMarkovTables.PASSAGES;
import static org.sojourn.jobs.table.SemiMarkovTables.STAYS;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.SemiMarkovSettings;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.cells.RunSpace;
import org.sojourn.jobs.stage.schedule.GivenRates;
import org.sojourn.jobs.stage.schedule.ScheduleKey;
import org.sojourn.jobs.stage.schedule.Schedules;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.semimarkov.DurationCounts;
import scala.Tuple2;

/** The {@code semi-markov} stage: first passages, stays and Hernes curves of every period and cohort schedule. */
public final class SemiMarkovStage implements Stage {
    /** The most rows of {@code passages} from one schedule and entry age; a task holds two numbers for each. */
    private static final long MAX_ROWS = 10_000_000;

    /** Given rates up to this size are read whole by the check; larger ones are refused when the stage meets them. */
    private static final long MAX_CHECKED_BYTES = 1 << 20;

    /** A schedule, with its counts by duration if rates go by those. */
    private record Source(
            ScheduleKey key, Schedule schedule, @Nullable DurationCounts counts) implements Serializable {}

    private record Done(Sink.Receipt receipt, Coverage coverage) implements Serializable {}

    @Override
    public List<String> check(Config config, Storage storage) throws IOException {
        if (settings(config).byDuration() && config.estimate().space() != RegionalSpace.Kind.STATE) {
            throw config.refusal(
                    "semi_markov.rates",
                    "is age-and-duration, but estimate.space makes regions states, and durations are not counted from"
                            + " moves. Set it to age, or estimate.space to state.");
        }
        if (config.input().isRates()) {
            GivenRates rates = GivenRates.open(storage, config);
            if (bytes(storage, config.input().table("rates").orElseThrow()) <= MAX_CHECKED_BYTES) {
                rates.collect().forEach((key, schedule) -> covered(config, key, schedule));
            }
        }
        return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
        Config config = run.config();
        SemiMarkovSettings settings = settings(config);
        RegionalSpace space = RunSpace.of(run);
        refuseIfTooLarge(config, space.states());
        List<Table<?>> tables = settings.byDuration()
                ? List.of(PASSAGES, STAYS, HERNES, DURATION_INTENSITIES)
                : List.of(PASSAGES, STAYS, HERNES);
        JavaRDD<Source> sources = sources(run, settings);
        Sink.Destination destination = run.destination(tables);
        List<Done> tasks = sources.mapPartitions(
                        part -> List.of(write(part, config, space, destination)).iterator())
                .collect();

        Coverage coverage = new Coverage(settings);
        tasks.forEach(task -> coverage.add(task.coverage));
        if (!coverage.isComplete()) {
            throw uncovered(config, coverage, "any period or cohort");
        }
        run.accept(tables, tasks.stream().map(Done::receipt).toList());
        run.say("tables by stratum, period or cohort, and entry age: " + run.describeCounts(PassageRows.CURVES)
                + (coverage.stretchesOpenAge() ? "; " + coverage.describeOpenAge() : ""));
        if (settings.byDuration()) {
            run.say("cells by entry age and duration: " + run.describeCounts(PassageRows.CELLS));
        }
        String fits = run.describeCounts(PassageRows.FITS);
        run.say("Hernes fits: " + (fits.isEmpty() ? "none, for no transition occurs at these ages" : fits));
    }

    private static JavaRDD<Source> sources(StageRun run, SemiMarkovSettings settings) throws IOException {
        JavaPairRDD<ScheduleKey, Schedule> schedules = Schedules.all(run);
        if (!settings.byDuration()) {
            return schedules.map(keyed -> new Source(keyed._1, keyed._2, null));
        }
        int partitions = schedules.getNumPartitions();
        return schedules
                .keyBy(keyed -> DurationTally.withoutWidths(keyed._1))
                .leftOuterJoin(DurationTally.read(run, settings, partitions), partitions)
                .mapValues(joined -> new Source(joined._1._1, joined._1._2, joined._2.orElse(new DurationCounts())))
                .sortByKey(true, partitions)
                .map(Tuple2::_2);
    }

    private static Done write(
            Iterator<Source> sources, Config config, RegionalSpace space, Sink.Destination destination)
            throws IOException {
        SemiMarkovSettings settings = settings(config);
        Coverage coverage = new Coverage(settings);
        try (Sink sink = destination.open()) {
            PassageRows rows = new PassageRows(settings, space, config.events(), sink);
            while (sources.hasNext()) {
                Source source = sources.next();
                coverage.add(covered(config, source.key, source.schedule));
                rows.write(source.key, source.schedule, source.counts);
            }
            return new Done(sink.finish(), coverage);
        }
    }

    /** Returns the coverage of one schedule. Given rates must cover every age; an estimated period or cohort need not. */
    private static Coverage covered(Config config, ScheduleKey key, Schedule schedule) {
        Coverage coverage = new Coverage(settings(config)).add(schedule);
        if (config.input().isRates() && !coverage.isComplete()) {
            throw uncovered(config, coverage, key.toString());
        }
        return coverage;
    }

    /** Returns the size of a file or folder; a glob counts as large. */
    private static long bytes(Storage storage, InputSpec spec) throws IOException {
        Path path = new Path(spec.path());
        FileSystem files = storage.fileSystem(path);
        return files.exists(path) ? files.getContentSummary(path).getLength() : Long.MAX_VALUE;
    }

    private static Refusal uncovered(Config config, Coverage coverage, String whose) {
        SemiMarkovSettings settings = settings(config);
        return Refusal.data(config.file() + ": semi_markov.entry_ages " + settings.entryAges() + " with "
                + settings.durations() + " durations need rates at " + coverage.describeMissing()
                + ", and there are none for " + whose
                + ". Change entry_ages or durations, or give data for those ages.");
    }

    private static void refuseIfTooLarge(Config config, StateSpace states) {
        long pairs = (long) states.liveCount() * states.size();
        int durations = settings(config).durations();
        if (pairs * durations > MAX_ROWS) {
            throw config.refusal(
                    "semi_markov.durations",
                    String.format(
                            Locale.ROOT,
                            "is %d, which with %,d states gives up to %,d rows for each period or cohort and entry age;"
                                    + " the limit is %,d. Lower it to %d, or use fewer states (estimate.space).",
                            durations,
                            states.size(),
                            pairs * durations,
                            MAX_ROWS,
                            Math.max(1, MAX_ROWS / pairs)));
        }
    }

    private static SemiMarkovSettings settings(Config config) {
        return Objects.requireNonNull(config.semiMarkov());
    }
}
