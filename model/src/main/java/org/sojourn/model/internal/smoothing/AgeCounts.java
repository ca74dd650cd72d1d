package org.sojourn.model.internal.smoothing;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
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
    static List<AgeCounts> byRegion(KeyedSums.Sorted sums, int intervals, RegionalSpace space) {
        return read(sums, intervals, space, Math.max(1, space.regions().size()));
    }

    /** Returns the counts over all the regions that are states. */
    static AgeCounts together(KeyedSums.Sorted sums, int intervals, RegionalSpace space) {
        return read(sums, intervals, space, 1).get(0);
    }

    private static List<AgeCounts> read(KeyedSums.Sorted sums, int intervals, RegionalSpace space, int count) {
        int live = space.states().liveCount();
        int own = live / Math.max(1, space.regions().size());
        List<AgeCounts> regions = new ArrayList<>();
        while (regions.size() < count) {
            regions.add(new AgeCounts(own, intervals));
        }
        sums.forEach((key, sum) -> {
            int x = CellKey.place(key);
            int place = CellKey.state(key) / own;
            int state = CellKey.state(key) % own;
            AgeCounts region = regions.get(place % count);
            switch (CellKey.measure(key)) {
                case EXPOSURE -> region.exposure[state][x] += sum;
                case UNSEEN -> region.of(region.unseen, CellKey.kind(key))[state][x] += sum;
                case EVENTS -> {
                    FlowKind kind = CellKey.kind(key);
                    int to = CellKey.target(key);
                    if (kind != FlowKind.TRANSITION) {
                        region.add(kind, kind == FlowKind.MOVE ? -1 : to, state, x, sum);
                    } else if (to < live && to / own != place) {
                        region.add(FlowKind.MOVE, to / own, state, x, sum);
                    } else {
                        region.of(region.events, Occurrence.transition(space.baseState(to)))[state][x] += sum;
                    }
                }
                default -> {}
            }
        });
        return regions;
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
