package org.sojourn.model.semimarkov;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** The rates that end a stay, by the age at its start and the completed years since. Exits and moves are left out. */
public final class StayRates {
    private final Schedule schedule;
    private final @Nullable DurationCounts counts;
    private final double minExposure;

    private StayRates(Schedule schedule, @Nullable DurationCounts counts, double minExposure) {
        this.schedule = schedule;
        this.counts = counts;
        this.minExposure = minExposure;
    }

    /** Returns Rajulton's rates, which depend on the age reached alone (equation 11). */
    public static StayRates byAge(Schedule schedule) {
        return new StayRates(schedule, null, 0);
    }

    /**
     * Returns events over exposure by entry age and duration. A cell with fewer person-years than the minimum, or none,
     * is sparse, and takes the rate by age. The events play no part in that choice, for it would bias the rates.
     */
    public static StayRates byDuration(Schedule schedule, DurationCounts counts, double minExposure) {
        return new StayRates(schedule, counts, minExposure);
    }

    public StateSpace states() {
        return schedule.states();
    }

    /** Returns how many whole years from an entry age have rates, up to a most. */
    public int yearsCovered(int entryAge, int most) {
        return entryAge < schedule.firstAge() ? 0 : (int) Math.max(0, Math.min(most, schedule.endAge() - entryAge));
    }

    /** Returns the rates in the year of a stay that starts at so many completed years; sparse cells' are marked pooled. */
    public StateRates at(int state, int entryAge, int duration) {
        StateRates own = own(state, entryAge, duration);
        return own == null ? ofAge(state, entryAge + duration) : own;
    }

    /** Returns the cell's own rates, or null where the rate by age stands for them. */
    @Nullable
    StateRates own(int state, int entryAge, int duration) {
        if (counts == null) {
            return null;
        }
        double exposure = counts.exposure(state, entryAge, duration);
        return exposure > 0 && exposure >= minExposure
                ? counts.rates(state, entryAge, duration, states().size())
                : null;
    }

    /** Returns the mean rates over a year of age, which may lie in several of the schedule's intervals. */
    StateRates ofAge(int state, int age) {
        AgeInterval first = schedule.at(age);
        if (first.to() >= age + 1 && counts == null) {
            return first.rates().get(state);
        }
        StateRates.Builder mean = StateRates.builder();
        Status status = counts == null ? Status.OK : Status.POOLED;
        for (double from = age; from < age + 1; ) {
            AgeInterval interval = schedule.at(from);
            double share = Math.min(interval.to(), age + 1) - from;
            StateRates rates = interval.rates().get(state);
            for (int k = 0; k < rates.destinationCount(); k++) {
                mean.to(rates.destination(k), share * rates.destinationRate(k));
            }
            status = status.or(rates.status());
            from = interval.to();
        }
        return mean.status(status).build();
    }
}
