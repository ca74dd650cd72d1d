package org.sojourn.model.markov;

/** The matrix exponential, by scaling and squaring. */
public final class MatrixExponential {
    private static final double ROUNDING = 0x1p-56;

    private MatrixExponential() {}

    /**
     * Returns exp(A) for a square matrix with finite entries.
     *
     * <p>The squarings act on E = exp(A) − I, as E ← 2E + E², so that a tiny rate beside a large one is not rounded
     * away against the 1 on the diagonal.
     */
    public static Matrix of(Matrix exponent) {
        double norm = exponent.norm();
        if (!Double.isFinite(norm)) {
            throw new IllegalArgumentException("The exponent has an entry that is not finite");
        }
        int squarings = Math.max(0, Math.getExponent(norm) + 2);
        Matrix scaled = exponent.times(Math.scalb(1.0, -squarings));
        Matrix term = scaled;
        Matrix excess = scaled;
        double negligible = ROUNDING * scaled.norm();
        for (int k = 2; term.norm() > negligible; k++) {
            term = scaled.times(term).times(1.0 / k);
            excess = excess.plus(term);
        }
        for (int k = 0; k < squarings; k++) {
            excess = excess.times(excess).plus(2, excess);
        }
        return Matrix.identity(exponent.rows()).plus(excess);
    }

    /** Returns the integral of exp(Qs) over s from 0 to {@code length}: the years spent in each state, by origin. */
    public static Matrix integral(Matrix generator, double length) {
        int n = generator.rows();
        Matrix bordered = Matrix.of(
                2 * n, 2 * n, (i, j) -> i >= n ? 0 : j < n ? length * generator.get(i, j) : j - n == i ? length : 0);
        return of(bordered).block(0, n, n, n);
    }
}
