package org.sojourn.model.history;

/**
 * One record of a person's life. It takes effect at the start of its day.
 *
 * @param state the state that an entry leads into, or {@link History#UNKNOWN}
 * @param region the region that a move or an entry leads to, or {@link History#UNKNOWN}
 * @param children how many are born, in a childbirth
 * @param sequence the event's place among those of its day, or {@link #NO_SEQUENCE}
 */
public record Event(int day, EventType type, int state, int region, int children, long sequence) {
    public static final long NO_SEQUENCE = Long.MIN_VALUE;

    /** Returns an event that says no more than its day and type. */
    public static Event on(int day, EventType type) {
        return new Event(day, type, History.UNKNOWN, History.UNKNOWN, 1, NO_SEQUENCE);
    }
}
