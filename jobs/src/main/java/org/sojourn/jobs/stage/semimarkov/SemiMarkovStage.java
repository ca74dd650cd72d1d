package org.sojourn.jobs.stage.semimarkov;

import static org.sojourn.jobs.table.SemiMarkovTables.DURATION_INTENSITIES;
import static org.sojourn.jobs.table.SemiMarkovTables.HERNES;
import static org.sojourn.jobs.table.SemiMarkovTables.PASSAGES;
import static org.sojourn.jobs.table.SemiMarkovTables.STAYS;

import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.SemiMarkovSettings;
import org.sojourn.jobs.input.GivenRates;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.stage.Stage;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.stage.stored.Schedules;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.tables.CoveredAges;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.semimarkov.DurationCounts;

/** The {@code semi-markov} stage: first passages, stays and Hernes curves of every period and cohort schedule. */
public final class SemiMarkovStage implements Stage {
    /** The most rows of {@code passages} from one schedule and entry age; a task holds two numbers for each. */
    private static final long MAX_ROWS = 10_000_000;

    @Override
    public void check(Config config, Inputs inputs, Warnings warnings) {
        if (settings(config).byDuration() && config.estimate().space() != RegionalSpace.Kind.STATE) {
            throw config.refusal(
                    "semi_markov.rates",
                    "is age-and-duration, but estimate.space makes regions states, and durations are not counted from"
                            + " moves. Set it to age, or estimate.space to state.");
        }
        GivenRates rates = inputs.ratesIfOpen().orElse(null);
        if (rates != null && rates.entry().isSmall()) {
            rates.collect().forEach((key, schedule) -> covered(config, key, schedule, true));
        }
    }

    @Override
    public void run(StageRun run) {
        Config config = run.config();
        SemiMarkovSettings settings = settings(config);
        RegionalSpace space = Schedules.space(run);
        refuseIfTooLarge(config, space.states());
        List<Table<?>> tables = settings.byDuration()
                ? List.of(PASSAGES, STAYS, HERNES, DURATION_INTENSITIES)
                : List.of(PASSAGES, STAYS, HERNES);
        Schedules schedules = Schedules.all(run);
        JavaRDD<Schedules.Joined<DurationCounts>> sources = settings.byDuration()
                ? schedules.with(DurationTally.read(run, settings), DurationCounts::add)
                : schedules.read().map(schedule -> new Schedules.Joined<>(schedule._1, schedule._2, null));
        boolean given = Schedules.areGiven(run);
        List<CoveredAges> ofTasks = run.writeTasks(sources, tables, (task, sink) -> {
            CoveredAges ages = noAges(config);
            while (task.hasNext()) {
                Schedules.Joined<DurationCounts> source = task.next();
                ages.add(covered(config, source.key(), source.schedule(), given));
                new PassageRows(source.key(), config, space, sink).write(source.schedule(), source.other());
            }
            return List.of(ages);
        });
        CoveredAges coverage = noAges(config);
        ofTasks.forEach(coverage::add);
        // A cohort lacks the ages at which it was seen in part, so cohorts alone may leave gaps between them.
        boolean hasPeriods = given || config.estimate().cell().isCutByYear();
        if (hasPeriods ? !coverage.isComplete() : coverage.isEmpty()) {
            throw uncovered(config, coverage, "any period or cohort");
        }
        StageNotes notes = run.notes();
        notes.say("tables by stratum, period or cohort, and entry age: " + notes.describeCounts(PassageRows.CURVES)
                + (coverage.stretchesOpenAge() ? "; " + coverage.describeOpenAge() : ""));
        if (settings.byDuration()) {
            notes.say("cells by entry age and duration: " + notes.describeCounts(PassageRows.CELLS));
        }
        String fits = notes.describeCounts(PassageRows.FITS);
        notes.say("Hernes fits: " + (fits.isEmpty() ? "none, for no transition occurs at these ages" : fits));
    }

    /** Returns the coverage of one schedule. Given rates must cover every age; an estimated period or cohort need not. */
    private static CoveredAges covered(Config config, ScheduleKey key, Schedule schedule, boolean given) {
        CoveredAges coverage = noAges(config).add(schedule);
        if (given && !coverage.isComplete()) {
            throw uncovered(config, coverage, key.toString());
        }
        return coverage;
    }

    private static CoveredAges noAges(Config config) {
        return new CoveredAges(settings(config).entryAges(), settings(config).durations());
    }

    private static Refusal uncovered(Config config, CoveredAges coverage, String whose) {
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
                    "is " + durations + ", which with " + Names.grouped(states.size()) + " states gives up to "
                            + Names.grouped(pairs * durations)
                            + " rows for each period or cohort and entry age; the limit is " + Names.grouped(MAX_ROWS)
                            + ". Lower it to " + Math.max(1, MAX_ROWS / pairs)
                            + ", or use fewer states (estimate.space).");
        }
    }

    private static SemiMarkovSettings settings(Config config) {
        return Objects.requireNonNull(config.semiMarkov());
    }
}
