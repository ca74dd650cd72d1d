package org.sojourn.model.projection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * What is expected of one member of an age group of the base, or of one child of a year. Its matrices have a row for
 * each state that the person may start in: the live states, or the states at birth.
 */
final class Lineage {
    final int starts;

    /** By target. */
    private final double[][][] coefficients;

    /** By t. */
    private final double[] @Nullable [][] children;

    Lineage(ProjectionPlan plan, int starts) {
        this.starts = starts;
        coefficients = new double[plan.years().size()][][];
        Arrays.setAll(coefficients, target -> Dense.zeros(starts, plan.states()));
        children = new double[plan.horizon()][][];
    }

    /** Returns the probability of each live state in a year asked for: in the base, theorem 1's s_ij. */
    double[][] coefficients(int target) {
        return coefficients[target];
    }

    /** Returns the children that the person has in a year, by their state at birth; null if there are none. */
    double @Nullable [][] children(int t) {
        return children[t];
    }

    /** The part of a lineage that one cohort holds, while the forward pass takes it through the years. */
    final class Part {
        /** By node, start and present state. */
        final double[][][] chances;

        private double[] spare;

        Part(int nodes, int states) {
            chances = new double[nodes][][];
            Arrays.setAll(chances, node -> Dense.zeros(starts, states));
            spare = new double[states];
        }

        /** Takes a node through a year, and counts its children. */
        void advance(int node, AgeStep step, int t) {
            double[][] perState = step.children();
            if (perState != null) {
                double[][] born = children[t];
                if (born == null) {
                    born = Dense.zeros(starts, perState[0].length);
                    children[t] = born;
                }
                Dense.addProduct(born, chances[node], perState);
            }
            spare = Dense.multiply(chances[node], step.probabilities(), spare);
        }

        /** Adds the present chances to the coefficients of a year asked for. */
        void record(int target) {
            for (double[][] byStart : chances) {
                for (int start = 0; start < starts; start++) {
                    Dense.add(coefficients[target][start], 1, byStart[start], spare.length);
                }
            }
        }
    }
}
