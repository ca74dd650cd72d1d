package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Status;

/**
 * One stratum on 1 January of a projected year. Age groups are numbered from 0. The variances are NaN beyond the limits
 * that {@link ProjectionPlan} names.
 */
public final class Snapshot implements Serializable {
    private static final long serialVersionUID = 1;

    private final int year;
    private final int states;
    private final double[] means;
    private final Status[] statuses;
    private final Status status;
    private final double pooledShare;
    private final double[] variances;
    private final double[] covariances;
    private final double[] ofRates;
    private final double[] coefficients;

    /** Returns the means of a course, without variances. */
    Snapshot(Course course, int target) {
        ProjectionPlan plan = course.axis.plan;
        year = plan.years().get(target);
        states = plan.states();
        means = flat(course.means[target]);
        statuses = course.statuses[target];
        Status gravest = Arrays.stream(statuses).reduce(Status.OK, Status::or);
        double lived = 0;
        double borrowed = 0;
        for (Change change : course.changes.subList(0, plan.horizon(target))) {
            gravest = gravest.or(change.status());
            lived += change.personYears();
            borrowed += change.pooledYears();
        }
        status = gravest;
        pooledShare = lived > 0 ? borrowed / lived : 0;
        variances = new double[0];
        covariances = variances;
        ofRates = variances;
        coefficients = variances;
    }

    private Snapshot(Snapshot of, double[] variances, double[] covariances, double[] ofRates, double[] coefficients) {
        year = of.year;
        states = of.states;
        means = of.means;
        statuses = of.statuses;
        status = of.status;
        pooledShare = of.pooledShare;
        this.variances = variances;
        this.covariances = covariances;
        this.ofRates = ofRates;
        this.coefficients = coefficients;
    }

    Snapshot with(double[][] byAge, double[][] betweenStates, double[] fromRates, double[][] byGroupAndOrigin) {
        return new Snapshot(this, flat(byAge), flat(betweenStates), fromRates, flat(byGroupAndOrigin));
    }

    /** Returns the same without its coefficients, which are most of its size. */
    public Snapshot withoutCoefficients() {
        return new Snapshot(this, variances, covariances, ofRates, new double[0]);
    }

    public int year() {
        return year;
    }

    /** Returns an age group in a state. Its variance is that of chance alone: the error of the rates is left at 0. */
    public Moments cell(int group, int state) {
        return new Moments(means[group * states + state], entry(variances, group * states + state), 0);
    }

    /** Returns a state, over all ages. */
    public Moments total(int state) {
        double mean = 0;
        for (int k = state; k < means.length; k += states) {
            mean += means[k];
        }
        return new Moments(mean, covariance(state, state), entry(ofRates, state));
    }

    /** Returns all the live states together. */
    public Moments total() {
        double variance = covariances.length == 0 ? Double.NaN : Math.max(0, Dense.sum(covariances));
        return new Moments(Dense.sum(means), variance, entry(ofRates, states));
    }

    /** Returns the covariance, from chance alone, between the totals of two states. */
    public double covariance(int state, int other) {
        return entry(covariances, state * states + other);
    }

    /** Returns the number of the base year's age groups that have coefficients: those not past the greatest age. */
    public int coefficientGroups() {
        return coefficients.length / states / states;
    }

    /** Returns the probability that a person of a base age group and state is now in a state (theorem 1). */
    public double coefficient(int baseGroup, int from, int to) {
        return coefficients[(baseGroup * states + from) * states + to];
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

    private static double entry(double[] values, int place) {
        return values.length == 0 ? Double.NaN : values[place];
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }
}
