package org.sojourn.model.lifetable;

import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Uniformization;

/** The passage with P = exp(Qh), whose cost follows the number of positive rates and not the cube of the states. */
final class SeriesPassage implements Passage {
    /** The largest total rate times width that it is used for; its series has about as many terms. */
    static final double MAX_JUMPS = 5000;

    private static final double TAIL = 1e-17;

    private final Transitions transitions;
    private final Uniformization series;

    SeriesPassage(Transitions transitions, double width) {
        this.transitions = transitions;
        series = new Uniformization(transitions.generator, width, TAIL);
    }

    @Override
    public Flow forward(Block cohorts) {
        Block survivors = new Block(cohorts.rows(), cohorts.columns());
        Block personYears = new Block(cohorts.rows(), cohorts.columns());
        series.advance(cohorts.values(), null, survivors.values(), personYears.values());
        return new Flow(survivors, personYears);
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
