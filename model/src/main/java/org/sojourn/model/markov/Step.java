package org.sojourn.model.markov;

/**
 * What becomes of persons over one closed age interval. Both matrices have a row for each state of origin and a column
 * for each state, the absorbing ones included.
 *
 * @param probabilities the chance of each state at the end of the interval
 * @param personYears the years spent in each state during it
 * @param isProper false if {@code probabilities} is no transition matrix, or is not what the method defines
 */
public record Step(Matrix probabilities, Matrix personYears, boolean isProper) {}
