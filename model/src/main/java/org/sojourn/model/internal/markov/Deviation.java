package org.sojourn.model.internal.markov;

import java.util.function.ToDoubleFunction;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.SharedError;
import org.sojourn.model.markov.StateRates;

/**
 * The sampling error of a weighted sum of some rates of one schedule.
 *
 * @param ownVariance what the independent parts of their errors give
 * @param shared the sum's absolute loadings on the factors of the schedule
 */
public record Deviation(double ownVariance, SharedError shared) {
    public static final Deviation NONE = new Deviation(0, SharedError.NONE);

    /** Returns that of a state's rates, with a weight for each occurrence. */
    public static Deviation of(StateRates rates, ToDoubleFunction<Occurrence> weights) {
        double own = 0;
        SharedError shared = SharedError.NONE;
        for (Rate rate : rates.all()) {
            double weight = weights.applyAsDouble(rate.occurrence());
            if (weight != 0) {
                own += weight * weight * rate.ownVariance();
                shared = shared.plus(rate.sharedPart(weight));
            }
        }
        return new Deviation(own, shared);
    }

    public Deviation times(double factor) {
        return new Deviation(factor * factor * ownVariance, shared.times(factor));
    }

    /** Returns that of this sum and one over other rates. */
    public Deviation plus(Deviation other) {
        return new Deviation(ownVariance + other.ownVariance, shared.plus(other.shared));
    }

    public double variance() {
        return ownVariance + shared.variance();
    }
}
