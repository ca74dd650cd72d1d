package org.sojourn.jobs.stage.cells;

import java.io.Serializable;

/**
 * Whole years on one scale of the Lexis diagram: calendar years, years of birth or ages.
 *
 * @param width their number; {@link #OPEN} for an open age group and the cohorts in it, which then end at {@code from}
 */
public record Span(int from, int width) implements Serializable {
    public static final int OPEN = Integer.MAX_VALUE;

    /** The span on a scale that a table is not cut by. */
    public static final Span ABSENT = new Span(Integer.MIN_VALUE, 0);

    public boolean isAbsent() {
        return from == Integer.MIN_VALUE;
    }

    public boolean isOpen() {
        return width == OPEN;
    }

    @Override
    public String toString() {
        return isOpen() ? from + "+" : width <= 1 ? Integer.toString(from) : from + "-" + (from + width - 1);
    }
}
