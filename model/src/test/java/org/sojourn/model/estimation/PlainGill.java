package org.sojourn.model.estimation;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Gill's estimator as the paper iterates it, on Commons Math matrices: the check on {@link GillEstimator}. */
public final class PlainGill {
    private static final int MAX_ROUNDS = 100_000;
    private static final int TERMS = 18;

    private PlainGill() {}

    /** Returns the exposures, by cycling through equations 9 and 11 until they stand still to twelve digits. */
    public static double[] exposures(SyntheticCell cell) {
        int n = cell.states();
        double[] exposures = new double[n];
        for (int i = 0; i < n; i++) {
            exposures[i] = cell.years * (cell.opening[i] + cell.arrivals[i] + cell.eventsFrom(i));
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[][] rates = new double[n][n + 1];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j <= n; j++) {
                    rates[i][j] = cell.events[i][j] / exposures[i];
                }
            }
            double[] expected = expectedExposures(cell.opening, cell.arrivals, rates, cell.years);
            double change = 0;
            for (int i = 0; i < n; i++) {
                change = Math.max(change, Math.abs(expected[i] / exposures[i] - 1));
            }
            exposures = expected;
            if (change < 1e-12) {
                return exposures;
            }
        }
        throw new AssertionError("The plain iteration did not converge");
    }

    /**
     * Returns Y(0) ∫ exp(Qs) ds + (A/h) ∫∫ exp(Qu) du ds from one block exponential. Its rows are a source of arrivals,
     * the live states, and a counter of the years in each. The last column of the rates leads out of the live states.
     */
    static double[] expectedExposures(double[] opening, double[] arrivals, double[][] rates, double years) {
        int n = opening.length;
        RealMatrix block = MatrixUtils.createRealMatrix(2 * n + 1, 2 * n + 1);
        double[] start = new double[2 * n + 1];
        start[2 * n] = 1;
        for (int i = 0; i < n; i++) {
            start[2 * n] += arrivals[i];
        }
        for (int i = 0; i < n; i++) {
            start[i] = opening[i];
            block.setEntry(2 * n, i, arrivals[i] / start[2 * n] / years);
            block.setEntry(i, n + i, 1);
            for (int j = 0; j <= n; j++) {
                block.addToEntry(i, i, -rates[i][j]);
                if (j < n) {
                    block.addToEntry(i, j, rates[i][j]);
                }
            }
        }
        double[] end = exp(block.scalarMultiply(years)).preMultiply(start);
        double[] exposures = new double[n];
        System.arraycopy(end, n, exposures, 0, n);
        return exposures;
    }

    private static RealMatrix exp(RealMatrix exponent) {
        int squarings = Math.max(0, Math.getExponent(exponent.getNorm()) + 1);
        RealMatrix scaled = exponent.scalarMultiply(Math.scalb(1.0, -squarings));
        RealMatrix term = MatrixUtils.createRealIdentityMatrix(exponent.getRowDimension());
        RealMatrix sum = term;
        for (int k = 1; k <= TERMS; k++) {
            term = term.multiply(scaled).scalarMultiply(1.0 / k);
            sum = sum.add(term);
        }
        for (int k = 0; k < squarings; k++) {
            sum = sum.multiply(sum);
        }
        return sum;
    }
}
