package org.sojourn.model.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.SharedError;

/** The errors that the smoothed rates of one occurrence share, at every age: far fewer numbers than their loadings. */
public final class ErrorCurve {
    private final Occurrence occurrence;
    private final int firstFactor;

    /** The live states of the model that it has rates in. */
    private final int[] origins;

    private final Spline spline;
    private final float[] root;

    /** The root is that of {@link Offsets}. The arrays are taken over. */
    public ErrorCurve(Occurrence occurrence, int firstFactor, int[] origins, double[] knots, float[] root) {
        this.occurrence = occurrence;
        this.firstFactor = firstFactor;
        this.origins = origins;
        this.root = root;
        spline = new Spline(knots, origins.length, knots[0], knots[knots.length - 1]);
    }

    /** Returns the shared error of a smoothed rate between two ages, given the curves of its schedule. */
    public static SharedError find(List<ErrorCurve> curves, int state, Occurrence occurrence, double from, double to) {
        // A transition that has no curve of its own leads to another region.
        for (Occurrence wanted :
                List.of(occurrence.children() > 0 ? AgeCounts.CHILDBIRTH : occurrence, Occurrence.MOVE)) {
            for (ErrorCurve curve : curves) {
                int origin = curve.occurrence.equals(wanted) ? Arrays.binarySearch(curve.origins, state) : -1;
                if (origin >= 0) {
                    return curve.at(origin, Spline.ageOf(from, to));
                }
            }
        }
        throw new IllegalArgumentException("No curve has the error of " + occurrence + " in state " + state);
    }

    public int[] origins() {
        return origins.clone();
    }

    public double[] knots() {
        return spline.knots.clone();
    }

    public float[] root() {
        return root.clone();
    }

    public Occurrence occurrence() {
        return occurrence;
    }

    public int firstFactor() {
        return firstFactor;
    }

    int endFactor() {
        return firstFactor + spline.size();
    }

    SharedError at(int origin, double age) {
        int segment = spline.segment(age);
        double[] gradient = new double[spline.size()];
        spline.addGradient(gradient, 1, origin, segment, spline.along(segment, age));
        double[] loadings = new double[gradient.length];
        for (int i = 0; i < gradient.length; i++) {
            for (int k = 0; gradient[i] != 0 && k <= i; k++) {
                loadings[k] += gradient[i] * root[Offsets.rowStart(i) + k];
            }
        }
        return SharedError.of(firstFactor, loadings);
    }
}
