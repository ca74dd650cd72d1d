package org.sojourn.model.simulation;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;

/**
 * How the rate of a transition changes with the time spent in the state: the rate by age is multiplied by a factor.
 *
 * @param factors the factor at 0, 1, 2, … completed years in the state; the last holds from there on
 */
public record DurationFactor(int from, int to, List<Double> factors) implements Serializable {
    public DurationFactor {
        factors = List.copyOf(factors);
        if (factors.isEmpty() || !factors.stream().allMatch(factor -> factor >= 0 && Double.isFinite(factor))) {
            throw new IllegalArgumentException("Factors must be finite and not negative, not " + factors);
        }
    }

    double at(int duration) {
        return factors.get(Math.min(duration, factors.size() - 1));
    }

    double largest() {
        return Collections.max(factors);
    }
}
