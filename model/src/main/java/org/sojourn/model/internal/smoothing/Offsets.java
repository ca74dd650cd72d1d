package org.sojourn.model.internal.smoothing;

import java.io.Serializable;

/** What all regions together say of one region's offsets: their posterior mode, and their covariance. */
public final class Offsets implements Serializable {
    final double[] mode;

    /** The rows of the lower triangular L for which LLᵀ is the covariance, one after another. */
    final float[] root;

    Offsets(double[] mode, double[][] covariance) {
        this.mode = mode;
        int n = mode.length;
        root = new float[rowStart(n)];
        double[][] lower = new double[n][];
        for (int i = 0; i < n; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                double rest = covariance[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(Math.max(0, rest)) : lower[j][j] > 0 ? rest / lower[j][j] : 0;
                root[rowStart(i) + j] = (float) lower[i][j];
            }
        }
    }

    static int rowStart(int row) {
        return row * (row + 1) / 2;
    }
}
