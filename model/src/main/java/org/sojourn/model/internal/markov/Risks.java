package org.sojourn.model.internal.markov;

import java.util.List;
import java.util.function.Predicate;
import org.sojourn.model.internal.numeric.Generator;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/**
 * The competing risks of one age interval: the positive rates of all its live states in one list, numbered by state and
 * then by occurrence. They are the parameters that the delta method differentiates by.
 */
public final class Risks {
    private static final int GONE = Integer.MAX_VALUE;

    private final AgeInterval interval;
    private final Rate[] rates;
    private final double[] ownVariances;
    private final int[] first;
    private final int[] from;
    private final int[] to;
    private boolean estimated;
    private boolean smoothed;
    private int factors;
    private boolean fertile;
    private boolean sound = true;

    /** Lists the rates of those occurrences that count. */
    public Risks(AgeInterval interval, Predicate<Occurrence> counts) {
        this.interval = interval;
        List<StateRates> byState = interval.rates();
        first = new int[byState.size() + 1];
        for (int state = 0; state < byState.size(); state++) {
            first[state + 1] = first[state];
            for (Rate rate : byState.get(state).all()) {
                first[state + 1] += counts.test(rate.occurrence()) ? 1 : 0;
            }
        }
        rates = new Rate[first[byState.size()]];
        ownVariances = new double[rates.length];
        from = new int[rates.length];
        to = new int[rates.length];
        for (int state = 0, r = 0; state < byState.size(); state++) {
            sound &= status(state) == Status.OK;
            for (Rate rate : byState.get(state).all()) {
                Occurrence occurrence = rate.occurrence();
                if (counts.test(occurrence)) {
                    estimated |= rate.variance() > 0;
                    smoothed |= rate.origin() == Rate.Origin.SMOOTHED;
                    factors = Math.max(factors, rate.shared().end());
                    fertile |= occurrence.children() > 0;
                    rates[r] = rate;
                    ownVariances[r] = rate.ownVariance();
                    from[r] = state;
                    int otherwise = occurrence.children() > 0 ? state : GONE;
                    to[r++] = occurrence.isTransition() ? occurrence.target() : otherwise;
                }
            }
        }
    }

    public AgeInterval interval() {
        return interval;
    }

    /** Returns the number of live states. */
    public int states() {
        return first.length - 1;
    }

    public int count() {
        return rates.length;
    }

    /** Returns the number of risks before those of a state; given {@link #states}, of all. */
    public int first(int state) {
        return first[state];
    }

    public Rate rate(int risk) {
        return rates[risk];
    }

    public double ownVariance(int risk) {
        return ownVariances[risk];
    }

    /** Returns the state that is at risk. */
    public int from(int risk) {
        return from[risk];
    }

    /** Returns the live state afterwards, unless the person {@link #leaves}. A confinement does not change it. */
    public int to(int risk) {
        return to[risk];
    }

    /** Tells whether the person is then in no live state: by absorption, exit or move. */
    public boolean leaves(int risk) {
        return to[risk] >= states();
    }

    public Status status(int state) {
        return interval.rates().get(state).status();
    }

    /** Tells whether the status of every state is {@link Status#OK}. */
    public boolean isSound() {
        return sound;
    }

    /** Tells whether any of the rates has a sampling error. */
    public boolean isEstimated() {
        return estimated;
    }

    public boolean isSmoothed() {
        return smoothed;
    }

    /** Returns the number of the schedule's factors, up to the last that these rates load on. */
    public int factors() {
        return factors;
    }

    /** Tells whether any of the rates is one of confinement. */
    public boolean isFertile() {
        return fertile;
    }

    /** Returns a new array with the value of each rate. */
    public double[] values() {
        double[] values = new double[rates.length];
        for (int r = 0; r < values.length; r++) {
            values[r] = rates[r].value();
        }
        return values;
    }

    /** Returns Q over the live states, with these values for the rates. */
    public Generator generator(double[] values) {
        return Generator.of(states(), from, to, values);
    }
}
