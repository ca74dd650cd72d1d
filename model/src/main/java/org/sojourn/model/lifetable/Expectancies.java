package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.Arrays;
import org.sojourn.model.internal.markov.Thinness;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Normal;
import org.sojourn.model.markov.Status;

/**
 * The years that someone of an age can expect in each state, up to the end of a life table: e(x) = L(x) + P(x) e(x +
 * h). The origin is the state at that age, or {@link LifeTable#ALL} for whoever is alive then. A row is an age's
 * index in {@link LifeTable#ages}.
 */
public final class Expectancies {
    /**
     * One expectancy, with normal 95% limits.
     *
     * @param years NaN if they are endless or missing
     * @param standardError by the delta method; NaN for given rates, and beyond the limits in {@link LifeTable}
     */
    public record Expectancy(double years, double standardError, Status status) {
        /** Returns the lower limit, which is not below zero unless an improper matrix has put the years there. */
        public double lower() {
            return Math.max(Math.min(0, years), years - Normal.Z * standardError);
        }

        public double upper() {
            return years + Normal.Z * standardError;
        }
    }

    private final LifeTable table;
    private final ExpectedYears years;
    private final ExpectedYears footing;
    private final Errors errors;

    // By subinterval and state, with one more subinterval for the end of the table:
    private final double[][] populationYears;
    private final Status[][] statuses;
    private final Status[][] endless;

    private final boolean[] recurrent;

    private Expectancies(LifeTable table, ExpectedYears years, ExpectedYears footing, Errors errors) {
        this.table = table;
        this.years = years;
        this.footing = footing;
        this.errors = errors;
        int end = table.subintervals.size();
        populationYears = new double[end + 1][table.states];
        statuses = new Status[end + 1][table.states];
        endless = new Status[end + 1][table.states];
        recurrent = table.subintervals.get(end - 1).recurrent;
    }

    static Expectancies of(LifeTable table) {
        ExpectedYears years = ExpectedYears.alive(table, table.states <= LifeTable.MAX_STATES_BY_ORIGIN);
        Expectancies expectancies =
                new Expectancies(table, years, ExpectedYears.footing(table), Errors.of(table, years));
        expectancies.findStatuses();
        if (!years.isByState()) {
            expectancies.findPopulationYears();
        }
        return expectancies;
    }

    /** Tells whether an expectancy is given; see the limits in {@link LifeTable}. */
    public boolean has(int row, int origin, int state) {
        if (origin == ALL) {
            return row >= table.radixRow;
        }
        return state == ALL
                || table.states <= LifeTable.MAX_STATES_IN_FULL
                || (years.isByState() && table.startAges().contains(table.ages().get(row)));
    }

    public Expectancy get(int row, int origin, int state) {
        if (!has(row, origin, state)) {
            throw new IllegalArgumentException("That expectancy is not given");
        }
        int s = table.firstSubinterval(row);
        Status status = gravest(s, origin, statuses[s]).or(origin == ALL ? table.shares.status(s) : Status.OK);
        if (status == Status.MISSING) {
            return new Expectancy(Double.NaN, Double.NaN, status);
        }
        if ((state == ALL || recurrent[state]) && gravest(s, origin, endless[s]) == Status.ENDLESS) {
            return new Expectancy(Double.NaN, Double.NaN, Status.ENDLESS);
        }
        double expected = origin == ALL && state != ALL && !years.isByState()
                ? populationYears[s][state]
                : value(years, s, origin, years.column(state));
        double error = Math.sqrt(Math.max(0, errors.variance(row, origin, state)));
        Status thin = table.smoothed ? thinnessOfPool() : thinness(s, origin).or(Thinness.ofEstimate(expected, error));
        return new Expectancy(expected, error, status.or(thin));
    }

    /** Returns the share of an origin's total expectancy that is lived under borrowed rates. */
    public double pooledShare(int row, int origin) {
        double pooled = value(footing, table.firstSubinterval(row), origin, ExpectedYears.POOLED);
        return Math.max(0, Math.min(1, pooled / get(row, origin, ALL).years()));
    }

    /** Smoothed rates are thin only if all regions together have too few deaths for the population's expectancy. */
    private Status thinnessOfPool() {
        double error = Math.sqrt(errors.variance(table.radixRow, ALL, ALL));
        int s = table.firstSubinterval(table.radixRow);
        return Double.isNaN(error) ? Status.OK : Thinness.ofEstimate(value(years, s, ALL, years.column(ALL)), error);
    }

    private Status thinness(int s, int origin) {
        return Thinness.ofYears(
                value(years, s, origin, years.column(ALL)), value(footing, s, origin, ExpectedYears.SCARCE));
    }

    private double value(ExpectedYears expected, int s, int origin, int column) {
        return origin == ALL
                ? expected.mean(s, table.shares.at(s), column)
                : expected.at(s).get(origin, column);
    }

    private Status gravest(int s, int origin, Status[] byState) {
        if (origin != ALL) {
            return byState[origin];
        }
        Status gravest = Status.OK;
        for (int i = 0; i < byState.length; i++) {
            gravest = table.shares.at(s)[i] != 0 ? gravest.or(byState[i]) : gravest;
        }
        return gravest;
    }

    /** Finds the gravest status that each origin can still meet, and whether it can reach a recurrent state. */
    private void findStatuses() {
        int end = table.subintervals.size();
        Arrays.fill(statuses[end], table.isComplete() ? Status.OK : Status.INCOMPLETE);
        Arrays.setAll(endless[end], state -> recurrent[state] ? Status.ENDLESS : Status.OK);
        for (int s = end - 1; s >= 0; s--) {
            Subinterval subinterval = table.subintervals.get(s);
            endless[s] = subinterval.transitions.reached(endless[s + 1]);
            statuses[s] = subinterval.transitions.reached(statuses[s + 1]);
            for (int i = 0; i < table.states; i++) {
                statuses[s][i] = statuses[s][i].or(subinterval.statuses[i]);
            }
        }
    }

    /** Without the origins' years by state to take the mean of, the population's come from its own person-years. */
    private void findPopulationYears() {
        for (int s = table.subintervals.size() - 1; s >= table.firstSubinterval(table.radixRow); s--) {
            Passage.Lived flow = table.subintervals.get(s).passage.forward(Block.ofColumn(table.shares.at(s)));
            double surviving = Arrays.stream(flow.survivors().values()).sum();
            for (int j = 0; j < table.states; j++) {
                populationYears[s][j] = flow.personYears().get(j, 0) + surviving * populationYears[s + 1][j];
            }
        }
    }
}
