package org.sojourn.model.internal.numeric;

import org.jspecify.annotations.Nullable;

/**
 * P = exp(Qh), its integral L over the length h, and the integral M of L, by a Taylor series over a short time and
 * repeated doubling of it. They solve x′ = xQ + a: persons x with a steady inflow a end as xP + aL, and live xL + aM years.
 *
 * <p>Two things keep small entries right beside large rates. The diagonal of P is also carried as its difference from
 * 1, so that a tiny rate is not rounded away. And where nobody leaves the states, each row is scaled back to a sum of 1
 * after every doubling, which would otherwise double any error in that sum.
 */
public final class Exponential {
    private static final double ROUNDING = 1e-16;

    private final int n;
    private final double length;
    private final double[] diagonalExcess;
    private double[][] probabilities;

    // While only a share of the length is covered, these hold L over that share, and M over its square.
    private double[][] years;
    private double[][] inflowYears;

    private Exponential(int states, double length) {
        n = states;
        this.length = length;
        diagonalExcess = new double[n];
        probabilities = Dense.zeros(n, n);
        years = Dense.zeros(n, n);
        inflowYears = Dense.zeros(n, n);
    }

    /** Returns P = exp(Qh) with its integrals. */
    public static Exponential of(Generator q, double length) {
        return compute(q, length, true);
    }

    /** Returns P alone, at a third of the cost where the rates are high. */
    public static double[][] withoutIntegrals(Generator q, double length) {
        return compute(q, length, false).probabilities;
    }

    /** Returns P, which must not be changed. */
    public double[][] probabilities() {
        return probabilities;
    }

    /** Returns L, the years spent in each state by state at the start, which must not be changed. */
    public double[][] years() {
        return years;
    }

    /** Sets {@code end} and {@code lived}, each an array of its own. The inflow is by the year; null if there is none. */
    public void advance(double[] start, double @Nullable [] inflow, double[] end, double[] lived) {
        Dense.setProduct(end, start, probabilities, n);
        Dense.setProduct(lived, start, years, n);
        if (inflow != null) {
            Dense.addProduct(end, inflow, years, n);
            Dense.addProduct(lived, inflow, inflowYears, n);
        }
    }

    private static Exponential compute(Generator q, double length, boolean withIntegrals) {
        double norm = q.norm() * length;
        int doublings = Math.max(0, Math.getExponent(norm) + 1);
        Exponential result = new Exponential(q.states(), length);
        double share = Math.scalb(1.0, -doublings);
        result.sumSeries(q, share, share * norm);
        boolean closed = doublings > 0 && q.isClosed();
        for (int k = 0; k < doublings; k++) {
            if (withIntegrals) {
                result.doubleIntegrals();
            }
            result.square();
            if (closed) {
                result.normalizeRows();
            }
        }
        return result;
    }

    /** Sums M by Horner's rule, over a share of the length at which the norm of Qh is below 1; L and P follow. */
    private void sumSeries(Generator q, double share, double norm) {
        int terms = 2;
        for (double bound = 1; bound > ROUNDING; terms++) {
            bound *= norm / (terms + 1);
        }
        for (int i = 0; i < n; i++) {
            inflowYears[i][i] = length * length / 2;
        }
        for (int k = terms - 1; k > 2; k--) {
            double[][] sum = years;
            q.multiply(length * length / 2, share * length / k, inflowYears, sum);
            years = inflowYears;
            inflowYears = sum;
        }
        q.multiply(length, share, inflowYears, years);
        q.multiply(0, share, years, probabilities);
        for (int i = 0; i < n; i++) {
            diagonalExcess[i] = probabilities[i][i];
            probabilities[i][i] += 1;
        }
    }

    /** L(2h) = L + PL, and M(2h) = M + PM + hL. */
    private void doubleIntegrals() {
        double[][] laterYears = Dense.product(probabilities, years);
        double[][] laterInflowYears = Dense.product(probabilities, inflowYears);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                inflowYears[i][j] = (inflowYears[i][j] + laterInflowYears[i][j] + length * years[i][j]) / 4;
                years[i][j] = (years[i][j] + laterYears[i][j]) / 2;
            }
        }
    }

    private void square() {
        double[][] squared = Dense.product(probabilities, probabilities);
        for (int i = 0; i < n; i++) {
            double excess = diagonalExcess[i] * (2 + diagonalExcess[i]);
            for (int k = 0; k < n; k++) {
                excess += k == i ? 0 : probabilities[i][k] * probabilities[k][i];
            }
            if (Math.abs(excess) < 0.25) {
                squared[i][i] = 1 + excess;
                diagonalExcess[i] = excess;
            } else {
                diagonalExcess[i] = squared[i][i] - 1;
            }
        }
        probabilities = squared;
    }

    private void normalizeRows() {
        for (int i = 0; i < n; i++) {
            double[] row = probabilities[i];
            double others = 0;
            for (int j = 0; j < n; j++) {
                others += j == i ? 0 : row[j];
            }
            double sum = others + row[i];
            for (int j = 0; j < n; j++) {
                row[j] /= sum;
            }
            diagonalExcess[i] = -others / sum;
        }
    }

    /** Returns (1 − e⁻ˣ) / x, the mean of exp(−xu) for u from 0 to 1: the integral of one state's survival. */
    public static double meanSurvival(double x) {
        return x == 0 ? 1 : -Math.expm1(-x) / x;
    }
}
