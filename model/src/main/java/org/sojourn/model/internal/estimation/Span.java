package org.sojourn.model.internal.estimation;

import java.io.Serializable;

/**
 * Whole years on one scale of the Lexis diagram: calendar years, years of birth or ages.
 *
 * @param width their number; {@link #OPEN} for an open age group and the cohorts in it, which then end at {@code from}
 */
public record Span(int from, int width) implements Comparable<Span>, Serializable {
    public static final int OPEN = Integer.MAX_VALUE;

    /** The span on a scale that a table is not cut by. */
    public static final Span ABSENT = new Span(Integer.MIN_VALUE, 0);

    public static final Span ALL_AGES = new Span(0, OPEN);

    /** The width of a bare number in a published table, until the rest of the table has shown what it is. */
    public static final int UNSTATED = 0;

    /** Returns the span of a single year. */
    public static Span of(int year) {
        return new Span(year, 1);
    }

    /** Returns the whole years around some exact ones, whose end may be infinite. */
    public static Span around(double from, double to) {
        int first = (int) Math.floor(from);
        return new Span(first, Double.isFinite(to) ? (int) Math.ceil(to) - first : OPEN);
    }

    public boolean isAbsent() {
        return from == Integer.MIN_VALUE;
    }

    public boolean isOpen() {
        return width == OPEN;
    }

    /** Returns the first year or age after the span. */
    public int end() {
        return isOpen() ? OPEN : from + width;
    }

    /** Returns the cohorts that have these ages on a 1 January, or the ages of these cohorts. */
    public Span mirrored(int year) {
        return new Span(year - from - (isOpen() ? 1 : width), width);
    }

    @Override
    public int compareTo(Span other) {
        return from != other.from ? Integer.compare(from, other.from) : Integer.compare(width, other.width);
    }

    @Override
    public String toString() {
        return isOpen() ? from + "+" : width <= 1 ? Integer.toString(from) : from + "-" + (end() - 1);
    }
}
