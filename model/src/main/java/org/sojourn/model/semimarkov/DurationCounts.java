package org.sojourn.model.semimarkov;

import java.io.Serializable;
import java.time.Year;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.markov.StateRates;

/**
 * Transitions and exposure by state, age at entry into it, and completed years in it. All are whole numbers, so the
 * order of adding never matters.
 */
public final class DurationCounts implements Serializable {
    private static final long serialVersionUID = 2;

    /** A year in units that make a day whole in both common and leap years. */
    private static final long UNITS_PER_YEAR = 365 * 366;

    private static final int EXPOSURE = -1;
    private static final int FIELD_BITS = 16;

    /** Packed (state, entry age, duration, destination or {@link #EXPOSURE}) to its sum. */
    private final KeyedSums sums = new KeyedSums(16);

    /** Adds days that were lived in a calendar year. */
    public void addDays(int state, int entryAge, int duration, int year, long days) {
        sums.addWhole(
                key(state, entryAge, duration, EXPOSURE),
                days * UNITS_PER_YEAR / Year.of(year).length());
    }

    public void addEvents(int state, int entryAge, int duration, int to, long events) {
        sums.addWhole(key(state, entryAge, duration, to), events);
    }

    /** Adds the counts of another to these, and returns these. */
    public DurationCounts add(DurationCounts other) {
        sums.addAll(other.sums.sorted());
        return this;
    }

    /** Returns the person-years. */
    public double exposure(int state, int entryAge, int duration) {
        return (double) events(state, entryAge, duration, EXPOSURE) / UNITS_PER_YEAR;
    }

    public long events(int state, int entryAge, int duration, int to) {
        return sums.whole(key(state, entryAge, duration, to));
    }

    /** Returns events over exposure, which must be positive, for the transitions to so many states. */
    StateRates rates(int state, int entryAge, int duration, int stateCount) {
        double exposure = exposure(state, entryAge, duration);
        StateRates.Builder rates = StateRates.builder().exposure(exposure);
        for (int to = 0; to < stateCount; to++) {
            rates.to(to, (double) events(state, entryAge, duration, to) / exposure);
        }
        return rates.build();
    }

    private static long key(long state, int entryAge, int duration, int to) {
        return ((state << FIELD_BITS | entryAge) << FIELD_BITS | duration) << FIELD_BITS | (to + 2);
    }
}
