package org.sojourn.model.internal.numeric;

import java.util.Arrays;

/** A sparse matrix of intensities Q. Its rows add up to less than zero where persons leave its states altogether. */
public final class Generator {
    private final double[] outflow;
    private final int[] from;
    private final int[] to;
    private final double[] rates;
    private final int links;

    /**
     * Makes the matrix from a list of rates, of which it keeps those that lead to another of its states.
     *
     * @param outflow for each state, the total rate of leaving it: minus the diagonal. It is not copied
     */
    public Generator(double[] outflow, int[] from, int[] to, double[] rates) {
        this.outflow = outflow;
        this.from = new int[rates.length];
        this.to = new int[rates.length];
        this.rates = new double[rates.length];
        int kept = 0;
        for (int r = 0; r < rates.length; r++) {
            if (to[r] != from[r] && to[r] < outflow.length) {
                this.from[kept] = from[r];
                this.to[kept] = to[r];
                this.rates[kept++] = rates[r];
            }
        }
        links = kept;
    }

    /** Returns the sparse form of a square matrix. {@link Exponential} takes entries of any sign. */
    public static Generator of(Block matrix) {
        int n = matrix.rows();
        double[] outflow = new double[n];
        int[] from = new int[n * n];
        int[] to = new int[n * n];
        double[] rates = new double[n * n];
        int count = 0;
        for (int i = 0; i < n; i++) {
            outflow[i] = -matrix.get(i, i);
            for (int j = 0; j < n; j++) {
                from[count] = i;
                to[count] = j;
                rates[count] = matrix.get(i, j);
                count += j != i && rates[count] != 0 ? 1 : 0;
            }
        }
        return new Generator(outflow, from, to, Arrays.copyOf(rates, count));
    }

    public int states() {
        return outflow.length;
    }

    /** Returns the total rate of leaving a state. */
    public double outflow(int state) {
        return outflow[state];
    }

    /** Returns the largest outflow. */
    public double fastest() {
        double fastest = 0;
        for (double rate : outflow) {
            fastest = rate > fastest ? rate : fastest;
        }
        return fastest;
    }

    /** Returns the largest sum of absolute values in a row. */
    double norm() {
        double[] sums = linkedOutflow();
        double norm = 0;
        for (int i = 0; i < sums.length; i++) {
            norm = Math.max(norm, sums[i] + Math.abs(outflow[i]));
        }
        return norm;
    }

    /** Tells whether no rate is negative and nobody leaves the states, so that the rows of exp(Qh) add up to 1. */
    boolean isClosed() {
        double[] sums = linkedOutflow();
        for (int i = 0; i < sums.length; i++) {
            if (Math.abs(sums[i] - outflow[i]) > 8 * Math.ulp(sums[i])) {
                return false;
            }
        }
        return Arrays.stream(rates).allMatch(rate -> rate >= 0);
    }

    /** Sets {@code result} to diagonal × I + factor × Q × matrix. */
    void multiply(double diagonal, double factor, double[][] matrix, double[][] result) {
        int states = outflow.length;
        for (int i = 0; i < states; i++) {
            double leaving = factor * outflow[i];
            double[] row = matrix[i];
            double[] target = result[i];
            for (int j = 0; j < states; j++) {
                target[j] = 0 - leaving * row[j]; // Never −0, which would be published.
            }
            target[i] += diagonal;
        }
        for (int r = 0; r < links; r++) {
            Dense.add(result[from[r]], factor * rates[r], matrix[to[r]], states);
        }
    }

    /** Sets {@code result} to Uᵀ × block, where U = I + wait × Q and both are the values of a {@link Block}. */
    void jumpForward(double wait, double[] block, double[] result) {
        jump(wait, from, to, block, result);
    }

    /** Sets {@code result} to U × block. */
    void jumpBackward(double wait, double[] block, double[] result) {
        jump(wait, to, from, block, result);
    }

    private void jump(double wait, int[] sources, int[] targets, double[] block, double[] result) {
        int columns = block.length / outflow.length;
        if (columns == 1) {
            for (int i = 0; i < block.length; i++) {
                result[i] = (1 - wait * outflow[i]) * block[i];
            }
            for (int r = 0; r < links; r++) {
                result[targets[r]] += wait * rates[r] * block[sources[r]];
            }
            return;
        }
        for (int i = 0; i < outflow.length; i++) {
            double stay = 1 - wait * outflow[i];
            for (int k = i * columns; k < (i + 1) * columns; k++) {
                result[k] = stay * block[k];
            }
        }
        for (int r = 0; r < links; r++) {
            double chance = wait * rates[r];
            int source = sources[r] * columns;
            int target = targets[r] * columns;
            for (int c = 0; c < columns; c++) {
                result[target + c] += chance * block[source + c];
            }
        }
    }

    private double[] linkedOutflow() {
        double[] sums = new double[outflow.length];
        for (int r = 0; r < links; r++) {
            sums[from[r]] += Math.abs(rates[r]);
        }
        return sums;
    }
}
