package org.sojourn.model.lifetable;

import java.util.Arrays;

/**
 * The exact passage by uniformization, whose cost follows the number of positive rates and not the cube of the states.
 *
 * <p>With λ the largest total rate, U = I + Q/λ and N a Poisson number of mean λh, P = Σ Pr(N = k) Uᵏ and L = Σ Pr(N
 * &gt; k) Uᵏ / λ. No term is negative, so nothing cancels. Horner's rule gives the way back as H₀, where Hₖ = cₖ + U
 * Hₖ₊₁, and so its derivative as Σ Uᵏ dQ Hₖ₊₁ / λ.
 */
final class SeriesPassage implements Passage {
    /** The largest λh that the series is used for; it has about as many terms. */
    static final double MAX_JUMPS = 5000;

    private static final double VALUE_TAIL = 1e-17;
    private static final double GRADIENT_TAIL = 1e-8;

    private final Transitions transitions;
    private final double lambda;
    private final double[] exactly;
    private final double[] more;

    SeriesPassage(Transitions transitions, double width) {
        this.transitions = transitions;
        lambda = Math.max(transitions.largestTotal(), 0x1p-20 / width);
        exactly = poisson(lambda * width);
        more = new double[exactly.length];
        for (int k = exactly.length - 2; k >= 0; k--) {
            more[k] = more[k + 1] + exactly[k + 1];
        }
    }

    @Override
    public Flow forth(double[] cohorts) {
        double[] survivors = new double[cohorts.length];
        double[] years = new double[cohorts.length];
        double[] term = cohorts.clone();
        double[] spare = new double[cohorts.length];
        for (int k = 0; k < exactly.length; k++) {
            double time = more[k] / lambda;
            for (int i = 0; i < term.length; i++) {
                survivors[i] += exactly[k] * term[i];
                years[i] += time * term[i];
            }
            double[] next = jump(term, spare, transitions.from, transitions.to);
            spare = term;
            term = next;
        }
        return new Flow(survivors, years);
    }

    @Override
    public double[] back(double[] later, double[] rewards) {
        double[] sum = new double[later.length];
        double[] spare = new double[later.length];
        for (int k = exactly.length - 1; k >= 0; k--) {
            double[] next = horner(k, sum, spare, later, rewards);
            spare = sum;
            sum = next;
        }
        return sum;
    }

    @Override
    public void addGradients(double[] cohorts, double[] later, double[] rewards, double[] gradients) {
        int last = 1;
        while (last + 1 < more.length && more[last] > GRADIENT_TAIL * more[0]) {
            last++;
        }
        double[][] sums = new double[last + 2][later.length];
        for (int k = last; k >= 1; k--) {
            horner(k, sums[k + 1], sums[k], later, rewards);
        }
        double[] term = cohorts.clone();
        double[] spare = new double[cohorts.length];
        for (int k = 0; k < last; k++) {
            transitions.addGradients(term, sums[k + 1], 1 / lambda, gradients);
            double[] next = jump(term, spare, transitions.from, transitions.to);
            spare = term;
            term = next;
        }
    }

    private double[] horner(int k, double[] after, double[] result, double[] later, double[] rewards) {
        jump(after, result, transitions.to, transitions.from);
        double time = more[k] / lambda;
        for (int i = 0; i < result.length; i++) {
            result[i] += exactly[k] * later[i] + time * rewards[i];
        }
        return result;
    }

    /** Writes Uᵀ × block into the result where the sources are the origins, and U × block where they are the ends. */
    private double[] jump(double[] block, double[] result, int[] sources, int[] targets) {
        int columns = block.length / transitions.states;
        for (int a = 0; a < transitions.states; a++) {
            double stay = 1 - transitions.total[a] / lambda;
            for (int i = a * columns; i < (a + 1) * columns; i++) {
                result[i] = stay * block[i];
            }
        }
        for (int r = 0; r < sources.length; r++) {
            if (transitions.to[r] != Transitions.ABSORBED) {
                double chance = transitions.rate[r] / lambda;
                int source = sources[r] * columns;
                int target = targets[r] * columns;
                for (int c = 0; c < columns; c++) {
                    result[target + c] += chance * block[source + c];
                }
            }
        }
        return result;
    }

    /** Returns Poisson probabilities up to a negligible tail, worked outwards from the mode so that none overflows. */
    private static double[] poisson(double mean) {
        int mode = (int) mean;
        double[] chances = new double[(int) (mean + 10 * Math.sqrt(mean)) + 30];
        chances[mode] = 1;
        for (int k = mode; k > 0; k--) {
            chances[k - 1] = chances[k] * k / mean;
        }
        int last = mode;
        while (last + 1 < chances.length && chances[last] > VALUE_TAIL * Math.min(1, mean)) {
            chances[last + 1] = chances[last] * mean / (last + 1);
            last++;
        }
        double sum = 0;
        for (int k = last; k >= 0; k--) {
            sum += chances[k];
        }
        for (int k = 0; k <= last; k++) {
            chances[k] /= sum;
        }
        return Arrays.copyOf(chances, last + 1);
    }
}
