package org.sojourn.model.estimation;

/**
 * An estimated intensity per year. A number that does not exist is NaN.
 *
 * @param se √N / L: the standard error if the exposure L is observed, and a lower bound if it is estimated
 * @param seFull the delta-method standard error of Gill's estimator
 * @param lower the lower 95% limit
 * @param upper the upper 95% limit
 */
public record Intensity(double rate, double se, double seFull, double lower, double upper) {}
