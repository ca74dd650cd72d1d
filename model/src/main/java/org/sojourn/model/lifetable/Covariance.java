package org.sojourn.model.lifetable;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;

/**
 * The covariance between the rows of a block, for each of its columns, as it is carried across the ages. It is the part that
 * the rates' own errors give; the rest is in {@link Loadings}.
 *
 * <p>The errors of the intervals that are behind are settled into a matrix. The rates of the current interval may act
 * again in the next subinterval, so their gradients are kept apart until it is left.
 */
final class Covariance {
    /** The derivatives of the block by some rates: its own rows, by rate and then by its column. */
    private record Gradients(Risks risks, Block values) {}

    /** By column. */
    private final Block[] settled;

    private final @Nullable Gradients current;

    private Covariance(Block[] settled, @Nullable Gradients current) {
        this.settled = settled;
        this.current = current;
    }

    static Covariance zero(int rows, int columns) {
        Block[] zeros = new Block[columns];
        Arrays.fill(zeros, new Block(rows, rows));
        return new Covariance(zeros, null);
    }

    /** Returns the covariance of matrix × block. */
    Covariance times(Block matrix) {
        Block[] products = new Block[settled.length];
        for (int c = 0; c < products.length; c++) {
            products[c] = matrix.times(matrix.times(settled[c]).transposed());
        }
        return new Covariance(
                products, current == null ? null : new Gradients(current.risks, matrix.times(current.values)));
    }

    /** Returns the covariance with more derivatives by the rates of the current interval, which it takes over. */
    Covariance plus(Risks risks, Block gradients) {
        return new Covariance(
                settled, new Gradients(risks, current == null ? gradients : gradients.add(current.values)));
    }

    /** Returns the same covariance once the current interval is left. */
    Covariance settle() {
        if (current == null) {
            return this;
        }
        Block[] sums = new Block[settled.length];
        int n = current.values.rows();
        for (int c = 0; c < sums.length; c++) {
            sums[c] = new Block(n, n);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= i; j++) {
                    sums[c].set(i, j, between(i, j, c));
                    sums[c].set(j, i, sums[c].get(i, j));
                }
            }
        }
        return new Covariance(sums, null);
    }

    /** Returns the covariance of two rows. */
    double between(int row, int other, int column) {
        double sum = settled[column].get(row, other);
        if (current != null) {
            double[] values = current.values.values();
            int first = row * current.values.columns() + column;
            int second = other * current.values.columns() + column;
            for (int r = 0, k = 0; r < current.risks.count(); r++, k += settled.length) {
                sum += current.risks.ownVariance(r) * values[first + k] * values[second + k];
            }
        }
        return sum;
    }

    /** Returns the variance that the settled intervals give to a weighted sum of the rows. */
    double settledVariance(double[] weights, int column) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                sum += weights[i] * weights[j] * settled[column].get(i, j);
            }
        }
        return sum;
    }

    /** Returns the derivative of a weighted sum of the rows by a rate of the current interval. */
    double gradient(int risk, double[] weights, int column) {
        double sum = 0;
        for (int i = 0; current != null && i < weights.length; i++) {
            sum += weights[i] * current.values.get(i, risk * settled.length + column);
        }
        return sum;
    }
}
