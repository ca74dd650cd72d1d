package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/** A life line between two exact ages, within one calendar year. It keeps its matrices while the rates stay the same. */
final class Passage {
    final Piece[] pieces;

    private final AgeAxis axis;
    private final double from;
    private final double to;
    private double @Nullable [][] transitions;
    private double @Nullable [][] children;

    /** The ages are clipped to those of the axis. */
    Passage(AgeAxis axis, double from, double to) {
        this.axis = axis;
        this.from = from;
        this.to = to;
        List<Piece> crossed = new ArrayList<>();
        for (int age = (int) Math.max(0, from); age < Math.min(to, axis.plan.maxAge()); age++) {
            for (Segment segment : axis.at(age)) {
                if (segment.to > from && segment.from < to) {
                    crossed.add(new Piece(segment, segment.regime(Segment.UNSCALED), from, to));
                }
            }
        }
        pieces = crossed.toArray(Piece[]::new);
    }

    /** Takes on the rates of a calendar year. */
    @SuppressWarnings("ReferenceEquality") // a segment returns the same regime until its rates change
    void enter(int year) {
        for (int p = 0; p < pieces.length; p++) {
            Regime regime = pieces[p].segment.regime(year);
            if (regime != pieces[p].regime) {
                pieces[p] = new Piece(pieces[p].segment, regime, from, to);
                transitions = null;
            }
        }
    }

    /** Returns the probabilities of the live states at the end, by the state at the start. */
    double[][] transitions() {
        if (transitions == null) {
            compose();
        }
        return Objects.requireNonNull(transitions);
    }

    /** Returns the expected children on the way, by the parent's state at the start and their origin; null if none. */
    double @Nullable [][] children() {
        if (transitions == null) {
            compose();
        }
        return children;
    }

    private void compose() {
        double[][] reached = null;
        double[][] born = null;
        for (Piece piece : pieces) {
            Piece.Integrals integrals = piece.integrals();
            if (piece.regime.fertile) {
                double[][] own = Dense.zeros(axis.states, axis.origins.length);
                for (int i = 0; i < axis.states; i++) {
                    for (int j = 0; j < axis.states; j++) {
                        own[i][axis.originOf[j]] += integrals.time[i][j] * piece.regime.children[j];
                    }
                }
                if (reached == null) {
                    born = own;
                } else if (born == null) {
                    born = Dense.product(reached, own);
                } else {
                    Dense.addProduct(born, reached, own);
                }
            }
            reached = reached == null ? integrals.end : Dense.product(reached, integrals.end);
        }
        transitions = reached;
        children = born;
    }
}
