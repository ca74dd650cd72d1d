package org.sojourn.model.projection;

import java.io.Serializable;
import org.sojourn.model.internal.numeric.Normal;

/**
 * A projected number. A variance that was not computed is NaN, and so are the limits.
 *
 * @param variance from chance among individuals, were the rates known
 * @param varianceRates what the sampling error of estimated rates and arrivals adds
 */
public record Moments(double mean, double variance, double varianceRates) implements Serializable {
    private static final double ROUNDING = 1e-9;

    /** Returns the lower 95% limit, from both variances and the normal distribution, but not below zero. */
    public double lower() {
        return Math.max(0, mean - margin());
    }

    /** Returns the upper 95% limit. */
    public double upper() {
        return mean + margin();
    }

    /** Tells whether a number lies within the limits, rounding aside. */
    public boolean holds(double observed) {
        return Math.abs(observed - mean) <= margin() + ROUNDING * Math.max(1, mean);
    }

    /** Returns the moments of the sum with an independent number. */
    public Moments plus(Moments other) {
        return new Moments(mean + other.mean, variance + other.variance, varianceRates + other.varianceRates);
    }

    /** Returns those of another mean. The variance of chance, and the standard error from the rates, follow it. */
    Moments scaledTo(double other) {
        double error = following(Math.sqrt(varianceRates), other);
        return new Moments(other, following(variance, other), error * error);
    }

    /** An amount follows in proportion, but gains at most 1 for each person added: the mean may have been next to nothing. */
    private double following(double amount, double other) {
        if (other < mean) {
            return amount * other / mean;
        }
        return amount + (other - mean) * (amount < mean ? amount / mean : 1);
    }

    private double margin() {
        return Normal.Z * Math.sqrt(variance + varianceRates);
    }
}
