package org.sojourn.model.internal.numeric;

/** A sparse matrix of intensities Q. Its rows add up to less than zero where persons leave its states altogether. */
public final class Generator {
    /** Minus the diagonal. */
    private final double[] outflow;

    // The other entries that are not zero, row by row; and where each row begins among them, and the last one ends.
    private final int[] from;
    private final int[] to;
    private final double[] rates;
    private final int[] first;

    private Generator(double[] outflow, int capacity) {
        this.outflow = outflow;
        from = new int[capacity];
        to = new int[capacity];
        rates = new double[capacity];
        first = new int[outflow.length + 1];
    }

    /**
     * Returns the matrix of a list of rates in the order of their origins. One that leads back to its origin counts for
     * nothing, and one that leads to a number past the states only for the outflow.
     */
    public static Generator of(int states, int[] from, int[] to, double[] rates) {
        Generator q = new Generator(new double[states], rates.length);
        for (int i = 0, r = 0; i < states; i++) {
            q.first[i + 1] = q.first[i];
            for (; r < rates.length && from[r] == i; r++) {
                q.outflow[i] += to[r] == i ? 0 : rates[r];
                if (to[r] != i && to[r] < states) {
                    q.append(i, to[r], rates[r]);
                }
            }
        }
        return q;
    }

    /** Returns the sparse form of a square matrix. {@link Exponential} takes entries of any sign. */
    public static Generator of(Block matrix) {
        int n = matrix.rows();
        Generator q = new Generator(new double[n], n * (n - 1));
        for (int i = 0; i < n; i++) {
            q.first[i + 1] = q.first[i];
            q.outflow[i] = -matrix.get(i, i);
            for (int j = 0; j < n; j++) {
                if (j != i && matrix.get(i, j) != 0) {
                    q.append(i, j, matrix.get(i, j));
                }
            }
        }
        return q;
    }

    private void append(int row, int column, double rate) {
        int r = first[row + 1]++;
        from[r] = row;
        to[r] = column;
        rates[r] = rate;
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
        double norm = 0;
        for (int i = 0; i < outflow.length; i++) {
            norm = Math.max(norm, offDiagonal(i) + Math.abs(outflow[i]));
        }
        return norm;
    }

    /** Tells whether no rate is negative and nobody leaves the states, so that the rows of exp(Qh) add up to 1. */
    boolean isClosed() {
        for (int i = 0; i < outflow.length; i++) {
            double sum = offDiagonal(i);
            if (Math.abs(sum - outflow[i]) > 8 * Math.ulp(sum)) {
                return false;
            }
        }
        for (double rate : rates) {
            if (rate < 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Sets {@code result} to diagonal × I + factor × Q × matrix. Where a row of Q is zero, that of the result must
     * already be zero off the diagonal.
     */
    void multiply(double diagonal, double factor, double[][] matrix, double[][] result) {
        int n = outflow.length;
        for (int i = 0; i < n; i++) {
            double[] target = result[i];
            int r = first[i];
            int end = first[i + 1];
            if (r == end && outflow[i] == 0) {
                target[i] = diagonal;
                continue;
            }
            // Two rows of the matrix at a time, for half as many short loops. The 0 keeps −0 out of the result.
            double leaving = factor * outflow[i];
            double[] own = matrix[i];
            boolean odd = (end - r) % 2 == 1;
            double rate = odd ? factor * rates[r] : 0;
            double[] other = odd ? matrix[to[r++]] : own;
            for (int j = 0; j < n; j++) {
                target[j] = 0 - leaving * own[j] + rate * other[j];
            }
            for (; r < end; r += 2) {
                double a = factor * rates[r];
                double b = factor * rates[r + 1];
                double[] one = matrix[to[r]];
                double[] two = matrix[to[r + 1]];
                for (int j = 0; j < n; j++) {
                    target[j] += a * one[j] + b * two[j];
                }
            }
            target[i] += diagonal;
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
        int links = first[outflow.length];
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

    private double offDiagonal(int row) {
        double sum = 0;
        for (int r = first[row]; r < first[row + 1]; r++) {
            sum += Math.abs(rates[r]);
        }
        return sum;
    }
}
