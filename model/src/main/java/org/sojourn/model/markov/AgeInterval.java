package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.List;

/**
 * Exact ages over which all intensities are constant.
 *
 * @param from the first age
 * @param to the age at which the interval ends; infinite for an open age group
 * @param rates the rates of each live state, in the order of the state space
 */
public record AgeInterval(double from, double to, List<StateRates> rates) implements Serializable {
    public AgeInterval {
        if (!(from >= 0 && to > from)) {
            throw new IllegalArgumentException("The ages " + from + " to " + to + " are no interval");
        }
        rates = List.copyOf(rates);
    }

    public double width() {
        return to - from;
    }

    public boolean isOpen() {
        return to == Double.POSITIVE_INFINITY;
    }

    /** Tells whether the rates of any state were borrowed. */
    public boolean isPooled() {
        return rates.stream().anyMatch(StateRates::isPooled);
    }

    /** Returns Q over all the states, as if nobody left by exit or move: each row adds up to zero. */
    public Matrix generator(StateSpace states) {
        double[][] q = new double[states.size()][states.size()];
        for (int i = 0; i < rates.size(); i++) {
            StateRates origin = rates.get(i);
            for (int k = 0; k < origin.destinationCount(); k++) {
                q[i][origin.destination(k)] = origin.destinationRate(k);
            }
            q[i][i] = -origin.transitionRate();
        }
        return Matrix.ofRows(q);
    }
}
