package org.sojourn.model.history;

import org.sojourn.model.lexis.FlowKind;

/**
 * Packs what a count is of into one {@code long}: the measure, the year of the window, the triangle, a state, and up to
 * three details whose meaning depends on the measure.
 */
final class CountKey {
    /** What is counted, with its details. */
    enum Measure {
        STOCK,
        EXPOSURE,
        /** The kind, the state entered, and the region moved to. */
        FLOW,
        /** Moves in from other regions, which only the balance needs. */
        ARRIVALS,
        /** The multiplicity, as the third detail. */
        CONFINEMENTS,
        /** The entry age and the duration, as the third detail. */
        DURATION_EXPOSURE,
        /** The state entered, and the entry age and duration. */
        DURATION_FLOW
    }

    static final int MAX_YEARS = 1 << 10;
    static final int MAX_STATES = 1 << 10;
    static final int MAX_DETAIL = 1 << 24;

    private static final Measure[] MEASURES = Measure.values();
    private static final FlowKind[] KINDS = FlowKind.values();
    private static final int DURATION_BITS = 12;

    private CountKey() {}

    static long of(Measure measure, int year, boolean afterBirthday, int state) {
        return (measure.ordinal() + 1L) << 58 | (long) year << 48 | (afterBirthday ? 1L << 47 : 0) | (long) state << 37;
    }

    static long details(FlowKind kind, int toState, int detail) {
        return (long) kind.ordinal() << 34 | (long) toState << 24 | detail;
    }

    static int durationDetail(int entryAge, int duration) {
        return entryAge << DURATION_BITS | duration;
    }

    static Measure measure(long key) {
        return MEASURES[(int) (key >>> 58) - 1];
    }

    static int year(long key) {
        return (int) (key >>> 48) & (MAX_YEARS - 1);
    }

    static boolean isAfterBirthday(long key) {
        return (key >>> 47 & 1) == 1;
    }

    static int state(long key) {
        return (int) (key >>> 37) & (MAX_STATES - 1);
    }

    static FlowKind kind(long key) {
        return KINDS[(int) (key >>> 34) & 7];
    }

    static int toState(long key) {
        return (int) (key >>> 24) & (MAX_STATES - 1);
    }

    static int detail(long key) {
        return (int) key & (MAX_DETAIL - 1);
    }

    static int entryAge(long key) {
        return detail(key) >>> DURATION_BITS;
    }

    static int duration(long key) {
        return detail(key) & ((1 << DURATION_BITS) - 1);
    }
}
