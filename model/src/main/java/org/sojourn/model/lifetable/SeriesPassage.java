package org.sojourn.model.lifetable;

import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Uniformization;

/** The passage with P = exp(Qh), whose cost follows the number of positive rates and not the cube of the states. */
record SeriesPassage(Transitions transitions, Uniformization series) implements Passage {
    /** The largest total rate times width that it is used for; its series has about as many terms. */
    static final double MAX_JUMPS = 5000;

    private static final double TAIL = 1e-17;

    SeriesPassage(Transitions transitions, double width) {
        this(transitions, new Uniformization(transitions.generator, width, TAIL));
    }

    @Override
    public Lived forward(Block cohorts) {
        Block survivors = new Block(cohorts.rows(), cohorts.columns());
        Block personYears = new Block(cohorts.rows(), cohorts.columns());
        series.advance(cohorts.values(), null, survivors.values(), personYears.values());
        return new Lived(survivors, personYears);
    }

    @Override
    public Block backward(Block later, Block rewards) {
        return series.backward(later, rewards);
    }

    @Override
    public Block gradients(Block cohorts, Block later, Block rewards) {
        Block gradients = new Block(cohorts.columns(), transitions.risks.count() * later.columns());
        series.differentiate(
                cohorts, later, rewards, (weights, values) -> transitions.addGradients(weights, values, gradients));
        return gradients;
    }
}
