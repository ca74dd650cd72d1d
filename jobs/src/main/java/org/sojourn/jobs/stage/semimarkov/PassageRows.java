package org.sojourn.jobs.stage.semimarkov;

import static org.sojourn.jobs.table.SemiMarkovTables.DURATION_INTENSITIES;
import static org.sojourn.jobs.table.SemiMarkovTables.HERNES;
import static org.sojourn.jobs.table.SemiMarkovTables.PASSAGES;
import static org.sojourn.jobs.table.SemiMarkovTables.STAYS;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.EventCodes;
import org.sojourn.jobs.config.SemiMarkovSettings;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.SemiMarkovTables.Fitted;
import org.sojourn.jobs.table.SemiMarkovTables.Reached;
import org.sojourn.jobs.table.SemiMarkovTables.Start;
import org.sojourn.jobs.table.SemiMarkovTables.StayRate;
import org.sojourn.jobs.table.SemiMarkovTables.Stayed;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.tables.PassageCurves;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;
import org.sojourn.model.semimarkov.DurationCounts;
import org.sojourn.model.semimarkov.Passages;
import org.sojourn.model.semimarkov.Renewal;
import org.sojourn.model.semimarkov.StayRates;

/** Writes the rows of one schedule. A batch is one origin at one duration, so many states take little memory. */
final class PassageRows {
    static final String CURVES = "curves.";
    static final String FITS = "fits.";
    static final String CELLS = "cells.";

    private static final double NONE = Double.NaN;

    private final ScheduleKey key;
    private final SemiMarkovSettings settings;
    private final EventCodes events;
    private final boolean regional;
    private final StateSpace states;
    private final Sink sink;

    /** All the states, and the live ones, in the order of their names. */
    private final int[] destinations;

    private final int[] origins;

    PassageRows(ScheduleKey key, Config config, RegionalSpace space, Sink sink) {
        this.key = key;
        this.sink = sink;
        settings = Objects.requireNonNull(config.semiMarkov());
        events = config.events();
        regional = space.regionsAreStates();
        states = space.states();
        destinations = Names.inOrder(IntStream.range(0, states.size()), states::name);
        origins = IntStream.of(destinations).filter(states::isLive).toArray();
    }

    /** Writes every entry age. A cohort has rows for the durations that it has lived through. */
    void write(Schedule schedule, @Nullable DurationCounts stays) {
        DurationCounts counts = stays == null && settings.byDuration() ? new DurationCounts() : stays;
        StayRates rates = counts == null
                ? StayRates.byAge(schedule)
                : StayRates.byDuration(schedule, counts, settings.minExposure());
        for (int age : settings.entryAges()) {
            int covered = rates.yearsCovered(age, settings.durations());
            PassageCurves curves = new PassageCurves();
            if (covered > 0) {
                follow(age, new Renewal(rates, settings.conversion(), age, covered), curves);
            }
            if (counts != null) {
                writeRates(age, rates, counts, covered);
            }
            if (key.cohort() == null) {
                writeUncovered(age, covered);
            }
            if (curves.isMissing()) {
                sink.count(CURVES + Names.of(Status.MISSING), 1);
            } else if (covered == settings.durations()) {
                sink.count(CURVES + "complete", 1);
            } else if (key.cohort() == null) {
                sink.count(CURVES + "lacking ages (no-exposure)", 1);
            } else if (covered > 0) {
                sink.count(CURVES + "of unfinished cohorts", 1);
            }
        }
    }

    private void follow(int age, Renewal renewal, PassageCurves curves) {
        while (renewal.hasNext()) {
            Passages year = renewal.next();
            curves.add(year);
            for (int from : origins) {
                writeYear(age, year, from);
                sink.endBatch();
            }
        }
        for (int from : origins) {
            for (int to : destinations) {
                boolean unknown = curves.isMissing(from) && to != from && !(regional && states.isLive(to));
                if (curves.occurs(from, to) || isConfigured(from, to) || unknown) {
                    for (PassageCurves.Fit fit : curves.fits(from, to)) {
                        sink.add(HERNES, key.stratum(), new Fitted(start(age, from), states.name(to), fit));
                        sink.count(FITS + Names.of(fit.status()), 1);
                    }
                }
            }
            sink.endBatch();
        }
    }

    private void writeYear(int age, Passages year, int from) {
        Start start = start(age, from);
        Passages.Stay stay = year.stays().get(from);
        Stayed stayed = stay.status() == Status.MISSING
                ? new Stayed(start, year.duration(), NONE, NONE, Status.MISSING)
                : new Stayed(start, year.duration(), stay.probability(), stay.mean(), stay.status());
        sink.add(STAYS, key.stratum(), stayed);
        if (stay.laterStatus() == Status.MISSING) {
            writeUnknown(start, year.duration(), from, Status.MISSING);
            return;
        }
        for (int to : destinations) {
            boolean live = states.isLive(to);
            if (regional && from != to && live && year.visits().get(from, to) == 0) {
                continue;
            }
            Reached row = new Reached(
                    start,
                    year.duration(),
                    states.name(to),
                    year.firstPassage().get(from, to),
                    year.density().get(from, to),
                    live ? year.renewalDensity().get(from, to) : NONE,
                    live ? year.visits().get(from, to) : NONE,
                    year.stateProbability().get(from, to),
                    stay.laterStatus());
            sink.add(PASSAGES, key.stratum(), row);
        }
    }

    private void writeUncovered(int age, int covered) {
        for (int duration = covered + 1; duration <= settings.durations(); duration++) {
            for (int from : origins) {
                Start start = start(age, from);
                sink.add(STAYS, key.stratum(), new Stayed(start, duration, NONE, NONE, Status.NO_EXPOSURE));
                writeUnknown(start, duration, from, Status.NO_EXPOSURE);
            }
            sink.endBatch();
        }
    }

    private void writeUnknown(Start start, int duration, int from, Status status) {
        for (int to : regional ? new int[] {from} : destinations) {
            Reached row = new Reached(start, duration, states.name(to), NONE, NONE, NONE, NONE, NONE, status);
            sink.add(PASSAGES, key.stratum(), row);
        }
    }

    private void writeRates(int age, StayRates rates, DurationCounts counts, int covered) {
        for (int duration = 0; duration < covered; duration++) {
            for (int from : origins) {
                StateRates used = rates.at(from, age, duration);
                double exposure = counts.exposure(from, age, duration);
                Start start = start(age, from);
                Status status = used.status();
                sink.count(CELLS + Names.of(status), 1);
                for (int to : destinations) {
                    long count = counts.events(from, age, duration, to);
                    double rate = used.rateTo(to);
                    if (count > 0 || rate > 0 || isConfigured(from, to)) {
                        double se = status == Status.OK ? Math.sqrt(used.varianceOf(Occurrence.transition(to))) : NONE;
                        StayRate row =
                                new StayRate(start, duration, states.name(to), count, exposure, rate, se, status);
                        sink.add(DURATION_INTENSITIES, key.stratum(), row);
                    }
                }
            }
            sink.endBatch();
        }
    }

    private boolean isConfigured(int from, int to) {
        return !regional && events.allows(from, to);
    }

    private Start start(int age, int state) {
        return new Start(key.line(), age, states.name(state));
    }
}
