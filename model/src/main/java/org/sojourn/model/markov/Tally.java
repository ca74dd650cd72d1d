package org.sojourn.model.markov;

import static org.sojourn.model.markov.Experience.CONFINEMENT;
import static org.sojourn.model.markov.Experience.EMPTIED;
import static org.sojourn.model.markov.Experience.EXIT;
import static org.sojourn.model.markov.Experience.EXPOSURE;
import static org.sojourn.model.markov.Experience.MOVE;
import static org.sojourn.model.markov.Experience.NOT_CONVERGED;
import static org.sojourn.model.markov.Experience.TRANSITION;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A running sum of the events and the exposure of some slots of an {@link Experience}. */
final class Tally {
    private static final double[] EMPTY = {};

    private double[] others = new double[CONFINEMENT];
    private double[] transitions = EMPTY;

    Tally add(Experience experience, int group, int state) {
        int end = experience.firstEntry(group, state + 1);
        for (int entry = end - 1, first = experience.firstEntry(group, state); entry >= first; entry--) {
            int item = experience.itemOf(entry);
            if (item >= TRANSITION) {
                transitions = added(transitions, item - TRANSITION, experience.amountOf(entry));
            } else {
                others = added(others, item, experience.amountOf(entry));
            }
        }
        return this;
    }

    double exposure() {
        return others[EXPOSURE];
    }

    double transitions(int destination) {
        return destination < transitions.length ? transitions[destination] : 0;
    }

    /** Returns the transitions to any absorbing state. */
    double deaths(StateSpace states) {
        double sum = 0;
        for (int to = states.liveCount(); to < states.size(); to++) {
            sum += transitions(to);
        }
        return sum;
    }

    boolean hasConfinements() {
        return others.length > CONFINEMENT;
    }

    /** Returns events over exposure, which must be positive. */
    StateRates rates() {
        return rates(to -> to, true)
                .status(
                        others[NOT_CONVERGED] > 0
                                ? Status.NOT_CONVERGED
                                : others[EMPTIED] > 0 ? Status.EMPTIED : Status.OK)
                .build();
    }

    /** Starts the rates with their destinations renumbered; those that are mapped to -1 are left out. */
    StateRates.Builder rates(IntUnaryOperator destinations, boolean withConfinements) {
        double exposure = exposure();
        StateRates.Builder rates = StateRates.builder()
                .exposure(exposure)
                .exit(others[EXIT] / exposure)
                .move(others[MOVE] / exposure);
        for (int to = 0; to < transitions.length; to++) {
            int destination = transitions[to] > 0 ? destinations.applyAsInt(to) : -1;
            if (destination >= 0) {
                rates.to(destination, transitions[to] / exposure);
            }
        }
        for (int item = CONFINEMENT + 1; withConfinements && item < others.length; item++) {
            rates.confinements(item - CONFINEMENT, others[item] / exposure);
        }
        return rates;
    }

    private static double[] added(double[] sums, int place, double amount) {
        double[] grown = place < sums.length ? sums : Arrays.copyOf(sums, place + 1);
        grown[place] += amount;
        return grown;
    }
}
