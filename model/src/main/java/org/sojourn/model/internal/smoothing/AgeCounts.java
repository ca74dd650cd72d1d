package org.sojourn.model.internal.smoothing;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;

/**
 * The events and exposure of one region, by a person's own live state and by age interval. All confinements count as one
 * occurrence, and so do all moves; their parts are kept beside them.
 */
final class AgeCounts {
    static final Occurrence CHILDBIRTH = Occurrence.confinement(1);

    private final int states;
    private final int intervals;
    private final double[][] exposure;
    private final Map<FlowKind, double[][]> unseen = new EnumMap<>(FlowKind.class);
    private final SortedMap<Occurrence, double[][]> events = new TreeMap<>();

    /** By age, over all states: confinements by their children, and moves by the place of their region, or -1. */
    private final Map<FlowKind, SortedMap<Integer, double[]>> parts = new EnumMap<>(FlowKind.class);

    private AgeCounts(int states, int intervals) {
        this.states = states;
        this.intervals = intervals;
        exposure = Dense.zeros(states, intervals);
    }

    /** Returns the counts of each region that is a state; where none is, those of the stratum. */
    static List<AgeCounts> byRegion(Experience counts, double[] bounds, RegionalSpace space) {
        return read(counts, bounds, space, Math.max(1, space.regions().size()));
    }

    /** Returns the counts over all the regions that are states. */
    static AgeCounts together(Experience counts, double[] bounds, RegionalSpace space) {
        return read(counts, bounds, space, 1).get(0);
    }

    private static List<AgeCounts> read(Experience counts, double[] bounds, RegionalSpace space, int count) {
        int own = space.states().liveCount() / Math.max(1, space.regions().size());
        List<AgeCounts> regions = Stream.generate(() -> new AgeCounts(own, bounds.length - 1))
                .limit(count)
                .toList();
        counts.forEach(bounds, new Sorter(space, own, regions));
        return regions;
    }

    /** Takes counts from the states of a model to their regions, each with so many of its own. */
    private record Sorter(RegionalSpace space, int own, List<AgeCounts> regions) implements Experience.Visitor {
        @Override
        public void exposure(int x, int state, double personYears) {
            region(state).exposure[state % own][x] += personYears;
        }

        @Override
        public void unseen(int x, int state, FlowKind kind, double personYears) {
            AgeCounts region = region(state);
            region.of(region.unseen, kind)[state % own][x] += personYears;
        }

        @Override
        public void events(int x, int state, Occurrence what, double events) {
            AgeCounts region = region(state);
            int to = what.target();
            if (!what.isTransition()) {
                region.add(what.kind(), what.kind() == FlowKind.MOVE ? -1 : to, state % own, x, events);
            } else if (space.states().isLive(to) && to / own != state / own) {
                region.add(FlowKind.MOVE, to / own, state % own, x, events);
            } else {
                region.of(region.events, Occurrence.transition(space.baseState(to)))[state % own][x] += events;
            }
        }

        private AgeCounts region(int state) {
            return regions.get(state / own % regions.size());
        }
    }

    int states() {
        return states;
    }

    Iterable<Occurrence> occurrences() {
        return events.keySet();
    }

    double exposure(int state, int x) {
        return exposure[state][x];
    }

    /** Returns the person-years of all states, by age. */
    double[] exposures() {
        double[] years = new double[intervals];
        for (double[] ofState : exposure) {
            Dense.add(years, 1, ofState, intervals);
        }
        return years;
    }

    /** Returns, by age, the person-years in which an occurrence would have been counted. */
    double[] exposures(Occurrence occurrence, int state) {
        double[] years = exposure[state].clone();
        double[][] lacking = unseen.get(occurrence.kind());
        for (int x = 0; lacking != null && x < intervals; x++) {
            years[x] = Math.max(0, years[x] - lacking[state][x]);
        }
        return years;
    }

    /** Returns the events by age. Those without exposure give no rate, and are left out. */
    double[] events(Occurrence occurrence, int state) {
        double[] counted = exposures(occurrence, state);
        double[][] all = events.get(occurrence);
        for (int x = 0; x < intervals; x++) {
            counted[x] = all != null && counted[x] > 0 ? all[state][x] : 0;
        }
        return counted;
    }

    /** Returns the confinements or the moves of each part, by age. */
    SortedMap<Integer, double[]> parts(FlowKind kind) {
        return parts.computeIfAbsent(kind, added -> new TreeMap<>());
    }

    private void add(FlowKind kind, int part, int state, int x, double count) {
        of(events, kind == FlowKind.CHILDBIRTH ? CHILDBIRTH : new Occurrence(kind, 0))[state][x] += count;
        parts(kind).computeIfAbsent(part, added -> new double[intervals])[x] += count;
    }

    private <K> double[][] of(Map<K, double[][]> tables, K key) {
        return tables.computeIfAbsent(key, added -> Dense.zeros(states, intervals));
    }
}
