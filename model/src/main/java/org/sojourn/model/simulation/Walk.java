package org.sojourn.model.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.internal.calendar.Anniversary;
import org.sojourn.model.markov.StateRates;

/**
 * One person on the way through life.
 *
 * <p>At the start of each day an event of yearly rate λ happens with the chance λ / (days of that year), and at most
 * one happens. So the expected events are λ times the exposure as registers count it, in whole days. The days are not
 * visited one by one: candidates are drawn at a ceiling of the rates, and each is kept with the true chance over the
 * ceiling's (thinning).
 */
final class Walk {
    private final Hazards hazards;
    private final Lottery regions;
    private final double twins;
    private final SplittableRandom random;
    private final int group;
    private final LocalDate birth;
    private int region;
    private int state;
    private LocalDate since;
    private boolean gone;

    /** The first day whose events are still to be drawn. */
    private int day;

    /** Starts in the first state, at the first age that has rates. */
    Walk(Hazards hazards, Lottery regions, double twins, SplittableRandom random, int group, LocalDate birth) {
        this.hazards = hazards;
        this.regions = regions;
        this.twins = twins;
        this.random = random;
        this.group = group;
        this.birth = birth;
        region = regions.draw(random);
        since = Anniversary.after(birth, hazards.firstAge());
        day = (int) since.toEpochDay();
    }

    /** Lives on to the start of a day with no record kept, and tells whether the person is still there. */
    boolean reach(int end, boolean mayLeave) {
        while (next(end, mayLeave) != null) {
            if (gone) {
                return false;
            }
        }
        return true;
    }

    /** Records the life from today, which is its entry, up to the start of a day. */
    Life record(int end) {
        int entry = day;
        int entryRegion = region;
        int entryState = state;
        int entrySince = (int) since.toEpochDay();
        List<Life.Event> events = new ArrayList<>();
        while (!gone && entry + 1 < end) {
            Life.Event event = next(end, true);
            if (event == null) {
                break;
            }
            if (event.day() == entry) {
                // Put off to the next day, so that dates alone order a history.
                event = new Life.Event(day++, event.kind(), event.from(), event.value());
                apply(event, LocalDate.ofEpochDay(event.day()));
            }
            events.add(event);
        }
        return new Life(group, (int) birth.toEpochDay(), entry, entryRegion, entryState, entrySince, events);
    }

    /** Draws and applies the next event before a day, if there is one. */
    private Life.@Nullable Event next(int end, boolean mayLeave) {
        int age = Anniversary.completedBetween(birth, LocalDate.ofEpochDay(day));
        while (day < end) {
            Hazards.Ceiling ceiling = hazards.ceiling(state, age);
            int horizon = Math.min(end, day + Hazards.CEILING_YEARS * Hazards.COMMON_YEAR);
            double wait = -FastMath.log(1 - random.nextDouble()) * ceiling.meanWait();
            if (!(ceiling.chance() > 0 && wait < horizon - day)) {
                day = horizon;
                age = day < end ? Anniversary.completedBetween(birth, LocalDate.ofEpochDay(day)) : age;
                continue;
            }
            LocalDate date = LocalDate.ofEpochDay(day + (int) wait);
            day += (int) wait + 1;
            age = Anniversary.completedBetween(birth, date);
            Life.Event event = pick(date, age, random.nextDouble() * ceiling.chance() * date.lengthOfYear());
            if (event != null && (mayLeave || !leaves(event))) {
                apply(event, date);
                return event;
            }
        }
        return null;
    }

    /** Lays the day's rates end to end, and returns the event whose share holds a point. */
    private Life.@Nullable Event pick(LocalDate date, int age, double point) {
        int today = day - 1;
        Hazards.InState rates = hazards.at(group, region, date.getYear(), age, state);
        StateRates transitions = rates.transitions();
        int duration = hazards.dependOnDuration(state) ? Anniversary.completedBetween(since, date) : 0;
        double sum = 0;
        for (int k = 0; k < transitions.destinationCount(); k++) {
            sum += transitions.destinationRate(k) * hazards.factor(state, transitions.destination(k), duration);
            if (point < sum) {
                return new Life.Event(today, EventKind.TRANSITION, state, transitions.destination(k));
            }
        }
        sum += rates.exit();
        if (point < sum) {
            return new Life.Event(today, EventKind.EXIT, state, 0);
        }
        sum += rates.children() / (1 + twins);
        if (point < sum) {
            return new Life.Event(today, EventKind.CHILDBIRTH, state, random.nextDouble() < twins ? 2 : 1);
        }
        return point < sum + rates.move() && regions.hasOtherThan(region)
                ? new Life.Event(today, EventKind.MOVE, state, regions.drawOtherThan(region, random))
                : null;
    }

    private void apply(Life.Event event, LocalDate date) {
        gone = leaves(event);
        if (event.kind() == EventKind.TRANSITION) {
            state = event.value();
            since = date;
        } else if (event.kind() == EventKind.MOVE) {
            region = event.value();
        }
    }

    private boolean leaves(Life.Event event) {
        return event.kind() == EventKind.EXIT
                || (event.kind() == EventKind.TRANSITION && !hazards.states().isLive(event.value()));
    }
}
