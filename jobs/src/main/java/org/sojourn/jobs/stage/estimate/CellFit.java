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
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;

/** Refuses published tables that cannot give the chosen cells: every row must lie within one cell. */
record CellFit(Config config, Map<CountTable, PublishedTable> tables, Coverage coverage, Grid grid) {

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
                throw Refusal.data(file + " needs the column year, and cohort or age, filled in every row. Add what is"
                        + " missing, or name your column for it under input.stocks.columns.");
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
            String lacking =
                    !year && chosen.isCutByYear() ? "year" : !cohort && chosen.isCutByCohort() ? "cohort" : "age";
            List<String> others = possible.stream().map(Names::of).toList();
            throw Refusal.data(file + " cannot give " + Names.of(chosen) + " cells, since the column " + lacking
                    + " is missing, or empty in some row. "
                    + (others.isEmpty()
                            ? "Add it; as it is, the table can give no other cell either."
                            : "It can give " + String.join(" or ", others) + ": set estimate.cell to that, or add the"
                                    + " column."));
        }
        if (isUsed(config, name) && !year && config.window() != null) {
            throw Refusal.data(file + " cannot be cut to 'window', since the column year is missing, or empty in some"
                    + " row. Add it, or remove 'window'.");
        }
    }

    void require() {
        tables.forEach((name, table) -> {
            if (name == STOCKS && isUsed(config, name)) {
                requireStocks(table);
            } else if (isUsed(config, name)) {
                if (!table.scales().hasYears() && !table.years().isEmpty()) {
                    throw Refusal.data(table.file() + " has a year in some rows and none in others. Fill it in, or"
                            + " remove the column.");
                }
                table.years().forEach(years -> requireYears(table, years));
                table.cohorts().forEach(cohorts -> requireCohorts(table, cohorts, ""));
                table.ages().forEach(ages -> requireAges(table, ages));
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
                    + " cover only " + covered + ". Give the tables the same years, or add the column year_width.");
        }
        if (covered > 0 && grid.shape().isCutByYear() && years.end() > grid.periodEnd(years.from())) {
            throw Refusal.data(table.file() + " has rows for the years " + years + ", but a period ends on 1 January "
                    + grid.periodEnd(years.from()) + ". A row cannot be split: set estimate.years to " + years.width()
                    + " or a multiple of it.");
        }
    }

    private void requireCohorts(PublishedTable table, Span cohorts, String source) {
        if (grid.shape().isCutByCohort()
                && !cohorts.isOpen()
                && grid.cohortGroupOf(cohorts.from()) != grid.cohortGroupOf(cohorts.end() - 1)) {
            throw Refusal.data(
                    table.file() + " has rows for the cohorts " + cohorts + source + ", but groups of cohorts"
                            + " start at the multiples of estimate.cohorts, which is " + grid.cohortWidth()
                            + ". A row cannot be"
                            + " split: choose a width whose groups hold the table's, or state a narrower "
                            + (source.isEmpty() ? "cohort_width" : "age_width") + " in a column of that name.");
        }
    }

    private void requireAges(PublishedTable table, Span ages) {
        if (grid.shape().isCutByAge()
                && grid.ages().lowerBound(ages.from()) != grid.ages().lowerBound(ages.end() - 1)) {
            List<Integer> listed =
                    table.ages().stream().map(Span::from).distinct().toList();
            throw Refusal.data(table.file() + " has rows for the ages " + ages
                    + ", which lie in more than one age group"
                    + " of estimate.ages and open_age. A row cannot be split: "
                    + (ages.isOpen()
                            ? "set estimate.open_age to " + ages.from() + " or lower."
                            : "choose groups that hold the table's" + (listed.isEmpty() ? "" : ", such as " + listed)
                                    + "; or, if its rows are narrower, say so in a column age_width."));
        }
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
                    : stocks.ages();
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
                    + " cells. Add them, or set 'window' and estimate.years to years that it has.");
        }
    }
}
