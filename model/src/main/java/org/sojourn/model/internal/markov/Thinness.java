package org.sojourn.model.internal.markov;

import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/**
 * When a result is {@linkplain Status#THIN thin}. Its years are judged by the persons observed at each age, and not by their
 * events, since the errors fail worst where chance gave no event. The mean number of persons is harmonic, so a few ages with
 * hardly anyone count for much. Smoothed rates are not judged by their persons.
 *
 * <p>{@code ThinnessTest} has the simulation behind the limits.
 */
public final class Thinness {
    /** The most years of a result for each person observed: 80 years need 53 persons at each age. */
    private static final double MOST_YEARS_PER_PERSON = 1.5;

    /** The fewest persons, however few the years; and the fewest events. */
    private static final double FEWEST = 10;

    private Thinness() {}

    /**
     * Returns 1 / n, where n is the number of persons who pass through an interval in a state, and at least 1: the exposure
     * over the width or, in an open group, the deaths behind its rates, borrowed or not; failing those, the transitions.
     * It is 0 for given rates.
     */
    public static double scarcity(AgeInterval ages, StateRates rates) {
        if (Double.isInfinite(rates.exposure())) {
            return 0;
        }
        if (!ages.isOpen()) {
            return 1 / Math.max(1, rates.exposure() / ages.width());
        }
        double deaths = 0;
        for (Rate rate : rates.all().subList(0, rates.destinationCount())) {
            if (rate.occurrence().target() >= ages.rates().size()) {
                deaths += rate.value() * rate.value() / rate.variance();
            }
        }
        return 1 / Math.max(1, deaths > 0 ? deaths : rates.exposure() * rates.transitionRate());
    }

    /** Returns the status of some years, given the sum over them of the {@link #scarcity}. */
    public static Status ofYears(double years, double scarceYears) {
        return scarceYears > Math.min(MOST_YEARS_PER_PERSON, Math.abs(years) / FEWEST) ? Status.THIN : Status.OK;
    }

    /** Returns the status of an estimate by the events that it is worth, (value / error)². It may have NaN for an error. */
    public static Status ofEstimate(double value, double standardError) {
        return FEWEST * standardError * standardError > value * value ? Status.THIN : Status.OK;
    }
}
