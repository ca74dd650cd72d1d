package org.sojourn.model.projection;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.internal.numeric.Generator;
import org.sojourn.model.internal.numeric.Uniformization;

/** The part of an {@link AgeStep} that lies within one segment, under the rates of some years. */
final class Piece {
    private static final double TAIL = 1e-13;
    private static final int FEW_STATES = 2;

    final Segment segment;
    final Intensities intensities;

    /** Whether it begins at the segment's first age. */
    final boolean opens;

    private final double length;
    private @Nullable Exponential matrices;
    private @Nullable Uniformization series;

    /** The ages are those of the whole step. */
    Piece(Segment segment, Intensities intensities, double from, double to) {
        this.segment = segment;
        this.intensities = intensities;
        opens = from <= segment.from;
        length = Math.min(to, segment.to) - Math.max(from, segment.from);
    }

    Exponential matrices() {
        if (matrices == null) {
            matrices = Exponential.of(intensities.generator, length);
        }
        return matrices;
    }

    /**
     * Takes persons to the end of the piece, and sets {@code years} to their person-years by state.
     *
     * @param inflow the entrants per year of age; null if there are none
     */
    void advance(double[] persons, double @Nullable [] inflow, double[] years, double[] work) {
        if (matrices == null && !paysForMatrices()) {
            if (series == null) {
                series = new Uniformization(intensities.generator, length, TAIL);
            }
            series.advance(persons, inflow, work, years);
        } else {
            matrices().advance(persons, inflow, work, years);
        }
        System.arraycopy(work, 0, persons, 0, persons.length);
    }

    /** Matrices pay if they are used again, if they are tiny, or if the series would be long. */
    private boolean paysForMatrices() {
        Generator q = intensities.generator;
        boolean usedAgain = segment.steady || series != null;
        return q.states() <= ProjectionPlan.MAX_STATES
                && (usedAgain || q.states() <= FEW_STATES || q.fastest() * length > 1);
    }
}
