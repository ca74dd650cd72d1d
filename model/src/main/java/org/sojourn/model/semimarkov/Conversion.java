package org.sojourn.model.semimarkov;

/** How the rates out of a state become the chances of leaving it within one year. */
public enum Conversion {
    /** q = (R / ΣR) (1 − exp(−ΣR)): exact for competing risks at constant rates. */
    EXPONENTIAL,
    /** Rajulton's q = 2R / (2 + R), for each transition alone. At high rates their sum passes 1. */
    LINEAR;

    /** Returns the chance of the transition with this rate, where all the rates out of the state add up to a total. */
    double chance(double rate, double total) {
        return this == LINEAR ? 2 * rate / (2 + rate) : -Math.expm1(-total) * (rate / total);
    }
}
