package org.sojourn.model.lifetable;

/**
 * The covariance between the rows of a block, for each of its columns, as it is carried from stretch to stretch.
 *
 * <p>The intervals that are behind are settled into a matrix. The rates of the current interval may act again in the
 * next stretch, so their gradients are kept apart until it is left.
 */
final class Covariance {
    /** By rate of the current interval, row and column. */
    final double[] gradients;

    private final int n;
    private final int columns;
    /** By row, row and column. */
    private final double[] settled;

    private final double[] rateVariances;

    Covariance(int n, int columns) {
        this(n, columns, new double[n * n * columns], new double[0], new double[0]);
    }

    private Covariance(int n, int columns, double[] settled, double[] gradients, double[] rateVariances) {
        this.n = n;
        this.columns = columns;
        this.settled = settled;
        this.gradients = gradients;
        this.rateVariances = rateVariances;
    }

    /** Settles the current interval, and begins another. */
    Covariance enter(Transitions next) {
        double[] sum = settled.clone();
        for (int r = 0; r < rateVariances.length; r++) {
            for (int i = 0; i < n; i++) {
                for (int c = 0; c < columns; c++) {
                    double factor = rateVariances[r] * gradients[(r * n + i) * columns + c];
                    for (int j = 0; factor != 0 && j < n; j++) {
                        sum[(i * n + j) * columns + c] += factor * gradients[(r * n + j) * columns + c];
                    }
                }
            }
        }
        return new Covariance(n, columns, sum, new double[next.count() * n * columns], next.variance);
    }

    /** Returns the covariance of matrix × block. */
    Covariance times(double[] matrix) {
        double[] both = times(matrix, times(matrix, settled, n * columns), columns);
        return new Covariance(n, columns, both, times(matrix, gradients, columns), rateVariances);
    }

    double variance(int row, int column) {
        double sum = settled[(row * n + row) * columns + column];
        for (int r = 0; r < rateVariances.length; r++) {
            double gradient = gradients[(r * n + row) * columns + column];
            sum += rateVariances[r] * gradient * gradient;
        }
        return sum;
    }

    /** Returns the variance that the settled intervals give to a weighted sum of the rows. */
    double settledVariance(double[] weights, int column) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                sum += weights[i] * weights[j] * settled[(i * n + j) * columns + column];
            }
        }
        return sum;
    }

    /** Returns the derivative of a weighted sum of the rows by a rate of the current interval. */
    double gradient(int rate, double[] weights, int column) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += weights[i] * gradients[(rate * n + i) * columns + column];
        }
        return sum;
    }

    /** Multiplies each of some adjoining blocks, of n rows of a width, by a matrix from the left. */
    private double[] times(double[] matrix, double[] blocks, int width) {
        double[] product = new double[blocks.length];
        for (int start = 0; start < blocks.length; start += n * width) {
            for (int k = 0; k < n; k++) {
                for (int c = 0; c < width; c++) {
                    double value = blocks[start + k * width + c];
                    for (int i = 0; value != 0 && i < n; i++) {
                        product[start + i * width + c] += matrix[i * n + k] * value;
                    }
                }
            }
        }
        return product;
    }
}
