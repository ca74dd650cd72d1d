package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Intensities that are constant over adjoining age intervals: what life tables, fertility, semi-Markov tables,
 * projections and simulations are all built from.
 *
 * @param states the states that the rates are numbered by
 * @param intervals at least one interval, each starting where the one before it ends
 */
public record Schedule(StateSpace states, List<AgeInterval> intervals) implements Serializable {
    public Schedule {
        intervals = List.copyOf(intervals);
        if (intervals.isEmpty()) {
            throw new IllegalArgumentException("A schedule needs an age interval");
        }
        double age = intervals.get(0).from();
        for (AgeInterval interval : intervals) {
            if (interval.from() != age) {
                throw new IllegalArgumentException(
                        "An interval ends at age " + age + " and the next starts at " + interval.from());
            }
            check(states, interval);
            age = interval.to();
        }
    }

    /**
     * Returns the mean of some schedules of given rates, each with the same states and an open age group. At each age it
     * is taken over those that have begun, and are not missing there.
     */
    public static Schedule mean(List<Schedule> schedules) {
        StateSpace states = schedules.get(0).states;
        double[] bounds = schedules.stream()
                .flatMap(schedule -> schedule.intervals.stream())
                .flatMapToDouble(interval -> DoubleStream.of(interval.from(), interval.to()))
                .distinct()
                .sorted()
                .toArray();
        List<AgeInterval> intervals = new ArrayList<>();
        for (int x = 0; x + 1 < bounds.length; x++) {
            double age = bounds[x];
            List<AgeInterval> terms = schedules.stream()
                    .filter(schedule -> schedule.firstAge() <= age)
                    .map(schedule -> schedule.at(age))
                    .toList();
            List<StateRates> rates = new ArrayList<>();
            for (int state = 0; state < states.liveCount(); state++) {
                int from = state;
                List<StateRates> known = terms.stream()
                        .map(term -> term.rates().get(from))
                        .filter(term -> term.status() != Status.MISSING)
                        .toList();
                StateRates.Builder mean = StateRates.builder().status(known.isEmpty() ? Status.MISSING : Status.OK);
                for (StateRates term : known) {
                    for (Rate rate : term.all()) {
                        mean.add(rate.occurrence(), 1.0 / known.size() * rate.value());
                    }
                }
                rates.add(mean.build());
            }
            intervals.add(new AgeInterval(age, bounds[x + 1], rates));
        }
        return new Schedule(states, intervals);
    }

    public double firstAge() {
        return intervals.get(0).from();
    }

    /** Returns the age at which the rates end; infinite if the last age group is open. */
    public double endAge() {
        return intervals.get(intervals.size() - 1).to();
    }

    /** Tells whether any of the rates are smoothed. */
    public boolean isSmoothed() {
        return intervals.stream().flatMap(interval -> interval.rates().stream()).anyMatch(StateRates::isSmoothed);
    }

    /** Returns the number of factors that the {@linkplain SharedError shared errors} of the rates load on. */
    public int factors() {
        int factors = 0;
        for (AgeInterval interval : intervals) {
            for (StateRates rates : interval.rates()) {
                for (Rate rate : rates.all()) {
                    factors = Math.max(factors, rate.shared().end());
                }
            }
        }
        return factors;
    }

    /** Returns the interval that holds an exact age, which must lie from {@link #firstAge} up to {@link #endAge}. */
    public AgeInterval at(double age) {
        if (!(age >= firstAge() && age < endAge())) {
            throw new IllegalArgumentException(
                    "The schedule covers the ages " + firstAge() + " up to " + endAge() + ", not " + age);
        }
        int low = 0;
        int high = intervals.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (age < intervals.get(middle).to()) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return intervals.get(low);
    }

    private static void check(StateSpace states, AgeInterval interval) {
        if (interval.rates().size() != states.liveCount()) {
            throw new IllegalArgumentException("The interval from age " + interval.from() + " has rates for "
                    + interval.rates().size() + " states, but " + states.liveCount() + " are live");
        }
        for (int from = 0; from < states.liveCount(); from++) {
            StateRates rates = interval.rates().get(from);
            for (int k = 0; k < rates.destinationCount(); k++) {
                int to = rates.destination(k);
                if (to == from || to < 0 || to >= states.size()) {
                    throw new IllegalArgumentException("A rate from '" + states.name(from) + "' at age "
                            + interval.from() + " leads to no other state, but to number " + to);
                }
            }
        }
    }
}
