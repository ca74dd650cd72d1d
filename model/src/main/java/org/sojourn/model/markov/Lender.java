package org.sojourn.model.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The experience of all regions together, and the rates that it lends by the rules of {@link Pooling}. Its states are
 * persons' own; where regions are states, a move leads to its region's place after all of those.
 */
final class Lender {
    /** Adjoining age intervals, up to but without the end. */
    private record Band(int first, int end) {
        IntStream intervals() {
            return IntStream.range(first, end);
        }
    }

    private final RegionalSpace space;
    private final StateSpace base;
    private final boolean[][] isPossible;
    private final int intervals;
    private final boolean endsOpen;

    /** By age interval and own live state. */
    private final StateCounts[][] pool;

    /** By age interval, own live state and region that is a state: the exposure of those who could move there. */
    private final double[][][] elsewhere;

    /** By age interval and own live state: the rates of moving that have been lent so far. */
    private final Map<List<Integer>, List<Rate>> moves = new ConcurrentHashMap<>();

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
        Experience exposures = space.regionsAreStates()
                ? allRegions.recoded(state -> state, (from, to) -> -1).onto(bounds)
                : summed;
        elsewhere = new double[intervals][base.liveCount()][];
        for (int x = 0; x < intervals; x++) {
            for (int own = 0; own < base.liveCount(); own++) {
                pool[x][own] = summed.counts(x, own);
                elsewhere[x][own] = outsideEachRegion(exposures, x, own);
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
        StateRates.Builder rates = StateRates.builder().status(Status.POOLED);
        Band near = nearest(x, y -> pool[y][own].exposure() > 0);
        boolean sameAge = pool[x][own].exposure() > 0;
        StateCounts others = sum(near, own, own + 1);
        lend(rates, others, state, seen -> !isDeath(seen) && !isMove(seen) && (sameAge || occursAt(x, seen)));
        StateCounts deaths = sameAge && !open ? others : nearestDeaths(x, own);
        lend(rates, deaths, state, seen -> isLendableDeath(own, seen));
        for (Rate move : moves.computeIfAbsent(List.of(x, own), added -> moves(x, own, near, others))) {
            int to = inModel(state, move.occurrence().target());
            if (to != state) {
                rates.add(new Rate(Occurrence.transition(to), move.value(), move.variance(), move.origin()));
            }
        }
        double exposure = deaths.exposure() > 0 ? deaths.exposure() : others.exposure();
        return (exposure > 0 ? rates.exposure(exposure) : rates).build();
    }

    private StateRates withBorrowedDeaths(StateCounts counts, int x, int state) {
        int own = space.baseState(state);
        StateCounts deaths = nearestDeaths(x, own);
        StateRates kept = counts.rates();
        if (deaths.exposure() == 0) {
            return kept;
        }
        StateRates.Builder rates = StateRates.builder()
                .exposure(kept.exposure())
                .status(kept.status().or(Status.POOLED));
        kept.all().forEach(rates::add);
        lend(rates, deaths, state, seen -> isLendableDeath(own, seen));
        return rates.build();
    }

    /** Adds some rates of the pool to those of a state. */
    private void lend(StateRates.Builder rates, StateCounts source, int state, Predicate<Occurrence> wanted) {
        for (Occurrence seen : source.occurrences()) {
            if (wanted.test(seen) && source.rateOf(seen) > 0) {
                Occurrence lent = seen.isTransition() ? Occurrence.transition(inModel(state, seen.target())) : seen;
                if (!lent.equals(Occurrence.transition(state))) {
                    rates.add(lent(lent, source.rateOf(seen), source.exposureOf(seen)));
                }
            }
        }
    }

    /**
     * Returns the rates of moving to each region, among those who live elsewhere. If all who are near an age live in one
     * region, the rate of moving there comes from the nearest ages at which someone does not.
     */
    private List<Rate> moves(int x, int own, Band near, StateCounts nearCounts) {
        List<Rate> rates = new ArrayList<>();
        for (int place = 0; place < space.regions().size(); place++) {
            int region = place;
            Band band = nearest(x, y -> elsewhere[y][own][region] > 0);
            StateCounts source = band.equals(near) ? nearCounts : sum(band, own, own + 1);
            Occurrence move = Occurrence.transition(base.size() + region);
            if (source.occurrences().contains(move)) {
                double atRisk = band.intervals()
                        .mapToDouble(y -> elsewhere[y][own][region])
                        .sum();
                rates.add(lent(move, source.rateOf(move) * (source.exposure() / atRisk), atRisk));
            }
        }
        return rates;
    }

    private static Rate lent(Occurrence occurrence, double rate, double exposure) {
        return new Rate(occurrence, rate, rate / exposure, Rate.Origin.BORROWED);
    }

    /** Returns the nearest ages that hold a death: of the state or, if nobody ever died in it, of all live states. */
    private StateCounts nearestDeaths(int x, int own) {
        int first = hasDeaths[own] ? own : 0;
        int end = hasDeaths[own] ? own + 1 : base.liveCount();
        Predicate<Occurrence> lendable = seen -> isLendableDeath(own, seen);
        IntPredicate holdsDeath = y -> IntStream.range(first, end).anyMatch(other -> hasExposed(y, other, lendable));
        return sum(nearest(x, holdsDeath), first, end);
    }

    /** Returns the narrowest band of intervals round x that holds one that suffices; else an empty one. */
    private Band nearest(int x, IntPredicate suffices) {
        for (int reach = 0; reach < intervals; reach++) {
            if ((x >= reach && suffices.test(x - reach)) || (x + reach < intervals && suffices.test(x + reach))) {
                return new Band(Math.max(0, x - reach), Math.min(intervals, x + reach + 1));
            }
        }
        return new Band(0, 0);
    }

    /** Sums the cells with exposure of some states. */
    private StateCounts sum(Band band, int firstState, int endState) {
        StateCounts sum = new StateCounts();
        for (int y = band.first; y < band.end; y++) {
            for (int own = firstState; own < endState; own++) {
                if (pool[y][own].exposure() > 0) {
                    sum.add(pool[y][own]);
                }
            }
        }
        return sum;
    }

    /** Returns the exposure of an own state outside each region: that of those before it and of those after it. */
    private double[] outsideEachRegion(Experience exposures, int x, int own) {
        double[] inside = space.regions().stream()
                .mapToDouble(region ->
                        exposures.counts(x, space.stateOf(own, region)).exposure())
                .toArray();
        double[] outside = new double[inside.length];
        double before = 0;
        double after = 0;
        for (int up = 0, down = inside.length - 1; down >= 0; up++, down--) {
            outside[up] += before;
            outside[down] += after;
            before += inside[up];
            after += inside[down];
        }
        return outside;
    }

    private boolean hasExposed(int x, int own, Predicate<Occurrence> wanted) {
        return pool[x][own].exposure() > 0 && pool[x][own].has(wanted);
    }

    private boolean isDeath(Occurrence seen) {
        return seen.isTransition() && seen.target() >= base.liveCount() && seen.target() < base.size();
    }

    private boolean isMove(Occurrence seen) {
        return seen.isTransition() && seen.target() >= base.size();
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
