package org.sojourn.model.projection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * A stretch of a life line within one segment. Persons x with a steady inflow a end it as x E + a L, and live
 * x L + a M years, where E = exp(Qh), L is its integral over the length h, and M is the integral of L.
 */
final class Piece {
    private static final double ROUNDING = 1e-16;

    /** E, L and M. */
    static final class Integrals {
        double[][] end;
        double[][] time;
        double[][] inflowTime;

        /** Sums the series of M over a length at which it is short, and then doubles the length. */
        private Integrals(Regime regime, double length) {
            int states = regime.outflow.length;
            int doublings = Math.max(0, Math.getExponent(regime.fastest * length) + 2);
            double h = Math.scalb(length, -doublings);
            int terms = 2;
            for (double term = 1; term > ROUNDING; terms++) {
                term *= 2 * regime.fastest * h / (terms + 1);
            }
            end = Dense.zeros(states, states);
            time = Dense.zeros(states, states);
            inflowTime = Dense.zeros(states, states);
            for (int k = terms; k > 2; k--) {
                double[][] sum = time;
                regime.multiply(h * h / 2, h / k, inflowTime, sum);
                time = inflowTime;
                inflowTime = sum;
            }
            regime.multiply(h, 1, inflowTime, time);
            regime.multiply(1, 1, time, end);
            for (int k = 0; k < doublings; k++) {
                doubleLength(Math.scalb(h, k));
            }
        }

        private void doubleLength(double h) {
            double[][] longerInflowTime = Dense.product(end, inflowTime);
            double[][] longerTime = Dense.product(end, time);
            for (int i = 0; i < end.length; i++) {
                Dense.add(longerInflowTime[i], 1, inflowTime[i], end.length);
                Dense.add(longerInflowTime[i], h, time[i], end.length);
                Dense.add(longerTime[i], 1, time[i], end.length);
            }
            inflowTime = longerInflowTime;
            time = longerTime;
            end = Dense.product(end, end);
        }
    }

    final Segment segment;
    final Regime regime;

    /** Whether the line crosses the start of the segment here. */
    final boolean opens;

    private final double length;
    private @Nullable Integrals integrals;

    Piece(Segment segment, Regime regime, double from, double to) {
        this.segment = segment;
        this.regime = regime;
        opens = from <= segment.from;
        length = Math.min(to, segment.to) - Math.max(from, segment.from);
    }

    Integrals integrals() {
        if (integrals == null) {
            integrals = new Integrals(regime, length);
        }
        return integrals;
    }

    /** Takes persons to the end of the piece, and sets {@code lived} to their person-years by state. */
    void advance(double[] persons, double @Nullable [] inflow, double[] lived, double[] work) {
        if (persons.length > ProjectionPlan.MAX_STATES) {
            advanceByJumps(persons, inflow, lived);
            return;
        }
        Integrals matrices = integrals();
        Dense.setProduct(lived, persons, matrices.time, lived.length);
        Dense.setProduct(work, persons, matrices.end, lived.length);
        System.arraycopy(work, 0, persons, 0, lived.length);
        if (inflow != null) {
            Dense.addProduct(lived, inflow, matrices.inflowTime, lived.length);
            Dense.addProduct(persons, inflow, matrices.time, lived.length);
        }
    }

    /** Uniformization: a Poisson number of jumps by I + Q / pace, which needs no matrix and keeps Q sparse. */
    private void advanceByJumps(double[] persons, double @Nullable [] inflow, double[] lived) {
        int states = persons.length;
        double pace = Math.max(regime.fastest, 0.1);
        double[] now = persons.clone();
        double[] next = new double[states];
        Arrays.fill(persons, 0);
        Arrays.fill(lived, 0);
        double chance = Math.exp(-pace * length);
        double more = -Math.expm1(-pace * length);
        for (int jumps = 1; chance > 1e-14 || jumps <= pace * length; jumps++) {
            Dense.add(persons, chance, now, states);
            Dense.add(lived, Math.max(0, more) / pace, now, states);
            regime.jump(now, pace, next);
            if (inflow != null) {
                Dense.add(next, 1 / pace, inflow, states);
            }
            double[] before = now;
            now = next;
            next = before;
            chance *= pace * length / jumps;
            more -= chance;
        }
    }
}
