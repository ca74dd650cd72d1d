package org.sojourn.model.internal.smoothing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeSet;
import org.sojourn.model.internal.numeric.Dense;

/**
 * How offsets move a log rate: linearly between knots in age, level beyond them, and by one more offset for each state of
 * origin, if there are several. The offsets of the knots come first.
 */
final class Spline implements Serializable {
    private static final double[] DEATH = {0, 1, 10, 20, 40, 70, 100};
    private static final double YOUNG_AT_DEATH = 40;
    private static final double[] QUANTILES = {0.1, 0.3, 0.5, 0.7, 0.9};
    private static final double LEAST_GAP = 3;

    /** An open age group stands where a closed one of this width would. */
    private static final double OPEN_WIDTH = 10;

    final double[] knots;
    final int origins;

    /** The ages up to which the spread is that of the young, and from which it is that of the old. */
    final double young;

    final double old;

    Spline(double[] knots, int origins, double young, double old) {
        this.knots = knots;
        this.origins = origins;
        this.young = young;
        this.old = old;
    }

    /** Returns the spline with those of the knots for death that some rising ages need. */
    static Spline ofDeath(double[] ages, int origins) {
        Spline all = new Spline(DEATH, origins, YOUNG_AT_DEATH, DEATH[DEATH.length - 1]);
        double[] needed = Arrays.copyOfRange(DEATH, all.segment(ages[0]), all.segment(ages[ages.length - 1]) + 2);
        return new Spline(needed, origins, all.young, all.old);
    }

    /** Returns the spline with knots at the first and the last of some ages, and at quantiles of their events. */
    static Spline ofEvents(double[] ages, double[] events, int origins) {
        double last = Math.max(ages[0] + 1, ages[ages.length - 1]);
        TreeSet<Double> knots = new TreeSet<>();
        knots.add(ages[0]);
        double all = Dense.sum(events);
        double below = events[0];
        int x = 0;
        for (double quantile : QUANTILES) {
            while (below < quantile * all) {
                below += events[++x];
            }
            if (ages[x] - knots.last() >= LEAST_GAP && last - ages[x] >= LEAST_GAP) {
                knots.add(ages[x]);
            }
        }
        knots.add(last);
        return new Spline(knots.stream().mapToDouble(knot -> knot).toArray(), origins, ages[0], last);
    }

    /** Returns the completed age in the middle of an interval. */
    static double ageOf(double from, double to) {
        return from + Math.max(0, (Double.isFinite(to) ? to - from : OPEN_WIDTH) - 1) / 2;
    }

    /** Returns the number of offsets. */
    int size() {
        return knots.length + (origins > 1 ? origins : 0);
    }

    /** Returns the number of the knot at which an age's segment starts. */
    int segment(double age) {
        int knot = 0;
        while (knot + 2 < knots.length && age > knots[knot + 1]) {
            knot++;
        }
        return knot;
    }

    /** Returns how far along a segment an age lies, from 0 to 1. */
    double along(int segment, double age) {
        return Math.max(0, Math.min(1, (age - knots[segment]) / (knots[segment + 1] - knots[segment])));
    }

    /** Returns what some offsets add to a log rate. */
    double value(double[] offsets, int origin, int segment, double along) {
        double ofAge = (1 - along) * offsets[segment] + along * offsets[segment + 1];
        return origins > 1 ? ofAge + offsets[knots.length + origin] : ofAge;
    }

    /** Adds a multiple of the derivatives of {@link #value} to a row. */
    void addGradient(double[] row, double factor, int origin, int segment, double along) {
        row[segment] += factor * (1 - along);
        row[segment + 1] += factor * along;
        if (origins > 1) {
            row[knots.length + origin] += factor;
        }
    }
}
