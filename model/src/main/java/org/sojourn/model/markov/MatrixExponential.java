package org.sojourn.model.markov;

import java.util.Arrays;

/**
 * The matrix exponential and its integral, by a Taylor series over a short time and repeated squaring.
 *
 * <p>Two things keep small entries right beside large rates. The diagonal is also carried as its difference from 1, so
 * that a tiny rate is not rounded away. And where the exponent is a matrix of intensities, each row is scaled back to a
 * sum of 1 after every squaring, since the squarings would double any error in that sum.
 */
public final class MatrixExponential {
    private static final double ROUNDING = 0x1p-56;

    private final int n;
    private final double[] exponent;
    private double[] power;
    private double[] spare;
    private final double[] diagonalExcess;

    /** The mean of exp(As) over the time covered so far; empty if it is not asked for. */
    private final double[] mean;

    private MatrixExponential(Matrix matrix, boolean withMean) {
        double norm = matrix.norm();
        if (matrix.rows() != matrix.columns() || !Double.isFinite(norm)) {
            throw new IllegalArgumentException("The exponent must be square, with finite entries");
        }
        n = matrix.rows();
        int squarings = Math.max(0, Math.getExponent(norm) + 1);
        exponent = matrix.times(Math.scalb(1.0, -squarings)).values();
        power = new double[n * n];
        spare = new double[n * n];
        diagonalExcess = new double[n];
        mean = new double[withMean ? n * n : 0];
        sumSeries(Math.scalb(norm, -squarings));
        boolean stochastic = squarings > 0 && isGenerator(matrix);
        for (int k = 0; k < squarings; k++) {
            square();
            if (stochastic) {
                normalizeRows();
            }
        }
    }

    /** Returns exp(A) for a square matrix with finite entries. */
    public static Matrix of(Matrix exponent) {
        return Matrix.wrap(exponent.rows(), new MatrixExponential(exponent, false).power);
    }

    /** Returns the integral of exp(Qs) over s from 0 to {@code length}: the years spent in each state, by origin. */
    public static Matrix integral(Matrix generator, double length) {
        return Matrix.wrap(generator.rows(), new MatrixExponential(generator.times(length), true).mean)
                .times(length);
    }

    /** Sums A^k / k! until the norm of A, which is below 1, bounds the rest by rounding. */
    private void sumSeries(double norm) {
        double[] term = exponent.clone();
        double bound = 1;
        for (int k = 1; ; k++) {
            for (int e = 0; e < term.length; e++) {
                power[e] += term[e];
            }
            for (int e = 0; e < mean.length; e++) {
                mean[e] += term[e] / (k + 1);
            }
            if (bound < ROUNDING || norm == 0) {
                break;
            }
            bound *= norm / (k + 1);
            double[] next = multiply(exponent, term, 1.0 / (k + 1));
            spare = term;
            term = next;
        }
        for (int i = 0; i < n; i++) {
            diagonalExcess[i] = power[i * n + i];
            power[i * n + i] += 1;
            if (mean.length > 0) {
                mean[i * n + i] += 1;
            }
        }
    }

    private void square() {
        if (mean.length > 0) {
            double[] later = multiply(power, mean, 1);
            for (int e = 0; e < mean.length; e++) {
                mean[e] = (mean[e] + later[e]) / 2;
            }
        }
        double[] squared = multiply(power, power, 1);
        for (int i = 0; i < n; i++) {
            double excess = diagonalExcess[i] * (2 + diagonalExcess[i]);
            for (int k = 0; k < n; k++) {
                excess += k == i ? 0 : power[i * n + k] * power[k * n + i];
            }
            if (Math.abs(excess) < 0.25) {
                squared[i * n + i] = 1 + excess;
                diagonalExcess[i] = excess;
            } else {
                diagonalExcess[i] = squared[i * n + i] - 1;
            }
        }
        spare = power;
        power = squared;
    }

    private void normalizeRows() {
        for (int i = 0; i < n; i++) {
            double others = 0;
            for (int j = 0; j < n; j++) {
                others += j == i ? 0 : power[i * n + j];
            }
            double sum = others + power[i * n + i];
            for (int j = 0; j < n; j++) {
                power[i * n + j] /= sum;
            }
            diagonalExcess[i] = -others / sum;
        }
    }

    /** Returns factor × left × right in the spare array. Zeros on the left cost nothing. */
    private double[] multiply(double[] left, double[] right, double factor) {
        double[] product = spare;
        Arrays.fill(product, 0);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                double entry = left[i * n + k] * factor;
                if (entry != 0) {
                    for (int j = 0; j < n; j++) {
                        product[i * n + j] += entry * right[k * n + j];
                    }
                }
            }
        }
        return product;
    }

    private static boolean isGenerator(Matrix matrix) {
        for (int i = 0; i < matrix.rows(); i++) {
            double leaving = 0;
            for (int j = 0; j < matrix.rows(); j++) {
                if (j != i && matrix.get(i, j) < 0) {
                    return false;
                }
                leaving += j == i ? 0 : matrix.get(i, j);
            }
            if (Math.abs(leaving + matrix.get(i, i)) > 8 * Math.ulp(leaving)) {
                return false;
            }
        }
        return true;
    }
}
