package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.markov.Thinness;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.markov.Status;

/**
 * What becomes of one person from a start age on, by origin: the state at that age, or {@link LifeTable#ALL} for the
 * population alive then. Rows are found by their index in {@link #ages}.
 */
public final class Survivorship {
    /** Less than this of a person is rounding. */
    static final double NOBODY = 1e-14;

    /** One row: blocks by state and cohort, and the status of each cohort up to the next row. */
    private record AtAge(int age, Block survivors, Block personYears, List<Status> statuses) {}

    private final LifeTable table;
    private final boolean hasPopulation;
    private final List<AtAge> rows;

    /** By cohort: whether all its years together are thin. */
    private final Status[] thinness;

    private Survivorship(LifeTable table, boolean hasPopulation, List<AtAge> rows, Status[] thinness) {
        this.thinness = thinness;
        this.table = table;
        this.hasPopulation = hasPopulation;
        this.rows = rows;
    }

    /** Follows the cohorts from a row of the table on. */
    static Survivorship of(LifeTable table, int start) {
        Block alive = table.cohorts(start, table.states <= LifeTable.MAX_STATES_IN_FULL);
        Status[] statuses = new Status[alive.columns()];
        Arrays.fill(statuses, Status.OK);
        statuses[statuses.length - 1] = table.shares.status(table.firstSubinterval(start));
        List<AtAge> rows = new ArrayList<>();
        double[] lived = new double[statuses.length];
        double[] scarce = new double[statuses.length];
        for (int row = start; row < table.ages().size(); row++) {
            Block survivors = alive;
            Block years = new Block(alive.rows(), alive.columns());
            for (int s = table.firstSubinterval(row); s < table.firstSubinterval(row + 1); s++) {
                Subinterval subinterval = table.subintervals.get(s);
                Passage.Lived flow = cross(subinterval, alive, years, statuses);
                for (int state = 0; state < table.states; state++) {
                    for (int cohort = 0; cohort < statuses.length; cohort++) {
                        lived[cohort] += flow.personYears().get(state, cohort);
                        scarce[cohort] += flow.personYears().get(state, cohort) * subinterval.scarcity[state];
                    }
                }
                alive = flow.survivors();
            }
            rows.add(new AtAge(table.ages().get(row), survivors, years, List.of(statuses)));
        }
        if (!table.isComplete() && table.endAge() == Math.rint(table.endAge())) {
            rows.add(new AtAge((int) table.endAge(), alive, alive.times(Double.NaN), List.of(statuses)));
        }
        Status[] thinness = new Status[statuses.length];
        Arrays.setAll(thinness, cohort -> table.smoothed ? Status.OK : Thinness.ofYears(lived[cohort], scarce[cohort]));
        return new Survivorship(table, start >= table.radixRow, rows, thinness);
    }

    /** Returns the way across a subinterval, and adds to the years and the statuses of the cohorts. */
    private static Passage.Lived cross(Subinterval subinterval, Block alive, Block years, Status[] statuses) {
        Passage.Lived flow = subinterval.passage.forward(alive);
        years.add(flow.personYears());
        for (int state = 0; state < alive.rows(); state++) {
            for (int cohort = 0; cohort < statuses.length; cohort++) {
                if (subinterval.recurrent[state] && entersRecurrent(subinterval, flow.personYears(), cohort)) {
                    years.set(state, cohort, Double.POSITIVE_INFINITY);
                }
                if (Math.abs(alive.get(state, cohort)) > NOBODY) {
                    statuses[cohort] = statuses[cohort].or(subinterval.statuses[state]);
                }
            }
        }
        return flow;
    }

    private static boolean entersRecurrent(Subinterval subinterval, Block entered, int cohort) {
        for (int state = 0; state < entered.rows(); state++) {
            if (subinterval.recurrent[state] && entered.get(state, cohort) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the ages of the rows. A table that ends at a whole age has a last row there, with survivors alone. */
    public List<Integer> ages() {
        return rows.stream().map(AtAge::age).toList();
    }

    /** Tells whether an origin is followed; see {@link LifeTable#MAX_STATES_IN_FULL}. */
    public boolean has(int origin) {
        return origin == ALL ? hasPopulation : table.states <= LifeTable.MAX_STATES_IN_FULL;
    }

    /** Returns the chance of being in a state at the age of a row; NaN if it is missing. */
    public double survivors(int origin, int row, int state) {
        return isMissing(origin, row) ? Double.NaN : value(rows.get(row).survivors, origin, state);
    }

    /** Returns the years lived in a state from the age of a row up to that of the next; NaN if there is no number. */
    public double personYears(int origin, int row, int state) {
        double years = value(rows.get(row).personYears, origin, state);
        return Double.isFinite(years) && !isMissing(origin, row) ? years : Double.NaN;
    }

    public Status status(int origin, int row, int state) {
        Status status = rows.get(row).statuses.get(column(origin)).or(thinness[column(origin)]);
        if (row < rows.size() - 1 || status == Status.MISSING) {
            return status;
        }
        if (!table.isComplete()) {
            return status.or(Status.INCOMPLETE);
        }
        return value(rows.get(row).personYears, origin, state) == Double.POSITIVE_INFINITY ? Status.ENDLESS : status;
    }

    private boolean isMissing(int origin, int row) {
        return rows.get(row).statuses.get(column(origin)) == Status.MISSING;
    }

    private double value(Block block, int origin, int state) {
        int column = column(origin);
        if (state != ALL) {
            return block.get(state, column);
        }
        double sum = 0;
        for (int j = 0; j < table.states; j++) {
            sum += block.get(j, column);
        }
        return sum;
    }

    private int column(int origin) {
        if (!has(origin)) {
            throw new IllegalArgumentException("The origin " + origin + " is not followed");
        }
        return origin == ALL ? rows.get(0).survivors.columns() - 1 : origin;
    }
}
