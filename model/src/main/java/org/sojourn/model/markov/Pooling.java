package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * Makes schedules from events and exposure, and fills their sparse cells.
 *
 * <p>A state without exposure at some age borrows its rates from the same state in all regions together. If those have
 * none either, it borrows from the nearest ages on both sides that have, and its death rates from as many ages as it
 * takes to hold a death. Across ages it borrows no transition below the youngest age at which anyone entered that
 * destination, and no confinement outside the ages at which anyone had one. A state in which nobody died at any age
 * borrows its death rates from all live states.
 *
 * <p>A state with exposure but no death in the open age group borrows its death rates in the same way, and keeps its
 * other rates. "Death" is a transition to any absorbing state.
 *
 * <p>Each rate has the variance of the events and exposure that it comes from. Where regions are states, a borrowed rate
 * of moving to one is that of the persons who live in the others.
 */
public final class Pooling implements Serializable {
    private static final long serialVersionUID = 1;

    /** The pooling of an experience that was summed {@linkplain Experience#overStates over the live states}. */
    public static final Pooling OVER_STATES = new Pooling(
            RegionalSpace.of(RegionalSpace.Kind.STATE, StateSpace.of(List.of("alive"), List.of("dead")), List.of()),
            (from, to) -> true);

    private final RegionalSpace space;
    private final boolean[][] isPossible;

    /**
     * Prepares the pooling of a model.
     *
     * @param possible tells whether a person's own live state can lead to an absorbing one, both numbered as in {@link
     *     RegionalSpace#base}. No other death rate is borrowed from another state
     */
    public Pooling(RegionalSpace space, BiPredicate<Integer, Integer> possible) {
        this.space = space;
        StateSpace base = space.base();
        isPossible = new boolean[base.liveCount()][base.size()];
        for (int from = 0; from < base.liveCount(); from++) {
            for (int to = base.liveCount(); to < base.size(); to++) {
                isPossible[from][to] = possible.test(from, to);
            }
        }
    }

    public RegionalSpace space() {
        return space;
    }

    /** Tells whether a person's own live state can lead to an absorbing one. */
    public boolean isPossible(int from, int to) {
        return isPossible[from][to];
    }

    /**
     * Returns the schedule of a stratum.
     *
     * @param bounds the ages at which the intervals begin, and the age at which the last ends, which may be infinite
     * @param allRegions the sum over the regions, this stratum's included; {@code own} itself where regions are no
     *     strata
     */
    public Schedule schedule(double[] bounds, Experience own, Experience allRegions) {
        return schedules(bounds, allRegions).apply(own);
    }

    /** Returns {@link #schedule} for all the strata that share these bounds and regions, which prepares those once. */
    public Function<Experience, Schedule> schedules(double[] bounds, Experience allRegions) {
        Lender lender = new Lender(space, isPossible, allRegions, bounds);
        return own -> {
            Experience observed = own.onto(bounds);
            List<AgeInterval> intervals = new ArrayList<>();
            for (int x = 0; x + 1 < bounds.length; x++) {
                List<StateRates> rates = new ArrayList<>();
                for (int state = 0; state < space.states().liveCount(); state++) {
                    rates.add(lender.fill(observed.counts(x, state), x, state));
                }
                intervals.add(new AgeInterval(bounds[x], bounds[x + 1], rates));
            }
            return new Schedule(space.states(), intervals);
        };
    }
}
