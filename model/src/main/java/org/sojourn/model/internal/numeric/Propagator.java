package org.sojourn.model.internal.numeric;

import org.jspecify.annotations.Nullable;

/**
 * Solves x′ = xQ + a over a length of time h. With P = exp(Qh), L its integral over h, and M the integral of L, persons
 * x with a steady inflow a end as xP + aL, and live xL + aM years.
 */
public interface Propagator {
    /**
     * Sets {@code end} and {@code years}, each an array of its own.
     *
     * @param inflow the entrants a year; null if there are none
     */
    void advance(double[] start, double @Nullable [] inflow, double[] end, double[] years);
}
