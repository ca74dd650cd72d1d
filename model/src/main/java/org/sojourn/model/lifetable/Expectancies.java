package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sojourn.model.markov.Status;

/**
 * The years that someone of an age can expect in each state, up to the end of a life table: e(x) = L(x) + P(x) e(x +
 * h). The origin is the state at that age, or {@link LifeTable#ALL} for whoever is alive then. Ages are found by their
 * place in {@link LifeTable#ages}.
 */
public final class Expectancies {
    /**
     * One expectancy, with normal 95% limits.
     *
     * @param years NaN if they are endless
     * @param standardError by the delta method; NaN for given rates, and beyond the limits in {@link LifeTable}
     */
    public record Expectancy(double years, double standardError, Status status) {
        private static final double Z = 1.959963984540054;

        /** Returns the lower limit, which is not below zero unless an improper matrix has put the years there. */
        public double lower() {
            return Math.max(Math.min(0, years), years - Z * standardError);
        }

        public double upper() {
            return years + Z * standardError;
        }
    }

    private final LifeTable table;
    private final int n;
    /** A column for each state, unless they are too many, and last the total. */
    private final int columns;
    // By stretch, with one more for the end of the table:
    private final double[][] years;
    private final double[][] pooledYears;
    private final Status[][] statuses;
    private final Status[][] endless;

    private final double[][] populationYears;
    private final boolean[] recurrent;
    private final boolean[] isStart;
    private final Errors errors;

    Expectancies(LifeTable table) {
        this.table = table;
        n = table.states;
        columns = n <= LifeTable.MAX_STATES_BY_ORIGIN ? n + 1 : 1;
        double[] rewards = columns > 1 ? Passage.identity(n, 1) : new double[n];
        for (int i = 0; i < n; i++) {
            rewards[(i + 1) * columns - 1] = 1;
        }
        List<Stretch> stretches = table.stretches;
        int end = stretches.size();
        years = backwards(columns, stretch -> rewards);
        pooledYears = backwards(
                1,
                stretch -> stretch.transitions.interval.rates().stream()
                        .mapToDouble(rates -> rates.isPooled() ? 1 : 0)
                        .toArray());
        recurrent = stretches.get(end - 1).recurrent;
        statuses = new Status[end + 1][n];
        endless = new Status[end + 1][n];
        Arrays.fill(statuses[end], table.isComplete() ? Status.OK : Status.INCOMPLETE);
        Arrays.setAll(endless[end], state -> recurrent[state] ? Status.ENDLESS : Status.OK);
        for (int s = end - 1; s >= 0; s--) {
            Stretch stretch = stretches.get(s);
            endless[s] = stretch.transitions.reached(endless[s + 1]);
            statuses[s] = stretch.transitions.reached(statuses[s + 1]);
            for (int i = 0; i < n; i++) {
                statuses[s][i] = statuses[s][i].or(stretch.statuses[i]);
            }
        }
        populationYears = populationYears();
        isStart = new boolean[table.ages().size()];
        table.startAges().forEach(age -> isStart[table.ages().indexOf(age)] = true);
        errors = new Errors(table, years, rewards);
    }

    /** Tells whether an expectancy is given; see the limits in {@link LifeTable}. */
    public boolean has(int place, int origin, int state) {
        if (origin == ALL) {
            return place >= table.radixPlace;
        }
        return state == ALL || n <= LifeTable.MAX_STATES_IN_FULL || (columns > 1 && isStart[place]);
    }

    public Expectancy get(int place, int origin, int state) {
        if (!has(place, origin, state)) {
            throw new IllegalArgumentException("That expectancy is not given");
        }
        int s = table.firstStretch[place];
        if (isEndless(s, origin, state)) {
            return new Expectancy(Double.NaN, Double.NaN, Status.ENDLESS);
        }
        Status status = gravest(s, origin, statuses[s]);
        double error = Math.sqrt(Math.max(0, errors.variance(place, origin, state)));
        if (origin != ALL) {
            return new Expectancy(years[s][origin * columns + (state == ALL ? columns - 1 : state)], error, status);
        }
        return new Expectancy(
                state == ALL ? mean(s, years[s]) : populationYears[s][state],
                error,
                table.improperPopulation[s] ? status.or(Status.IMPROPER) : status);
    }

    /** Returns the share of an origin's total expectancy that is lived under borrowed rates. */
    public double pooledShare(int place, int origin) {
        int s = table.firstStretch[place];
        double pooled = origin == ALL ? mean(s, pooledYears[s]) : pooledYears[s][origin];
        return Math.max(0, Math.min(1, pooled / get(place, origin, ALL).years()));
    }

    private boolean isEndless(int s, int origin, int state) {
        return (state == ALL || recurrent[state]) && gravest(s, origin, endless[s]) == Status.ENDLESS;
    }

    private Status gravest(int s, int origin, Status[] byState) {
        if (origin != ALL) {
            return byState[origin];
        }
        Status gravest = Status.OK;
        for (int i = 0; i < n; i++) {
            gravest = table.population[s][i] != 0 ? gravest.or(byState[i]) : gravest;
        }
        return gravest;
    }

    /** Returns the population's mean of a block's last column. */
    private double mean(int s, double[] block) {
        int width = block.length / n;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += table.population[s][i] == 0 ? 0 : table.population[s][i] * block[(i + 1) * width - 1];
        }
        return sum;
    }

    private double[][] backwards(int width, Function<Stretch, double[]> rewards) {
        double[][] expected = new double[table.stretches.size() + 1][];
        expected[expected.length - 1] = new double[n * width];
        for (int s = expected.length - 2; s >= 0; s--) {
            Stretch stretch = table.stretches.get(s);
            expected[s] = stretch.passage.back(expected[s + 1], rewards.apply(stretch));
        }
        return expected;
    }

    /** Returns the population's years by state. Without a column for each state, its person-years are summed. */
    private double[][] populationYears() {
        double[][] expected = new double[table.stretches.size() + 1][n];
        for (int s = expected.length - 2; s >= table.firstStretch[table.radixPlace]; s--) {
            double[] shares = table.population[s];
            if (columns > 1) {
                for (int i = 0; i < n; i++) {
                    for (int j = 0; shares[i] != 0 && j < n; j++) {
                        expected[s][j] += shares[i] * years[s][i * columns + j];
                    }
                }
            } else {
                Passage.Flow flow = table.stretches.get(s).passage.forth(shares);
                double surviving = Arrays.stream(flow.survivors).sum();
                for (int j = 0; j < n; j++) {
                    expected[s][j] = flow.personYears[j] + surviving * expected[s + 1][j];
                }
            }
        }
        return expected;
    }
}
