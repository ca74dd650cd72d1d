package org.sojourn.model.projection;

import org.sojourn.model.internal.numeric.Dense;

/** The delta method for the totals: Σ derivative² × variance, over the estimated rates and streams of entrants. */
final class RateVariances {
    private final int states;

    // By target, and then by stratum and state as far as they are told apart.
    private final double[][][] ofStates;
    private final double[][] ofStrata;
    private final double[] together;

    RateVariances(ProjectionPlan plan, int strata) {
        states = plan.states();
        ofStates = new double[plan.years().size()][strata][states];
        ofStrata = Dense.zeros(plan.years().size(), strata);
        together = new double[plan.years().size()];
    }

    /** Adds the term of one estimate, given the derivative of some totals that begin with those of a stratum. */
    void add(Outcomes totals, int firstStratum, double[] derivative, double variance) {
        for (int target = 0; target < totals.dates; target++) {
            double all = 0;
            int column = totals.firstColumn(target);
            for (int stratum = firstStratum; stratum < firstStratum + totals.perDate / states; stratum++) {
                double[] sums = ofStates[target][stratum];
                double total = 0;
                for (int state = 0; state < states; state++, column++) {
                    sums[state] += variance * derivative[column] * derivative[column];
                    total += derivative[column];
                }
                ofStrata[target][stratum] += variance * total * total;
                all += total;
            }
            together[target] += variance * all * all;
        }
    }

    double ofState(int target, int stratum, int state) {
        return ofStates[target][stratum][state];
    }

    double ofStratum(int target, int stratum) {
        return ofStrata[target][stratum];
    }

    double together(int target) {
        return together[target];
    }
}
