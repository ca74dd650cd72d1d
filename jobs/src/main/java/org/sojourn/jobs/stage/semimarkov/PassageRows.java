package org.sojourn.jobs.stage.semimarkov;

import static org.sojourn.jobs.table.SemiMarkovTables.DURATION_INTENSITIES;
import static org.sojourn.jobs.table.SemiMarkovTables.HERNES;
import static org.sojourn.jobs.table.SemiMarkovTables.PASSAGES;
import static org.sojourn.jobs.table.SemiMarkovTables.STAYS;

import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.EventCodes;
import org.sojourn.jobs.config.SemiMarkovSettings;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.SemiMarkovTables.Fitted;
import org.sojourn.jobs.table.SemiMarkovTables.Reached;
import org.sojourn.jobs.table.SemiMarkovTables.Start;
import org.sojourn.jobs.table.SemiMarkovTables.StayRate;
import org.sojourn.jobs.table.SemiMarkovTables.Stayed;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.internal.semimarkov.PassageCurves;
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

/** Writes the rows of one task's schedules. A batch is one origin at one duration, so many states take little memory. */
final class PassageRows {
    static final String CURVES = "curves.";
    static final String FITS = "fits.";
    static final String CELLS = "cells.";

    private static final double NONE = Double.NaN;

    private final SemiMarkovSettings settings;
    private final EventCodes events;
    private final boolean regional;
    private final StateSpace states;
    private final Sink sink;

    /** All the states, and the live ones, in the order of their names. */
    private final int[] destinations;

    private final int[] origins;

    /** The schedule and the entry age that rows are about. */
    private record Entry(ScheduleKey key, int age) {}

    PassageRows(SemiMarkovSettings settings, RegionalSpace space, EventCodes events, Sink sink) {
        this.settings = settings;
        this.events = events;
        this.sink = sink;
        regional = space.regionsAreStates();
        states = space.states();
        destinations = Names.inOrder(IntStream.range(0, states.size()), states::name);
        origins = IntStream.of(destinations).filter(states::isLive).toArray();
    }

    /** Writes every entry age of a schedule. A cohort has rows for the durations that it has lived through. */
    void write(ScheduleKey key, Schedule schedule, @Nullable DurationCounts counts) throws IOException {
        StayRates rates = counts == null
                ? StayRates.byAge(schedule)
                : StayRates.byDuration(schedule, counts, settings.minExposure());
        for (int age : settings.entryAges()) {
            Entry entry = new Entry(key, age);
            int covered = rates.yearsCovered(age, settings.durations());
            if (covered > 0) {
                follow(entry, new Renewal(rates, settings.conversion(), age, covered));
            }
            if (counts != null) {
                writeRates(entry, rates, counts, covered);
            }
            if (covered == settings.durations()) {
                sink.count(CURVES + "complete", 1);
            } else if (key.cohort() == null) {
                writeUncovered(entry, covered);
                sink.count(CURVES + "lacking ages (no-exposure)", 1);
            } else if (covered > 0) {
                sink.count(CURVES + "of unfinished cohorts", 1);
            }
        }
    }

    private void follow(Entry entry, Renewal renewal) throws IOException {
        PassageCurves curves = new PassageCurves();
        while (renewal.hasNext()) {
            Passages year = renewal.next();
            curves.add(year);
            for (int from : origins) {
                writeYear(entry, year, from);
                sink.endBatch();
            }
        }
        for (int from : origins) {
            for (int to : destinations) {
                if (curves.occurs(from, to) || isConfigured(from, to)) {
                    for (PassageCurves.Fit fit : curves.fits(from, to)) {
                        sink.add(HERNES, entry.key.stratum(), new Fitted(start(entry, from), states.name(to), fit));
                        sink.count(FITS + Names.of(fit.status()), 1);
                    }
                }
            }
            sink.endBatch();
        }
    }

    private void writeYear(Entry entry, Passages year, int from) {
        Stratum stratum = entry.key.stratum();
        Start start = start(entry, from);
        Passages.Stay stay = year.stays().get(from);
        sink.add(STAYS, stratum, new Stayed(start, year.duration(), stay.probability(), stay.mean(), stay.status()));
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
            sink.add(PASSAGES, stratum, row);
        }
    }

    private void writeUncovered(Entry entry, int covered) throws IOException {
        for (int duration = covered + 1; duration <= settings.durations(); duration++) {
            for (int from : origins) {
                Start start = start(entry, from);
                sink.add(STAYS, entry.key.stratum(), new Stayed(start, duration, NONE, NONE, Status.NO_EXPOSURE));
                for (int to : regional ? new int[] {from} : destinations) {
                    Reached row = new Reached(
                            start, duration, states.name(to), NONE, NONE, NONE, NONE, NONE, Status.NO_EXPOSURE);
                    sink.add(PASSAGES, entry.key.stratum(), row);
                }
            }
            sink.endBatch();
        }
    }

    private void writeRates(Entry entry, StayRates rates, DurationCounts counts, int covered) throws IOException {
        for (int duration = 0; duration < covered; duration++) {
            for (int from : origins) {
                StateRates used = rates.at(from, entry.age, duration);
                double exposure = counts.exposure(from, entry.age, duration);
                sink.count(CELLS + Names.of(used.status()), 1);
                for (int to : destinations) {
                    long count = counts.events(from, entry.age, duration, to);
                    double rate = used.rateTo(to);
                    if (count > 0 || rate > 0 || isConfigured(from, to)) {
                        double se = used.status() == Status.OK
                                ? Math.sqrt(used.varianceOf(Occurrence.transition(to)))
                                : NONE;
                        StayRate row = new StayRate(
                                start(entry, from),
                                duration,
                                states.name(to),
                                count,
                                exposure,
                                rate,
                                se,
                                used.status());
                        sink.add(DURATION_INTENSITIES, entry.key.stratum(), row);
                    }
                }
            }
            sink.endBatch();
        }
    }

    private boolean isConfigured(int from, int to) {
        return !regional && events.allows(from, to);
    }

    private Start start(Entry entry, int state) {
        return new Start(entry.key.line(), entry.age, states.name(state));
    }
}
