package org.sojourn.model.lifetable;

import java.util.Arrays;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** The positive rates of one age interval as a sparse list, numbered by origin and then by destination. */
final class Transitions {
    /** The destination of a rate into any absorbing state. */
    static final int ABSORBED = -1;

    /** A way out that is this small a part of a state's rates is lost when they are added up. */
    private static final double NEGLIGIBLE = 1e-13;

    final AgeInterval interval;
    final int states;
    final int[] from;
    final int[] to;
    final double[] rate;
    /** Rate over exposure, which is events over exposure squared. */
    final double[] variance;
    /** The sum of the rates out of each state. */
    final double[] total;

    Transitions(AgeInterval interval, StateSpace space) {
        this.interval = interval;
        states = space.liveCount();
        int count = 0;
        for (StateRates rates : interval.rates()) {
            count += rates.destinationCount();
        }
        from = new int[count];
        to = new int[count];
        rate = new double[count];
        variance = new double[count];
        total = new double[states];
        int r = 0;
        for (int a = 0; a < states; a++) {
            StateRates rates = interval.rates().get(a);
            total[a] = rates.transitionRate();
            for (int k = 0; k < rates.destinationCount(); k++, r++) {
                from[r] = a;
                to[r] = space.isLive(rates.destination(k)) ? rates.destination(k) : ABSORBED;
                rate[r] = rates.destinationRate(k);
                variance[r] = rate[r] / rates.exposure();
            }
        }
    }

    int count() {
        return rate.length;
    }

    double largestTotal() {
        double largest = 0;
        for (double sum : total) {
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    /** Returns for each state the gravest status among the states that it can reach, itself included. */
    Status[] reached(Status[] statuses) {
        Status[] gravest = statuses.clone();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int r = count() - 1; r >= 0; r--) {
                if (to[r] != ABSORBED && gravest[to[r]].compareTo(gravest[from[r]]) > 0) {
                    gravest[from[r]] = gravest[to[r]];
                    changed = true;
                }
            }
        }
        return gravest;
    }

    /** Tells whether a rate leads to an absorbing state. */
    boolean absorbs() {
        return Arrays.stream(to).anyMatch(destination -> destination == ABSORBED);
    }

    /** Returns which states are visited for ever if these rates never change: those of the closed classes. */
    boolean[] recurrent() {
        boolean[] leaks = new boolean[states];
        for (int r = 0; r < count(); r++) {
            leaks[from[r]] |= to[r] == ABSORBED && counts(r);
        }
        boolean[] transitory = reaching(leaks);
        boolean[][] reaches = new boolean[states][];
        for (int j = 0; j < states; j++) {
            reaches[j] = new boolean[transitory[j] ? 0 : states];
            if (!transitory[j]) {
                reaches[j][j] = true;
                reaches[j] = reaching(reaches[j]);
            }
        }
        boolean[] recurrent = new boolean[states];
        for (int i = 0; i < states; i++) {
            recurrent[i] = !transitory[i];
            for (int j = 0; j < states && recurrent[i]; j++) {
                recurrent[i] = transitory[j] || !reaches[j][i] || reaches[i][j];
            }
        }
        return recurrent;
    }

    private boolean[] reaching(boolean[] targets) {
        boolean[] reaching = targets.clone();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int r = 0; r < count(); r++) {
                if (to[r] != ABSORBED && reaching[to[r]] && !reaching[from[r]] && counts(r)) {
                    reaching[from[r]] = true;
                    changed = true;
                }
            }
        }
        return reaching;
    }

    private boolean counts(int r) {
        return rate[r] > NEGLIGIBLE * total[from[r]];
    }

    /**
     * Adds weights[a] × (values[b] − values[a]) to the gradient of each rate from a to b, for each cohort and column.
     * The value of an absorbing state is 0.
     */
    void addGradients(double[] weights, double[] values, double factor, double[] gradients) {
        int cohorts = weights.length / states;
        int columns = values.length / states;
        for (int r = 0; r < count(); r++) {
            for (int c = 0; c < columns; c++) {
                double gain = factor
                        * ((to[r] == ABSORBED ? 0 : values[to[r] * columns + c]) - values[from[r] * columns + c]);
                for (int i = 0; gain != 0 && i < cohorts; i++) {
                    gradients[(r * cohorts + i) * columns + c] += weights[from[r] * cohorts + i] * gain;
                }
            }
        }
    }
}
