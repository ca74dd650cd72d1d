package org.sojourn.model.markov;

import java.util.Arrays;
import java.util.List;

/**
 * Liaw and Ledent's cubic procedure, equations 9 to 11, for intervals of any widths.
 *
 * <p>The paper iterates on the survivors ℓ and ends with P = ℓ(x)⁻¹ ℓ(x+h), but ℓ is all but singular at high ages.
 * Multiplied through by ℓ(x)⁻¹, equation 9 reads T = w₀ P₋⁻¹ + w₁ I + w₂ P + w₃ P P₊, where P₋ and P₊ are the
 * neighbours' matrices and the weights are h (−1, 13, 13, −1) / 24 for equal widths; equation 10 reads P = I + T Q. Each
 * sweep solves these for one P after another, starting from the linear matrices.
 *
 * <p>The first and the last interval lack a neighbour and stay linear. So does an interval that does not settle, which
 * is marked as not proper.
 */
final class CubicSteps {
    private static final int MAX_SWEEPS = 200;
    private static final double SETTLED = 1e-12;

    private final List<Matrix> generators;
    private final double[] widths;
    private final Step[] linear;
    private final Step[] steps;
    private final boolean[] givenUp;

    CubicSteps(List<Matrix> generators, double[] widths, Step[] linear) {
        this.generators = generators;
        this.widths = widths;
        this.linear = linear;
        steps = linear.clone();
        givenUp = new boolean[linear.length];
    }

    List<Step> solve() {
        for (int worst = sweepUntilSettled(); worst >= 0; worst = sweepUntilSettled()) {
            givenUp[worst] = true;
            linear[worst] = new Step(linear[worst].probabilities(), linear[worst].personYears(), false);
            System.arraycopy(linear, 0, steps, 0, steps.length);
        }
        return List.of(steps);
    }

    /** Returns -1 if all intervals settle, else the one that is furthest from it. */
    private int sweepUntilSettled() {
        int worst = -1;
        boolean[] stale = new boolean[steps.length];
        Arrays.fill(stale, true);
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            worst = -1;
            double largest = SETTLED;
            for (int x = 1; x < steps.length - 1; x++) {
                double change = givenUp[x] || !stale[x] ? 0 : update(x);
                stale[x] = false;
                stale[x - 1] |= change > SETTLED;
                stale[x + 1] |= change > SETTLED;
                if (!Double.isFinite(change)) {
                    return x;
                }
                if (change > largest) {
                    largest = change;
                    worst = x;
                }
            }
            if (worst < 0) {
                break;
            }
        }
        return worst;
    }

    /** Solves one interval given its neighbours, and returns how much its matrix changed. */
    private double update(int x) {
        Matrix q = generators.get(x);
        Matrix identity = Matrix.identity(q.rows());
        double[] w = weights(widths[x - 1], widths[x], widths[x + 1]);
        try {
            Matrix known =
                    identity.times(w[1]).plus(w[0], steps[x - 1].probabilities().solve(identity));
            Matrix factor = identity.times(w[2]).plus(w[3], steps[x + 1].probabilities());
            Matrix p = identity.minus(factor.times(q))
                    .transposed()
                    .solve(identity.plus(known.times(q)).transposed())
                    .transposed();
            double change = p.minus(steps[x].probabilities()).norm();
            steps[x] = new Step(p, known.plus(p.times(factor)), MatrixMethod.isProper(p));
            return change;
        } catch (ArithmeticException singular) {
            return Double.NaN;
        }
    }

    /** Returns the integrals from 0 to h of the Lagrange polynomials through −before, 0, h and h + after. */
    private static double[] weights(double before, double h, double after) {
        double[] nodes = {-before, 0, h, h + after};
        double[] weights = new double[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            // Simpson's rule is exact for a cubic.
            weights[k] = h / 6 * (lagrange(nodes, k, 0) + 4 * lagrange(nodes, k, h / 2) + lagrange(nodes, k, h));
        }
        return weights;
    }

    private static double lagrange(double[] nodes, int k, double t) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            product *= j == k ? 1 : (t - nodes[j]) / (nodes[k] - nodes[j]);
        }
        return product;
    }
}
