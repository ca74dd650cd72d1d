package org.sojourn.model.lexis;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the Lexis diagram, by its lower bounds and widths. Both are null on the scale that does not cut it, and the
 * width of an open age group is null.
 */
public record Cell(
        @Nullable Integer year,
        @Nullable Integer cohort,
        @Nullable Integer age,
        @Nullable Integer yearWidth,
        @Nullable Integer cohortWidth,
        @Nullable Integer ageWidth)
        implements Serializable {

    /**
     * Returns the years that the cell's transition probabilities span: its ages where it is cut by age (infinite in the
     * open group), else its calendar years.
     */
    public double span() {
        if (age == null && yearWidth != null) {
            return yearWidth;
        }
        return ageWidth == null ? Double.POSITIVE_INFINITY : ageWidth;
    }
}
