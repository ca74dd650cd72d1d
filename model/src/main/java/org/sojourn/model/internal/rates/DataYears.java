package org.sojourn.model.internal.rates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.lexis.Years;

/** The years that a run's data speak of, whatever form the data had. */
public record DataYears(List<Item> items) {
    private static final int DEFAULT_LENGTH = 5;

    /** What the data have in some years. */
    public enum Use {
        /** Single years that have events, or given rates. */
        RATES,
        /** Single years whose 1 January has stocks. */
        STOCKS,
        /** The periods of the cells. */
        PERIODS,
        /** The shortest spans that the data can be cut into. */
        STEPS
    }

    /** Some years of one use. */
    public record Item(Use use, Years years) {}

    /** Returns the years of some counts, given the periods and cohorts in which they have cells. */
    public static DataYears of(Coverage coverage, CellDesign cells, Set<Cell> lines) {
        Grid grid = cells.grid(coverage.years());
        List<Item> items = new ArrayList<>();
        coverage.stockYears().forEach(year -> items.add(new Item(Use.STOCKS, new Years(year, year + 1))));
        for (int year : coverage.flowYears()) {
            items.add(new Item(Use.RATES, new Years(year, year + 1)));
            if (coverage.isRegister()) {
                items.add(new Item(Use.STEPS, new Years(year, year + 1)));
                if (grid.shape().isCutByYear() && grid.periodOf(year) == year) {
                    items.add(new Item(Use.PERIODS, new Years(year, grid.periodEnd(year))));
                }
            }
        }
        if (!coverage.isRegister()) {
            items.addAll(periods(lines, Use.PERIODS, Use.STEPS));
        }
        return new DataYears(items);
    }

    /** Returns the years of given rates, each of which is listed for a single year or for none. */
    public static DataYears ofGiven(Set<Cell> lines) {
        return new DataYears(periods(lines, Use.RATES, Use.STEPS));
    }

    /** Tells whether a span lies partly within some years and partly outside them. */
    public static boolean cuts(Years span, Years years) {
        boolean overlaps = span.from() < years.to() && span.to() > years.from();
        return overlaps && (span.from() < years.from() || span.to() > years.to());
    }

    public List<Years> of(Use use) {
        return items.stream().filter(item -> item.use == use).map(Item::years).toList();
    }

    /** Returns the first year of each span. */
    public List<Integer> starts(Use use) {
        return of(use).stream().map(Years::from).toList();
    }

    /** Returns the years in which a row of counts can start and reach into some years: it lies within one step, or has none. */
    public List<Integer> startsOfRowsWithin(Years years) {
        int first = of(Use.STEPS).stream()
                .mapToInt(Years::from)
                .filter(from -> from <= years.from())
                .max()
                .orElse(Integer.MIN_VALUE);
        Stream<Integer> starts = starts(Use.RATES).stream().filter(year -> year >= first && year < years.to());
        return Stream.concat(Stream.of(Span.ABSENT.from()), starts).toList();
    }

    /** Returns the years with stocks from the start of some years to their end; with the one before, if they are not two. */
    public List<Integer> stocksAround(Years years) {
        List<Integer> dates = starts(Use.STOCKS).stream()
                .filter(year -> year <= years.to())
                .sorted()
                .toList();
        long within = dates.stream().filter(year -> year >= years.from()).count();
        return List.copyOf(dates.subList(Math.max(0, dates.size() - (int) Math.max(2, within)), dates.size()));
    }

    /**
     * Returns the last five years of the data before a base year, so that a back-test does not see its own future; the
     * last five of all, if there are none before it. Steps are taken whole.
     */
    public Years latestBefore(int baseYear) {
        List<Years> before =
                of(Use.STEPS).stream().filter(step -> step.to() <= baseYear).toList();
        List<Years> usable = before.isEmpty() ? of(Use.STEPS) : before;
        int end = usable.stream().mapToInt(Years::to).max().orElse(baseYear);
        int start = usable.stream()
                .filter(step -> step.to() > end - DEFAULT_LENGTH)
                .mapToInt(Years::from)
                .min()
                .orElse(end - DEFAULT_LENGTH);
        return new Years(start, end);
    }

    private static List<Item> periods(Set<Cell> lines, Use... uses) {
        return lines.stream()
                .filter(line -> line.year() != null)
                .map(line -> new Years(line.year(), line.year() + Objects.requireNonNull(line.yearWidth())))
                .sorted(Comparator.comparing(Years::from))
                .flatMap(years -> Stream.of(uses).map(use -> new Item(use, years)))
                .toList();
    }
}
