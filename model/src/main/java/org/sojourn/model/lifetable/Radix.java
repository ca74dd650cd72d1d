package org.sojourn.model.lifetable;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/**
 * The population that a life table begins with.
 *
 * @param age the age at which it stands; a table that begins later takes it at its first age
 * @param weights for each live state a number that is not negative; only their proportions count
 */
public record Radix(int age, List<Double> weights) {
    public Radix {
        weights = List.copyOf(weights);
        if (!weights.stream().allMatch(weight -> weight >= 0 && weight < Double.POSITIVE_INFINITY)
                || weights.stream().noneMatch(weight -> weight > 0)) {
            throw new IllegalArgumentException("A radix needs finite weights, none negative and one positive");
        }
    }

    /**
     * Returns the radix that a schedule implies. From age 0 it is the newborn, shared among regions as the exposure at
     * the youngest ages is. From a later age it is the population observed there; with given rates, the first state.
     */
    public static Radix of(Schedule schedule, RegionalSpace space) {
        IntPredicate newborn = state -> space.birthState(state) == state;
        double[] shares = shares(schedule, schedule.firstAge() == 0 ? newborn : state -> true, newborn);
        return new Radix(0, Arrays.stream(shares).boxed().toList());
    }

    /** Returns shares of some live states, as their exposure is at the youngest age that has any; else even ones. */
    public static double[] shares(Schedule schedule, IntPredicate among) {
        return shares(schedule, among, among);
    }

    private static double[] shares(Schedule schedule, IntPredicate among, IntPredicate otherwise) {
        int states = schedule.states().liveCount();
        for (AgeInterval interval : schedule.intervals()) {
            double[] exposures = new double[states];
            for (int state = 0; state < states; state++) {
                StateRates rates = interval.rates().get(state);
                if (among.test(state) && !rates.isPooled() && Double.isFinite(rates.exposure())) {
                    exposures[state] = rates.exposure();
                }
            }
            if (Arrays.stream(exposures).sum() > 0) {
                return normalized(exposures);
            }
        }
        return normalized(IntStream.range(0, states)
                .mapToDouble(state -> otherwise.test(state) ? 1 : 0)
                .toArray());
    }

    static double[] normalized(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
}
