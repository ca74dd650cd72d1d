package org.sojourn.model.projection;

import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Generator;
import org.sojourn.model.lexis.FlowKind;

/** The rates of one age interval as a scenario sets them for one year. */
final class Intensities {
    /** In a space too large for matrices, the work grows with the highest rate; so no state is left faster than this. */
    static final double MAX_RATE_WITHOUT_MATRICES = 12;

    final Risks risks;
    final Generator generator;

    // By risk.
    private final double[] factors;
    private final double[] rates;

    // By state.
    private final double[] children;
    private final double[] twinPairs;
    private final double[] moves;

    private Intensities(Risks risks, double[] factors) {
        this.risks = risks;
        this.factors = factors;
        rates = risks.values();
        children = new double[risks.states()];
        twinPairs = new double[risks.states()];
        moves = new double[risks.states()];
        for (int r = 0; r < rates.length; r++) {
            rates[r] *= factors[r];
            int born = risks.rate(r).occurrence().children();
            children[risks.from(r)] += born * rates[r];
            twinPairs[risks.from(r)] += born * (born - 1.0) * rates[r];
            moves[risks.from(r)] += risks.rate(r).occurrence().kind() == FlowKind.MOVE ? rates[r] : 0;
        }
        generator = risks.generator(rates);
    }

    /** Returns the rates times a factor for each. */
    static Intensities of(Risks risks, double[] factors) {
        Intensities scaled = new Intensities(risks, factors);
        if (risks.states() <= ProjectionPlan.MAX_STATES || scaled.generator.fastest() <= MAX_RATE_WITHOUT_MATRICES) {
            return scaled;
        }
        double[] slowed = new double[factors.length];
        for (int r = 0; r < slowed.length; r++) {
            slowed[r] = factors[r] * Math.min(1, MAX_RATE_WITHOUT_MATRICES / scaled.generator.outflow(risks.from(r)));
        }
        return new Intensities(risks, slowed);
    }

    double rate(int risk) {
        return rates[risk];
    }

    /** Returns what the schedule's rate has been multiplied by. */
    double factor(int risk) {
        return factors[risk];
    }

    /** Returns the children a year of a person in a state. */
    double children(int state) {
        return children[state];
    }

    /** Returns the rate of moving to another stratum, likewise. */
    double moves(int state) {
        return moves[state];
    }

    /** Returns the ordered pairs of children from one confinement, likewise. */
    double twinPairs(int state) {
        return twinPairs[state];
    }
}
