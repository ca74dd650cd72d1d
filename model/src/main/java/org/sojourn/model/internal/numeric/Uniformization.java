package org.sojourn.model.internal.numeric;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Products with the matrices of {@link Exponential}, which are never formed. The cost follows the number of positive
 * rates and not the cube of the states, but it grows with λh.
 *
 * <p>With λ the largest total rate, U = I + Q/λ and N a Poisson number of mean λh, P = Σ Pr(N = k) Uᵏ and L = Σ Pr(N
 * &gt; k) Uᵏ / λ. No term is negative, so nothing cancels. Horner's rule gives the way back as H₀, where Hₖ = cₖ + U
 * Hₖ₊₁, and so its derivative as Σ Uᵏ dQ Hₖ₊₁ / λ.
 */
public final class Uniformization {
    private static final double DERIVATIVE_TAIL = 1e-8;

    private final Generator q;

    /** The mean time between jumps, 1/λ. */
    private final double wait;

    // Pr(N = k) and Pr(N > k).
    private final double[] exactly;
    private final double[] more;

    /** The series stops at terms of about the size {@code tail}. */
    public Uniformization(Generator q, double length, double tail) {
        this.q = q;
        double lambda = Math.max(q.fastest(), 0x1p-20 / length);
        wait = 1 / lambda;
        exactly = poisson(lambda * length, tail);
        more = new double[exactly.length];
        for (int k = exactly.length - 2; k >= 0; k--) {
            more[k] = more[k + 1] + exactly[k + 1];
        }
    }

    /** As {@link Exponential#advance}; the arrays may also be the values of blocks, with a column for each cohort. */
    public void advance(double[] start, double @Nullable [] inflow, double[] end, double[] years) {
        Arrays.fill(end, 0);
        Arrays.fill(years, 0);
        double[] term = start.clone();
        double[] next = new double[start.length];
        for (int k = 0; k < exactly.length - 1; k++) {
            double chance = exactly[k];
            double time = more[k] * wait;
            for (int i = 0; i < term.length; i++) {
                end[i] += chance * term[i];
                years[i] += time * term[i];
            }
            q.jumpForward(wait, term, next);
            if (inflow != null) {
                Dense.add(next, wait, inflow, next.length);
            }
            double[] spare = term;
            term = next;
            next = spare;
        }
        Dense.add(end, exactly[exactly.length - 1], term, end.length);
    }

    /** Returns P × later + L × rewards. */
    public Block backward(Block later, Block rewards) {
        Block sum = new Block(later.rows(), later.columns());
        Block spare = new Block(later.rows(), later.columns());
        for (int k = exactly.length - 1; k >= 0; k--) {
            Block next = horner(k, sum, spare, later, rewards);
            spare = sum;
            sum = next;
        }
        return sum;
    }

    /**
     * Hands over pairs of blocks W and V, for use during the call, such that the derivative of cohortsᵀ × {@link
     * #backward} is Σ Wᵀ dQ V, to eight digits.
     */
    public void differentiate(Block cohorts, Block later, Block rewards, BiConsumer<Block, Block> terms) {
        int last = 1;
        while (last + 1 < more.length && more[last] > DERIVATIVE_TAIL * more[0]) {
            last++;
        }
        Block[] sums = new Block[last + 2];
        Arrays.setAll(sums, k -> new Block(later.rows(), later.columns()));
        for (int k = last; k >= 1; k--) {
            horner(k, sums[k + 1], sums[k], later, rewards);
        }
        Block term = cohorts.times(wait);
        Block next = new Block(cohorts.rows(), cohorts.columns());
        for (int k = 0; k < last; k++) {
            terms.accept(term, sums[k + 1]);
            q.jumpForward(wait, term.values(), next.values());
            Block spare = term;
            term = next;
            next = spare;
        }
    }

    private Block horner(int k, Block after, Block result, Block later, Block rewards) {
        double[] sum = result.values();
        double[] atEnd = later.values();
        double[] yearly = rewards.values();
        q.jumpBackward(wait, after.values(), sum);
        double chance = exactly[k];
        double time = more[k] * wait;
        for (int i = 0; i < sum.length; i++) {
            sum[i] += chance * atEnd[i] + time * yearly[i];
        }
        return result;
    }

    /** Returns Poisson probabilities up to a negligible tail, worked outwards from the mode so that none overflows. */
    private static double[] poisson(double mean, double tail) {
        int mode = (int) mean;
        double[] chances = new double[(int) (mean + 10 * Math.sqrt(mean)) + 30];
        chances[mode] = 1;
        for (int k = mode; k > 0; k--) {
            chances[k - 1] = chances[k] * k / mean;
        }
        int last = mode;
        while (last + 1 < chances.length && chances[last] > tail * Math.min(1, mean)) {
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
