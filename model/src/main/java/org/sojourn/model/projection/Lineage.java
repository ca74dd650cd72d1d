package org.sojourn.model.projection;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * What is expected of one member of a base age group, by state at the base, or of one child of a year, by origin. These
 * are the rows of its matrices.
 */
final class Lineage {
    /** By year asked for: the probability of each live state. For a base group, the projection coefficients. */
    final double[][][] own;

    /** By years since the base: the children of each origin; null where there are none. */
    final double[] @Nullable [][] children;

    private final int rows;

    Lineage(ProjectionPlan plan, int rows) {
        this.rows = rows;
        own = new double[plan.years().size()][][];
        for (int target = 0; target < own.length; target++) {
            own[target] = Dense.zeros(rows, plan.states());
        }
        children = new double[plan.horizon()][][];
    }

    /** Adds the children that one line of the lineage has on a passage. */
    void bear(int t, double[][] line, double[][] perState) {
        double[][] born = children[t];
        if (born == null) {
            born = Dense.zeros(rows, perState[0].length);
            children[t] = born;
        }
        Dense.addProduct(born, line, perState);
    }
}
