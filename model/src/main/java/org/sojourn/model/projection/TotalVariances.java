package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;

/** The covariances of the totals by state, and the variance that the rates add, of parents and their sons together. */
final class TotalVariances {
    private static final double[][][] CHILDLESS = {};

    private final int states;
    private final int size;

    /** By year asked for, then twice by stratum and state. */
    private final double[][][] covariances;

    /** By year asked for, as {@link RateError#variances} orders them. */
    private final double[][] ofRates;

    /** The parents come first; each stratum takes its share of their children. */
    TotalVariances(List<Course> strata, double[] shares) {
        Course parents = strata.get(0);
        ProjectionPlan plan = parents.axis.plan;
        states = plan.states();
        size = strata.size() * states;
        Columns columns = new Columns(plan.years().size(), size, plan::horizon);
        covariances = new double[columns.sets][size][size];
        ofRates = Dense.zeros(columns.sets, size + strata.size() + 1);
        double[][][] childValues = parents.newborn.isEmpty() ? CHILDLESS : childValues(strata, shares, columns);
        if (childValues.length > 0 || parents.axis.isEstimated()) {
            BackwardPass pass = new BackwardPass(parents, columns, childValues, true);
            Arrays.setAll(ofRates, set -> pass.rateError.variances[set]);
            if (childValues.length > 0) {
                Branching.addBirths(covariances, columns, pass, childValues);
            }
        }
        for (int stratum = 0; stratum < strata.size(); stratum++) {
            Course course = strata.get(stratum);
            int offset = stratum * states;
            Branching.addBase(covariances, columns, course, stratum == 0 ? childValues : CHILDLESS, offset);
            for (int set = 0; set < columns.sets; set++) {
                for (double[] group : course.means[set]) {
                    for (int state = 0; state < states; state++) {
                        covariances[set][offset + state][offset + state] += group[state];
                    }
                }
            }
            if (stratum > 0 && course.axis.isEstimated()) {
                addOwnRates(course, stratum);
            }
        }
    }

    /** Returns the covariances between the states of a stratum. */
    double[][] covariances(int target, int stratum) {
        double[][] block = new double[states][];
        for (int state = 0; state < states; state++) {
            block[state] = Arrays.copyOfRange(
                    covariances[target][stratum * states + state], stratum * states, (stratum + 1) * states);
            block[state][state] = Math.max(0, block[state][state]);
        }
        return block;
    }

    /** Returns the variance from the rates for each state of a stratum, and last for their sum. */
    double[] ofRates(int target, int stratum) {
        double[] variances = Arrays.copyOfRange(ofRates[target], stratum * states, (stratum + 1) * states + 1);
        variances[states] = ofRates[target][size + stratum];
        return variances;
    }

    /** Returns the moments of the sum over strata and states, given its mean. */
    Moments together(int target, double mean) {
        double variance = 0;
        for (double[] row : covariances[target]) {
            variance += Dense.sum(row);
        }
        return new Moments(mean, Math.max(0, variance), ofRates[target][ofRates[target].length - 1]);
    }

    private double[][][] childValues(List<Course> strata, double[] shares, Columns columns) {
        Course parents = strata.get(0);
        double[][][] values = new double[parents.newborn.size()][][];
        Arrays.setAll(values, t -> Dense.zeros(parents.axis.origins.length, columns.open(t)));
        for (int set = 0; set < columns.sets; set++) {
            for (int t = 0; t < columns.horizon(set); t++) {
                for (int column = 0; column < size; column++) {
                    double[][] own = strata.get(column / states).newborn.get(t).own[set];
                    for (int origin = 0; origin < own.length; origin++) {
                        values[t][origin][columns.first(set) + column] =
                                shares[column / states] * own[origin][column % states];
                    }
                }
            }
        }
        Branching.addDescendants(parents, shares[0], values);
        return values;
    }

    /** The rates of the sons bear on their own totals alone. */
    private void addOwnRates(Course course, int stratum) {
        ProjectionPlan plan = course.axis.plan;
        Columns own = new Columns(plan.years().size(), states, plan::horizon);
        double[][] variances = new BackwardPass(course, own, CHILDLESS, true).rateError.variances;
        for (int set = 0; set < own.sets; set++) {
            for (int state = 0; state < states; state++) {
                ofRates[set][stratum * states + state] += variances[set][state];
            }
            ofRates[set][size + stratum] += variances[set][states];
            ofRates[set][ofRates[set].length - 1] += variances[set][states];
        }
    }
}
