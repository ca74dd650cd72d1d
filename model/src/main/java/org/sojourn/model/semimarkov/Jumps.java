package org.sojourn.model.semimarkov;

import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/** The chances of leaving a state for each other within one year, and of staying: Rajulton's q and p. */
final class Jumps {
    private final StateRates rates;
    private final double[] chances;
    private final double stay;

    Jumps(StateRates rates, Conversion conversion) {
        this.rates = rates;
        chances = new double[rates.destinationCount()];
        double total = rates.transitionRate();
        double leave = 0;
        for (int k = 0; k < chances.length; k++) {
            chances[k] = conversion.chance(rates.destinationRate(k), total);
            leave += chances[k];
        }
        stay = conversion == Conversion.LINEAR ? 1 - leave : Math.exp(-total);
    }

    double stay() {
        return stay;
    }

    /** Adds to each state those of so many persons who jump there. */
    void spread(double persons, double[] arrivals) {
        for (int k = 0; k < chances.length; k++) {
            arrivals[rates.destination(k)] += persons * chances[k];
        }
    }

    Status status() {
        return rates.status().or(stay < 0 ? Status.IMPROPER : Status.OK);
    }
}
