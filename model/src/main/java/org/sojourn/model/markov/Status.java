package org.sojourn.model.markov;

import java.util.List;

/** What a user must know about rates, or about a number that is built on them. */
public enum Status {
    OK,
    /** Rests on the fallback rate of a state that had nobody left at the end of a cell. */
    EMPTIED,
    /** Rests on rates that were borrowed from other regions or ages. */
    POOLED,
    /** Rests on the fallback rates of a cell whose estimate did not converge. */
    NOT_CONVERGED,
    /** Covers only some of the ages that it is meant to. */
    INCOMPLETE,
    /** Rests on a matrix with entries that are no probabilities. */
    IMPROPER,
    /** Does not exist, because some persons never reach an absorbing state. */
    ENDLESS,
    /** Does not exist, because no time was spent in the state. */
    NO_EXPOSURE,
    /** Rests on too few events for its limits to hold. */
    THIN,
    /** Does not exist, because the input says nothing of the cell. */
    MISSING;

    private static final List<Status> MILDEST_FIRST =
            List.of(OK, EMPTIED, POOLED, THIN, NOT_CONVERGED, INCOMPLETE, IMPROPER, ENDLESS, NO_EXPOSURE, MISSING);

    /** Returns the graver of this status and another. */
    public Status or(Status other) {
        return this == other || MILDEST_FIRST.indexOf(this) > MILDEST_FIRST.indexOf(other) ? this : other;
    }
}
