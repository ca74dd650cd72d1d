package org.sojourn.model.lifetable;

/**
 * The way across some ages of constant intensities, as two matrices over the live states: the transition probabilities
 * P and the person-years L.
 *
 * <p>They act on blocks. A block is a flat array with one row for each live state and any number of columns: cohorts on
 * the way forth, and kinds of reward on the way back.
 */
interface Passage {
    /** The survivors at the end, and the person-years on the way, of each cohort. */
    final class Flow {
        final double[] survivors;
        final double[] personYears;

        Flow(double[] survivors, double[] personYears) {
            this.survivors = survivors;
            this.personYears = personYears;
        }
    }

    /** Returns Pᵀ × cohorts and Lᵀ × cohorts. */
    Flow forth(double[] cohorts);

    /** Returns P × later + L × rewards: what is expected at the start, from what is at the end and is earned a year. */
    double[] back(double[] later, double[] rewards);

    /** Adds the derivatives of cohortsᵀ × {@link #back} to a flat array by rate, cohort and column. */
    void addGradients(double[] cohorts, double[] later, double[] rewards, double[] gradients);

    /** Returns the block with a cohort for each state, and with {@code more} further columns of zeros. */
    static double[] identity(int states, int more) {
        double[] block = new double[states * (states + more)];
        for (int i = 0; i < states; i++) {
            block[i * (states + more) + i] = 1;
        }
        return block;
    }
}
