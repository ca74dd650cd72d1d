package org.sojourn.model.markov;

import static org.sojourn.model.markov.Experience.TRANSITION;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;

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
 */
public final class Pooling implements Serializable {
    private static final long serialVersionUID = 1;

    /** The pooling of an experience that was summed {@linkplain Experience#overStates over the live states}. */
    public static final Pooling OVER_STATES = new Pooling(
            RegionalSpace.of(RegionalSpace.Kind.STATE, StateSpace.of(List.of("alive"), List.of("dead")), List.of()),
            (from, to) -> true);

    private final RegionalSpace space;
    private final StateSpace base;
    private final boolean[][] isPossible;

    /**
     * Prepares the pooling of a model.
     *
     * @param possible tells whether a person's own live state can lead to an absorbing one, both numbered as in {@link
     *     RegionalSpace#base}. No other death rate is borrowed from another state
     */
    public Pooling(RegionalSpace space, BiPredicate<Integer, Integer> possible) {
        this.space = space;
        base = space.base();
        isPossible = new boolean[base.liveCount()][base.size()];
        for (int from = 0; from < base.liveCount(); from++) {
            for (int to = base.liveCount(); to < base.size(); to++) {
                isPossible[from][to] = possible.test(from, to);
            }
        }
    }

    /**
     * Returns the schedule of a stratum.
     *
     * @param bounds the ages at which the intervals begin, and the age at which the last ends, which may be infinite
     * @param allRegions the sum over the regions, this stratum's included; {@code own} itself where regions are no
     *     strata
     */
    public Schedule schedule(double[] bounds, Experience own, Experience allRegions) {
        StateSpace states = space.states();
        Experience observed = own.onto(bounds);
        Lender lender = new Lender(overRegions(allRegions).onto(bounds), bounds.length - 1);
        List<AgeInterval> intervals = new ArrayList<>();
        for (int x = 0; x + 1 < bounds.length; x++) {
            boolean open = bounds[x + 1] == Double.POSITIVE_INFINITY;
            List<StateRates> rates = new ArrayList<>();
            for (int state = 0; state < states.liveCount(); state++) {
                Tally tally = new Tally().add(observed, x, state);
                rates.add(
                        tally.exposure() == 0
                                ? lender.rates(x, state, open)
                                : open && tally.deaths(states) == 0
                                        ? lender.withDeaths(tally, x, state)
                                        : tally.rates());
            }
            intervals.add(new AgeInterval(bounds[x], bounds[x + 1], rates));
        }
        return new Schedule(states, intervals);
    }

    /** Numbers states as persons' own, and the destination of a move as its region's place after all of those. */
    private Experience overRegions(Experience experience) {
        if (!space.regionsAreStates()) {
            return experience;
        }
        return experience.recoded(space::baseState, (from, item) -> {
            if (item < TRANSITION) {
                return item;
            }
            int to = item - TRANSITION;
            return space.baseState(to) != space.baseState(from)
                    ? TRANSITION + space.baseState(to)
                    : TRANSITION + base.size() + Collections.binarySearch(space.regions(), space.region(to));
        });
    }

    /** The experience of all regions together, and the rates that it lends. */
    private final class Lender {
        private final Experience pool;
        private final int intervals;
        private final Tally[][] slots;
        private final int[] firstEntered = new int[base.liveCount()];
        private final boolean[] isExposed = new boolean[base.liveCount()];
        private final boolean[] hasDeaths = new boolean[base.liveCount()];
        private int firstFertile = Integer.MAX_VALUE;
        private int lastFertile = -1;

        Lender(Experience pool, int intervals) {
            this.pool = pool;
            this.intervals = intervals;
            slots = new Tally[intervals][base.liveCount()];
            Arrays.fill(firstEntered, Integer.MAX_VALUE);
            for (int x = 0; x < intervals; x++) {
                for (int own = 0; own < base.liveCount(); own++) {
                    Tally slot = new Tally().add(pool, x, own);
                    slots[x][own] = slot;
                    isExposed[own] |= slot.exposure() > 0;
                    hasDeaths[own] |= isMortal(x, own);
                    for (int to = 0; to < base.liveCount(); to++) {
                        if (slot.transitions(to) > 0) {
                            firstEntered[to] = Math.min(firstEntered[to], x);
                        }
                    }
                    if (slot.hasConfinements()) {
                        firstFertile = Math.min(firstFertile, x);
                        lastFertile = x;
                    }
                }
            }
        }

        /** Returns the rates of a state that has no exposure of its own. */
        StateRates rates(int x, int state, boolean open) {
            int own = space.baseState(state);
            Tally same = slots[x][own];
            StateRates.Builder rates = StateRates.builder();
            if (same.exposure() > 0) {
                rates = same.rates(to -> liveDestination(state, to), true);
            } else if (isExposed[own]) {
                rates = window(x, own, own + 1, y -> slots[y][own].exposure() > 0)
                        .rates(
                                to -> base.isLive(to) && x < firstEntered[to] ? -1 : liveDestination(state, to),
                                x >= firstFertile && x <= lastFertile);
            }
            if (same.exposure() > 0 && !open) {
                addDeaths(rates, same, to -> true);
            } else {
                addNearestDeaths(rates, x, own);
            }
            return rates.status(Status.POOLED).build();
        }

        /** Returns a state's own rates with borrowed death rates, if there are any to borrow. */
        StateRates withDeaths(Tally tally, int x, int state) {
            StateRates.Builder rates = tally.rates(to -> to, true);
            return addNearestDeaths(rates, x, space.baseState(state))
                    ? rates.status(Status.POOLED).build()
                    : tally.rates();
        }

        private boolean addNearestDeaths(StateRates.Builder rates, int x, int own) {
            if (hasDeaths[own]) {
                return addDeaths(rates, window(x, own, own + 1, y -> isMortal(y, own)), to -> true);
            }
            IntPredicate possible = to -> isPossible[own][to];
            return addDeaths(rates, window(x, 0, base.liveCount(), y -> anyoneDied(y, possible)), possible);
        }

        private boolean addDeaths(StateRates.Builder rates, Tally source, IntPredicate kept) {
            boolean added = false;
            for (int to = base.liveCount(); to < base.size() && source.exposure() > 0; to++) {
                if (source.transitions(to) > 0 && kept.test(to)) {
                    rates.exposure(source.exposure())
                            .to(space.stateOf(to, null), source.transitions(to) / source.exposure());
                    added = true;
                }
            }
            return added;
        }

        private boolean isMortal(int x, int own) {
            return slots[x][own].exposure() > 0 && slots[x][own].deaths(base) > 0;
        }

        private boolean anyoneDied(int x, IntPredicate kept) {
            for (Tally slot : slots[x]) {
                for (int to = base.liveCount(); to < base.size(); to++) {
                    if (slot.exposure() > 0 && slot.transitions(to) > 0 && kept.test(to)) {
                        return true;
                    }
                }
            }
            return false;
        }

        /** Sums some states over the narrowest band of intervals round x that holds one that suffices; else nothing. */
        private Tally window(int x, int firstState, int endState, IntPredicate suffices) {
            Tally sum = new Tally();
            int reach = 0;
            while (!(x >= reach && suffices.test(x - reach)) && !(x + reach < intervals && suffices.test(x + reach))) {
                if (++reach >= intervals) {
                    return sum;
                }
            }
            for (int y = Math.max(0, x - reach); y <= Math.min(intervals - 1, x + reach); y++) {
                for (int own = firstState; own < endState; own++) {
                    if (slots[y][own].exposure() > 0) {
                        sum.add(pool, y, own);
                    }
                }
            }
            return sum;
        }

        /** Returns the live state that a destination of the pool is for someone in a state, or -1. */
        private int liveDestination(int state, int to) {
            if (to < base.size()) {
                return base.isLive(to) ? space.stateOf(to, space.region(state)) : -1;
            }
            int moved = space.stateOf(space.baseState(state), space.regions().get(to - base.size()));
            return moved == state ? -1 : moved;
        }
    }
}
