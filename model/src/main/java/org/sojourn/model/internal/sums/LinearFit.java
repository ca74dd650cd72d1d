package org.sojourn.model.internal.sums;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;

/** Least squares on a set of vectors that grows, by modified Gram-Schmidt: each costs one step of a QR decomposition. */
final class LinearFit {
    private final int length;
    private final List<Integer> names = new ArrayList<>();
    private final List<double[]> q = new ArrayList<>();

    /** The columns of the triangular factor. */
    private final List<double[]> r = new ArrayList<>();

    /** Longer vectors are folded to this length by adding up their entries, which keeps every linear relation. */
    LinearFit(int length) {
        this.length = length;
    }

    /** Adds a vector, unless those before it already span it. */
    void add(int name, double[] vector) {
        double[] rest = folded(vector);
        double whole = Math.sqrt(Dense.dot(rest, rest));
        double[] column = project(rest);
        double norm = Math.sqrt(Dense.dot(rest, rest));
        if (norm > 1e-9 * whole) {
            for (int k = 0; k < length; k++) {
                rest[k] /= norm;
            }
            column[q.size()] = norm;
            names.add(name);
            q.add(rest);
            r.add(column);
        }
    }

    /** Returns the names of the vectors whose weight in the best fit of a target is nearer to 1 than to 0. */
    List<Integer> terms(double[] target) {
        double[] weights = project(folded(target));
        List<Integer> terms = new ArrayList<>();
        for (int j = q.size() - 1; j >= 0; j--) {
            double[] column = r.get(j);
            double weight = weights[j] / column[j];
            for (int i = 0; i < j; i++) {
                weights[i] -= weight * column[i];
            }
            if (weight > 0.5) {
                terms.add(names.get(j));
            }
        }
        return terms;
    }

    /** Takes from a vector all that the others explain, and returns its coordinates, with room for one more. */
    private double[] project(double[] rest) {
        double[] coordinates = new double[q.size() + 1];
        for (int j = 0; j < q.size(); j++) {
            double[] axis = q.get(j);
            coordinates[j] = Dense.dot(axis, rest);
            for (int k = 0; k < length; k++) {
                rest[k] -= coordinates[j] * axis[k];
            }
        }
        return coordinates;
    }

    private double[] folded(double[] vector) {
        double[] folded = new double[length];
        for (int k = 0; k < vector.length; k++) {
            folded[k % length] += vector[k];
        }
        return folded;
    }
}
