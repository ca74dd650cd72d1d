package org.sojourn.model.lifetable;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Step;

/**
 * A passage whose matrices are held whole: an approximation, very stiff rates, or the open age group.
 *
 * @param probabilities null in the open age group, which nobody survives
 */
record MatrixPassage(
        Transitions transitions,
        @Nullable Block probabilities,
        Block personYears,
        @Nullable Passage derivative) implements Passage {

    /**
     * Returns the passage of a step.
     *
     * @param derivative the passage whose derivatives stand for this one's. Without one they are L dQ (e + e′)/2, with
     *     e and e′ the values at the two ends, which is exact for the linear method
     */
    static Passage closed(Transitions transitions, Step step, @Nullable Passage derivative) {
        int n = transitions.risks.states();
        return new MatrixPassage(transitions, live(step.probabilities(), n), live(step.personYears(), n), derivative);
    }

    /**
     * Returns the passage with P = 0 and L = (−Q)⁻¹, whose derivative is L dQ L. The column of a recurrent state holds
     * no years, which would be infinite, but the chance that it is the first recurrent state to be reached.
     */
    static Passage open(Transitions transitions, boolean[] recurrent) {
        Risks risks = transitions.risks;
        int n = risks.states();
        // The transpose is dominant by columns, so elimination swaps no rows and leaves exact zeros.
        double[][] transpose = new double[n][n];
        for (int i = 0; i < n; i++) {
            transpose[i][i] = recurrent[i] ? 1 : transitions.generator.outflow(i);
        }
        for (int r = 0; r < risks.count(); r++) {
            if (!risks.leaves(r) && !recurrent[risks.from(r)]) {
                transpose[risks.to(r)][risks.from(r)] = -risks.rate(r).value();
            }
        }
        Matrix years = Matrix.ofRows(transpose).solve(Matrix.identity(n));
        return new MatrixPassage(transitions, null, live(years, n).transposed(), null);
    }

    @Override
    public Lived forward(Block cohorts) {
        return new Lived(
                probabilities == null
                        ? new Block(cohorts.rows(), cohorts.columns())
                        : probabilities.transposedTimes(cohorts),
                personYears.transposedTimes(cohorts));
    }

    @Override
    public Block backward(Block later, Block rewards) {
        Block earned = personYears.times(rewards);
        return probabilities == null ? earned : earned.add(probabilities.times(later));
    }

    @Override
    public Block gradients(Block cohorts, Block later, Block rewards) {
        if (derivative != null) {
            return derivative.gradients(cohorts, later, rewards);
        }
        Block atStart = backward(later, rewards);
        Block values = probabilities == null ? atStart : atStart.add(later).times(0.5);
        Block gradients = new Block(cohorts.columns(), transitions.risks.count() * later.columns());
        transitions.addGradients(personYears.transposedTimes(cohorts), values, gradients);
        return gradients;
    }

    /** Returns the rows and columns of the live states. */
    private static Block live(Matrix matrix, int states) {
        Block block = new Block(states, states);
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                block.set(i, j, matrix.get(i, j));
            }
        }
        return block;
    }
}
