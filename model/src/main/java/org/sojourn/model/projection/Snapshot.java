package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Status;

/**
 * One stratum on 1 January of a projected year. Age groups are numbered from 0. The variances are NaN beyond the limits
 * that {@link ProjectionPlan} names, and where only the means were asked for.
 */
public final class Snapshot implements Serializable {
    private static final long serialVersionUID = 2;

    /**
     * The second moments.
     *
     * @param cells the variances by age group and state
     * @param covariances those between the totals of the states
     * @param fromRates what the rates add to the variance of each state's total
     * @param totalFromRates the same for all the states together
     */
    record SecondMoments(Matrix cells, Matrix covariances, List<Double> fromRates, double totalFromRates)
            implements Serializable {}

    private final int year;
    private final Status[] statuses;
    private final Status status;
    private final double pooledShare;

    /** By age group and state. */
    private final Matrix means;

    private final @Nullable SecondMoments variances;

    /** A row for each age group of the base that has them and each state, and a column for each state. */
    private final Matrix coefficients;

    Snapshot(Trajectory trajectory, int target, @Nullable SecondMoments variances) {
        this.variances = variances;
        ProjectionPlan plan = trajectory.grid.plan;
        year = plan.years().get(target);
        means = Matrix.ofRows(trajectory.means[target]);
        statuses = trajectory.statuses[target];
        Status gravest = Arrays.stream(statuses).reduce(Status.OK, Status::or);
        double lived = 0;
        double borrowed = 0;
        for (Change change : trajectory.changes.subList(0, plan.horizon(target))) {
            gravest = gravest.or(change.status());
            lived += change.personYears();
            borrowed += change.pooledYears();
        }
        status = gravest;
        pooledShare = lived > 0 ? borrowed / lived : 0;
        double[][] rows = trajectory.baseGroups.stream()
                .limit(Math.max(0, plan.groups() - plan.horizon(target) / plan.ageWidth()))
                .flatMap(lineage -> Arrays.stream(lineage.coefficients(target)))
                .toArray(double[][]::new);
        coefficients = Matrix.of(rows.length, plan.states(), (row, to) -> rows[row][to]);
    }

    private Snapshot(Snapshot of, Matrix means, @Nullable SecondMoments variances, Matrix coefficients) {
        year = of.year;
        this.means = means;
        statuses = of.statuses;
        status = of.status;
        pooledShare = of.pooledShare;
        this.variances = variances;
        this.coefficients = coefficients;
    }

    /** Returns the same without its coefficients, which are most of its size. */
    public Snapshot withoutCoefficients() {
        return new Snapshot(this, means, variances, Matrix.zero(0, means.columns()));
    }

    /**
     * Returns the same with other persons by age group and state, and the same coefficients. The variances of chance and the
     * standard errors from the rates follow the means in proportion, and the correlations of the states stay.
     */
    public Snapshot scaledTo(Matrix persons) {
        Snapshot bare = new Snapshot(this, persons, null, coefficients);
        if (variances == null) {
            return bare;
        }
        int states = means.columns();
        double[] ofStates = new double[states];
        double[] stretch = new double[states];
        List<Double> fromRates = new ArrayList<>();
        for (int state = 0; state < states; state++) {
            Moments scaled = total(state).scaledTo(bare.total(state).mean());
            ofStates[state] = scaled.variance();
            stretch[state] = covariance(state, state) > 0 ? Math.sqrt(scaled.variance() / covariance(state, state)) : 0;
            fromRates.add(scaled.varianceRates());
        }
        SecondMoments scaled = new SecondMoments(
                Matrix.of(
                        means.rows(),
                        states,
                        (group, state) -> cell(group, state)
                                .scaledTo(persons.get(group, state))
                                .variance()),
                Matrix.of(states, states, (i, j) -> i == j ? ofStates[i] : stretch[i] * stretch[j] * covariance(i, j)),
                fromRates,
                total().scaledTo(sum(persons)).varianceRates());
        return new Snapshot(this, persons, scaled, coefficients);
    }

    /** Returns the expected persons by age group and state. */
    public Matrix means() {
        return means;
    }

    public int year() {
        return year;
    }

    /** Returns an age group in a state. Its variance is that of chance alone: the error of the rates is left at 0. */
    public Moments cell(int group, int state) {
        return new Moments(
                means.get(group, state), variances == null ? Double.NaN : variances.cells.get(group, state), 0);
    }

    /** Returns a state, over all ages. */
    public Moments total(int state) {
        double mean = 0;
        for (int group = 0; group < means.rows(); group++) {
            mean += means.get(group, state);
        }
        return new Moments(
                mean, covariance(state, state), variances == null ? Double.NaN : variances.fromRates.get(state));
    }

    /** Returns all the live states together. */
    public Moments total() {
        return variances == null
                ? new Moments(sum(means), Double.NaN, Double.NaN)
                : new Moments(sum(means), Math.max(0, sum(variances.covariances)), variances.totalFromRates);
    }

    /** Returns the covariance, from chance alone, between the totals of two states. */
    public double covariance(int state, int other) {
        return variances == null ? Double.NaN : variances.covariances.get(state, other);
    }

    /** Returns the number of the base year's age groups that have coefficients: those not past the greatest age. */
    public int coefficientGroups() {
        return coefficients.rows() / means.columns();
    }

    /** Returns the probability that a person of a base age group and state is now in a state (theorem 1). */
    public double coefficient(int baseGroup, int from, int to) {
        return coefficients.get(baseGroup * means.columns() + from, to);
    }

    /** Returns the gravest status of the rates that the members of an age group, or their parents, have met. */
    public Status status(int group) {
        return statuses[group];
    }

    /** Returns the gravest status of the rates that the totals rest on. */
    public Status status() {
        return status;
    }

    /** Returns the share of the person-years since the base year that were lived under pooled rates. */
    public double pooledShare() {
        return pooledShare;
    }

    private static double sum(Matrix matrix) {
        double sum = 0;
        for (int row = 0; row < matrix.rows(); row++) {
            sum += matrix.rowSum(row);
        }
        return sum;
    }
}
