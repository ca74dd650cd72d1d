package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.numeric.Exponential;

/**
 * The way from an exact age x to an exact age y within one calendar year, whose matrix is Funck Jensen's P(x, y). It
 * keeps its matrices while the rates stay the same.
 */
final class AgeStep {
    final Piece[] pieces;

    private final AgeGrid grid;
    private final double from;
    private final double to;
    private double @Nullable [][] probabilities;
    private double @Nullable [][] children;

    /** Makes the step under the rates of a year. The ages are clipped to those of the grid. */
    AgeStep(AgeGrid grid, double from, double to, int t) {
        this.grid = grid;
        this.from = from;
        this.to = to;
        List<Piece> crossed = new ArrayList<>();
        for (int age = (int) Math.max(0, from); age < Math.min(to, grid.plan.maxAge()); age++) {
            for (Segment segment : grid.at(age)) {
                if (segment.to > from && segment.from < to) {
                    crossed.add(new Piece(segment, segment.intensities(t), from, to));
                }
            }
        }
        pieces = crossed.toArray(Piece[]::new);
    }

    /** Takes on the rates of another year. */
    void enter(int t) {
        for (int p = 0; p < pieces.length; p++) {
            Intensities intensities = pieces[p].segment.intensities(t);
            if (!intensities.equals(pieces[p].intensities)) {
                pieces[p] = new Piece(pieces[p].segment, intensities, from, to);
                probabilities = null;
            }
        }
    }

    /** Returns the probabilities of the live states at the end, by the state at the start. */
    double[][] probabilities() {
        if (probabilities == null) {
            compose();
        }
        return Objects.requireNonNull(probabilities);
    }

    /** Returns the expected children on the way, by the parent's state at the start and theirs at birth; null if none. */
    double @Nullable [][] children() {
        if (probabilities == null) {
            compose();
        }
        return children;
    }

    private void compose() {
        double[][] reached = null;
        children = null;
        for (Piece piece : pieces) {
            Exponential matrices = piece.matrices();
            if (piece.intensities.risks.isFertile()) {
                double[][] born = born(matrices.years(), piece.intensities);
                if (reached == null) {
                    children = born;
                } else if (children == null) {
                    children = Dense.product(reached, born);
                } else {
                    Dense.addProduct(children, reached, born);
                }
            }
            reached = reached == null ? matrices.probabilities() : Dense.product(reached, matrices.probabilities());
        }
        probabilities = reached;
    }

    private double[][] born(double[][] years, Intensities intensities) {
        double[][] born = Dense.zeros(grid.states, grid.birthStates.count());
        for (int i = 0; i < grid.states; i++) {
            for (int j = 0; j < grid.states; j++) {
                born[i][grid.birthStates.ofParent(j)] += years[i][j] * intensities.children(j);
            }
        }
        return born;
    }
}
