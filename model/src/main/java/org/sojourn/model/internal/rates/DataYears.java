package org.sojourn.model.internal.rates;

import org.sojourn.model.internal.estimation.Span;
import java.util.stream.Stream;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.lexis.Years;

/** The years that a run's data speak of, whatever form the data had. */
public record DataYears(Map<Use, List<Years>> spans) implements Serializable {
    private static final int DEFAULT_LENGTH = 5;

    /** What the data have in some years. */
    public enum Use {
        /** Single years that have events, or given rates. */
        RATES,
        /** Single years whose 1 January has stocks. */
        STOCKS,
        /** The periods that have schedules. */
        PERIODS,
        /** The shortest spans that the data can be cut into. */
        STEPS
    }

    /** Returns the years of some counts, given the periods in which they have cells. */
    public static DataYears of(Coverage coverage, CellDesign cells, List<Years> periods) {
        Grid grid = cells.grid(coverage.years());
        List<Years> events = single(coverage.flowYears());
        List<Years> ofWindow = events.stream()
                .filter(year -> grid.shape().isCutByYear() && grid.periodOf(year.from()) == year.from())
                .map(year -> new Years(year.from(), grid.periodEnd(year.from())))
                .toList();
        return new DataYears(Map.of(
                Use.RATES,
                events,
                Use.STOCKS,
                single(coverage.stockYears()),
                Use.PERIODS,
                coverage.isRegister() ? ofWindow : periods,
                Use.STEPS,
                coverage.isRegister() ? events : periods));
    }

    /** Returns the years of given rates, each of which is listed for a single year. */
    public static DataYears ofGiven(List<Years> listed) {
        return new DataYears(Map.of(Use.RATES, listed, Use.PERIODS, listed, Use.STEPS, listed));
    }

    /** Tells whether a span lies partly within some years and partly outside them. */
    public static boolean cuts(Years span, Years years) {
        return overlaps(span, years) && (span.from() < years.from() || span.to() > years.to());
    }

    private static boolean overlaps(Years span, Years years) {
        return span.from() < years.to() && span.to() > years.from();
    }

    public List<Years> of(Use use) {
        return spans.getOrDefault(use, List.of());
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

    /** Returns how many of some years have events or given rates. */
    public int covered(Years years) {
        return (int) starts(Use.RATES).stream().filter(years::contains).count();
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

    private static List<Years> single(Collection<Integer> years) {
        return years.stream().map(year -> new Years(year, year + 1)).toList();
    }
}
