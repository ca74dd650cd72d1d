package org.sojourn.model.markov;

import java.io.Serializable;

/**
 * The yearly intensity of one occurrence. Rates are taken as independent of each other.
 *
 * @param variance the sampling variance of the value; 0 where it is given, not estimated
 */
public record Rate(Occurrence occurrence, double value, double variance, Origin origin) implements Serializable {
    /** Where a rate comes from. */
    public enum Origin {
        /** The events of its own cell, over that cell's exposure. */
        OWN,
        /** The events and exposure of other regions, ages or states. */
        BORROWED,
        /** An assumption. */
        GIVEN
    }

    public Rate {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("A rate must be finite and not negative, not " + value);
        }
        if (!(variance >= 0)) {
            throw new IllegalArgumentException("The variance of a rate cannot be " + variance);
        }
    }

    /** Returns the sum of this rate and an independent one of the same occurrence. */
    Rate plus(Rate other) {
        return new Rate(occurrence, value + other.value, variance + other.variance, origin);
    }
}
