package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.estimation.StockShare;
import org.sojourn.model.internal.counts.ImpossibleCounts;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;

/** Finds what published tables lack, warns of it, and follows it to all the years whose cells rest on it. */
public final class MissingYears {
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

    private final Holes holes;
    private PartLacks ofParts;

    /** The years of each table's rows with no value, which need no second warning. */
    private final Map<Sheet.Content, Map<Stratum, NavigableSet<Integer>>> blank = new EnumMap<>(Sheet.Content.class);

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
        ofParts = new PartLacks(List.of(), coverage);
        this.grid = grid;
        this.space = space;
        this.baseYear = baseYear;
        this.warnings = warnings;
        byStocks = data.atRisk == Sheet.Content.STOCKS;
        keepsAccounts = byStocks && !grid.shape().isCutByAge();
        Set<Integer> joined = data.yearsWithinRows();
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
        holes = new Holes(coverage.flowYears(), joined);
    }

    /** Warns of years that are left out because the flows do not reach them. */
    public static void warnOfUncovered(Timelines data, NavigableSet<Integer> years, Warnings warnings) {
        if (!years.isEmpty() && data.sheets.containsKey(Sheet.Content.FLOWS)) {
            warnings.add(
                    warning(data.sheet(Sheet.Content.FLOWS).file()),
                    Holes.place(Stratum.everyone(data.by), "in", years));
        }
    }

    /** Notes what the parts of merged regions lack, before the search. */
    public MissingYears knowing(List<AbsentParts.Lack> lacks) {
        ofParts = new PartLacks(lacks, coverage);
        return this;
    }

    public Missing find() {
        return find(data.sums());
    }

    /**
     * Returns what a total lacks. Its strata and its regions may show an absence for which each part is too small.
     *
     * @param ofTotal takes the total's own warnings
     */
    public Missing findIn(Grouping total, Warnings ofTotal) {
        List<UnaryOperator<Stratum>> sums = new ArrayList<>(data.sums());
        sums.add(part -> Stratum.everyone(data.by).in(total.of(part.region())));
        sums.add(total::of);
        return new SummedHoles(data, find(sums), total).find(ofTotal);
    }

    private Missing find(List<UnaryOperator<Stratum>> sums) {
        data.sheets.forEach((name, table) -> blank.put(name, Blanks.tell(table, this::loseBlank, warnings)));
        if (data.sheets.containsKey(Sheet.Content.STOCKS)) {
            findStocks();
        }
        if (!data.exposureYears.isEmpty()) {
            findExposures();
        }
        Map<List<?>, Set<Integer>> told = new HashMap<>();
        for (Series series : data.series()) {
            if (matters(series)) {
                findEvents(series, sums, told);
            }
        }
        if (keepsAccounts) {
            followAccounts();
        }
        return holes.missing();
    }

    /** Follows a row with no value to what rests on it, and tells whether anything does. */
    private boolean loseBlank(Stratum stratum, Count row) {
        // A cell that is not cut by age shares its ages with its neighbours, and its accounts with the next period.
        boolean atAllAges = !grid.shape().isCutByAge() || !data.line(stratum).hasValuesBeside(row);
        if (row.isStock()) {
            return loseBlankStock(stratum, row, atAllAges);
        }
        Occurrence event = row.occurrence();
        Set<Integer> years =
                coverage.flowYears().subSet(row.year().from(), row.year().end());
        if (row.is(FlowKind.CENSOR) && !keepsAccounts) {
            return false;
        }
        What what = event != null ? lostWith(event.kind()) : byStocks ? What.EXPOSURES : What.YEAR;
        holes.lose(stratum, what, years, atAllAges || row.age().isAbsent() ? Span.ALL_AGES : cellsOf(row.age()));
        return !years.isEmpty() && (what != What.EXPOSURES || baseYear != null);
    }

    private boolean loseBlankStock(Stratum stratum, Count stock, boolean atAllAges) {
        int date = stock.year().from();
        if (!coverage.stockYears().contains(date)) {
            // No stratum has a value then, as between two censuses.
            return false;
        }
        holes.years(stratum, What.STOCKS).add(date);
        boolean matters = Objects.equals(baseYear, date);
        for (StockShare.End end : StockShare.End.values()) {
            boolean opens = end == StockShare.End.OPENING;
            Integer other = opens ? steps.higher(date) : steps.lower(date);
            if (other == null || !(opens ? stock.opensYear() : stock.closesYear()) || !steps.contains(date)) {
                continue;
            }
            Set<Integer> years = coverage.flowYears().subSet(Math.min(date, other), Math.max(date, other));
            matters |= !years.isEmpty();
            for (StockShare share : coverage.shares(stock.age(), end, Math.abs(date - other), grid)) {
                holes.lose(stratum, What.YEAR, years, atAllAges ? Span.ALL_AGES : cellsOf(Span.of(share.age())));
            }
        }
        return matters;
    }

    /** Returns the ages of the cells that hold some ages. */
    private Span cellsOf(Span ages) {
        int from = grid.ages().lowerBound(ages.from());
        int last = grid.ages().lowerBound(ages.end() - 1);
        Integer width = grid.ages().width(last);
        return new Span(from, width == null ? Span.OPEN : last + width - from);
    }

    private Set<Integer> blankYears(Sheet.Content table, Stratum stratum) {
        return blank.getOrDefault(table, Map.of()).getOrDefault(stratum, new TreeSet<>());
    }

    /** Refuses a change of territory that would pass for migration. */
    private void checkChanges(Stratum stratum, Timeline line) {
        String file = data.sheet(Sheet.Content.STOCKS).file();
        for (int date : IntStream.concat(line.beforeChange.years(), line.afterChange.years())
                .toArray()) {
            boolean lacksBefore = !line.beforeChange.has(date)
                    && coverage.flowYears().contains(date - 1)
                    && line.stocks.years().anyMatch(year -> year < date);
            boolean lacksAfter = !line.afterChange.has(date)
                    && (coverage.flowYears().contains(date) || Objects.equals(baseYear, date))
                    && line.stocks.years().anyMatch(year -> year > date);
            if ((lacksBefore || lacksAfter) && !holes.has(stratum, What.STOCKS, date)) {
                throw new ImpossibleCounts(file + " has the stocks of " + stratum + " on one side only of the change of"
                        + " territory in " + date + ". Keep the rows of both " + date + "- and " + date + "+, with 0"
                        + " where there was nobody.");
            }
            if (line.afterChange.has(date) && line.stocks.get(date) > line.afterChange.get(date)) {
                throw new ImpossibleCounts(
                        file + " has stocks of " + stratum + " for both " + date + " and " + date
                                + "+, which would be added. Keep one of them; or, if they are of different places, add that column to 'by'.");
            }
            if (keepsAccounts && coverage.flowYears().contains(date) && grid.periodOf(date) != date) {
                throw new ImpossibleCounts(file + " has a change of territory on 1 January " + date
                        + ", within a period of estimate.years. Set 'window' so that a period starts then.");
            }
            if (!line.afterChange.has(date)) {
                holes.years(stratum, What.STOCKS).add(date);
            }
        }
    }

    private void findStocks() {
        AbsentPopulation search = new AbsentPopulation(
                data.sheet(Sheet.Content.STOCKS),
                coverage.stockYears(),
                data.stockYears,
                keepsAccounts || data.areOfRegister);
        Map<Stratum, NavigableSet<Integer>> told = new TreeMap<>();
        data.strata.forEach((stratum, line) -> {
            checkChanges(stratum, line);
            for (int date : ofParts.addTo(search.in(stratum, line), Sheet.Content.STOCKS, stratum)) {
                int from = Objects.requireNonNullElse(steps.lower(date), date - 1);
                int to = Objects.requireNonNullElse(steps.higher(date), date + 1);
                // After the last events, no other table can show that a stratum has ended.
                boolean lives = line.livesWithin(from, to) || (date > line.to && line.to >= data.endOfEvents);
                boolean closes = steps.contains(date) && loseStep(stratum, line, from, date);
                boolean opens = steps.contains(date) && loseStep(stratum, line, date, to);
                if (lives) {
                    holes.years(stratum, What.STOCKS).add(date);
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
            holes.lose(stratum, What.YEAR, years);
            return !years.isEmpty();
        }
        holes.years(stratum, What.OUTSIDE).addAll(years);
        return false;
    }

    private void findExposures() {
        AbsentPopulation search = new AbsentPopulation(
                data.sheet(Sheet.Content.EXPOSURES), coverage.flowYears(), data.exposureYears, data.areOfRegister);
        Map<Stratum, NavigableSet<Integer>> told = new TreeMap<>();
        data.strata.forEach((stratum, line) -> {
            for (int year : ofParts.addTo(search.in(stratum, line), Sheet.Content.EXPOSURES, stratum)) {
                if (line.livesWithin(year, year + 1)) {
                    holes.lose(stratum, byStocks ? What.EXPOSURES : What.YEAR, Set.of(year));
                    told.computeIfAbsent(stratum, added -> new TreeSet<>()).add(year);
                } else if (!byStocks) {
                    holes.years(stratum, What.OUTSIDE).add(year);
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
            years.removeAll(blankYears(table, stratum));
            years.stream().filter(year -> !listed.contains(year)).forEach(ofAll::add);
            years.retainAll(listed);
            if (!years.isEmpty()) {
                warnings.add(
                        warning(data.sheet(table).file()),
                        Holes.place(stratum, when, years) + ofParts.named(table, stratum, years));
            }
        });
        if (!ofAll.isEmpty()) {
            warnings.add(warning(data.sheet(table).file()), Holes.place(Stratum.everyone(data.by), when, ofAll));
        }
    }

    /** A register's tables lack no migration, and with regions alone as states only deaths are transitions. */
    private boolean matters(Series series) {
        return series.isMigration()
                ? !data.areOfRegister
                : space != RegionalSpace.Kind.REGION || series.to() == Series.ANY || series.isDeath(data.states);
    }

    private void findEvents(Series series, List<UnaryOperator<Stratum>> sums, Map<List<?>, Set<Integer>> told) {
        What what = lostWith(series.kind());
        List<AbsentEvents.Finding> findings =
                new ArrayList<>(new AbsentEvents(data, coverage.flowYears(), series).find(sums));
        findings.addAll(ofParts.findings(series, data.strata.keySet()));
        for (AbsentEvents.Finding finding : findings) {
            NavigableSet<Integer> news = new TreeSet<>();
            for (Stratum stratum : finding.strata()) {
                Timeline line = data.line(stratum);
                List<Integer> years = finding.years().stream()
                        .filter(year -> line.size.get(year) > 0 || line.livesWithin(year, year + 1))
                        .toList();
                holes.lose(stratum, what, years);
                Set<Integer> said = told.computeIfAbsent(
                        List.of(stratum, What.of(series.kind())),
                        added -> new HashSet<>(blankYears(series.table(), stratum)));
                years.stream().filter(said::add).forEach(news::add);
            }
            if (!news.isEmpty()) {
                warnings.add(
                        warning(data.sheet(series.table()).file()),
                        Holes.place(finding.where(), "in", news) + " (" + series.name(data.states) + ")"
                                + ofParts.named(series.table(), finding.where(), news));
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
            for (Stratum stratum : holes.strata()) {
                if (!opens && holes.has(stratum, What.OUTSIDE, start - 1)) {
                    holes.years(stratum, What.OUTSIDE).add(year);
                } else if (holes.has(stratum, What.YEAR, year)
                        || (!opens && holes.has(stratum, What.YEAR, start - 1))
                        || (!closes
                                && Stream.of(What.ENTRY, What.BIRTH, What.EXIT, What.MOVE)
                                        .anyMatch(flow -> holes.has(stratum, flow, year)))) {
                    lost.add(accountsOf(stratum));
                }
            }
            data.strata.keySet().stream()
                    .filter(stratum -> !lost.isEmpty() && lost.contains(accountsOf(stratum)))
                    .forEach(stratum -> holes.lose(stratum, What.YEAR, Set.of(year)));
        }
    }

    private Stratum accountsOf(Stratum stratum) {
        return space == RegionalSpace.Kind.STATE ? stratum : stratum.acrossRegions();
    }

    private What lostWith(FlowKind kind) {
        return kind == FlowKind.MOVE && space != RegionalSpace.Kind.STATE ? What.YEAR : What.of(kind);
    }

    private static Warning warning(String file) {
        return new Warning(
                Warning.Kind.MISSING_YEAR,
                file + " lacks counts where its other years or strata predict some",
                "What rests on them is missing, and is left out of any pooling. Add the rows, with a count of 0 if there"
                        + " was none, or set 'window' to the years that all the tables have.");
    }
}
