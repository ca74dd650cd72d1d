package org.sojourn.model.markov;

/** Liaw and Ledent's two sequences of approximations to exp(A). */
final class Approximants {
    private Approximants() {}

    /** Returns E_K = I + A + … + A^(K−1) / (K−1)!. */
    static Matrix taylor(Matrix exponent, int terms) {
        Matrix term = Matrix.identity(exponent.rows());
        Matrix sum = term;
        for (int k = 1; k < terms && term.norm() > 0; k++) {
            term = exponent.times(term).times(1.0 / k);
            sum = sum.plus(term);
        }
        return sum;
    }

    /**
     * Returns G_K, the Padé approximant of degrees ⌊K/2⌋ over ⌊(K−1)/2⌋. Where its denominator is singular, every entry
     * is NaN.
     */
    static Matrix fraction(Matrix exponent, int quotients) {
        int above = quotients / 2;
        int below = (quotients - 1) / 2;
        Matrix numerator = polynomial(exponent, above, below);
        try {
            return polynomial(exponent.times(-1), below, above).solve(numerator);
        } catch (ArithmeticException singular) {
            return numerator.times(Double.NaN);
        }
    }

    /**
     * Returns the coefficients c_0 to c_p of the Padé polynomial of degree p whose partner has degree q: c_k = (p+q−k)!
     * p! / ((p+q)! k! (p−k)!).
     */
    static double[] coefficients(int p, int q) {
        double[] c = new double[p + 1];
        c[0] = 1;
        for (int k = 0; k < p; k++) {
            c[k + 1] = c[k] * (p - k) / ((double) (p + q - k) * (k + 1));
        }
        return c;
    }

    private static Matrix polynomial(Matrix argument, int degree, int otherDegree) {
        double[] c = coefficients(degree, otherDegree);
        Matrix term = Matrix.identity(argument.rows());
        Matrix sum = term;
        for (int k = 1; k <= degree && c[k] > 0 && term.norm() > 0; k++) {
            term = argument.times(term).times(c[k] / c[k - 1]);
            sum = sum.plus(term);
        }
        return sum;
    }
}
