package org.sojourn.model.semimarkov;

/** How the rates out of a state become the chances of leaving it within one year. */
public enum Conversion {
    /** q = (R / ΣR) (1 − exp(−ΣR)): exact for competing risks at constant rates. */
    EXPONENTIAL,
    /** Rajulton's q = 2R / (2 + R), for each transition alone. At high rates their sum passes 1. */
    LINEAR
}
