package org.sojourn.model.projection;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * Those who have left one node of a cohort as negative entrants. It holds Σ pᵀp over them, where p are the chances of the
 * states in which a leaver would now have been.
 */
final class Leavers {
    private final int states;
    private double @Nullable [][] products;

    Leavers(int states) {
        this.states = states;
    }

    void add(int state, double persons) {
        if (products == null) {
            products = Dense.zeros(states, states);
        }
        products[state][state] += persons;
    }

    /** Turns the symmetric sum S into Pᵀ S P, which is (S P)ᵀ P. */
    void advance(Piece piece) {
        if (products != null) {
            double[][] probabilities = piece.matrices().probabilities();
            double[][] half = Dense.product(products, probabilities);
            for (int i = 0; i < states; i++) {
                for (int j = 0; j < states; j++) {
                    products[i][j] = half[j][i];
                }
            }
            products = Dense.product(products, probabilities);
        }
    }

    /** Adds Σ p² to a sum by state. */
    void addSquaresTo(double[] sum) {
        for (int state = 0; products != null && state < states; state++) {
            sum[state] += products[state][state];
        }
    }
}
