package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Matrix;

/**
 * The variance of each age group and state. A group of the base year is multinomial, with Poisson entrants beside it
 * (theorem 1). A group born later is a thinning of the births of its period, whose covariances are found once for all
 * later years. Leavers add the term that {@link Branching} gives them.
 *
 * @param births the covariances of the births; null if nobody is born, or into too many states
 */
record AgeVariances(Trajectory parents, @Nullable Branching births) {

    static AgeVariances of(Trajectory parents) {
        if (parents.newborn.isEmpty() || parents.grid.birthStates.count() > ProjectionPlan.MAX_BIRTH_STATES) {
            return new AgeVariances(parents, null);
        }
        Outcomes outcomes = Outcomes.births(parents.grid);
        Branching births = new Branching(parents, outcomes, ChildValues.ofBirths(parents, outcomes));
        BackwardPass.overBirths(parents, births);
        births.complete(List.of(parents));
        return new AgeVariances(parents, births);
    }

    /** Returns the variances of the parents or their sons, by age group and state. */
    Matrix in(Trajectory stratum, int target) {
        ProjectionPlan plan = parents.grid.plan;
        int periods = plan.horizon(target) / plan.ageWidth();
        double[][] variances = new double[plan.groups()][];
        for (int group = 0; group < variances.length; group++) {
            double[] variance = stratum.means[target][group].clone();
            double[] leavers = stratum.leaverSquares[target][group];
            Dense.add(variance, 2, leavers, leavers.length);
            if (group >= periods) {
                subtractBase(variance, stratum, target, group - periods);
            } else if (births != null) {
                addBirths(variance, stratum, target, periods - 1 - group, births);
            } else if (!stratum.newborn.isEmpty()) {
                Arrays.fill(variance, Double.NaN);
            }
            Arrays.setAll(variance, state -> Math.max(0, variance[state]));
            variances[group] = variance;
        }
        return Matrix.ofRows(variances);
    }

    /** Theorem 1: c persons add c s (1 − s), which is their mean less c s². */
    private static void subtractBase(double[] variance, Trajectory stratum, int target, int baseGroup) {
        double[][] s = stratum.baseGroups.get(baseGroup).coefficients(target);
        for (int i = 0; i < variance.length; i++) {
            for (int j = 0; j < variance.length; j++) {
                variance[j] -= stratum.base[baseGroup][i] * s[i][j] * s[i][j];
            }
        }
    }

    /**
     * Adds the pairs of children from one period, times the chance that both are in a state. In a group as wide as a
     * generation, one may descend from the other; the ancestor has then joined the parents for certain.
     */
    private void addBirths(double[] variance, Trajectory stratum, int target, int period, Branching all) {
        int count = parents.grid.birthStates.count();
        int firstYear = period * parents.grid.plan.ageWidth();
        double[][] chances = new double[all.outcomes.perDate][];
        Arrays.setAll(chances, k -> stratum.newborn.get(firstYear + k / count).coefficients(target)[k % count]);
        double asAncestor = stratum.equals(parents) ? 2 * stratum.share : 0;
        for (int k = 0; k < chances.length; k++) {
            double born = parents.births[firstYear + k / count][k % count];
            double[] value = all.childValues.bornIn(firstYear + k / count)[k % count];
            for (int l = 0; l < chances.length; l++) {
                double descendants = born * (value[all.outcomes.firstColumn(period) + l] - (l == k ? 1 : 0));
                double pairs = stratum.share * stratum.share * all.excess(period, k, l) + asAncestor * descendants;
                for (int state = 0; state < variance.length; state++) {
                    variance[state] += pairs * chances[k][state] * chances[l][state];
                }
            }
        }
    }
}
