package org.sojourn.model.projection;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Matrix;

/**
 * The second moments of the branching process (Funck Jensen, section 4), as the excess of a covariance matrix over
 * that of independent Poisson counts:
 *
 * <pre>Cov − diag(mean) = Σ over births (vᵀw + wᵀv) + Σ over pairs of twins wᵀw − Σ over the base v̄ᵀv̄</pre>
 *
 * <p>Here w is the value of the child, v that of its mother just after the birth, and v̄ that of a person of the base,
 * averaged over the ages of her group. Two persons are dependent only through the birth at which their lines part, and
 * the base is a fixed number, not a Poisson one. Without births this is the multinomial variance of theorem 1.
 */
final class Branching {
    private Branching() {}

    /**
     * Solves the renewal equation w(t) = own(t) + share × Σ m(t, s) w(s) in place, where m are the children that a
     * daughter born in t has in s.
     *
     * @param values by t and origin: on entry, what a child of either sex adds by itself
     */
    static void addDescendants(Course parents, double share, double[][][] values) {
        for (int t = values.length - 1; t >= 0; t--) {
            Lineage daughters = parents.newborn.get(t);
            double[][] own = values[t];
            double[][] later = descendants(daughters, t + 1, values, own.length, own[0].length);
            for (int origin = 0; origin < own.length; origin++) {
                Dense.add(own[origin], share, later[origin], later[origin].length);
            }
            double[][] sameYear = daughters.children[t];
            if (sameYear != null) {
                Matrix solved = Matrix.identity(own.length)
                        .plus(-share, Matrix.ofRows(sameYear))
                        .solve(Matrix.ofRows(own));
                Arrays.setAll(own, solved::row);
            }
        }
    }

    /** Adds the terms of the births to the excess of each set. */
    static void addBirths(double[][][] excess, Columns columns, BackwardPass pass, double[][][] childValues) {
        double[] child = new double[columns.size];
        double[] kin = new double[columns.size];
        for (int set = 0; set < columns.sets; set++) {
            int first = columns.first(set);
            for (int t = 0; t < columns.horizon(set); t++) {
                for (int origin = 0; origin < childValues[t].length; origin++) {
                    System.arraycopy(childValues[t][origin], first, child, 0, child.length);
                    System.arraycopy(pass.mothers[t][origin], first, kin, 0, kin.length);
                    Dense.add(kin, pass.twins[t][origin] / 2, child, kin.length);
                    addOuter(excess[set], 1, child, kin, 0);
                    addOuter(excess[set], 1, kin, child, 0);
                }
            }
        }
    }

    /**
     * Adds the terms of a base population.
     *
     * @param childValues empty if it has no children
     * @param offset where in each set its own totals by state stand; negative if the columns count births
     */
    static void addBase(double[][][] excess, Columns columns, Course course, double[][][] childValues, int offset) {
        int states = course.axis.states;
        double[] value = new double[columns.size];
        for (int group = 0; group < course.base.length; group++) {
            Lineage lineage = course.baseGroups.get(group);
            boolean fertile =
                    childValues.length > 0 && group * course.axis.plan.ageWidth() < course.axis.endOfFertility;
            double[][] later =
                    fertile ? descendants(lineage, 0, childValues, states, columns.width()) : new double[0][];
            for (int state = 0; state < states; state++) {
                double count = course.base[group][state];
                for (int set = 0; count > 0 && set < columns.sets; set++) {
                    if (fertile) {
                        System.arraycopy(later[state], columns.first(set), value, 0, value.length);
                        for (int j = 0; offset >= 0 && j < states; j++) {
                            value[offset + j] += lineage.own[set][state][j];
                        }
                        addOuter(excess[set], -count, value, value, 0);
                    } else if (offset >= 0) {
                        addOuter(excess[set], -count, lineage.own[set][state], lineage.own[set][state], offset);
                    }
                }
            }
        }
    }

    /** Returns the value of the children that a lineage has from a year on. */
    private static double[][] descendants(Lineage lineage, int from, double[][][] values, int rows, int width) {
        double[][] sum = Dense.zeros(rows, width);
        for (int t = from; t < values.length; t++) {
            double[][] children = lineage.children[t];
            if (children != null) {
                Dense.addProduct(sum, children, values[t]);
            }
        }
        return sum;
    }

    private static void addOuter(double[][] sum, double factor, double[] left, double[] right, int offset) {
        for (int i = 0; i < left.length; i++) {
            double scale = factor * left[i];
            double[] row = sum[offset + i];
            for (int j = 0; scale != 0 && j < right.length; j++) {
                row[offset + j] += scale * right[j];
            }
        }
    }
}
