package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.model.estimation.StockShare;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.lexis.Years;

/**
 * The years and ages that a run's counts cover. Within them, a row that is not there is zero, unless it is missing.
 *
 * @param years the span that periods are counted in
 * @param flowYears the years in that span whose events are known
 * @param stockYears the years whose 1 January has stocks
 * @param stockAges the age groups of stocks that are given by age; empty where they are given by cohort
 * @param stockRange the ages that the stocks cover; beyond them a stock is unknown, not zero
 * @param isRegister whether the counts are those of individual records, which balance and leave out no age
 * @param eventsLackYears whether a row of events holds those of all the years of its cell
 */
public record Coverage(
        Years years,
        NavigableSet<Integer> flowYears,
        NavigableSet<Integer> stockYears,
        Set<Span> stockAges,
        Span stockRange,
        boolean isRegister,
        boolean eventsLackYears,
        Missing missing)
        implements Serializable {

    public static Coverage ofRegister(Years window) {
        NavigableSet<Integer> stockYears = range(window.from(), window.to() + 1);
        return new Coverage(
                window,
                range(window.from(), window.to()),
                stockYears,
                Set.of(),
                Span.ALL_AGES,
                true,
                false,
                Missing.NONE);
    }

    public static NavigableSet<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().collect(Collectors.toCollection(TreeSet::new));
    }

    /** Tells whether a count is of a date or a year that is covered, or of no one year. */
    public boolean holds(Count count) {
        return count.year().isAbsent()
                || (count.isStock() ? stockYears : flowYears)
                        .contains(count.year().from());
    }

    public Coverage with(Missing holes) {
        return new Coverage(years, flowYears, stockYears, stockAges, stockRange, isRegister, eventsLackYears, holes);
    }

    /** Returns this without the years, and the dates of stocks, that none of some strata has. */
    public Coverage knownIn(Set<Stratum> strata) {
        if (missing.isEmpty()) {
            return this;
        }
        NavigableSet<Integer> flows = new TreeSet<>(flowYears);
        flows.removeIf(year -> strata.stream().noneMatch(stratum -> knows(stratum, year)));
        NavigableSet<Integer> stocks = new TreeSet<>(stockYears);
        stocks.removeIf(year -> strata.stream().allMatch(stratum -> missing.lacks(stratum, year, What.STOCKS)));
        return new Coverage(years, flows, stocks, stockAges, stockRange, isRegister, eventsLackYears, missing);
    }

    /** Returns the years from the first to the last in which a stratum is known; all of them if it never is. */
    public Years knownYears(Stratum stratum) {
        Predicate<Integer> known = year -> knows(stratum, year);
        return new Years(
                flowYears.stream().filter(known).findFirst().orElse(flowYears.first()),
                flowYears.descendingSet().stream().filter(known).findFirst().orElse(flowYears.last()) + 1);
    }

    /**
     * Tells whether something is not known of a cell with these years and ages. Its other years stand for those that are
     * missing, unless its events cannot be told by year.
     */
    public boolean lacks(Stratum stratum, Span within, Span ages, What what) {
        boolean any = false;
        for (int year : flowYears.subSet(within.from(), within.end())) {
            boolean outside = missing.isOutside(stratum, year);
            if (missing.lacks(stratum, year, ages, what) || (outside && eventsLackYears)) {
                any = true;
            } else if (!eventsLackYears && !outside) {
                return false;
            }
        }
        return any;
    }

    private boolean knows(Stratum stratum, int year) {
        return !missing.lacksAll(stratum, year) && !missing.isOutside(stratum, year);
    }

    /** Returns the person-years that one person in a stock stands for, in cells that are cut by age. */
    public List<StockShare> shares(Span ages, StockShare.End end, int step, Grid grid) {
        return grid.shape() == CellShape.AGE_COHORT
                ? StockShare.ageCohort(end, ages.from(), step, x -> hasStocksAged(x, step))
                : StockShare.agePeriod(
                        end,
                        ages.from(),
                        step,
                        x -> ages.width() == step && x < grid.ages().openAge() && hasNeighbours(x, step));
    }

    private boolean hasNeighbours(int age, int width) {
        return hasStocksAged(age - width, 3 * width)
                && (stockAges.isEmpty()
                        || (stockAges.contains(new Span(age - width, width))
                                && stockAges.contains(new Span(age, width))
                                && stockAges.contains(new Span(age + width, width))));
    }

    /** Tells whether the stocks cover an age group. */
    public boolean hasStocksAged(int age, int width) {
        return age >= stockRange.from() && age + width <= stockRange.end();
    }

    /** Returns the age from which stocks are one open group, or {@link Span#OPEN} if there is none. */
    public int openStockAge() {
        return stockAges.stream()
                .filter(Span::isOpen)
                .mapToInt(Span::from)
                .min()
                .orElse(Span.OPEN);
    }
}
