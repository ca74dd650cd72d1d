package org.sojourn.model.markov;

import java.io.Serializable;

/**
 * The yearly intensity of one occurrence. Rates are taken as independent of each other, but for their shared errors.
 *
 * @param variance the sampling variance of the value; 0 where it is given, not estimated
 * @param shared the part of that error which other rates of the schedule have too
 */
public record Rate(Occurrence occurrence, double value, double variance, Origin origin, SharedError shared)
        implements Serializable {
    /** Where a rate comes from. */
    public enum Origin {
        /** The events of its own cell, over that cell's exposure. */
        OWN,
        /** The events and exposure of other regions, ages or states. */
        BORROWED,
        /** An assumption. */
        GIVEN,
        /** A curve through the events of its region, which leans on the level above. */
        SMOOTHED
    }

    public Rate {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("A rate must be finite and not negative, not " + value);
        }
        if (!(variance >= 0)) {
            throw new IllegalArgumentException("The variance of a rate cannot be " + variance);
        }
    }

    /** Makes a rate that is independent of all others. */
    public Rate(Occurrence occurrence, double value, double variance, Origin origin) {
        this(occurrence, value, variance, origin, SharedError.NONE);
    }

    /** Returns the part of the variance that is independent of all other rates. */
    public double ownVariance() {
        return Math.max(0, variance - value * value * shared.variance());
    }

    /** Returns the shared error, absolute and not relative, that this rate gives a result with a derivative by it. */
    public SharedError sharedPart(double derivative) {
        return shared.times(derivative * value);
    }

    /** Returns the sum of this rate and another of the same occurrence and schedule. Both must be positive. */
    Rate plus(Rate other) {
        double sum = value + other.value;
        SharedError both = sharedPart(1).plus(other.sharedPart(1));
        return new Rate(
                occurrence, sum, ownVariance() + other.ownVariance() + both.variance(), origin, both.times(1 / sum));
    }
}
