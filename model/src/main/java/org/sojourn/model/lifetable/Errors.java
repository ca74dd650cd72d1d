package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The delta-method variances of expectancies: Σ (∂e/∂rate)² × rate / exposure, over the rates of every interval.
 *
 * <p>With few states, one pass from the oldest age back gives them for all ages. The expectancy of whoever is alive
 * also depends on the younger ages, through the shares of the states, and a pass from the radix on gives that part.
 * With many states only the totals at the start ages get a variance, each from a pass of its own.
 */
final class Errors {
    private final LifeTable table;
    private final int n;
    private final double[][] years;
    private final double[] rewards;
    private final int columns;
    /** By place: a row for each origin and last the population, with the columns of the expectancies. */
    private final Map<Integer, double[]> variances = new HashMap<>();

    Errors(LifeTable table, double[][] years, double[] rewards) {
        this.table = table;
        n = table.states;
        this.years = years;
        this.rewards = rewards;
        columns = rewards.length / n;
        if (table.estimated && n <= LifeTable.MAX_STATES_WITH_ERRORS) {
            ofEverything();
        } else if (table.estimated) {
            table.startAges().forEach(age -> ofTotals(table.ages().indexOf(age)));
        }
    }

    /** Returns a variance, or NaN where there is none. */
    double variance(int place, int origin, int state) {
        double[] block = variances.get(place);
        return block == null || (state != ALL && columns == 1)
                ? Double.NaN
                : block[(origin == ALL ? n : origin) * columns + (state == ALL ? columns - 1 : state)];
    }

    private void ofEverything() {
        double[] identity = Passage.identity(n, 0);
        double[][] transposes = new double[table.stretches.size()][];
        Arrays.setAll(transposes, s -> table.stretches.get(s).passage.forth(identity).survivors);
        Covariance[] shares = ofShares(transposes, identity);
        Covariance expected = new Covariance(n, columns);
        int place = table.ages().size() - 1;
        for (int s = transposes.length - 1; s >= 0; s--) {
            Stretch stretch = table.stretches.get(s);
            if (s == transposes.length - 1 || !table.stretches.get(s + 1).continues) {
                expected = expected.enter(stretch.transitions);
            }
            expected = expected.times(transposed(transposes[s]));
            stretch.passage.addGradients(identity, years[s + 1], rewards, expected.gradients);
            if (table.firstStretch[place] == s) {
                double[] block = new double[(n + 1) * columns];
                for (int c = 0; c < columns; c++) {
                    for (int i = 0; i < n; i++) {
                        block[i * columns + c] = expected.variance(i, c);
                    }
                    block[n * columns + c] =
                            place < table.radixPlace ? Double.NaN : ofPopulation(s, c, expected, shares[s]);
                }
                variances.put(place--, block);
            }
        }
    }

    /** Returns the covariance of the survivors at the start of each stretch, per survivor. */
    private Covariance[] ofShares(double[][] transposes, double[] identity) {
        Covariance[] shares = new Covariance[transposes.length];
        Covariance alive = new Covariance(n, 1);
        int first = table.firstStretch[table.radixPlace];
        for (int s = first; s < shares.length; s++) {
            Stretch stretch = table.stretches.get(s);
            shares[s] = s == first || !stretch.continues ? alive.enter(stretch.transitions) : alive;
            double surviving = 0;
            for (int k = 0; k < n * n; k++) {
                surviving += transposes[s][k] * table.population[s][k % n];
            }
            if (n > 1 && surviving != 0) {
                double scale = 1 / surviving;
                alive = shares[s].times(scaled(transposes[s], scale));
                stretch.passage.addGradients(
                        scaled(table.population[s], scale), identity, new double[n * n], alive.gradients);
            } else {
                alive = new Covariance(n, 1).enter(stretch.transitions);
            }
        }
        return shares;
    }

    /** With w the shares and e the expectancies by origin, the mean w·e changes by w·de + (e − w·e)·dl. */
    private double ofPopulation(int s, int column, Covariance expected, Covariance alive) {
        double[] shares = table.population[s];
        double mean = 0;
        for (int i = 0; i < n; i++) {
            mean += shares[i] * years[s][i * columns + column];
        }
        double[] excess = new double[n];
        for (int i = 0; i < n; i++) {
            excess[i] = years[s][i * columns + column] - mean;
        }
        double sum = expected.settledVariance(shares, column) + alive.settledVariance(excess, 0);
        double[] rateVariances = table.stretches.get(s).transitions.variance;
        for (int r = 0; r < rateVariances.length; r++) {
            double gradient = expected.gradient(r, shares, column) + alive.gradient(r, excess, 0);
            sum += rateVariances[r] * gradient * gradient;
        }
        return sum;
    }

    private void ofTotals(int place) {
        double[] alive = table.cohorts(place, columns > 1);
        int cohorts = alive.length / n;
        double[] sums = new double[cohorts];
        double[] gradients = {};
        for (int s = table.firstStretch[place]; s < table.stretches.size(); s++) {
            Stretch stretch = table.stretches.get(s);
            if (s == table.firstStretch[place] || !stretch.continues) {
                gradients = new double[stretch.transitions.count() * cohorts];
            }
            stretch.passage.addGradients(alive, totals(years[s + 1]), totals(rewards), gradients);
            alive = stretch.passage.forth(alive).survivors;
            if (s + 1 == table.stretches.size() || !table.stretches.get(s + 1).continues) {
                for (int k = 0; k < gradients.length; k++) {
                    sums[k % cohorts] += stretch.transitions.variance[k / cohorts] * gradients[k] * gradients[k];
                }
            }
        }
        double[] block = new double[(n + 1) * columns];
        Arrays.fill(block, Double.NaN);
        for (int i = 0; i < cohorts - 1; i++) {
            block[(i + 1) * columns - 1] = sums[i];
        }
        // At a later age than the radix's, the shares have an error too, which this pass does not see.
        block[block.length - 1] = place == table.radixPlace ? sums[cohorts - 1] : Double.NaN;
        variances.put(place, block);
    }

    private double[] totals(double[] block) {
        double[] totals = new double[n];
        Arrays.setAll(totals, i -> block[(i + 1) * columns - 1]);
        return totals;
    }

    private double[] transposed(double[] matrix) {
        double[] transposed = new double[matrix.length];
        Arrays.setAll(transposed, k -> matrix[k % n * n + k / n]);
        return transposed;
    }

    private static double[] scaled(double[] values, double factor) {
        double[] scaled = new double[values.length];
        Arrays.setAll(scaled, k -> factor * values[k]);
        return scaled;
    }
}
