package org.sojourn.model.markov;

/** Liaw and Ledent's two sequences of approximations to exp(A). */
final class Approximants {
    private Approximants() {}

    /** Returns E_K = I + A + … + A^(K−1) / (K−1)!, the Padé approximant of degrees K − 1 over 0. */
    static Matrix taylor(Matrix exponent, int terms) {
        return polynomial(exponent, terms - 1, 0);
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
     * Returns the Padé polynomial of degree p whose partner has degree q. Its coefficients are c_k = (p+q−k)! p! /
     * ((p+q)! k! (p−k)!).
     */
    private static Matrix polynomial(Matrix argument, int p, int q) {
        Matrix term = Matrix.identity(argument.rows());
        Matrix sum = term;
        for (int k = 0; k < p && term.norm() > 0; k++) {
            term = argument.times(term).times((p - k) / ((double) (p + q - k) * (k + 1)));
            sum = sum.plus(term);
        }
        return sum;
    }
}
