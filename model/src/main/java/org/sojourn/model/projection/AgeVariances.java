package org.sojourn.model.projection;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The variance of each age group and state. A group of the base year is multinomial, with Poisson entrants beside it.
 * A group born later is a thinning of the births of its years, whose covariances are found once for all later years.
 */
final class AgeVariances {
    private final ProjectionPlan plan;
    private final Course parents;
    private final int origins;

    /** By group of birth years, then twice by year within it and origin: Cov − diag(mean) of the births. */
    private final double[][][] excess;

    /** Likewise: the expected pairs of a child and a descendant of it. Zero unless a group is as wide as a generation. */
    private final double[][][] descent;

    /** The share is that of the children who join the parents. */
    AgeVariances(Course parents, double share) {
        this.parents = parents;
        plan = parents.axis.plan;
        origins = parents.axis.origins.length;
        int width = plan.ageWidth();
        int sets = origins <= ProjectionPlan.MAX_BIRTH_STATES ? parents.newborn.size() / width : 0;
        excess = new double[sets][width * origins][width * origins];
        descent = new double[sets][width * origins][width * origins];
        if (sets == 0) {
            return;
        }
        Columns columns = new Columns(sets, width * origins, set -> (set + 1) * width);
        double[][][] values = new double[plan.horizon()][][];
        for (int t = 0; t < values.length; t++) {
            values[t] = Dense.zeros(origins, columns.open(t));
            for (int origin = 0; origin < origins; origin++) {
                values[t][origin][columns.first(t / width) + place(t, origin)] = 1;
            }
        }
        Branching.addDescendants(parents, share, values);
        Branching.addBirths(excess, columns, new BackwardPass(parents, columns, values, false), values);
        Branching.addBase(excess, columns, parents, values, -1);
        for (int t = 0; t < values.length; t++) {
            for (int origin = 0; origin < origins; origin++) {
                double[] pairs = descent[t / width][place(t, origin)];
                for (int j = 0; j < pairs.length; j++) {
                    double self = j == place(t, origin) ? 1 : 0;
                    pairs[j] = parents.births[t][origin] * (values[t][origin][columns.first(t / width) + j] - self);
                }
            }
        }
    }

    /** Returns the variances of a population, which a share of the children join, by age group and state. */
    double[][] of(Course course, double share, int target) {
        int elapsed = plan.horizon(target) / plan.ageWidth();
        double[][] variances = new double[plan.groups()][];
        for (int group = 0; group < variances.length; group++) {
            double[] variance = course.means[target][group].clone();
            if (group >= elapsed) {
                double[][] coefficients = course.baseGroups.get(group - elapsed).own[target];
                for (int from = 0; from < variance.length; from++) {
                    for (int to = 0; to < variance.length; to++) {
                        variance[to] -=
                                course.base[group - elapsed][from] * coefficients[from][to] * coefficients[from][to];
                    }
                }
            } else if (excess.length > 0) {
                addBirths(variance, course, share, target, elapsed - 1 - group);
            } else if (!course.newborn.isEmpty()) {
                Arrays.fill(variance, Double.NaN);
            }
            Arrays.setAll(variance, state -> Math.max(0, variance[state]));
            variances[group] = variance;
        }
        return variances;
    }

    private void addBirths(double[] variance, Course course, double share, int target, int set) {
        int size = excess[set].length;
        double[][] chances = new double[size][];
        Arrays.setAll(chances, k -> course.newborn.get(set * plan.ageWidth() + k / origins).own[target][k % origins]);
        double asAncestor = course.equals(parents) ? 2 * share : 0;
        for (int k = 0; k < size; k++) {
            for (int l = 0; l < size; l++) {
                double pairs = share * share * excess[set][k][l] + asAncestor * descent[set][k][l];
                for (int state = 0; state < variance.length; state++) {
                    variance[state] += pairs * chances[k][state] * chances[l][state];
                }
            }
        }
    }

    private int place(int t, int origin) {
        return t % plan.ageWidth() * origins + origin;
    }
}
