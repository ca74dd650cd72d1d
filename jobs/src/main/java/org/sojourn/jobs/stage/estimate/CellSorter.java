package org.sojourn.jobs.stage.estimate;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.stage.cells.Count;
import org.sojourn.jobs.stage.cells.Coverage;
import org.sojourn.jobs.stage.cells.Span;
import org.sojourn.model.estimation.StockShare;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.CellShape;
import org.sojourn.model.lexis.Grid;
import org.sojourn.model.markov.RegionalSpace;
import scala.Tuple2;

/** Sums the counts of one partition into their cells, and hands the sums on by line whenever they grow large. */
final class CellSorter implements Iterator<Tuple2<Line, Sums.Block>> {
    private static final int MAX_SUMS = 1_000_000;

    private final Plan plan;
    private final Grid grid;
    private final Coverage coverage;
    private final RegionalSpace space;
    private final int openStockAge;
    private final Iterator<Count> counts;
    private final Map<Line, Sums> lines = new HashMap<>();
    private Iterator<Map.Entry<Line, Sums>> ready = lines.entrySet().iterator();
    private int held;

    CellSorter(Plan plan, Iterator<Count> counts) {
        this.plan = plan;
        this.counts = counts;
        grid = plan.grid();
        coverage = plan.coverage();
        space = plan.space();
        openStockAge = plan.keepsAccounts() ? coverage.openStockAge() : Span.OPEN;
    }

    @Override
    public boolean hasNext() {
        if (!ready.hasNext()) {
            for (held = 0; held < MAX_SUMS && counts.hasNext(); ) {
                add(counts.next());
            }
            ready = lines.entrySet().iterator();
        }
        return ready.hasNext();
    }

    @Override
    public Tuple2<Line, Sums.Block> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Map.Entry<Line, Sums> line = ready.next();
        Tuple2<Line, Sums.Block> block =
                new Tuple2<>(line.getKey(), line.getValue().pack());
        ready.remove();
        return block;
    }

    private void add(Count count) {
        String region = count.stratum().get(Region.COLUMN);
        Stratum stratum = space.regionsAreStates() ? count.stratum().acrossRegions() : count.stratum();
        int state = space.stateOf(count.state(), region);
        switch (count.kind()) {
            case STOCK -> {
                if (plan.keepsAccounts()) {
                    addToAccounts(count, stratum, state);
                } else {
                    addAsExposure(count, stratum, state);
                }
            }
            case EXPOSURE -> put(count, stratum, Item.EXPOSURE, state, 0);
            case CONFINEMENT -> put(count, stratum, Item.CONFINEMENT, state, count.to());
            case BIRTH -> addArrival(count, stratum, Item.BIRTH, state);
            case ENTRY -> addArrival(count, stratum, Item.ARRIVAL, state);
            case CENSOR -> {
                if (plan.keepsAccounts()) {
                    put(count, stratum, Item.CENSOR, state, 0);
                    carryForward(count, stratum, state, -count.amount());
                }
            }
            case EXIT -> addEvent(count, stratum, state, Destinations.EXIT);
            case MOVE -> addMove(count, stratum, state, count.toRegion());
            case TRANSITION -> addEvent(count, stratum, state, space.stateOf(count.to(), region));
        }
    }

    private void addMove(Count count, Stratum stratum, int state, @Nullable String toRegion) {
        if (toRegion != null && space.regionsAreStates()) {
            addEvent(count, stratum, state, space.stateOf(count.state(), toRegion));
            return;
        }
        addEvent(count, stratum, state, Destinations.MOVE);
        if (toRegion != null && plan.keepsAccounts()) {
            addArrival(count, stratum.in(Region.of(toRegion)), Item.ARRIVAL, state);
        }
    }

    private void addEvent(Count count, Stratum stratum, int from, int to) {
        if (from != to) {
            put(count, stratum, Item.EVENT, from, to);
            carryForward(count, stratum, from, -count.amount());
            if (space.states().isLive(to)) {
                carryForward(count, stratum, to, count.amount());
            }
        }
    }

    private void addArrival(Count count, Stratum stratum, Item item, int state) {
        if (plan.keepsAccounts()) {
            put(count, stratum, item, state, 0);
            carryForward(count, stratum, state, count.amount());
        }
    }

    /** A register's closing stocks follow from its flows, so only published ones are kept. */
    private void addToAccounts(Count stock, Stratum stratum, int state) {
        int year = stock.year().from();
        int cohort = stock.cohort().from();
        if (coverage.flowYears().contains(year) && grid.periodOf(year) == year) {
            put(stratum, year, cohort, 0, Item.OPENING, state, 0, stock.amount());
            carryForward(stock, stratum, state, stock.amount());
        }
        if (plan.published() && coverage.flowYears().contains(year - 1) && grid.periodEnd(year - 1) == year) {
            put(stratum, year - 1, cohort, 0, Item.CLOSING, state, 0, stock.amount());
        }
    }

    /** A period whose opening stocks are not published opens with what the accounts of those before it leave. */
    private void carryForward(Count count, Stratum stratum, int state, double amount) {
        if (plan.published() && plan.keepsAccounts()) {
            for (int year = grid.periodEnd(count.year().from());
                    coverage.flowYears().contains(year)
                            && !coverage.stockYears().contains(year);
                    year = grid.periodEnd(year)) {
                put(stratum, year, count.cohort().from(), 0, Item.OPENING, state, 0, amount);
            }
        }
    }

    private void addAsExposure(Count stock, Stratum stratum, int state) {
        int year = stock.year().from();
        Integer next = coverage.stockYears().higher(year);
        Integer previous = coverage.stockYears().lower(year);
        if (next != null && coverage.flowYears().contains(year)) {
            addShares(stock, stratum, state, StockShare.End.OPENING, year, next - year);
        }
        if (previous != null && coverage.flowYears().contains(previous)) {
            addShares(stock, stratum, state, StockShare.End.CLOSING, previous, year - previous);
        }
    }

    private void addShares(Count stock, Stratum stratum, int state, StockShare.End end, int year, int step) {
        int age = stock.age().from();
        for (StockShare share : grid.shape() == CellShape.AGE_COHORT
                ? StockShare.ageCohort(end, age, step, x -> coverage.hasStocksAged(x, step))
                : StockShare.agePeriod(end, age, step, x -> stock.age().width() == step && hasNeighbours(x, step))) {
            double years = share.years() * stock.amount();
            put(stratum, year, stock.cohort().from(), share.age(), Item.EXPOSURE, state, 0, years);
        }
    }

    private boolean hasNeighbours(int age, int width) {
        Set<Span> listed = coverage.stockAges();
        return coverage.hasStocksAged(age - width, 3 * width)
                && age < grid.ages().openAge()
                && (listed.isEmpty()
                        || (listed.contains(new Span(age - width, width))
                                && listed.contains(new Span(age, width))
                                && listed.contains(new Span(age + width, width))));
    }

    private void put(Count count, Stratum stratum, Item item, int state, int target) {
        put(
                stratum,
                count.year().from(),
                count.cohort().from(),
                count.age().from(),
                item,
                state,
                target,
                count.amount());
    }

    private void put(Stratum stratum, int year, int cohort, int age, Item item, int state, int target, double amount) {
        int start = grid.shape().isCutByYear() ? grid.periodOf(year) : grid.cohortGroupOf(cohort);
        int place = grid.shape().isCutByAge() ? grid.ages().lowerBound(age) : cohortPlace(year, cohort);
        Sums sums = lines.computeIfAbsent(new Line(stratum, start), line -> new Sums());
        held -= sums.size();
        sums.add(item.key(place, state, target), amount);
        held += sums.size();
    }

    /** The cohorts that end a period in an open group of stocks cannot be told apart, and share the cell of the last. */
    private int cohortPlace(int year, int cohort) {
        return grid.cohortGroupOf(
                openStockAge == Span.OPEN ? cohort : Math.max(cohort, grid.periodEnd(year) - openStockAge - 1));
    }
}
