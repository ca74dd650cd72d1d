package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.SexWords;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.markov.StateSpace;

/** The published tables of a run in sums, with the {@link Timeline} of every stratum. */
public final class Timelines {
    final List<String> by;
    final StateSpace states;
    final Map<Sheet.Content, Sheet> sheets = new EnumMap<>(Sheet.Content.class);
    final SortedMap<Stratum, Timeline> strata = new TreeMap<>();

    /** The table that the cells rest on. */
    final Sheet.Content atRisk;

    /** Whether the tables have the form that a register gives, whose accounts balance and leave nothing out. */
    final boolean areOfRegister;

    /** The years for which any stratum has stocks, and exposures. */
    public final NavigableSet<Integer> stockYears = new TreeSet<>();

    final NavigableSet<Integer> exposureYears = new TreeSet<>();

    /** The year after the last with a row of events. */
    final int endOfEvents;

    public Timelines(List<Sheet> tables, List<String> by, StateSpace states, Estimator method, boolean areOfRegister) {
        this.by = by;
        this.states = states;
        this.areOfRegister = areOfRegister;
        atRisk = method == Estimator.OBSERVED ? Sheet.Content.EXPOSURES : Sheet.Content.STOCKS;
        for (Sheet sheet : tables) {
            sheets.put(sheet.content(), sheet);
            sheet.totals()
                    .strata
                    .forEach((stratum, part) -> strata.computeIfAbsent(stratum, added -> new Timeline(states))
                            .add(sheet, part, sheet.content() == atRisk));
            sheet.totals()
                    .blanks
                    .forEach(sheet.grain(), (stratum, row) -> line(stratum).addBlank(row));
        }
        for (Timeline line : strata.values()) {
            line.stocks.years().forEach(stockYears::add);
            line.exposures.years().forEach(exposureYears::add);
        }
        endOfEvents = strata.values().stream()
                .flatMap(line -> line.events.values().stream())
                .flatMapToInt(Yearly::years)
                .map(year -> year + 1)
                .max()
                .orElse(Integer.MIN_VALUE);
        for (Timeline line : strata.values()) {
            if (atRisk == Sheet.Content.STOCKS) {
                line.sizeByStocks(stockYears, endOfEvents);
            } else {
                line.sizeByExposures();
            }
        }
    }

    /** Returns the single years in which the persons at risk are known: by exposures, or by stocks at both ends. */
    public NavigableSet<Integer> yearsAtRisk() {
        NavigableSet<Integer> years = new TreeSet<>(atRisk == Sheet.Content.STOCKS ? stockYears : exposureYears);
        years.removeIf(year -> atRisk == Sheet.Content.STOCKS && !stockYears.contains(year + 1));
        return years;
    }

    /** Tells whether some moves have no region that they lead to. */
    boolean hasMovesToNowhere() {
        return sheets.values().stream().anyMatch(sheet -> sheet.totals().movesToNowhere);
    }

    /** Returns what a stratum is judged as a part of: the whole population, then its code in each column, then itself. */
    List<UnaryOperator<Stratum>> sums() {
        Stratum everyone = Stratum.everyone(by);
        List<UnaryOperator<Stratum>> sums = new ArrayList<>(List.of(stratum -> everyone));
        by.forEach(column -> sums.add(stratum -> everyone.with(column, stratum.get(column))));
        if (by.size() > 1) {
            sums.add(stratum -> stratum);
        }
        return sums;
    }

    /** Returns the series that any stratum has rows of, the wider ones first. */
    SortedSet<Series> series() {
        return strata.values().stream()
                .flatMap(line -> line.events.keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the ages at which the events of a series occur. */
    Totals.Ages agesOf(Series series) {
        return sheets.values().stream()
                .flatMap(sheet -> sheet.totals().agesOfEvents.entrySet().stream())
                .filter(seen -> seen.getKey().kind() == series.kind()
                        && (series.to() == Series.ANY || seen.getKey().target() == series.to()))
                .map(Map.Entry::getValue)
                .reduce(Totals.Ages.NONE, Totals.Ages::and);
    }

    /** Returns the years that a row of some tables holds together with the year before. */
    Set<Integer> yearsWithinRows() {
        Set<Integer> joined = new HashSet<>();
        for (Sheet sheet : sheets.values()) {
            for (Totals.Part part : sheet.totals().strata.values()) {
                if (sheet.grain().yearWidth() > 1 || !part.widths.isEmpty()) {
                    part.sums.sorted().forEach((key, sum) -> {
                        Span years = sheet.years(part, CellKey.place(key));
                        IntStream.range(years.from() + 1, years.end()).forEach(joined::add);
                    });
                }
            }
        }
        return joined;
    }

    /** Tells whether a column may hold the sex: it has that name, or none has and its name or its two codes say so. */
    boolean mayBeSex(String column) {
        if (by.contains(Stratum.SEX)) {
            return column.equals(Stratum.SEX);
        }
        Set<@Nullable String> codes = valuesOf(column, strata.keySet());
        return SexWords.namesColumn(column)
                || (codes.size() == 2 && codes.stream().anyMatch(code -> code != null && SexWords.isMen(code)));
    }

    static Set<@Nullable String> valuesOf(String column, Collection<Stratum> some) {
        Set<@Nullable String> values = new HashSet<>();
        some.forEach(stratum -> values.add(stratum.get(column)));
        return values;
    }

    Timeline line(Stratum stratum) {
        return Objects.requireNonNull(strata.get(stratum));
    }

    Sheet sheet(Sheet.Content content) {
        return Objects.requireNonNull(sheets.get(content));
    }
}
