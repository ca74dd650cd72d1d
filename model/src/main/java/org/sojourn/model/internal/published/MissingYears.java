package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.RegionalSpace;

/** Finds what published tables lack, warns of it, and follows it to all the years whose cells rest on it. */
public final class MissingYears {
    /** The ages at which unknown births matter. */
    private static final Span FERTILE_AGES = new Span(12, 44);

    private final Timelines data;
    private final Coverage coverage;
    private final Grid grid;
    private final RegionalSpace.Kind space;
    private final @Nullable Integer baseYear;
    private final Warnings warnings;
    private final boolean byStocks;
    private final boolean keepsAccounts;

    /** The dates between which exposure is worked out from stocks in one step. */
    private final NavigableSet<Integer> steps = new TreeSet<>();

    /** The years that cannot be used without the year before. */
    private final Set<Integer> joined;

    private final Map<Stratum, Map<What, NavigableSet<Integer>>> holes = new TreeMap<>();

    /**
     * Prepares the search.
     *
     * @param baseYear that of a projection, which reads tables that the cells do not rest on; null without one
     */
    public MissingYears(
            Timelines data,
            Coverage coverage,
            Grid grid,
            RegionalSpace.Kind space,
            @Nullable Integer baseYear,
            Warnings warnings) {
        this.data = data;
        this.coverage = coverage;
        this.grid = grid;
        this.space = space;
        this.baseYear = baseYear;
        this.warnings = warnings;
        byStocks = data.atRisk == Sheet.Content.STOCKS;
        keepsAccounts = byStocks && !grid.shape().isCutByAge();
        joined = data.yearsWithinRows();
        if (keepsAccounts) {
            coverage.flowYears().forEach(year -> steps.addAll(List.of(grid.periodOf(year), grid.periodEnd(year))));
        } else if (byStocks) {
            steps.addAll(coverage.stockYears());
        }
        // A period-cohort cell ages with its years, so some of them do not stand for the rest.
        coverage.flowYears().stream()
                .filter(year ->
                        grid.shape().isCutByAge() ? byStocks && !steps.contains(year) : grid.periodOf(year) != year)
                .forEach(joined::add);
    }

    /** Warns of years that are left out because the flows do not reach them. */
    public static void warnOfUncovered(Timelines data, NavigableSet<Integer> years, Warnings warnings) {
        if (!years.isEmpty() && data.sheets.containsKey(Sheet.Content.FLOWS)) {
            warnings.add(
                    warning(data.sheet(Sheet.Content.FLOWS).file()), place(Stratum.everyone(data.by), "in", years));
        }
    }

    public Missing find() {
        if (data.sheets.containsKey(Sheet.Content.STOCKS)) {
            findStocks();
        }
        if (!data.exposureYears.isEmpty()) {
            findExposures();
        }
        Map<Stratum, Map<What, NavigableSet<Integer>>> told = new HashMap<>();
        for (Series series : data.series()) {
            if (matters(series)) {
                findEvents(series, told);
            }
        }
        if (keepsAccounts) {
            followAccounts();
        }
        Map<Stratum, List<Missing.Hole>> listed = new HashMap<>();
        holes.forEach((stratum, all) -> all.forEach((what, years) -> years.stream()
                .filter(year -> what == What.OUTSIDE || what == What.STOCKS || !of(stratum, What.OUTSIDE, year))
                .forEach(year -> listed.computeIfAbsent(stratum, added -> new ArrayList<>())
                        .add(new Missing.Hole(year, what == What.CHILDBIRTH ? FERTILE_AGES : Span.ALL_AGES, what)))));
        return new Missing(listed);
    }

    private void findStocks() {
        AbsentPopulation search = new AbsentPopulation(
                data.sheet(Sheet.Content.STOCKS),
                coverage.stockYears(),
                data.stockYears,
                keepsAccounts || data.areOfRegister);
        Map<Stratum, NavigableSet<Integer>> told = new TreeMap<>();
        data.strata.forEach((stratum, line) -> {
            for (int date : search.in(stratum, line)) {
                int from = Objects.requireNonNullElse(steps.lower(date), date - 1);
                int to = Objects.requireNonNullElse(steps.higher(date), date + 1);
                // After the last events, no other table can show that a stratum has ended.
                boolean lives = line.livesWithin(from, to) || (date > line.to && line.to >= data.endOfEvents);
                boolean closes = steps.contains(date) && loseStep(stratum, line, from, date);
                boolean opens = steps.contains(date) && loseStep(stratum, line, date, to);
                if (lives) {
                    years(holes, stratum, What.STOCKS).add(date);
                }
                if (lives && (closes || opens || Objects.equals(baseYear, date))) {
                    told.computeIfAbsent(stratum, added -> new TreeSet<>()).add(date);
                }
            }
        });
        tell(Sheet.Content.STOCKS, "on 1 January", told, data.stockYears);
    }

    /** Notes that a step lacks a stock, and tells whether any year of a stratum is lost with it. */
    private boolean loseStep(Stratum stratum, Timeline line, int from, int to) {
        Set<Integer> years = coverage.flowYears().subSet(from, to);
        if (line.livesWithin(from, to)) {
            lose(stratum, What.YEAR, years);
            return !years.isEmpty();
        }
        years(holes, stratum, What.OUTSIDE).addAll(years);
        return false;
    }

    private void findExposures() {
        AbsentPopulation search = new AbsentPopulation(
                data.sheet(Sheet.Content.EXPOSURES), coverage.flowYears(), data.exposureYears, data.areOfRegister);
        Map<Stratum, NavigableSet<Integer>> told = new TreeMap<>();
        data.strata.forEach((stratum, line) -> {
            for (int year : search.in(stratum, line)) {
                if (line.livesWithin(year, year + 1)) {
                    lose(stratum, byStocks ? What.EXPOSURES : What.YEAR, Set.of(year));
                    told.computeIfAbsent(stratum, added -> new TreeSet<>()).add(year);
                } else if (!byStocks) {
                    years(holes, stratum, What.OUTSIDE).add(year);
                }
            }
        });
        if (!byStocks || baseYear != null) {
            tell(Sheet.Content.EXPOSURES, "in", told, data.exposureYears);
        }
    }

    /** The years that the whole table lacks are told once, not for each stratum. */
    private void tell(
            Sheet.Content table, String when, Map<Stratum, NavigableSet<Integer>> lacking, Set<Integer> listed) {
        NavigableSet<Integer> ofAll = new TreeSet<>();
        lacking.forEach((stratum, years) -> {
            years.stream().filter(year -> !listed.contains(year)).forEach(ofAll::add);
            years.retainAll(listed);
            if (!years.isEmpty()) {
                warnings.add(warning(data.sheet(table).file()), place(stratum, when, years));
            }
        });
        if (!ofAll.isEmpty()) {
            warnings.add(warning(data.sheet(table).file()), place(Stratum.everyone(data.by), when, ofAll));
        }
    }

    /** A register's tables lack no migration, and with regions alone as states only deaths are transitions. */
    private boolean matters(Series series) {
        return series.isMigration()
                ? !data.areOfRegister
                : space != RegionalSpace.Kind.REGION || series.to() == Series.ANY || series.isDeath(data.states);
    }

    private void findEvents(Series series, Map<Stratum, Map<What, NavigableSet<Integer>>> told) {
        boolean isTransition = series.kind() == FlowKind.MOVE && space != RegionalSpace.Kind.STATE;
        What what = isTransition ? What.YEAR : What.of(series.kind());
        for (AbsentEvents.Finding finding : new AbsentEvents(data, coverage.flowYears(), series).find()) {
            NavigableSet<Integer> news = new TreeSet<>();
            for (Stratum stratum : finding.strata()) {
                Timeline line = Objects.requireNonNull(data.strata.get(stratum));
                List<Integer> years = finding.years().stream()
                        .filter(year -> line.size.get(year) > 0 || line.livesWithin(year, year + 1))
                        .toList();
                lose(stratum, what, years);
                NavigableSet<Integer> said = years(told, stratum, What.of(series.kind()));
                years.stream().filter(said::add).forEach(news::add);
            }
            if (!news.isEmpty()) {
                warnings.add(
                        warning(data.sheet(series.table()).file()),
                        place(finding.where(), "in", news) + " (" + series.name(data.states) + ")");
            }
        }
    }

    /**
     * Accounts without closing stocks need every flow, a period without opening stocks needs the one before it, and regions
     * that are states share their accounts.
     */
    private void followAccounts() {
        for (int year : coverage.flowYears()) {
            boolean closes = coverage.stockYears().contains(grid.periodEnd(year));
            int start = grid.periodOf(year);
            boolean opens = coverage.stockYears().contains(start);
            Set<Stratum> lost = new HashSet<>();
            for (Stratum stratum : holes.keySet()) {
                if (!opens && of(stratum, What.OUTSIDE, start - 1)) {
                    years(holes, stratum, What.OUTSIDE).add(year);
                } else if (of(stratum, What.YEAR, year)
                        || (!opens && of(stratum, What.YEAR, start - 1))
                        || (!closes
                                && Stream.of(What.ENTRY, What.BIRTH, What.EXIT, What.MOVE)
                                        .anyMatch(flow -> of(stratum, flow, year)))) {
                    lost.add(accountsOf(stratum));
                }
            }
            data.strata.keySet().stream()
                    .filter(stratum -> !lost.isEmpty() && lost.contains(accountsOf(stratum)))
                    .forEach(stratum -> lose(stratum, What.YEAR, Set.of(year)));
        }
    }

    private Stratum accountsOf(Stratum stratum) {
        return space == RegionalSpace.Kind.STATE ? stratum : stratum.acrossRegions();
    }

    /** A year takes with it those that share a row or a step with it. */
    private void lose(Stratum stratum, What what, Collection<Integer> lacking) {
        for (int year : lacking) {
            int from = year;
            int to = year + 1;
            while (joined.contains(from)) {
                from--;
            }
            while (joined.contains(to)) {
                to++;
            }
            years(holes, stratum, what).addAll(coverage.flowYears().subSet(from, to));
        }
    }

    private boolean of(Stratum stratum, What what, int year) {
        NavigableSet<Integer> years = holes.getOrDefault(stratum, Map.of()).get(what);
        return years != null && years.contains(year);
    }

    private static NavigableSet<Integer> years(
            Map<Stratum, Map<What, NavigableSet<Integer>>> all, Stratum stratum, What what) {
        return all.computeIfAbsent(stratum, added -> new EnumMap<>(What.class))
                .computeIfAbsent(what, added -> new TreeSet<>());
    }

    /** Returns "region B in 2019 to 2021, 2023". */
    private static String place(Stratum stratum, String when, NavigableSet<Integer> years) {
        StringJoiner spans = new StringJoiner(", ");
        for (int first : years) {
            int last = first;
            while (years.contains(last + 1)) {
                last++;
            }
            if (!years.contains(first - 1)) {
                spans.add(last == first ? Integer.toString(first) : first + " to " + last);
            }
        }
        return stratum + " " + when + " " + spans;
    }

    private static Warning warning(String file) {
        return new Warning(
                Warning.Kind.MISSING_YEAR,
                file + " lacks counts where its other years or strata predict some",
                "What rests on them is missing, and is left out of any pooling. Add the rows, with a count of 0 if there"
                        + " was none, or set 'window' to the years that all the tables have.");
    }
}
