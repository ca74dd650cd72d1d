package org.sojourn.model.internal.smoothing;

import org.sojourn.model.internal.numeric.Dense;

/**
 * One region's rates of one occurrence: the standard, moved by the offsets.
 *
 * <p>A spline cannot follow all that a large region shows, such as a university town's moves at 19. Where the events d
 * clearly stray from the fitted μ, each cell gets a gamma factor of variance φ, whose posterior mean is (1 + φd) / (1 +
 * φμ). So the rates become the region's own as its events grow.
 */
final class RegionRates {
    /** By how many standard deviations Σ ((d − μ)² − d) must pass the zero that chance gives. */
    private static final double CLEARLY = 3;

    /** Added to Σ μ², so that two events in one cell of a village prove nothing. */
    private static final double DOUBT = 100;

    private final Standard standard;
    private final double[][] curve;
    private final double[][] events;
    private final double[][] fitted;
    private final double dispersion;

    /** The root of the covariance of the offsets, as far as the rates still rest on them. */
    final float[] root;

    RegionRates(Standard standard, AgeCounts own, Offsets offsets) {
        this.standard = standard;
        int origins = standard.origins.length;
        curve = Dense.zeros(origins, standard.segments.length);
        events = new double[origins][];
        fitted = new double[origins][];
        double excess = 0;
        double squares = 0;
        for (int k = 0; k < origins; k++) {
            events[k] = own.events(standard.occurrence, standard.origins[k]);
            fitted[k] = own.exposures(standard.occurrence, standard.origins[k]);
            for (int x = 0; x < curve[k].length; x++) {
                if (standard.rates[k][x] > 0) {
                    double offset = standard.spline.value(offsets.mode, k, standard.segments[x], standard.along[x]);
                    curve[k][x] = standard.rates[k][x] * Math.exp(offset);
                }
                fitted[k][x] *= curve[k][x];
                double residual = events[k][x] - fitted[k][x];
                excess += residual * residual - events[k][x];
                squares += fitted[k][x] * fitted[k][x];
            }
        }
        dispersion = Math.max(0, excess - CLEARLY * Math.sqrt(2 * squares)) / (squares + DOUBT);
        root = offsets.root.clone();
        float resting = dispersion == 0 ? 1 : (float) Math.sqrt(weightOfCurve());
        for (int k = 0; k < root.length; k++) {
            root[k] *= resting;
        }
    }

    double rate(int origin, int x) {
        return curve[origin][x] * (1 + dispersion * events[origin][x]) / (1 + dispersion * fitted[origin][x]);
    }

    /** Returns the variance of the relative error that no other rate has: the cell's factor's, and the standard's. */
    double ownVariance(int origin, int x) {
        double weight = 1 / (1 + dispersion * fitted[origin][x]);
        return dispersion / (1 + dispersion * events[origin][x])
                + weight * weight * standard.relativeVariance(origin, x);
    }

    /** Returns the mean of 1 / (1 + φμ) over the fitted events. */
    private double weightOfCurve() {
        double all = 0;
        double resting = 0;
        for (double[] ofOrigin : fitted) {
            for (double expected : ofOrigin) {
                all += expected;
                resting += expected / (1 + dispersion * expected);
            }
        }
        return all > 0 ? resting / all : 1;
    }
}
