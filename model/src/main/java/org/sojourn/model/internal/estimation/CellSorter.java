package org.sojourn.model.internal.estimation;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.sojourn.model.estimation.StockShare;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.Occurrence;

/**
 * Sums counts into their cells, and hands the sums on by line whenever they grow large. Their keys are {@link CellKey}s,
 * with the cell's age as the place or, in period-cohort cells, its cohort.
 *
 * <p>Where exposures come from stocks, a period-cohort cell gets its accounts, and any other cell its share of each stock.
 */
public final class CellSorter {
    private static final int MAX_SUMS = 1_000_000;

    private final CellPlan plan;
    private final Grid grid;
    private final Coverage coverage;
    private final int openStockAge;

    private final Map<Line, KeyedSums> lines = new HashMap<>();

    private int held;

    public CellSorter(CellPlan plan) {
        this.plan = plan;

        grid = plan.grid();
        coverage = plan.coverage();
        openStockAge = plan.keepsAccounts() ? coverage.openStockAge() : Span.OPEN;
    }

    /** Takes counts until the sums grow large, and returns those. There are none only when the counts have ended. */
    public Map<Line, KeyedSums.Sorted> sumSome(Iterator<Count> counts) {
        for (held = 0; held < MAX_SUMS && counts.hasNext(); ) {
            add(counts.next().within(plan.space()));
        }
        Map<Line, KeyedSums.Sorted> sorted = new HashMap<>();
        lines.forEach((line, sums) -> sorted.put(line, sums.sorted()));
        lines.clear();
        return sorted;
    }

    private void add(Count count) {
        Occurrence occurrence = count.occurrence();
        if (occurrence != null) {
            addEvents(count, count.stratum(), occurrence);
        } else if (count.measure() == Measure.EXPOSURE) {
            put(count, count.year().from(), count.age().from(), Measure.EXPOSURE, count.amount());
        } else if (plan.keepsAccounts()) {
            addToAccounts(count);
        } else {
            addAsExposure(count);
        }
    }

    private void addEvents(Count count, Stratum stratum, Occurrence occurrence) {
        FlowKind kind = occurrence.kind();
        int state = count.state();
        boolean hasNoRate = Count.isArrival(kind) || kind == FlowKind.CENSOR;
        if (hasNoRate ? !plan.keepsAccounts() : occurrence.isTransition() && occurrence.target() == state) {
            return;
        }
        long key = CellKey.of(0, state, kind, occurrence.target());
        put(stratum, count.year().from(), count.cohort().from(), count.age().from(), key, count.amount());
        if (kind != FlowKind.CHILDBIRTH) {
            carryForward(count, stratum, state, Count.isArrival(kind) ? count.amount() : -count.amount());
        }
        if (occurrence.isTransition() && plan.space().states().isLive(occurrence.target())) {
            carryForward(count, stratum, occurrence.target(), count.amount());
        }
        if (kind == FlowKind.MOVE && count.toRegion() != null && plan.keepsAccounts()) {
            addEvents(count, stratum.in(count.toRegion()), new Occurrence(FlowKind.ENTRY, 0));
        }
    }

    /** A register's closing stocks follow from its flows, so only published ones are kept. */
    private void addToAccounts(Count stock) {
        int year = stock.year().from();
        if (stock.opensYear() && coverage.flowYears().contains(year) && grid.periodOf(year) == year) {
            put(stock, year, 0, Measure.STOCK, stock.amount());
            carryForward(stock, stock.stratum(), stock.state(), stock.amount());
        }
        if (stock.closesYear()
                && !coverage.isRegister()
                && coverage.flowYears().contains(year - 1)
                && grid.periodEnd(year - 1) == year) {
            put(stock, year - 1, 0, Measure.CLOSING_STOCK, stock.amount());
        }
    }

    /** A period whose opening stocks are not published opens with what the accounts of those before it leave. */
    private void carryForward(Count count, Stratum stratum, int state, double amount) {
        if (!coverage.isRegister() && plan.keepsAccounts()) {
            for (int year = grid.periodEnd(count.year().from());
                    coverage.flowYears().contains(year)
                            && !coverage.stockYears().contains(year);
                    year = grid.periodEnd(year)) {
                put(stratum, year, count.cohort().from(), 0, CellKey.of(0, state, Measure.STOCK), amount);
            }
        }
    }

    private void addAsExposure(Count stock) {
        int year = stock.year().from();
        Integer next = coverage.stockYears().higher(year);
        Integer previous = coverage.stockYears().lower(year);
        if (stock.opensYear() && next != null && coverage.flowYears().contains(year)) {
            addShares(stock, StockShare.End.OPENING, year, next - year);
        }
        if (stock.closesYear() && previous != null && coverage.flowYears().contains(previous)) {
            addShares(stock, StockShare.End.CLOSING, previous, year - previous);
        }
    }

    private void addShares(Count stock, StockShare.End end, int year, int step) {
        for (StockShare share : coverage.shares(stock.age(), end, step, grid)) {
            put(stock, year, share.age(), Measure.EXPOSURE, share.years() * stock.amount());
        }
    }

    private void put(Count count, int year, int age, Measure measure, double amount) {
        put(count.stratum(), year, count.cohort().from(), age, CellKey.of(0, count.state(), measure), amount);
    }

    /** A count of a missing year adds nothing, but still makes its cell. */
    private void put(Stratum stratum, int year, int cohort, int age, long key, double amount) {
        Missing missing = coverage.missing();
        if (missing.isEmpty()) {
            sum(stratum, year, cohort, age, key, amount);
            return;
        }
        int state = CellKey.state(key);
        Stratum own = stratum.ofState(plan.space(), state);
        if (missing.isOutside(own, year)) {
            return;
        }
        Measure measure = CellKey.measure(key);
        Span ages = grid.shape().isCutByAge() ? Span.of(age) : Span.ALL_AGES;
        boolean lost =
                missing.spoils(own, year, ages, measure == Measure.EVENTS ? What.of(CellKey.kind(key)) : What.YEAR);
        sum(stratum, year, cohort, age, key, lost ? 0 : amount);
        if (!lost && measure == Measure.EXPOSURE && grid.shape() == CellShape.AGE_PERIOD) {
            // A missing year that no table has a row of takes its ages from the years beside it.
            for (int step : new int[] {-1, 1}) {
                for (int next = year + step; missing.lacksAll(own, next); next += step) {
                    sum(stratum, next, cohort, age, key, 0);
                }
            }
        }
        for (Occurrence alone : Missing.ALONE) {
            if (measure == Measure.EXPOSURE && !lost && missing.spoils(own, year, ages, What.of(alone.kind()))) {
                sum(stratum, year, cohort, age, CellKey.unseen(0, state, alone.kind()), amount);
            }
        }
    }

    /** Adds to the sum of a key, at the place of the cell that holds a year, a cohort and an age. */
    private void sum(Stratum stratum, int year, int cohort, int age, long key, double amount) {
        int start = grid.shape().isCutByYear() ? grid.periodOf(year) : grid.cohortGroupOf(cohort);
        int place = grid.shape().isCutByAge() ? grid.ages().lowerBound(age) : cohortPlace(year, cohort);
        KeyedSums sums = lines.computeIfAbsent(new Line(stratum, start), line -> new KeyedSums(8));
        held -= sums.size();
        sums.add(CellKey.moved(key, place, CellKey.state(key)), amount);
        held += sums.size();
    }

    /** The cohorts that end a period in an open group of stocks cannot be told apart, and share the cell of the last. */
    private int cohortPlace(int year, int cohort) {
        return grid.cohortGroupOf(
                openStockAge == Span.OPEN ? cohort : Math.max(cohort, grid.periodEnd(year) - openStockAge - 1));
    }
}
