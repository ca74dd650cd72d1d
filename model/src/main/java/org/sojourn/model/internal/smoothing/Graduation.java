package org.sojourn.model.internal.smoothing;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;

/**
 * Whittaker's graduation with a Poisson likelihood: the curve f over age that maximises
 *
 * <pre>Σ (events × f − base × exp f) − ½ ∫ (bend × f″² + slope × f′²) − ½ level × mean(f²).</pre>
 *
 * <p>The penalties are fixed, so the curve follows ages with many events closely, and bridges those with few. They fade
 * below age 10, where rates fall too fast for any smooth curve. A term that the events force to be large grows only as its
 * logarithm, so that a peak at one age, such as that of retirement, does not spill over.
 */
record Graduation(double bend, double slope, double level) {
    /** For rates. It keeps the number of events, and goes on log-linearly where they end. */
    static final Graduation OF_RATES = new Graduation(30, 0.3, 0);

    /** For the ratio of one state's rates to those of all. It stays level where the events end. */
    static final Graduation OF_RATIOS = new Graduation(0, 50, 0.25);

    private static final double CHILDHOOD = 10;

    /** The size from which a term of the penalty gives way: two standard deviations, squared. */
    private static final double YIELD = 4;

    private static final int MAX_ROUNDS = 100;
    private static final double TOLERANCE = 1e-6;

    /** Returns exp f at some rising ages. The base is the exposure, or the expected events; it must not be all zero. */
    double[] fit(double[] ages, double[] events, double[] base) {
        int n = ages.length;
        double[] f = new double[n];
        Arrays.fill(f, level > 0 ? 0 : Math.log(Dense.sum(events) / Dense.sum(base)));
        double largest = 1;
        for (int round = 0; round < MAX_ROUNDS && largest > TOLERANCE; round++) {
            double[][] curvature = penalty(ages, f);
            double[] next = new double[n];
            for (int x = 0; x < n; x++) {
                double expected = base[x] * Math.exp(f[x]);
                curvature[0][x] += expected;
                next[x] = events[x] - expected + expected * f[x];
            }
            solve(curvature, next);
            largest = Evidence.approach(f, next);
        }
        return Arrays.stream(f).map(Math::exp).toArray();
    }

    /** Returns the diagonal of the penalty's matrix about a curve, and the two bands above it. */
    private double[][] penalty(double[] ages, double[] f) {
        int n = ages.length;
        double[][] bands = Dense.zeros(3, n);
        Arrays.fill(bands[0], level / n);
        for (int x = 1; x < n; x++) {
            double fading = Math.min(1, Math.pow(Math.max(1, ages[x]) / CHILDHOOD, 2));
            double before = ages[x] - ages[x - 1];
            addSquare(bands, f, x - 1, fading * slope / before, -1, 1);
            if (x + 1 < n) {
                double after = ages[x + 1] - ages[x];
                double weight = fading * bend * 2 / (before + after);
                addSquare(bands, f, x - 1, weight, 1 / before, -1 / before - 1 / after, 1 / after);
            }
        }
        return bands;
    }

    private static void addSquare(double[][] bands, double[] f, int first, double full, double... difference) {
        double value = 0;
        for (int i = 0; i < difference.length; i++) {
            value += difference[i] * f[first + i];
        }
        double weight = Math.min(full, YIELD / (value * value));
        for (int i = 0; i < difference.length; i++) {
            for (int j = i; j < difference.length; j++) {
                bands[j - i][first + i] += weight * difference[i] * difference[j];
            }
        }
    }

    /** Solves a symmetric, positive definite system of five bands, in place. */
    private static void solve(double[][] bands, double[] side) {
        int n = side.length;
        for (int x = 0; x < n; x++) {
            for (int i = 1; i <= 2 && x + i < n; i++) {
                double factor = bands[i][x] / bands[0][x];
                side[x + i] -= factor * side[x];
                for (int j = i; j <= 2; j++) {
                    bands[j - i][x + i] -= factor * bands[j][x];
                }
            }
        }
        for (int x = n - 1; x >= 0; x--) {
            for (int i = 1; i <= 2 && x + i < n; i++) {
                side[x] -= bands[i][x] * side[x + i];
            }
            side[x] /= bands[0][x];
        }
    }
}
