package org.sojourn.model.internal.quality;

/**
 * A year or month of a series, in which somebody is at risk.
 *
 * @param seasonEvents as how many events the season counts that is part of {@code atRisk}; they give its error
 */
record Period(int number, double events, double atRisk, double seasonEvents) {
    double rate() {
        return events / atRisk;
    }
}
