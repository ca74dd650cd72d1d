package org.sojourn.model.fertility;

import org.sojourn.model.internal.markov.Deviation;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.SharedError;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/**
 * The fertility of one cell (Hoem 1968, sections 4.4 and 7.5), in children per year. Variances are NaN for given rates.
 *
 * @param partial f′ = children / exposure: fertility as it would be without mortality
 * @param partialVariance Σ k² Nₖ / U², over the confinements Nₖ of k children in the exposure U
 * @param influenced f = f′ κ(μh), with κ(x) = (1 − e⁻ˣ)/x: the children of someone alive at the start of h years,
 *     over h
 * @param influencedVariance κ² var f′ + (f′ h κ′)² μ / U
 * @param meanMultiplicity children per confinement; NaN if there was none
 */
public record FertilityRate(
        double partial, double partialVariance, double influenced, double influencedVariance, double meanMultiplicity) {

    /** Below this, the closed form of κ′ loses more to cancellation than its series does to truncation. */
    private static final double SMALL = 1e-3;

    /** Returns the fertility of a state over a finite width, with μ its rate into the absorbing states. */
    public static FertilityRate of(StateRates rates, StateSpace states, double width) {
        double partial = rates.childRate();
        double mortality = mortality(rates, states);
        double kappa = kappa(mortality * width);
        double slope = partial * width * kappaSlope(mortality * width);
        Deviation error = childError(rates);
        return new FertilityRate(
                partial,
                error.variance(),
                partial * kappa,
                error.times(kappa)
                        .plus(mortalityError(rates, states).times(slope))
                        .variance(),
                partial / confinements(rates));
    }

    /** Its variance is NaN for given rates. */
    static Deviation childError(StateRates rates) {
        boolean estimated = Double.isFinite(rates.exposure()) || rates.isSmoothed();
        return estimated ? Deviation.of(rates, Occurrence::children) : new Deviation(Double.NaN, SharedError.NONE);
    }

    static Deviation mortalityError(StateRates rates, StateSpace states) {
        return Deviation.of(rates, to -> to.isTransition() && !states.isLive(to.target()) ? 1 : 0);
    }

    static double mortality(StateRates rates, StateSpace states) {
        double sum = 0;
        for (int to = states.liveCount(); to < states.size(); to++) {
            sum += rates.rateTo(to);
        }
        return sum;
    }

    /** Returns φ, the rate of confinements of any multiplicity. */
    static double confinements(StateRates rates) {
        double sum = 0;
        for (int k = 1; k <= rates.maxMultiplicity(); k++) {
            sum += rates.confinementRate(k);
        }
        return sum;
    }

    static double kappa(double x) {
        return Exponential.meanSurvival(x);
    }

    static double kappaSlope(double x) {
        return x < SMALL ? -0.5 + x * (1.0 / 3 - x * (1.0 / 8 - x / 30)) : (Math.exp(-x) - kappa(x)) / x;
    }
}
