package org.sojourn.model.projection;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.markov.Occurrence;

/** The ways in which a projected population changes: four rates per person, and three kinds of arrival. */
public enum Flow {
    /** The rate from one state to another, live or absorbing. */
    TRANSITION,
    /** The rate of leaving the population. */
    EXIT,
    /** The rate of moving to another stratum. */
    MOVE_OUT,
    /** The rate of confinements. */
    CHILDBIRTH,
    /** Arrivals by birth, where they are given as a number and do not follow from fertility. */
    BIRTH,
    /** Arrivals from outside. */
    ENTRY,
    /** Arrivals from another stratum. */
    MOVE_IN;

    /** Returns the flow that the rate of an occurrence drives; null for one that a projection ignores. */
    static @Nullable Flow of(Occurrence occurrence) {
        return switch (occurrence.kind()) {
            case TRANSITION -> TRANSITION;
            case EXIT -> EXIT;
            case MOVE -> MOVE_OUT;
            case CHILDBIRTH -> CHILDBIRTH;
            case BIRTH, CENSOR, ENTRY -> null;
        };
    }

    /** Tells whether the rate of an occurrence acts on a population that is fertile, or is not. */
    static boolean isProjected(Occurrence occurrence, boolean fertile) {
        Flow flow = of(occurrence);
        return flow != null && (fertile || flow != CHILDBIRTH);
    }
}
