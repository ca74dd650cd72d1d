package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.input.CountSchema.KIND;
import static org.sojourn.jobs.input.CountSchema.TO_REGION;
import static org.sojourn.jobs.table.CountTable.BIRTHS;
import static org.sojourn.jobs.table.CountTable.EXPOSURES;
import static org.sojourn.jobs.table.CountTable.FLOWS;
import static org.sojourn.jobs.table.CountTable.STOCKS;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.published.AbsentEvents;
import org.sojourn.model.internal.published.MissingYears;
import org.sojourn.model.internal.published.Timelines;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.lexis.Years;

/** Works out which years, and which dates of stocks, the published tables of a run cover. */
record CoveredYears(Config config, Map<CountTable, PublishedTable> tables) {
    Coverage find(Timelines timelines, Warnings warnings) {
        PublishedTable stocks = tables.get(STOCKS);
        NavigableSet<Integer> stockYears = new TreeSet<>(timelines.stockYears);
        NavigableSet<Integer> years = yearsWithEvents(stockYears);
        if (isFromAggregate() && !stockYears.isEmpty() && stockYears.first() > years.first()) {
            // A register that starts empty has no stock rows for its first years.
            stockYears.addAll(years.headSet(stockYears.first()));
        }
        Years window = config.window();
        if (window != null) {
            Years data = new Years(years.first(), years.last() + 1);
            years.removeIf(year -> !window.contains(year));
            if (years.isEmpty()) {
                throw config.refusal(
                        "window", "is " + window + ", but the tables cover " + data + ". Correct it, or remove it.");
            }
        }
        CellDesign cells = config.estimate().cells();
        NavigableSet<Integer> unreached = unreached(timelines, years);
        NavigableSet<Integer> lacking = AbsentEvents.yearsWithoutTransitions(timelines, years, unreached);
        if (window != null && lacking.isEmpty()) {
            // The window asks for these years, and they may well have had no events.
            years.addAll(unreached);
        } else if (cells.shape().isCutByYear() && cells.years() == 1) {
            years.addAll(lacking);
        } else {
            // Wider cells keep the bounds that the flows give them.
            MissingYears.warnOfUncovered(timelines, lacking, warnings);
        }
        if (window != null && !isFromAggregate()) {
            NavigableSet<Integer> beyond = Coverage.range(window.from(), window.to());
            beyond.subSet(years.first(), true, years.last(), true).clear();
            beyond.removeAll(unreached);
            MissingYears.warnOfUncovered(timelines, beyond, warnings);
        }
        Years span = new Years(window == null ? years.first() : window.from(), years.last() + 1);
        stockYears.addAll(absentStocks(stockYears, years, cells.grid(span)));
        return new Coverage(
                span,
                years,
                stockYears,
                new HashSet<>(stocks == null || stocks.scales().hasCohorts() ? List.of() : stocks.ages()),
                stocks == null || isFromAggregate() ? Span.ALL_AGES : stocks.ageRange(),
                false,
                lacksYears(FLOWS) || lacksYears(BIRTHS),
                Missing.NONE);
    }

    /**
     * Returns the years with persons at risk that the flows do not reach. Without a window, flows of fewer years than they
     * leave out are a selection, and there are none.
     */
    private NavigableSet<Integer> unreached(Timelines timelines, NavigableSet<Integer> covered) {
        Years window = config.window();
        NavigableSet<Integer> years = timelines.yearsAtRisk();
        years.removeIf(year -> covered.contains(year) || (window != null && !window.contains(year)));
        years.removeAll(blankEnds(FLOWS));
        return window == null && years.size() > covered.size() ? new TreeSet<>() : years;
    }

    /** Returns the dates that yearly stocks lack for all strata, if the cells cannot do without them. */
    private Set<Integer> absentStocks(NavigableSet<Integer> listed, NavigableSet<Integer> years, Grid grid) {
        if (config.estimate().method() == Estimator.OBSERVED
                || years.stream().noneMatch(year -> listed.containsAll(List.of(year, year + 1)))) {
            return Set.of();
        }
        if (!grid.shape().isCutByAge()) {
            return years.headSet(listed.first());
        }
        Set<Integer> absent = new TreeSet<>(years);
        years.forEach(year -> absent.add(year + 1));
        absent.removeAll(listed);
        boolean bridged = grid.shape().isCutByYear()
                && absent.stream()
                        .allMatch(date -> years.containsAll(List.of(date - 1, date)) && grid.periodOf(date) != date);
        return bridged ? Set.of() : absent;
    }

    private boolean lacksYears(CountTable name) {
        PublishedTable table = tables.get(name);
        return table != null && !table.scales().hasYears();
    }

    /** The years of the flows; without any, those of the births, the exposures or the stocks. */
    private NavigableSet<Integer> yearsWithEvents(NavigableSet<Integer> stockYears) {
        NavigableSet<Integer> years = yearsOf(FLOWS);
        for (CountTable other : List.of(BIRTHS, EXPOSURES)) {
            years = years.isEmpty() ? yearsOf(other) : years;
        }
        if (years.isEmpty() && !stockYears.isEmpty()) {
            int first = stockYears.first();
            years = Coverage.range(
                    first,
                    stockYears.size() == 1 ? first + config.estimate().cells().years() : stockYears.last());
        }
        if (isFromAggregate()) {
            years.addAll(yearsOf(EXPOSURES));
            years.addAll(stockYears.isEmpty() ? List.of() : stockYears.headSet(stockYears.last()));
        }
        if (years.isEmpty()
                && tables.values().stream().allMatch(table -> table.scales().isEmpty())) {
            throw Refusal.data(tables.values().iterator().next().file()
                    + " has no rows, and no other table has any. Check that these are the right files.");
        }
        if (years.isEmpty()) {
            // Age-cohort cells need no years; any span will do.
            return Coverage.range(1, 9999);
        }
        PublishedTable flows = tables.get(FLOWS);
        boolean yearly = flows != null
                && !flows.scales().isEmpty()
                && flows.grain().yearWidth() == 1
                && flows.scales().years.stream().allMatch(span -> span.width() == Span.UNSTATED);
        return yearly || isByTriangle() ? Coverage.range(years.first(), years.last() + 1) : years;
    }

    /** Tells whether the flows have the form that {@code aggregate} writes, in which a quiet year has no rows. */
    boolean isFromAggregate() {
        PublishedTable flows = tables.get(FLOWS);
        return flows != null
                && isByTriangle()
                && Stream.of(KIND, TO_REGION).allMatch(flows.entry().table()::has);
    }

    private boolean isByTriangle() {
        PublishedTable flows = tables.get(FLOWS);
        return flows != null && flows.scales().isByTriangle() && flows.grain().yearWidth() == 1;
    }

    private NavigableSet<Integer> yearsOf(CountTable name) {
        PublishedTable table = tables.get(name);
        NavigableSet<Integer> years = table == null ? new TreeSet<>() : table.singleYears();
        years.removeAll(blankEnds(name));
        return years;
    }

    /** Years that a table lists with no value at all, before or after its others, count only if a window asks for them. */
    private Set<Integer> blankEnds(CountTable name) {
        PublishedTable table = tables.get(name);
        return table == null || config.window() != null ? Set.of() : table.blankEnds();
    }
}
