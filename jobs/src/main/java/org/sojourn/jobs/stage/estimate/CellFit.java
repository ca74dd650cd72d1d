package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.CountTable.BIRTHS;
import static org.sojourn.jobs.table.CountTable.EXPOSURES;
import static org.sojourn.jobs.table.CountTable.FLOWS;
import static org.sojourn.jobs.table.CountTable.STOCKS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.CountSchema;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;

/** Refuses published tables that cannot give the chosen cells: every row must lie within one cell. */
record CellFit(Config config, Map<CountTable, PublishedTable> tables, Coverage coverage, Grid grid) {

    /** The youngest age at which an open group is offered as the end of a life table. */
    private static final int OLD_AGE = 65;

    static void requireTables(Config config) {
        if (config.input().table(STOCKS.toString()).isEmpty()
                && config.input().table(EXPOSURES.toString()).isEmpty()) {
            throw config.refusal("input", "has no population at risk. Add stocks or exposures.");
        }
        if (config.input().table(FLOWS.toString()).isEmpty()
                && config.input().table(BIRTHS.toString()).isEmpty()) {
            throw config.refusal("input", "has no events to estimate rates from. Add flows.");
        }
    }

    /** Refuses a table that lacks, in its header or in any row, a scale that cuts the cells. */
    static void requireScales(
            Config config, CountTable name, InputTable input, boolean year, boolean cohort, boolean age) {
        String file = input.file();
        if (name == STOCKS) {
            if (!year || !(cohort || age)) {
                throw Refusal.data(file + " needs the column year, and cohort or age, filled in every row. "
                        + input.advice(year ? CountSchema.AGE : CountSchema.YEAR));
            }
            return;
        }
        List<CellShape> possible = Arrays.stream(CellShape.values())
                .filter(shape -> (year || !shape.isCutByYear())
                        && (cohort || !shape.isCutByCohort())
                        && (age || !shape.isCutByAge()))
                .toList();
        CellShape chosen = config.estimate().cell();
        if (isUsed(config, name) && !possible.contains(chosen)) {
            Field lacking = !year && chosen.isCutByYear()
                    ? CountSchema.YEAR
                    : !cohort && chosen.isCutByCohort() ? CountSchema.COHORT : CountSchema.AGE;
            // Without a year, a table could be of any time: other cells are no remedy for that.
            List<String> others = year ? possible.stream().map(Names::of).toList() : List.of();
            throw Refusal.data(file + " cannot give " + Names.of(chosen) + " cells, since the column " + lacking.name()
                    + " is missing, or empty in some row. "
                    + (others.isEmpty() ? "" : "It can give " + String.join(" or ", others) + " as estimate.cell. ")
                    + (!year && possible.contains(CellShape.AGE_COHORT)
                            ? "If it follows cohorts through their lives, set estimate.cell to age-cohort. "
                            : "")
                    + input.advice(lacking));
        }
        if (isUsed(config, name) && !year && config.window() != null) {
            throw Refusal.data(file + " cannot be cut to 'window', since the column year is missing, or empty in some"
                    + " row. To use all its rows, remove 'window'. " + input.advice(CountSchema.YEAR));
        }
    }

    void require() {
        tables.forEach((name, table) -> {
            if (name == STOCKS && isUsed(config, name)) {
                requireStocks(table);
            } else if (isUsed(config, name)) {
                if (!table.scales().hasYears() && !table.years().isEmpty()) {
                    throw Refusal.data(
                            table.file()
                                    + " has a year in some rows and none in others. Fill it in; or, if the rows without one are totals, leave them out with 'except'.");
                }
                table.years().forEach(years -> requireYears(table, years));
                table.cohorts().forEach(cohorts -> requireCohorts(table, cohorts, ""));
                usedAges(name).forEach(ages -> requireAges(table, ages));
            }
        });
        PublishedTable exposures = tables.get(EXPOSURES);
        if (exposures != null && isUsed(config, EXPOSURES)) {
            requireExposures(exposures);
        }
    }

    private static boolean isUsed(Config config, CountTable name) {
        return name != (config.estimate().method() == Estimator.OBSERVED ? STOCKS : EXPOSURES);
    }

    private void requireYears(PublishedTable table, Span years) {
        int covered = coverage.flowYears().subSet(years.from(), years.end()).size();
        if (covered > 0 && covered < years.width()) {
            throw Refusal.data(table.file() + " has rows for the years " + years + ", of which the flows and the window"
                    + " cover only " + covered
                    + ". A row cannot be split: set 'window' to years that whole rows of all tables cover."
                    + ifNarrower(table.scales().years, years, "year"));
        }
        if (covered > 0 && grid.shape().isCutByYear() && years.end() > grid.periodEnd(years.from())) {
            throw Refusal.data(table.file() + " has rows for the years " + years + ", but a period ends on 1 January "
                    + grid.periodEnd(years.from()) + ". A row cannot be split: "
                    + (config.estimate().cells().years() % years.width() == 0
                            ? "periods are counted from the first year, so let 'window' start with a row, as in "
                                    + years.from() + "."
                            : "set estimate.years to " + years.width() + " or a multiple of it.")
                    + ifNarrower(table.scales().years, years, "year"));
        }
    }

    private void requireCohorts(PublishedTable table, Span cohorts, String source) {
        if (grid.shape().isCutByCohort()
                && !cohorts.isOpen()
                && grid.cohortGroupOf(cohorts.from()) != grid.cohortGroupOf(cohorts.end() - 1)) {
            throw Refusal.data(table.file() + " has rows for the cohorts " + cohorts + source
                    + ", but groups of cohorts"
                    + " start at the multiples of estimate.cohorts, which is " + grid.cohortWidth()
                    + ". A row cannot be split: "
                    + (grid.cohortWidth() % cohorts.width() != 0 && Math.floorMod(cohorts.from(), cohorts.width()) == 0
                            ? "set estimate.cohorts to " + cohorts.width() + "."
                            : "take a table with narrower groups"
                                    + (table.scales().hasAges() && grid.shape() != CellShape.AGE_PERIOD
                                            ? ", or set estimate.cell to age-period."
                                            : "."))
                    + (source.isEmpty() ? ifNarrower(table.scales().cohorts, cohorts, "cohort") : ""));
        }
    }

    private void requireAges(PublishedTable table, Span ages) {
        if (!grid.shape().isCutByAge()
                || grid.ages().lowerBound(ages.from()) == grid.ages().lowerBound(ages.end() - 1)) {
            return;
        }
        List<Span> all = tables.keySet().stream()
                .flatMap(name -> usedAges(name).stream())
                .toList();
        List<Integer> bounds = Stream.concat(Stream.of(0), all.stream().map(Span::from))
                .filter(bound -> all.stream().noneMatch(row -> row.from() < bound && bound < row.end()))
                .distinct()
                .sorted()
                .toList();
        int last = bounds.get(bounds.size() - 1);

        String remedy;
        if (last < OLD_AGE
                && last < Collections.max(grid.ages().bounds())
                && (config.lifeTable() != null || all.stream().anyMatch(row -> row.from() > last))) {
            // One rate for everyone above a young age would let them live far too long.
            remedy = "the ages " + last
                    + "+ are too young to close a life table, so take a table that splits them. If they"
                    + " count events that nearly all occur in their first age group, 'recode' can give them its label.";
        } else if (ages.isOpen()
                && bounds.containsAll(grid.ages().bounds().stream()
                        .filter(bound -> bound < last)
                        .toList())) {
            remedy = "set estimate.open_age to " + last + ", with no higher age under estimate.ages.";
        } else {
            remedy = "the finest groups that hold the rows of all tables are estimate: {ages: " + bounds
                    + ", open_age: " + last + "}.";
        }

        throw Refusal.data(table.file() + " has rows for the ages " + ages + ", which lie in more than one age group"
                + " of estimate.ages and open_age. A row cannot be split: " + remedy
                + ifNarrower(table.scales().ages, ages, "age"));
    }

    private List<Span> usedAges(CountTable name) {
        Set<Integer> years = coverage.flowYears();
        return isUsed(config, name)
                ? Objects.requireNonNull(tables.get(name))
                        .agesIn(year -> years.contains(year) || (name == STOCKS && years.contains(year - 1)))
                : List.of();
    }

    /** A width that no label states was inferred, and may be wrong. */
    private static String ifNarrower(Set<Span> listed, Span read, String scale) {
        return listed.contains(read)
                ? ""
                : " If its row for " + read.from() + " holds that " + scale + " alone, write values: {" + scale
                        + "_width: 1} beside its path.";
    }

    /** A year without exposures is missing, but some year must be left. */
    private void requireExposures(PublishedTable exposures) {
        if (exposures.scales().isByTriangle() || !exposures.scales().hasYears()) {
            return;
        }
        if (Collections.disjoint(coverage.flowYears(), exposures.singleYears())) {
            throw Refusal.data(exposures.file() + " has no rows for the year "
                    + coverage.flowYears().first()
                    + ", which the flows cover. Add them, or set 'window' to the years that both tables cover.");
        }
    }

    private void requireStocks(PublishedTable stocks) {
        boolean followsOn = false;
        for (int start = grid.years().from(); start < grid.years().to(); start = grid.periodEnd(start)) {
            int end = grid.periodEnd(start);
            NavigableSet<Integer> covered = coverage.flowYears().subSet(start, true, end, false);
            if (grid.shape() == CellShape.PERIOD_COHORT && !covered.isEmpty()) {
                if (covered.size() < end - start) {
                    PublishedTable flows = tables.getOrDefault(FLOWS, stocks);
                    throw Refusal.data(flows.file() + " covers only " + covered.size() + " of the years "
                            + new Span(start, end - start)
                            + ", which are one period. Add the rest, or change estimate.years or 'window'.");
                }
                if (!followsOn) {
                    requireStockYear(stocks, start);
                }
                requireCohortsOfStocks(stocks, start);
                requireCohortsOfStocks(stocks, end);
            }
            followsOn = !covered.isEmpty();
        }
        if (grid.shape().isCutByAge()) {
            coverage.flowYears().forEach(year -> requireStep(stocks, year));
        }
    }

    private void requireCohortsOfStocks(PublishedTable stocks, int year) {
        if (!coverage.stockYears().contains(year)) {
            return;
        }
        stocks.cohorts().forEach(cohorts -> requireCohorts(stocks, cohorts, ""));
        for (Span ages : coverage.stockAges()) {
            requireCohorts(stocks, ages.mirrored(year), " (aged " + ages + " on 1 January " + year + ")");
        }
    }

    /** Where cells are cut by age, each year lies in a step from one stock to the next, within one period. */
    private void requireStep(PublishedTable stocks, int year) {
        boolean byPeriod = grid.shape().isCutByYear();
        if (!coverage.flowYears().contains(year - 1) || (byPeriod && grid.periodOf(year) == year)) {
            requireStockYear(stocks, year);
        }
        if (!coverage.flowYears().contains(year + 1) || (byPeriod && grid.periodEnd(year) == year + 1)) {
            requireStockYear(stocks, year + 1);
        }
        Integer next = coverage.stockYears().higher(year);
        if (next == null || !coverage.stockYears().contains(year)) {
            return;
        }
        for (int end : List.of(year, next)) {
            List<Span> groups = stocks.scales().hasCohorts()
                    ? stocks.cohorts().stream()
                            .filter(cohorts -> cohorts.from() < end)
                            .map(cohorts -> stocks.grain().agesOf(cohorts, end))
                            .toList()
                    : stocks.agesIn(date -> date == end);
            for (Span ages : groups) {
                if (!byPeriod && ages.width() != next - year) {
                    throw Refusal.data(stocks.file() + " cannot give age-cohort cells: it has the ages " + ages
                            + " in one row, but such cells need groups as wide as the step between stocks, "
                            + (next - year) + ". It can give age-period or period-cohort cells; or add exposures.");
                }
                requireAges(stocks, ages);
            }
            requireCohortsOfStocks(stocks, end);
        }
    }

    private void requireStockYear(PublishedTable stocks, int year) {
        if (!coverage.stockYears().contains(year)) {
            throw Refusal.data(stocks.file() + " has no stocks for 1 January " + year + ", which method "
                    + Names.of(config.estimate().method()) + " needs for " + Names.of(grid.shape())
                    + " cells. Add them, or set 'window' and estimate.years to years that it has."
                    + (coverage.stockYears().contains(year - 1)
                                    && stocks.entry().table().entries().stream()
                                            .allMatch(entry -> entry.spec().asOf() == null)
                            ? " If its years are plain numbers that stand for 31 December, write as_of: year-end beside its path."
                            : ""));
        }
    }
}
