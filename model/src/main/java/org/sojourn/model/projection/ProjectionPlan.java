package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.List;

/**
 * What a projection is asked for. Ages are in whole years, and a year stands for its 1 January.
 *
 * @param years the years to give results for, rising, each a whole number of age widths after the base year
 * @param ageWidth the width of the age groups, which start at its multiples
 * @param maxAge the age at which everyone leaves
 * @param stepwise whether to multiply one-step coefficients, which Funck Jensen's section 3.6 shows to be inconsistent
 * @param birthStates for each live state, the state that a child of a parent in it is born into
 */
public record ProjectionPlan(
        int baseYear, List<Integer> years, int ageWidth, int maxAge, boolean stepwise, List<Integer> birthStates)
        implements Serializable {

    /** The most live states for which variances and coefficients are computed. */
    public static final int MAX_STATES = 128;

    /** The most that the square of the live states times the number of years asked for may be, for the same. */
    public static final int MAX_SIZE = 120_000;

    /** The most states at birth, that is regions, for which the age groups not yet born get a variance. */
    public static final int MAX_BIRTH_STATES = 25;

    public ProjectionPlan {
        years = List.copyOf(years);
        birthStates = List.copyOf(birthStates);
        if (ageWidth < 1 || maxAge < 1 || years.isEmpty() || birthStates.isEmpty()) {
            throw new IllegalArgumentException("A projection needs ages, a year and a live state");
        }
        int earliest = baseYear;
        for (int year : years) {
            if (year < earliest || (year - baseYear) % ageWidth != 0) {
                throw new IllegalArgumentException(
                        "The years " + years + " do not rise from " + baseYear + " in steps of " + ageWidth);
            }
            earliest = year + 1;
        }
    }

    /** Tells whether the state space is small enough for variances and coefficients. */
    public boolean hasVariances() {
        return states() <= MAX_STATES && states() * states() * years.size() <= MAX_SIZE;
    }

    /** Returns the number of age groups; the last one may be cut short by {@link #maxAge}. */
    public int groups() {
        return (maxAge + ageWidth - 1) / ageWidth;
    }

    /** Returns the years from the base year to the last one asked for. */
    public int horizon() {
        return horizon(years.size() - 1);
    }

    int horizon(int target) {
        return years.get(target) - baseYear;
    }

    int states() {
        return birthStates.size();
    }
}
