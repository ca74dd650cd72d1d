package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The yearly intensities that a person in one live state is subject to at some ages, each with its own variance.
 *
 * <p>Only the positive rates are held, so a space of hundreds of regions stays small.
 */
public final class StateRates implements Serializable {
    private static final long serialVersionUID = 2;

    /** Rates that are all zero. */
    public static final StateRates NONE = builder().build();

    /** In the order of their occurrences, so the transitions come first. */
    private final List<Rate> rates;

    private final int[] destinations;
    private final double exposure;
    private final Status status;

    private StateRates(List<Rate> rates, double exposure, Status status) {
        this.rates = List.copyOf(rates);
        this.exposure = exposure;
        this.status = status;
        int count = 0;
        while (count < rates.size() && rates.get(count).occurrence().isTransition()) {
            count++;
        }
        destinations = new int[count];
        Arrays.setAll(destinations, k -> rates.get(k).occurrence().target());
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns the positive rates in the order of their occurrences: the k-th is that to the k-th destination. */
    public List<Rate> all() {
        return rates;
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
        return rates.get(Objects.checkIndex(k, destinations.length)).value();
    }

    /** Returns the rate to a state, live or absorbing. */
    public double rateTo(int state) {
        int k = Arrays.binarySearch(destinations, state);
        return k < 0 ? 0 : destinationRate(k);
    }

    public double rateOf(Occurrence occurrence) {
        Rate rate = find(occurrence);
        return rate == null ? 0 : rate.value();
    }

    public double varianceOf(Occurrence occurrence) {
        Rate rate = find(occurrence);
        return rate == null ? 0 : rate.variance();
    }

    /** Returns the sum of the rates to other states, without exit and move. */
    public double transitionRate() {
        double sum = 0;
        for (int k = 0; k < destinations.length; k++) {
            sum += rates.get(k).value();
        }
        return sum;
    }

    /** Returns the rate of leaving the population. */
    public double exitRate() {
        return rateOf(Occurrence.EXIT);
    }

    /** Returns the rate of moving to another region, where regions are strata and not states. */
    public double moveRate() {
        return rateOf(Occurrence.MOVE);
    }

    /** Returns the largest number of children that a confinement has a rate for, or 0. */
    public int maxMultiplicity() {
        return rates.isEmpty() ? 0 : rates.get(rates.size() - 1).occurrence().children();
    }

    /** Returns the rate of confinements with this many children. */
    public double confinementRate(int multiplicity) {
        return rateOf(Occurrence.confinement(multiplicity));
    }

    /** Returns the children born per person-year. */
    public double childRate() {
        double sum = 0;
        for (int k = destinations.length; k < rates.size(); k++) {
            sum += rates.get(k).occurrence().children() * rates.get(k).value();
        }
        return sum;
    }

    /** Returns the variance of {@link #childRate}; Σ k² var φₖ if the rates φₖ of confinements of k children are independent. */
    public double childVariance() {
        double sum = 0;
        for (Rate rate : rates) {
            double children = rate.occurrence().children();
            sum += children * children * rate.ownVariance();
        }
        return sum + Math.pow(childRate(), 2) * childError().variance();
    }

    /** Returns the shared error of {@link #childRate}. */
    public SharedError childError() {
        SharedError sum = SharedError.NONE;
        for (Rate rate : rates) {
            int children = rate.occurrence().children();
            sum = children > 0 ? sum.plus(rate.sharedPart(children)) : sum;
        }
        return sum.times(1 / childRate());
    }

    /** Tells whether any of the rates are smoothed. */
    public boolean isSmoothed() {
        for (Rate rate : rates) {
            if (rate.origin() == Rate.Origin.SMOOTHED) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the state's own person-years or, if it has none, those that lent its death rates; infinite where the rates
     * are given, or smoothed without any. Variances do not follow from it, since each rate may rest on another exposure.
     */
    public double exposure() {
        return exposure;
    }

    /** Tells whether any of the rates were borrowed from other regions or ages. */
    public boolean isPooled() {
        return status == Status.POOLED
                || (status != Status.OK && rates.stream().anyMatch(rate -> rate.origin() == Rate.Origin.BORROWED));
    }

    /** Returns whether the rates are sound, borrowed, missing, or the fallback of a cell without a proper estimate. */
    public Status status() {
        return status;
    }

    private @Nullable Rate find(Occurrence occurrence) {
        int first = occurrence.isTransition()
                ? Arrays.binarySearch(destinations, occurrence.target())
                : destinations.length;
        for (int k = first; k >= 0 && k < rates.size(); k++) {
            if (rates.get(k).occurrence().compareTo(occurrence) == 0) {
                return rates.get(k);
            }
        }
        return null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateRates that
                && rates.equals(that.rates)
                && exposure == that.exposure
                && status == that.status;
    }

    @Override
    public int hashCode() {
        return Objects.hash(rates, exposure, status);
    }

    @Override
    public String toString() {
        return rates + " on " + exposure + " years, " + status;
    }

    /**
     * Collects rates. A rate that is given twice adds up; each must be finite and not negative. A bare number gets the
     * variance rate / exposure, and the origin that the exposure and the status imply.
     */
    public static final class Builder {
        private final List<Rate> bare = new ArrayList<>();
        private final List<Rate> whole = new ArrayList<>();
        private double exposure = Double.POSITIVE_INFINITY;
        private Status status = Status.OK;

        private Builder() {}

        public Builder to(int state, double rate) {
            return add(Occurrence.transition(state), rate);
        }

        public Builder exit(double rate) {
            return add(Occurrence.EXIT, rate);
        }

        public Builder move(double rate) {
            return add(Occurrence.MOVE, rate);
        }

        public Builder confinements(int multiplicity, double rate) {
            return add(Occurrence.confinement(multiplicity), rate);
        }

        public Builder add(Occurrence occurrence, double rate) {
            bare.add(new Rate(occurrence, rate, 0, Rate.Origin.GIVEN));
            return this;
        }

        /** Adds a rate that has a variance and an origin of its own. */
        public Builder add(Rate rate) {
            whole.add(rate);
            return this;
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
            Rate.Origin origin = status == Status.POOLED
                    ? Rate.Origin.BORROWED
                    : Double.isFinite(exposure) ? Rate.Origin.OWN : Rate.Origin.GIVEN;
            List<Rate> terms = new ArrayList<>(whole);
            bare.forEach(rate -> terms.add(new Rate(rate.occurrence(), rate.value(), rate.value() / exposure, origin)));
            terms.removeIf(rate -> rate.value() == 0);
            terms.sort(Comparator.comparing(Rate::occurrence));
            List<Rate> sums = new ArrayList<>(terms.size());
            for (Rate term : terms) {
                int last = sums.size() - 1;
                boolean repeated = last >= 0 && sums.get(last).occurrence().compareTo(term.occurrence()) == 0;
                sums.add(repeated ? sums.remove(last).plus(term) : term);
            }
            return new StateRates(sums, exposure, status);
        }
    }
}
