package org.sojourn.model.estimation;

/** The ways to find the exposure that events are divided by (Keilman and Gill). */
public enum Estimator {
    /** The person-years that were observed. */
    OBSERVED,
    /** The person-years that constant intensities imply, given the opening stocks and the flows. */
    GILL,
    /** The person-years if stocks change along straight lines. */
    LINEAR
}
