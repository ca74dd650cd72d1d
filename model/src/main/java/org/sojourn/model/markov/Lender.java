package org.sojourn.model.markov;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The experience of all regions together, and the rates that it lends by the rules of {@link Pooling}. Its states are
 * persons' own; where regions are states, a move leads to its region's place after all of those.
 */
final class Lender {
    private final RegionalSpace space;
    private final StateSpace base;
    private final boolean[][] isPossible;
    private final int intervals;
    private final boolean endsOpen;

    /** By age interval and own live state. */
    private final StateCounts[][] pool;

    private final int[] firstEntered;
    private final boolean[] hasDeaths;
    private int firstFertile = Integer.MAX_VALUE;
    private int lastFertile = -1;

    Lender(RegionalSpace space, boolean[][] isPossible, Experience allRegions, double[] bounds) {
        this.space = space;
        this.isPossible = isPossible;
        base = space.base();
        intervals = bounds.length - 1;
        endsOpen = bounds[intervals] == Double.POSITIVE_INFINITY;
        pool = new StateCounts[intervals][base.liveCount()];
        hasDeaths = new boolean[base.liveCount()];
        firstEntered = new int[base.liveCount()];
        Arrays.fill(firstEntered, Integer.MAX_VALUE);
        Experience summed = (space.regionsAreStates() ? allRegions.recoded(space::baseState, this::inPool) : allRegions)
                .onto(bounds);
        for (int x = 0; x < intervals; x++) {
            for (int own = 0; own < base.liveCount(); own++) {
                pool[x][own] = summed.counts(x, own);
                hasDeaths[own] |= hasExposed(x, own, this::isDeath);
                for (Occurrence seen : pool[x][own].occurrences()) {
                    if (seen.isTransition() && base.isLive(seen.target())) {
                        firstEntered[seen.target()] = Math.min(firstEntered[seen.target()], x);
                    } else if (seen.children() > 0) {
                        firstFertile = Math.min(firstFertile, x);
                        lastFertile = x;
                    }
                }
            }
        }
    }

    /** Returns the rates of a state of the model in an age interval: those of its own counts, as far as they go. */
    StateRates fill(StateCounts counts, int x, int state) {
        boolean open = endsOpen && x == intervals - 1;
        if (counts.exposure() == 0) {
            return borrowed(x, state, open);
        }
        boolean deathless = open
                && !counts.has(seen -> seen.isTransition() && !space.states().isLive(seen.target()));
        return deathless ? withBorrowedDeaths(counts, x, state) : counts.rates();
    }

    private StateRates borrowed(int x, int state, boolean open) {
        int own = space.baseState(state);
        StateCounts same = pool[x][own];
        StateRates.Builder rates = StateRates.builder().status(Status.POOLED);
        if (same.exposure() > 0) {
            lend(rates, same, state, seen -> !isDeath(seen));
        } else {
            StateCounts near = nearest(x, own, own + 1, y -> pool[y][own].exposure() > 0);
            lend(rates, near, state, seen -> !isDeath(seen) && occursAt(x, seen));
        }
        if (same.exposure() > 0 && !open) {
            lend(rates, same, state, this::isDeath);
        } else {
            lendDeaths(rates, nearestDeaths(x, own), state);
        }
        return rates.build();
    }

    /** Every variance of the state is taken on the exposure that lends the deaths, that of its own rates too. */
    private StateRates withBorrowedDeaths(StateCounts counts, int x, int state) {
        StateCounts deaths = nearestDeaths(x, space.baseState(state));
        if (deaths.exposure() == 0) {
            return counts.rates();
        }
        StateRates.Builder rates = StateRates.builder().status(Status.POOLED);
        for (Occurrence seen : counts.occurrences()) {
            rates.add(new Rate(seen, counts.rateOf(seen), counts.rateOf(seen) / deaths.exposure(), Rate.Origin.OWN));
        }
        lendDeaths(rates, deaths, state);
        return rates.build();
    }

    private void lendDeaths(StateRates.Builder rates, StateCounts source, int state) {
        lend(rates, source, state, seen -> isLendableDeath(space.baseState(state), seen));
    }

    /** Adds some rates of the pool to those of a state, whose exposure becomes the pool's. */
    private void lend(StateRates.Builder rates, StateCounts source, int state, Predicate<Occurrence> wanted) {
        if (source.exposure() > 0) {
            rates.exposure(source.exposure());
            for (Occurrence seen : source.occurrences()) {
                Occurrence lent = seen.isTransition() ? Occurrence.transition(inModel(state, seen.target())) : seen;
                if (wanted.test(seen) && !lent.equals(Occurrence.transition(state))) {
                    rates.add(lent, source.rateOf(seen));
                }
            }
        }
    }

    /** Returns the nearest ages that hold a death: of the state or, if nobody ever died in it, of all live states. */
    private StateCounts nearestDeaths(int x, int own) {
        int first = hasDeaths[own] ? own : 0;
        int end = hasDeaths[own] ? own + 1 : base.liveCount();
        Predicate<Occurrence> lendable = seen -> isLendableDeath(own, seen);
        IntPredicate holdsDeath = y -> IntStream.range(first, end).anyMatch(other -> hasExposed(y, other, lendable));
        return nearest(x, first, end, holdsDeath);
    }

    /** Sums some states over the narrowest band of intervals round x that holds one that suffices; else nothing. */
    private StateCounts nearest(int x, int firstState, int endState, IntPredicate suffices) {
        StateCounts sum = new StateCounts();
        int reach = 0;
        while (!(x >= reach && suffices.test(x - reach)) && !(x + reach < intervals && suffices.test(x + reach))) {
            if (++reach >= intervals) {
                return sum;
            }
        }
        for (int y = Math.max(0, x - reach); y <= Math.min(intervals - 1, x + reach); y++) {
            for (int own = firstState; own < endState; own++) {
                if (pool[y][own].exposure() > 0) {
                    sum.add(pool[y][own]);
                }
            }
        }
        return sum;
    }

    private boolean hasExposed(int x, int own, Predicate<Occurrence> wanted) {
        return pool[x][own].exposure() > 0 && pool[x][own].has(wanted);
    }

    private boolean isDeath(Occurrence seen) {
        return seen.isTransition() && seen.target() >= base.liveCount() && seen.target() < base.size();
    }

    private boolean isLendableDeath(int own, Occurrence seen) {
        return isDeath(seen) && (hasDeaths[own] || isPossible[own][seen.target()]);
    }

    /** Children do not marry, and the old have no children. */
    private boolean occursAt(int x, Occurrence seen) {
        if (seen.children() > 0) {
            return x >= firstFertile && x <= lastFertile;
        }
        return !seen.isTransition() || !base.isLive(seen.target()) || x >= firstEntered[seen.target()];
    }

    private int inPool(int from, int to) {
        return space.baseState(to) != space.baseState(from)
                ? space.baseState(to)
                : base.size() + Collections.binarySearch(space.regions(), space.region(to));
    }

    /** Returns the state of the model that a destination of the pool is for someone in a state. */
    private int inModel(int state, int to) {
        return to < base.size()
                ? space.stateOf(to, space.region(state))
                : space.stateOf(space.baseState(state), space.regions().get(to - base.size()));
    }
}
