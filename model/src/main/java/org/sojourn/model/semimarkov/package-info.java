/**
 * The age-dependent semi-Markov model (Rajulton). {@link StayRates} come from a schedule or from {@link DurationCounts};
 * {@link Renewal} follows them year by year into {@link Passages}; {@link HernesFit} fits a {@link HernesCurve} to those.
 */
package org.sojourn.model.semimarkov;
