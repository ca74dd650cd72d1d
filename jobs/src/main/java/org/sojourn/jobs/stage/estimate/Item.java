package org.sojourn.jobs.stage.estimate;

/**
 * What is summed for a state in a cell, and how one such sum is keyed within its {@link Line}. Keys are positive, and
 * sort by the cell's place (its age, or its cohort), then by item, state and target.
 */
enum Item {
    OPENING,
    CLOSING,
    EXPOSURE,
    BIRTH,
    ARRIVAL,
    CENSOR,
    /** The target is a state, or one of {@link Destinations#EXIT} and {@link Destinations#MOVE}. */
    EVENT,
    /** The target is the number of children. */
    CONFINEMENT;

    private static final Item[] ALL = values();
    private static final int BITS = 16;
    private static final int MASK = (1 << BITS) - 1;
    private static final int PLACE_OFFSET = 1 << 20;

    long key(int place, int state, int target) {
        return (((long) (place + PLACE_OFFSET) << 4 | ordinal()) << BITS | state) << BITS | target;
    }

    static int place(long key) {
        return (int) (key >> (2 * BITS + 4)) - PLACE_OFFSET;
    }

    static Item of(long key) {
        return ALL[(int) (key >> (2 * BITS)) & 15];
    }

    static int state(long key) {
        return (int) (key >> BITS) & MASK;
    }

    static int target(long key) {
        return (int) key & MASK;
    }
}
