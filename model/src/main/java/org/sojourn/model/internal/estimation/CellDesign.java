package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import org.sojourn.model.lexis.AgeGroups;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.lexis.Years;

/**
 * The cells that a run asks for, before the years of its data are known.
 *
 * @param ageWidth the width of the last closed age group
 * @param years the width of a period
 * @param cohorts the width of a group of cohorts
 */
public record CellDesign(CellShape shape, AgeGroups ages, int ageWidth, int years, int cohorts)
        implements Serializable {
    public Grid grid(Years observed) {
        return new Grid(shape, ages, observed, years, cohorts);
    }
}
