package org.sojourn.model.lexis;

import java.io.Serializable;

/**
 * A division of the Lexis diagram into cells of one shape.
 *
 * @param years the years observed; periods are counted from the first, and the last one is clipped at their end
 * @param cohortWidth groups of cohorts start at its multiples
 */
public record Grid(CellShape shape, AgeGroups ages, Years years, int yearWidth, int cohortWidth)
        implements Serializable {
    public Grid {
        if (yearWidth < 1 || cohortWidth < 1) {
            throw new IllegalArgumentException("A cell is at least one year wide");
        }
    }

    /** Returns the first year of the period that holds a year. */
    public int periodOf(int year) {
        return year - Math.floorMod(year - years.from(), yearWidth);
    }

    /** Returns the 1 January on which the period that holds a year ends. */
    public int periodEnd(int year) {
        return Math.min(periodOf(year) + yearWidth, years.to());
    }

    /** Returns the first year of birth of the group that holds a cohort. */
    public int cohortGroupOf(int cohort) {
        return cohort - Math.floorMod(cohort, cohortWidth);
    }

    /** Returns the cell that holds a Lexis triangle. The scale that does not cut the cells is ignored. */
    public Cell cellOf(int year, int cohort, int age) {
        return new Cell(
                shape.isCutByYear() ? periodOf(year) : null,
                shape.isCutByCohort() ? cohortGroupOf(cohort) : null,
                shape.isCutByAge() ? ages.lowerBound(age) : null,
                shape.isCutByYear() ? periodEnd(year) - periodOf(year) : null,
                shape.isCutByCohort() ? cohortWidth : null,
                shape.isCutByAge() ? ages.width(age) : null);
    }
}
