package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The part of a smoothed rate's error that it has in common with other rates of its schedule.
 *
 * <p>A schedule has independent standard normal factors z₀, z₁, …, and the relative error of a rate is Σ loading × z over
 * a run of them. So a result with the derivatives gᵣ has the variance Σₖ (Σᵣ gᵣ × valueᵣ × loadingᵣₖ)² from this part.
 * The factors of different schedules are independent.
 */
public final class SharedError implements Serializable {
    private static final long serialVersionUID = 1;

    /** That of a rate which is independent of all others. */
    public static final SharedError NONE = of(0);

    private final int first;
    private final double[] loadings;

    private SharedError(int first, double[] loadings) {
        this.first = first;
        this.loadings = loadings;
    }

    /** Returns the error with these loadings on the factors from the first on. */
    public static SharedError of(int first, double... loadings) {
        return new SharedError(first, loadings.clone());
    }

    /** Returns the number of the first factor that it loads on. */
    public int first() {
        return first;
    }

    /** Returns the number after that of the last. */
    public int end() {
        return first + loadings.length;
    }

    /** Adds weight × loading to the sum of each factor k, which is at {@code offset + k}. */
    public void addTo(double[] sums, int offset, double weight) {
        for (int k = 0; k < loadings.length; k++) {
            sums[offset + first + k] += weight * loadings[k];
        }
    }

    /** Returns the error with every loading multiplied. */
    public SharedError times(double factor) {
        if (loadings.length == 0) {
            return this;
        }
        double[] products = new double[loadings.length];
        addTo(products, -first, factor);
        return new SharedError(first, products);
    }

    /** Returns the sum of two errors on the factors of one schedule. */
    public SharedError plus(SharedError other) {
        if (loadings.length == 0 || other.loadings.length == 0) {
            return loadings.length == 0 ? other : this;
        }
        int from = Math.min(first, other.first);
        double[] sums = new double[Math.max(end(), other.end()) - from];
        addTo(sums, -from, 1);
        other.addTo(sums, -from, 1);
        return new SharedError(from, sums);
    }

    /** Returns the variance of the error. */
    public double variance() {
        double sum = 0;
        for (double loading : loadings) {
            sum += loading * loading;
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SharedError that && first == that.first && Arrays.equals(loadings, that.loadings);
    }

    @Override
    public int hashCode() {
        return 31 * first + Arrays.hashCode(loadings);
    }

    @Override
    public String toString() {
        return Arrays.toString(loadings) + " from factor " + first;
    }
}
