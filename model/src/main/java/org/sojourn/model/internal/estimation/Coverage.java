package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.model.lexis.Years;

/**
 * The years and ages that a run's counts cover. Within them, a row that is not there is zero.
 *
 * @param years the span that periods are counted in
 * @param flowYears the years in that span whose events are known
 * @param stockYears the years whose 1 January has stocks
 * @param stockAges the age groups of stocks that are given by age; empty where they are given by cohort
 * @param stockRange the ages that the stocks cover; beyond them a stock is unknown, not zero
 * @param isRegister whether the counts are those of individual records, which balance and leave out no age
 * @param wholeCellsOnly whether events without years meet exposures from stocks, which agree only in unclipped cells
 */
public record Coverage(
        Years years,
        NavigableSet<Integer> flowYears,
        NavigableSet<Integer> stockYears,
        Set<Span> stockAges,
        Span stockRange,
        boolean isRegister,
        boolean wholeCellsOnly)
        implements Serializable {

    public static Coverage ofRegister(Years window) {
        NavigableSet<Integer> stockYears = range(window.from(), window.to() + 1);
        return new Coverage(
                window, range(window.from(), window.to()), stockYears, Set.of(), Span.ALL_AGES, true, false);
    }

    public static NavigableSet<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().collect(Collectors.toCollection(TreeSet::new));
    }

    /** Tells whether some events or exposure are of a year that is covered, or of no one year. */
    public boolean holds(Count count) {
        return count.year().isAbsent() || flowYears.contains(count.year().from());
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
