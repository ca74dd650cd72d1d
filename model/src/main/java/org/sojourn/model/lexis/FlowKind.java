package org.sojourn.model.lexis;

/** The ways in which a person comes into or goes out of a state in a region. */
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
    TRANSITION
}
