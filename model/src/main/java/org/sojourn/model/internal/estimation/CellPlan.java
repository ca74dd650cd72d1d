package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.Objects;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.RegionalSpace;

/** How counts become estimates: the cells, the states and the method. */
public record CellPlan(Grid grid, Coverage coverage, RegionalSpace space, Estimator method) implements Serializable {
    /** Tells whether exposures come from each cell's own stocks and flows. */
    public boolean keepsAccounts() {
        return method != Estimator.OBSERVED && grid.shape() == CellShape.PERIOD_COHORT;
    }

    /** Tells whether the stocks end with a bare number at the open age, which Sverdrup's rule takes for a neighbour. */
    public boolean takesOpenStocksAsClosed() {
        Span last = coverage.stockAges().stream().max(Span::compareTo).orElse(null);
        return method == Estimator.LINEAR
                && grid.shape() == CellShape.AGE_PERIOD
                && last != null
                && last.from() == grid.ages().openAge()
                && last.width() == stockStep();
    }

    private int stockStep() {
        int first = coverage.flowYears().first();
        return Objects.requireNonNull(coverage.stockYears().higher(first)) - first;
    }

    /** Tells whether a cell must be left out, since the stocks cover only some of the years that its events do. */
    public boolean leavesOut(Cell cell) {
        if (!coverage.eventsLackYears() || method == Estimator.OBSERVED) {
            return false;
        }
        int from = Objects.requireNonNull(cell.cohort()) + Objects.requireNonNull(cell.age());
        int years = cell.ageWidth() == null ? 1 : grid.cohortWidth() + cell.ageWidth();
        return coverage.flowYears().subSet(from, from + years).size() < years;
    }

    /** Tells whether something is not known of a live state in a cell. */
    boolean lacks(Stratum stratum, Cell cell, int state, Missing.What what) {
        if (coverage.missing().isEmpty()) {
            return false;
        }
        int born = Objects.requireNonNullElse(cell.cohort(), 0);
        int bornEnd = born + grid.cohortWidth();
        Span years;
        Span ages;
        if (cell.age() == null) {
            years = new Span(Objects.requireNonNull(cell.year()), (int) cell.span());
            ages = Span.around(years.from() - bornEnd, years.end() - born);
        } else {
            ages = Span.around(cell.age(), cell.age() + cell.span());
            years = cell.year() == null
                    ? Span.around(born + cell.age(), bornEnd + cell.age() + cell.span())
                    : new Span(cell.year(), Objects.requireNonNull(cell.yearWidth()));
        }
        return coverage.lacks(stratum.ofState(space, state), years, ages, what);
    }

    /** Returns the cell at a place in a line. */
    public Cell cell(Line line, int place) {
        return grid.shape() == CellShape.PERIOD_COHORT
                ? grid.cellOf(line.start(), place, 0)
                : grid.cellOf(line.start(), line.start(), place);
    }
}
