package org.sojourn.model.lifetable;

import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.SharedError;

/**
 * The derivatives of a block by the factors of the {@linkplain SharedError shared errors}. A factor acts at all ages, so
 * these are carried across them and squared only for a result.
 */
final class Loadings {
    private final int factors;

    /** The block's own rows, by its column and then by factor. */
    private final Block values;

    private Loadings(int factors, Block values) {
        this.factors = factors;
        this.values = values;
    }

    static Loadings zero(int rows, int columns, int factors) {
        return new Loadings(factors, new Block(rows, columns * factors));
    }

    /** Returns those of matrix × block. */
    Loadings times(Block matrix) {
        return factors == 0 ? this : new Loadings(factors, matrix.times(values));
    }

    /** Adds what follows from more derivatives, which have the block's rows, by rate and then by column. Returns this. */
    Loadings add(Risks risks, Block gradients) {
        if (factors == 0) {
            return this;
        }
        int columns = values.columns() / factors;
        double[] byRate = gradients.values();
        for (int row = 0, at = 0; row < values.rows(); row++) {
            for (int r = 0; r < risks.count(); r++) {
                Rate rate = risks.rate(r);
                for (int c = 0; c < columns; c++, at++) {
                    if (byRate[at] != 0) {
                        rate.shared().addTo(values.values(), start(row, c), byRate[at] * rate.value());
                    }
                }
            }
        }
        return this;
    }

    /** Returns the variance of one entry of the block. */
    double variance(int row, int column) {
        double[] all = values.values();
        double sum = 0;
        for (int k = start(row, column), end = k + factors; k < end; k++) {
            sum += all[k] * all[k];
        }
        return sum;
    }

    /** Adds the loadings of a weighted sum of the rows to a sum for each factor. */
    void addTo(double[] sums, double[] weights, int column) {
        double[] all = values.values();
        for (int row = 0; row < weights.length; row++) {
            for (int k = 0, first = start(row, column); k < factors; k++) {
                sums[k] += weights[row] * all[first + k];
            }
        }
    }

    private int start(int row, int column) {
        return row * values.columns() + column * factors;
    }
}
