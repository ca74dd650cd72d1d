package org.sojourn.model.lifetable;

import org.sojourn.model.internal.numeric.Block;

/**
 * The way across some ages of constant intensities, as two matrices over the live states: the transition probabilities
 * P and the person-years L.
 *
 * <p>They act on blocks with a row for each live state. The columns are cohorts on the way forward, and kinds of reward
 * on the way backward.
 */
interface Passage {
    /** The survivors at the end, and the person-years on the way, by state and cohort. */
    record Lived(Block survivors, Block personYears) {}

    /** Returns Pᵀ × cohorts and Lᵀ × cohorts. */
    Lived forward(Block cohorts);

    /** Returns P × later + L × rewards: what is expected at the start, from what is at the end and is earned a year. */
    Block backward(Block later, Block rewards);

    /** Returns the derivatives of cohortsᵀ × {@link #backward}: a row for each cohort, by rate and then by reward. */
    Block gradients(Block cohorts, Block later, Block rewards);
}
