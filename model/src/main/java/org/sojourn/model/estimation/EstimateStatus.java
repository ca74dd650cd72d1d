package org.sojourn.model.estimation;

/**
 * How far the numbers for one state of origin in one cell can be trusted, from best to worst. Each stands for the {@link
 * org.sojourn.model.markov.Status} of its name, which is what the model works with.
 */
public enum EstimateStatus {
    OK,
    /** Everyone left the state, so Gill's equations have no finite solution; the numbers rest on a fallback. */
    EMPTIED,
    /** The probabilities lead through a state without exposure, which is taken to hold whoever reaches it. */
    INCOMPLETE,
    /** Gill's equations were not solved; the numbers rest on a fallback. */
    NOT_CONVERGED,
    /** The cell's matrix is no transition matrix. */
    IMPROPER,
    /** In an open age group, some would never be absorbed; there are no probabilities. */
    ENDLESS,
    /** No time was spent in the state; there are no numbers. */
    NO_EXPOSURE
}
