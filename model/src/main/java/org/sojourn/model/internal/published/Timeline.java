package org.sojourn.model.internal.published;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.StateSpace;

/** What all the published tables have for one stratum, year by year. */
final class Timeline {
    final Yearly stocks = new Yearly();

    /** The stocks that are given for one side of a change of territory. */
    final Yearly beforeChange = new Yearly();

    final Yearly afterChange = new Yearly();
    final Yearly exposures = new Yearly();
    final Map<Series, Yearly> events = new HashMap<>();
    final Yearly arrivals = new Yearly();
    final Yearly departures = new Yearly();

    /** The persons at risk in each year, by the table that the cells rest on. */
    final Yearly size = new Yearly();

    /** Their ages, and their sum over all years in each live state. */
    final NavigableMap<Integer, Totals.Ages> ages = new TreeMap<>();

    final double[] byState;

    /** The years from the first to the last in which any table has someone or something; none if from is not below to. */
    int from = Integer.MAX_VALUE;

    int to = Integer.MIN_VALUE;

    private final StateSpace states;

    Timeline(StateSpace states) {
        this.states = states;
        byState = new double[states.liveCount()];
    }

    void add(Sheet sheet, Totals.Part part, boolean isAtRisk) {
        part.sums.sorted().forEach((key, sum) -> {
            if (isAtRisk) {
                byState[CellKey.state(key)] += sum;
            }
            if (CellKey.place(key) != Totals.NO_YEAR) {
                add(key, sheet.years(part, CellKey.place(key)), sum);
            }
        });
        part.movers.sorted().forEach((key, sum) -> {
            if (CellKey.place(key) != Totals.NO_YEAR) {
                arrivals.add(live(sheet.years(part, CellKey.place(key)), sum), sum);
            }
        });
        beforeChange
                .years()
                .filter(date -> !stocks.has(date))
                .forEach(date -> stocks.add(date, beforeChange.get(date)));
        if (isAtRisk) {
            ages.putAll(part.ages);
        }
    }

    /** A row with no value still says that the stratum exists. */
    void addBlank(Count row) {
        live(row.isStock() ? new Span(row.year().from(), 0) : row.year(), 1);
    }

    /** Tells whether any row of the same table, year and kind as this one has a value. */
    boolean hasValuesBeside(Count row) {
        Occurrence what = row.occurrence();
        int year = row.year().from();
        return what == null
                ? (row.isStock() ? stocks : exposures).has(year)
                : Series.of(what.kind(), row.state(), what.target()).stream()
                        .map(events::get)
                        .anyMatch(listed -> listed != null && listed.has(year));
    }

    /** Takes the exposures as those at risk. */
    void sizeByExposures() {
        size.addAll(exposures);
    }

    /** Takes the lesser of the stocks before and after each year as those at risk, and the last from there on. */
    void sizeByStocks(NavigableSet<Integer> dates, int end) {
        for (int date : dates) {
            Integer next = dates.higher(date);
            double persons = Math.min(stocks.get(date), stocks.get(next == null ? date : next));
            IntStream.range(date, next == null ? end : next).forEach(year -> size.add(year, persons));
        }
    }

    /** Returns the stocks that a year starts with, which are those after any change of territory. */
    double opening(int date) {
        return beforeChange.has(date) ? afterChange.get(date) : stocks.get(date);
    }

    /** Returns the stocks that the year before a date ends with. */
    double closing(int date) {
        return afterChange.has(date) ? beforeChange.get(date) : stocks.get(date);
    }

    boolean livesWithin(int first, int end) {
        return first < to && end > from;
    }

    /** Returns the ages at risk in a year, as last listed by then. */
    Totals.Ages agesIn(int year) {
        Map.Entry<Integer, Totals.Ages> last = ages.floorEntry(year);
        return last == null ? Totals.Ages.NONE : last.getValue();
    }

    private void add(long key, Span years, double sum) {
        Measure measure = CellKey.measure(key);
        if (measure != Measure.EXPOSURE && measure != Measure.EVENTS) {
            (measure == Measure.CLOSING_STOCK ? beforeChange : stocks).add(years, sum);
            if (measure == Measure.OPENING_STOCK) {
                afterChange.add(years, sum);
            }
            // A stock opens the years after it and closes those before, so one alone shows no year.
            live(new Span(years.from(), 0), sum);
        } else if (measure == Measure.EXPOSURE) {
            exposures.add(live(years, sum), sum);
        } else {
            FlowKind kind = CellKey.kind(key);
            live(years, sum);
            for (Series series : Series.of(kind, CellKey.state(key), CellKey.target(key))) {
                events.computeIfAbsent(series, added -> new Yearly()).add(years, sum);
            }
            if (Count.isArrival(kind)) {
                arrivals.add(years, sum);
            } else if (kind == FlowKind.TRANSITION
                    ? !states.isLive(CellKey.target(key))
                    : kind != FlowKind.CHILDBIRTH) {
                departures.add(years, sum);
            }
        }
    }

    private Span live(Span years, double amount) {
        if (amount > 0) {
            from = Math.min(from, years.from());
            to = Math.max(to, years.end());
        }
        return years;
    }
}
