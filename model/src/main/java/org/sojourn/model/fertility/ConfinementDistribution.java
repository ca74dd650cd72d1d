package org.sojourn.model.fertility;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/**
 * The chances of k confinements over the fertile ages, for someone alive at their start (Hoem 1968, sections 2.3 to 2.6
 * and 4.1). Confinements are a Poisson process: their rate does not depend on how many came before. The
 * chances are NaN where rates are missing.
 */
public final class ConfinementDistribution {
    /** The last k, which stands for that many or more. */
    public static final int MOST = 20;

    private final double[] withoutMortality;
    private final double[] dying = new double[MOST + 1];
    private final double survival;

    private ConfinementDistribution(FertileAges ages) {
        double expected = 0;
        double hazard = 0;
        for (AgeInterval interval : ages.intervals) {
            StateRates rates = FertileAges.rates(interval);
            double fertility = FertilityRate.confinements(rates) * interval.width();
            double mortality = FertilityRate.mortality(rates, FertileAges.STATES) * interval.width();
            if (mortality > 0) {
                double[] before = poisson(expected);
                double[] within = dyingWithin(mortality, fertility);
                double alive = Math.exp(-hazard);
                for (int j = 0; j <= MOST; j++) {
                    for (int k = 0; k <= MOST; k++) {
                        dying[Math.min(j + k, MOST)] += alive * before[j] * within[k];
                    }
                }
            }
            expected += fertility;
            hazard += mortality;
        }
        withoutMortality = poisson(expected);
        survival = Math.exp(-hazard);
        if (ages.status() == Status.MISSING) {
            Arrays.fill(withoutMortality, Double.NaN);
            Arrays.fill(dying, Double.NaN);
        }
    }

    public static ConfinementDistribution of(FertileAges ages) {
        return new ConfinementDistribution(ages);
    }

    /** Returns Pₖ: k confinements, and survival to the end of the fertile ages. */
    public double surviving(int k) {
        return survival * withoutMortality[k];
    }

    /** Returns Qₖ: k confinements, and death before that end. */
    public double dying(int k) {
        return dying[k];
    }

    /** Returns Rₖ = Pₖ + Qₖ. */
    public double probability(int k) {
        return surviving(k) + dying(k);
    }

    /** Returns the chance of k confinements if nobody died, which is also that of someone who survives. */
    public double withoutMortality(int k) {
        return withoutMortality[k];
    }

    /** Returns Qₖ = μ φᵏ / (μ + φ)ᵏ⁺¹ × Pr(N &gt; k) for one interval, with N Poisson of mean (μ + φ) h. */
    private static double[] dyingWithin(double mortality, double fertility) {
        double sum = mortality + fertility;
        double[] events = poisson(sum);
        double[] chances = new double[MOST + 1];
        double more = 0;
        for (int k = MOST - 1; k >= 0; k--) {
            more += events[k + 1];
            chances[k] = more;
        }
        double share = mortality / sum;
        for (int k = 0; k < MOST; k++) {
            chances[k] *= share;
            share *= fertility / sum;
        }
        // Whoever has that many confinements in the interval dies in it, or is alive at its end.
        chances[MOST] =
                Math.max(0, share * sum / mortality * events[MOST] - Math.exp(-mortality) * poisson(fertility)[MOST]);
        return chances;
    }

    private static double[] poisson(double mean) {
        double[] chances = new double[MOST + 1];
        chances[0] = Math.exp(-mean);
        double sum = chances[0];
        for (int k = 1; k < MOST; k++) {
            chances[k] = chances[k - 1] * mean / k;
            sum += chances[k];
        }
        chances[MOST] = mean > MOST ? 1 - sum : Gamma.regularizedGammaP(MOST, mean);
        return chances;
    }
}
