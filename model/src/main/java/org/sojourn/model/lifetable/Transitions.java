package org.sojourn.model.lifetable;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Generator;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Status;

/** The transitions of one age interval: their matrix Q, its derivative by each rate, and where they can lead. */
final class Transitions {
    /** A way out that is this small a part of a state's rates is lost when they are added up. */
    private static final double NEGLIGIBLE = 1e-13;

    final Risks risks;
    final Generator generator;

    Transitions(AgeInterval interval) {
        risks = new Risks(interval, Occurrence::isTransition);
        generator = risks.generator(risks.values());
    }

    /** Returns for each state the gravest status among the states that it can reach, itself included. */
    Status[] reached(Status[] statuses) {
        Status[] gravest = statuses.clone();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int r = risks.count() - 1; r >= 0; r--) {
                if (!risks.leaves(r) && gravest[risks.from(r)].or(gravest[risks.to(r)]) != gravest[risks.from(r)]) {
                    gravest[risks.from(r)] = gravest[risks.to(r)];
                    changed = true;
                }
            }
        }
        return gravest;
    }

    /** Tells whether a rate leads to an absorbing state. */
    boolean absorbs() {
        return IntStream.range(0, risks.count()).anyMatch(risks::leaves);
    }

    /**
     * Returns which states are visited for ever if these rates never change: those of the closed classes, where every
     * state that can be reached leads back.
     */
    boolean[] recurrent() {
        BitSet[] reachable = reachable();
        boolean[] recurrent = new boolean[risks.states()];
        for (int i = 0; i < recurrent.length; i++) {
            int state = i;
            recurrent[state] = reachable[state].stream().allMatch(other -> reachable[other].get(state));
        }
        return recurrent;
    }

    /** Returns the states that each can reach, by Warshall's algorithm. One more stands for all absorbing ones. */
    private BitSet[] reachable() {
        int absorbed = risks.states();
        BitSet[] reachable = new BitSet[absorbed + 1];
        Arrays.setAll(reachable, state -> new BitSet());
        for (int r = 0; r < risks.count(); r++) {
            if (risks.rate(r).value() > NEGLIGIBLE * generator.outflow(risks.from(r))) {
                reachable[risks.from(r)].set(risks.leaves(r) ? absorbed : risks.to(r));
            }
        }
        for (int via = 0; via < absorbed; via++) {
            for (BitSet ahead : reachable) {
                if (ahead.get(via)) {
                    ahead.or(reachable[via]);
                }
            }
        }
        return reachable;
    }

    /**
     * Adds the derivatives of weightsᵀ × Q × values to some {@linkplain Passage#gradients gradients}. That by the rate
     * from i to j is weights(i) × (values(j) − values(i)), where the value of an absorbing state is 0.
     */
    void addGradients(Block weights, Block values, Block gradients) {
        int columns = values.columns();
        double[] worth = values.values();
        double[] gains = new double[gradients.columns()];
        for (int r = 0; r < risks.count(); r++) {
            int before = risks.from(r) * columns;
            for (int c = 0; c < columns; c++) {
                gains[r * columns + c] = (risks.leaves(r) ? 0 : worth[risks.to(r) * columns + c]) - worth[before + c];
            }
        }
        double[] sums = gradients.values();
        for (int cohort = 0; cohort < weights.columns(); cohort++) {
            int row = cohort * gains.length;
            for (int state = 0; state < risks.states(); state++) {
                double weight = weights.get(state, cohort);
                if (weight != 0) {
                    for (int k = risks.first(state) * columns, end = risks.first(state + 1) * columns; k < end; k++) {
                        sums[row + k] += weight * gains[k];
                    }
                }
            }
        }
    }
}
