package org.sojourn.model.projection;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;

/** The person-years of one calendar year, by segment, Lexis triangle and state; and its leavers. */
final class PersonYears {
    /** The two Lexis triangles of a calendar year and a year of age. */
    enum Triangle {
        /** From 1 January up to the next birthday. */
        UPPER,
        /** From a birthday to the end of the year. */
        LOWER
    }

    private final double[][] years;

    /** By segment and state: those who left at its first age, as negative entrants. Empty if there are no such streams. */
    final double[][] leavers;

    PersonYears(AgeGrid grid) {
        leavers = Dense.zeros(grid.hasLeavers ? grid.segments.size() : 0, grid.states);
        years = Dense.zeros(2 * grid.segments.size(), grid.states);
    }

    void add(Segment segment, Triangle triangle, double[] byState) {
        Dense.add(in(segment, triangle), 1, byState, byState.length);
    }

    void clear(Segment segment, Triangle triangle) {
        Arrays.fill(in(segment, triangle), 0);
    }

    /** Returns the years by state, which must not be changed. */
    double[] in(Segment segment, Triangle triangle) {
        return years[2 * segment.index + triangle.ordinal()];
    }

    /** Returns the years of a state in both triangles. */
    double of(Segment segment, int state) {
        return years[2 * segment.index][state] + years[2 * segment.index + 1][state];
    }
}
