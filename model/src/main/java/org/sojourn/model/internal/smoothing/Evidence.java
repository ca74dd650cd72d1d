package org.sojourn.model.internal.smoothing;

import java.io.Serializable;
import org.sojourn.model.markov.Occurrence;

/**
 * What one region's counts say of its offsets θ from a standard. With b the spline's gradient in a cell, the Poisson log
 * likelihood is Σ events × b·θ − Σ expected × exp(b·θ).
 *
 * <p>The first sum needs one number for each offset. In the second, two points stand for the cells of a segment and origin,
 * with their mass, mean and variance; the error is of the third order in the change along the segment. So the fit of all
 * regions needs no cells.
 */
public final class Evidence implements Serializable {
    private static final double MAX_STEP = 1;

    final Spline spline;
    private final double[] events;

    /** For each origin and segment: the expected events, and the sums of their place along it and of its square. */
    private final double[] moments;

    Evidence(Standard standard, AgeCounts own) {
        spline = standard.spline;
        events = new double[spline.size()];
        moments = new double[at(spline.origins, 0)];
        Occurrence occurrence = standard.occurrence;
        for (int origin = 0; origin < spline.origins; origin++) {
            double[] counted = own.events(occurrence, standard.origins[origin]);
            double[] exposures = own.exposures(occurrence, standard.origins[origin]);
            for (int x = 0; x < counted.length; x++) {
                double expected = exposures[x] * standard.rates[origin][x];
                if (expected > 0) {
                    double along = standard.along[x];
                    int at = at(origin, standard.segments[x]);
                    spline.addGradient(events, counted[x], origin, standard.segments[x], along);
                    moments[at] += expected;
                    moments[at + 1] += expected * along;
                    moments[at + 2] += expected * along * along;
                }
            }
        }
    }

    /** Sets H and h so that the log likelihood is h·θ − ½ θᵀHθ to the second order about some offsets. Both start at 0. */
    void expand(double[] offsets, double[][] curvature, double[] slope) {
        System.arraycopy(events, 0, slope, 0, events.length);
        for (int origin = 0; origin < spline.origins; origin++) {
            for (int segment = 0; segment + 1 < spline.knots.length; segment++) {
                int at = at(origin, segment);
                double mass = moments[at];
                if (mass == 0) {
                    continue;
                }
                double mean = moments[at + 1] / mass;
                double deviation = Math.sqrt(Math.max(0, moments[at + 2] / mass - mean * mean));
                for (int side = -1; side <= 1; side += 2) {
                    double along = mean + side * deviation;
                    double value = spline.value(offsets, origin, segment, along);
                    double expected = mass / 2 * Math.exp(value);
                    spline.addGradient(slope, expected * (value - 1), origin, segment, along);
                    spline.addGradient(curvature[segment], expected * (1 - along), origin, segment, along);
                    spline.addGradient(curvature[segment + 1], expected * along, origin, segment, along);
                    if (spline.origins > 1) {
                        spline.addGradient(curvature[spline.knots.length + origin], expected, origin, segment, along);
                    }
                }
            }
        }
    }

    /** Moves log rates towards Newton's next ones, no further than an expansion holds. Returns how far off they were. */
    static double approach(double[] now, double[] next) {
        double largest = 0;
        for (int k = 0; k < now.length; k++) {
            largest = Math.max(largest, Math.abs(next[k] - now[k]));
        }
        for (int k = 0; k < now.length; k++) {
            now[k] += (next[k] - now[k]) * Math.min(1, MAX_STEP / largest);
        }
        return largest;
    }

    private int at(int origin, int segment) {
        return 3 * (origin * (spline.knots.length - 1) + segment);
    }
}
