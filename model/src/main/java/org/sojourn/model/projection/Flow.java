package org.sojourn.model.projection;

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
    MOVE_IN
}
