package org.sojourn.model.internal.rates;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.sojourn.model.lexis.AgeGroups;
import org.sojourn.model.markov.Experience.Ages;

/**
 * Lays adjoining age intervals over the observed cells and the gaps between them.
 *
 * @param observed at least one cell
 * @param fromBirth whether to go on down to age 0
 * @param toDeath whether to go on up to an open age group
 */
record AgeAxis(NavigableSet<Ages> observed, AgeGroups groups, boolean fromBirth, boolean toDeath) {
    private static final double OPEN = Double.POSITIVE_INFINITY;

    /** Returns the bounds of the configured groups, except where a published group spans several of them. */
    double[] ofAgeGroups() {
        TreeSet<Double> bounds = new TreeSet<>();
        groups.bounds().forEach(bound -> bounds.add((double) bound));
        bounds.add(OPEN);
        for (Ages ages : observed) {
            if (!bounds.subSet(ages.from(), false, ages.to(), false).isEmpty()) {
                bounds.add(ages.from());
                bounds.add(ages.to());
            }
        }
        observed.forEach(
                ages -> bounds.subSet(ages.from(), false, ages.to(), false).clear());
        double first =
                fromBirth ? 0 : bounds.headSet(observed.first().from(), true).last();
        double end = toDeath ? OPEN : bounds.tailSet(end(), true).first();
        return toArray(bounds.subSet(first, true, end, true));
    }

    /**
     * Returns the bounds of period-cohort cells that lie a step apart. The youngest interval is cut at age 0, and the
     * cells whose mean age reaches the open age make up the open group. The cells in which some are born make one
     * interval from age 0: each holds infant deaths, whatever its mean age.
     *
     * @param across the cells' width on the other scale
     */
    double[] ofCentredCells(int step, int across) {
        double anchor = observed.first().from();
        double first = fromBirth ? 0 : Math.max(0, anchor);
        double end = toDeath ? OPEN : end();
        double published = observed.stream()
                .filter(ages -> ages.to() == OPEN)
                .mapToDouble(Ages::from)
                .min()
                .orElse(OPEN);
        TreeSet<Double> bounds = new TreeSet<>();
        double bound = first;
        double next = anchor + step * (Math.floor((first - anchor) / step) + 1);
        while (true) {
            bounds.add(bound);
            if (next > published || next - step / 2.0 >= groups.openAge()) {
                bounds.add(OPEN);
                break;
            }
            if (next >= end) {
                bounds.add(end > bound ? end : next);
                break;
            }
            bound = next;
            next += step;
        }
        if (first == 0) {
            bounds.subSet(0.0, false, Math.min(across / 2.0, bounds.last()), false)
                    .clear();
        }
        return toArray(bounds);
    }

    private double end() {
        return observed.stream().mapToDouble(Ages::to).max().orElseThrow();
    }

    private static double[] toArray(NavigableSet<Double> bounds) {
        return bounds.stream().mapToDouble(bound -> bound).toArray();
    }
}
