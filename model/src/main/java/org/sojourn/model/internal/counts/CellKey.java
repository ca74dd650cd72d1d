package org.sojourn.model.internal.counts;

import org.sojourn.model.lexis.FlowKind;

/**
 * Packs what a sum is of into a positive {@code long}. Keys sort by the place of their cell in its line, such as an age
 * or a cohort, then by state and measure, and events by their kind and target.
 */
public final class CellKey {
    /** States and targets lie below this. */
    public static final int LIMIT = 1 << 20;

    private static final int PLACE_OFFSET = 1 << 15;
    private static final Measure[] MEASURES = Measure.values();
    private static final FlowKind[] KINDS = FlowKind.values();

    private CellKey() {}

    public static long of(int place, int state, Measure measure) {
        return (long) (place + PLACE_OFFSET) << 46 | (long) state << 26 | (long) measure.ordinal() << 23;
    }

    public static long of(int place, int state, FlowKind kind, int target) {
        return of(place, state, Measure.EVENTS) | (long) kind.ordinal() << 20 | target;
    }

    /** Returns the key of the person-years in which a kind of event is not known. */
    public static long unseen(int place, int state, FlowKind kind) {
        return of(place, state, Measure.UNSEEN) | (long) kind.ordinal() << 20;
    }

    /** Returns a key that is below all those of a state in a cell, and above those of the states before it. */
    public static long first(int place, int state) {
        return of(place, state, MEASURES[0]);
    }

    /** Returns the key of the same thing in another cell and state. */
    public static long moved(long key, int place, int state) {
        return first(place, state) | (key & ((1 << 26) - 1));
    }

    public static long withTarget(long key, int target) {
        return (key & -LIMIT) | target;
    }

    public static int place(long key) {
        return (int) (key >>> 46) - PLACE_OFFSET;
    }

    public static int state(long key) {
        return (int) (key >>> 26) & (LIMIT - 1);
    }

    public static Measure measure(long key) {
        return MEASURES[(int) (key >>> 23) & 7];
    }

    /** Returns the kind of some events. */
    public static FlowKind kind(long key) {
        return KINDS[(int) (key >>> 20) & 7];
    }

    public static int target(long key) {
        return (int) key & (LIMIT - 1);
    }
}
