package org.sojourn.model.markov;

import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.internal.numeric.Generator;

/** The matrix exponential and its integral, by scaling and squaring. Small entries stay right beside large rates. */
public final class MatrixExponential {
    private MatrixExponential() {}

    /** Returns exp(A) for a square matrix with finite entries. */
    public static Matrix of(Matrix exponent) {
        return Matrix.owning(Block.ofRows(Exponential.withoutIntegrals(sparse(exponent), 1), exponent.columns()));
    }

    /** Returns the integral of exp(Qs) over s from 0 to {@code length}: the years spent in each state, by origin. */
    public static Matrix integral(Matrix generator, double length) {
        double[][] mean = Exponential.of(sparse(generator.times(length)), 1).years();
        return Matrix.owning(Block.ofRows(mean, mean.length).times(length));
    }

    private static Generator sparse(Matrix exponent) {
        if (exponent.rows() != exponent.columns() || !Double.isFinite(exponent.norm())) {
            throw new IllegalArgumentException("The exponent must be square, with finite entries");
        }
        return Generator.of(exponent.view());
    }
}
