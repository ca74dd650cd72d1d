package org.sojourn.model.internal.smoothing;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.FlowKind;

/** How a smoothed rate is shared out: that of confinement among the numbers of children, that of moving among regions. */
final class Parts {
    /**
     * One part at one age.
     *
     * @param number as in {@link AgeCounts#parts}
     * @param relativeVariance that of the share's error
     */
    record Share(int number, double share, double relativeVariance) {}

    /** The moves at one age that weigh as much as the shares over all ages. */
    private static final double PRIOR_MOVES = 10;

    private Parts() {}

    /** Returns the shares of single and multiple births, which are those of all regions and ages. */
    static List<Share> ofConfinements(AgeCounts all) {
        List<Share> shares = new ArrayList<>();
        overAges(all.parts(FlowKind.CHILDBIRTH))
                .forEach((children, share) -> shares.add(new Share(children, share, 0)));
        return shares;
    }

    /** Returns a region's destinations by age, drawn to those of all its ages; if nobody left it, to those of all regions. */
    static List<List<Share>> ofMoves(AgeCounts own, AgeCounts all, int place, int intervals) {
        SortedMap<Integer, double[]> moves = own.parts(FlowKind.MOVE);
        SortedMap<Integer, double[]> usual = new TreeMap<>(moves.isEmpty() ? all.parts(FlowKind.MOVE) : moves);
        usual.remove(place);
        SortedMap<Integer, Double> prior = overAges(usual);
        List<List<Share>> byAge = new ArrayList<>();
        for (int x = 0; x < intervals; x++) {
            double behind = PRIOR_MOVES;
            for (double[] counts : moves.values()) {
                behind += counts[x];
            }
            List<Share> shares = new ArrayList<>();
            for (int to : prior.keySet()) {
                double[] counts = moves.get(to);
                double share = ((counts == null ? 0 : counts[x]) + PRIOR_MOVES * prior.getOrDefault(to, 0.0)) / behind;
                shares.add(new Share(to, share, Math.max(0, 1 - share) / (share * behind)));
            }
            byAge.add(shares);
        }
        return byAge;
    }

    private static SortedMap<Integer, Double> overAges(SortedMap<Integer, double[]> counts) {
        double all = counts.values().stream().mapToDouble(Dense::sum).sum();
        SortedMap<Integer, Double> shares = new TreeMap<>();
        counts.forEach((part, byAge) -> shares.put(part, Dense.sum(byAge) / all));
        return shares;
    }
}
