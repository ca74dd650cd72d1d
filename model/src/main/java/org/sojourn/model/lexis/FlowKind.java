package org.sojourn.model.lexis;

/** What can happen to a person in a state and a region. */
public enum FlowKind {
    /** Born into the population. */
    BIRTH,
    /** No longer observed. */
    CENSOR,
    /** Came into the population, or back under observation. */
    ENTRY,
    /** Left the population. */
    EXIT,
    /** Changed region. */
    MOVE,
    /** Changed state. */
    TRANSITION,
    /** Had a confinement, which changes neither the state nor the region. A {@code History} has no such flow. */
    CHILDBIRTH
}
