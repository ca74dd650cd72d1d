package org.sojourn.model.estimation;

import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.sojourn.model.internal.numeric.Normal;

/** The exact 95% limits of a Poisson mean given a count N: quantiles of the gamma laws of shapes N and N + 1. */
final class PoissonLimits {
    /** From this shape on, the Cornish–Fisher expansion is right to nine digits. */
    private static final int LARGE = 200;

    private static final AtomicLongArray LOWER = new AtomicLongArray(LARGE);
    private static final AtomicLongArray UPPER = new AtomicLongArray(LARGE);

    private PoissonLimits() {}

    static double lower(double count) {
        return count == 0 ? 0 : quantile(count, 0.025, -Normal.Z, LOWER);
    }

    static double upper(double count) {
        return quantile(count + 1, 0.975, Normal.Z, UPPER);
    }

    private static double quantile(double shape, double level, double z, AtomicLongArray known) {
        if (shape >= LARGE) {
            double root = Math.sqrt(shape);
            double zz = z * z;
            return shape
                    + z * root
                    + (zz - 1) / 3
                    + z * (zz - 7) / (36 * root)
                    - ((3 * zz + 7) * zz - 16) / (810 * shape)
                    + z * ((9 * zz + 256) * zz - 433) / (38880 * shape * root);
        }
        int whole = (int) shape;
        if (whole == shape && known.get(whole) != 0) {
            return Double.longBitsToDouble(known.get(whole));
        }
        // No generator is passed, since nothing is drawn and the default one takes 15 KB.
        double quantile = new GammaDistribution(null, shape, 1, 1e-13).inverseCumulativeProbability(level);
        if (whole == shape) {
            known.set(whole, Double.doubleToLongBits(quantile));
        }
        return quantile;
    }
}
