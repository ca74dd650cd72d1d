package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The yearly intensities that a person in one live state is subject to at some ages.
 *
 * <p>Only the transitions that occur are held, so a space of hundreds of regions stays small. Estimated rates carry the
 * exposure behind them: the variance of each is rate / exposure, and they are taken as independent.
 */
public final class StateRates implements Serializable {
    private static final long serialVersionUID = 1;

    /** Rates that are all zero. */
    public static final StateRates NONE = builder().build();

    private final int[] destinations;
    private final double[] rates;
    private final double exit;
    private final double move;
    private final double[] confinements;
    private final double exposure;
    private final Status status;

    private StateRates(Builder builder) {
        destinations = new int[builder.transitions.size()];
        rates = new double[destinations.length];
        int k = 0;
        for (Map.Entry<Integer, Double> entry : builder.transitions.entrySet()) {
            destinations[k] = entry.getKey();
            rates[k++] = entry.getValue();
        }
        exit = builder.exit;
        move = builder.move;
        confinements = new double[builder.confinements.isEmpty() ? 0 : builder.confinements.lastKey()];
        for (Map.Entry<Integer, Double> entry : builder.confinements.entrySet()) {
            confinements[entry.getKey() - 1] = entry.getValue();
        }
        exposure = builder.exposure;
        status = builder.status;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of states that a positive rate leads to. */
    public int destinationCount() {
        return destinations.length;
    }

    /** Returns the k-th of those states, in rising order. */
    public int destination(int k) {
        return destinations[k];
    }

    /** Returns the rate to the k-th destination. */
    public double destinationRate(int k) {
        return rates[k];
    }

    /** Returns the rate to a state, live or absorbing. */
    public double rateTo(int state) {
        int k = Arrays.binarySearch(destinations, state);
        return k < 0 ? 0 : rates[k];
    }

    /** Returns the sum of the rates to other states, without exit and move. */
    public double transitionRate() {
        double sum = 0;
        for (double rate : rates) {
            sum += rate;
        }
        return sum;
    }

    /** Returns the rate of leaving the population. */
    public double exitRate() {
        return exit;
    }

    /** Returns the rate of moving to another region, where regions are strata and not states. */
    public double moveRate() {
        return move;
    }

    /** Returns the largest number of children that a confinement has a rate for, or 0. */
    public int maxMultiplicity() {
        return confinements.length;
    }

    /** Returns the rate of confinements with this many children. */
    public double confinementRate(int multiplicity) {
        return multiplicity <= confinements.length ? confinements[multiplicity - 1] : 0;
    }

    /** Returns the children born per person-year. */
    public double childRate() {
        double sum = 0;
        for (int k = 0; k < confinements.length; k++) {
            sum += (k + 1) * confinements[k];
        }
        return sum;
    }

    /** Returns the person-years behind these rates; infinite where the rates are given, not estimated. */
    public double exposure() {
        return exposure;
    }

    /** Tells whether the rates were borrowed from other regions or ages. */
    public boolean isPooled() {
        return status == Status.POOLED;
    }

    /** Returns whether the rates are sound, borrowed, or the fallback of a cell without a proper estimate. */
    public Status status() {
        return status;
    }

    /** Collects rates. A rate that is given twice adds up; each must be finite and not negative. */
    public static final class Builder {
        private final SortedMap<Integer, Double> transitions = new TreeMap<>();
        private final SortedMap<Integer, Double> confinements = new TreeMap<>();
        private double exit;
        private double move;
        private double exposure = Double.POSITIVE_INFINITY;
        private Status status = Status.OK;

        private Builder() {}

        public Builder to(int state, double rate) {
            if (checked(rate) > 0) {
                transitions.merge(state, rate, Double::sum);
            }
            return this;
        }

        public Builder exit(double rate) {
            exit += checked(rate);
            return this;
        }

        public Builder move(double rate) {
            move += checked(rate);
            return this;
        }

        public Builder confinements(int multiplicity, double rate) {
            if (multiplicity < 1) {
                throw new IllegalArgumentException("A confinement has at least one child, not " + multiplicity);
            }
            if (checked(rate) > 0) {
                confinements.merge(multiplicity, rate, Double::sum);
            }
            return this;
        }

        /** Adds every rate of another, times a factor. */
        Builder add(double factor, StateRates other) {
            for (int k = 0; k < other.destinations.length; k++) {
                to(other.destinations[k], factor * other.rates[k]);
            }
            for (int k = 0; k < other.confinements.length; k++) {
                confinements(k + 1, factor * other.confinements[k]);
            }
            return exit(factor * other.exit).move(factor * other.move);
        }

        public Builder exposure(double personYears) {
            if (!(personYears > 0)) {
                throw new IllegalArgumentException("The exposure behind a rate must be positive, not " + personYears);
            }
            exposure = personYears;
            return this;
        }

        public Builder pooled(boolean borrowed) {
            return borrowed ? status(Status.POOLED) : this;
        }

        public Builder status(Status of) {
            status = of;
            return this;
        }

        public StateRates build() {
            return new StateRates(this);
        }

        private static double checked(double rate) {
            if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("A rate must be finite and not negative, not " + rate);
            }
            return rate;
        }
    }
}
