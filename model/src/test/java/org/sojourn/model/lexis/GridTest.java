package org.sojourn.model.lexis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GridTest {
    @Test
    void periodsCountFromTheWindowAndAreClippedAtItsEnd() {
        Grid grid = grid(CellShape.PERIOD_COHORT);
        assertThat(grid.cellOf(2005, 1949, 56)).isEqualTo(new Cell(2001, 1945, null, 5, 5, null));
        assertThat(grid.cellOf(2006, 1950, 56)).isEqualTo(new Cell(2006, 1950, null, 2, 5, null));
        assertThat(grid.cellOf(2006, 1950, 56).span()).isEqualTo(2);
    }

    @Test
    void theOpenAgeCutsTheLastClosedGroupShort() {
        assertThat(grid(CellShape.AGE_PERIOD).cellOf(2001, 1915, 86)).isEqualTo(new Cell(2001, null, 85, 5, null, 2));
        Cell open = grid(CellShape.AGE_COHORT).cellOf(2001, 1914, 87);
        assertThat(open).isEqualTo(new Cell(null, 1910, 87, null, 5, null));
        assertThat(open.span()).isInfinite();
    }

    private static Grid grid(CellShape shape) {
        return new Grid(shape, AgeGroups.ofWidth(5, 87), new Years(2001, 2008), 5, 5);
    }
}
