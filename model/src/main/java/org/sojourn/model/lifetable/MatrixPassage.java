package org.sojourn.model.lifetable;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Step;

/** A passage whose matrices are held whole: an approximation, very stiff rates, or the open age group. */
final class MatrixPassage implements Passage {
    private final Transitions transitions;
    private final @Nullable Matrix probabilities;
    private final Matrix personYears;
    private final @Nullable Passage derivative;

    private MatrixPassage(
            Transitions transitions, @Nullable Matrix probabilities, Matrix personYears, @Nullable Passage derivative) {
        this.transitions = transitions;
        this.probabilities = probabilities;
        this.personYears = personYears;
        this.derivative = derivative;
    }

    /**
     * Returns the passage of a step.
     *
     * @param derivative the passage whose derivatives stand for this one's. Without one they are L dQ (e + e′)/2, with e
     *     and e′ the values at the two ends, which is exact for the linear method
     */
    static Passage closed(Transitions transitions, Step step, @Nullable Passage derivative) {
        return new MatrixPassage(transitions, step.probabilities(), step.personYears(), derivative);
    }

    /**
     * Returns the passage with P = 0 and L = (−Q)⁻¹, whose derivative is L dQ L. The column of a recurrent state holds
     * no years, which would be infinite, but the chance that it is the first recurrent state to be reached.
     */
    static Passage open(Transitions transitions, boolean[] recurrent) {
        int n = transitions.states;
        double[][] outflow = new double[n][n];
        for (int a = 0; a < n; a++) {
            outflow[a][a] = recurrent[a] ? 1 : transitions.total[a];
        }
        for (int r = 0; r < transitions.count(); r++) {
            if (transitions.to[r] != Transitions.ABSORBED && !recurrent[transitions.from[r]]) {
                outflow[transitions.from[r]][transitions.to[r]] = -transitions.rate[r];
            }
        }
        // The transpose is dominant by columns, so elimination swaps no rows and leaves exact zeros.
        Matrix years =
                Matrix.ofRows(outflow).transposed().solve(Matrix.identity(n)).transposed();
        return new MatrixPassage(transitions, null, years, null);
    }

    @Override
    public Flow forth(double[] cohorts) {
        return new Flow(
                add(probabilities, true, cohorts, new double[cohorts.length]),
                add(personYears, true, cohorts, new double[cohorts.length]));
    }

    @Override
    public double[] back(double[] later, double[] rewards) {
        return add(probabilities, false, later, add(personYears, false, rewards, new double[later.length]));
    }

    @Override
    public void addGradients(double[] cohorts, double[] later, double[] rewards, double[] gradients) {
        if (derivative != null) {
            derivative.addGradients(cohorts, later, rewards, gradients);
            return;
        }
        double[] values = back(later, rewards);
        for (int i = 0; probabilities != null && i < values.length; i++) {
            values[i] = (values[i] + later[i]) / 2;
        }
        transitions.addGradients(add(personYears, true, cohorts, new double[cohorts.length]), values, 1, gradients);
    }

    /** Adds the product of a matrix's live part and a block to a sum, and returns that. */
    private double[] add(@Nullable Matrix matrix, boolean transposed, double[] block, double[] sum) {
        int n = transitions.states;
        int columns = block.length / n;
        for (int i = 0; matrix != null && i < n; i++) {
            for (int j = 0; j < n; j++) {
                double entry = matrix.get(i, j);
                int target = (transposed ? j : i) * columns;
                int source = (transposed ? i : j) * columns;
                for (int c = 0; entry != 0 && c < columns; c++) {
                    sum[target + c] += entry * block[source + c];
                }
            }
        }
        return sum;
    }
}
