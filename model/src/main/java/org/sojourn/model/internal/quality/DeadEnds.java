package org.sojourn.model.internal.quality;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/** Finds live states that are entered and never left, as {@code dead} is where it was not called absorbing. */
public final class DeadEnds implements Serializable {
    /** Where so many should have left a state, it is no chance that none did. */
    private static final double MANY = 10;

    private static final Warning NEVER_LEFT = new Warning(
            Warning.Kind.NEVER_LEFT,
            "A state is entered and never left, but is not absorbing",
            "Its persons live on in every table. List it under absorbing, or add the events that lead out of it.");

    private final StateSpace states;
    private final double[] entered;
    private final double[] left;
    private final double[] years;

    public DeadEnds(StateSpace states) {
        this.states = states;
        entered = new double[states.size()];
        left = new double[states.size()];
        years = new double[states.size()];
    }

    /** Notes a number of events, or a given rate. Only transitions and exits lead out of a state. */
    public void addEvents(FlowKind kind, int from, int to, double amount) {
        if (kind == FlowKind.TRANSITION) {
            left[from] += amount;
            entered[to] += amount;
        } else if (kind == FlowKind.EXIT) {
            left[from] += amount;
        }
    }

    /** Notes the time lived in a state. Without any, nothing excuses that the state is not left. */
    public void addExposure(int state, double personYears) {
        years[state] += personYears;
    }

    public DeadEnds addAll(DeadEnds other) {
        Arrays.setAll(entered, state -> entered[state] + other.entered[state]);
        Arrays.setAll(left, state -> left[state] + other.left[state]);
        Arrays.setAll(years, state -> years[state] + other.years[state]);
        return this;
    }

    /**
     * Warns of each dead end that chance does not explain: by the others' rate of being absorbed or, where no state
     * absorbs, by their rate of leaving.
     *
     * @param canBeLeft false where the configuration has no way out of a state
     */
    public void warn(IntPredicate canBeLeft, Warnings warnings) {
        int live = states.liveCount();
        double endings = live < states.size()
                ? Arrays.stream(entered, live, states.size()).sum()
                : Arrays.stream(left).sum();
        double allYears = Arrays.stream(years).sum();
        for (int state = 0; state < live; state++) {
            double expected = years[state] * endings / (allYears - years[state]);
            boolean byChance = canBeLeft.test(state) && years[state] > 0 && expected < MANY;
            if (entered[state] > 0 && left[state] == 0 && !byChance) {
                warnings.add(NEVER_LEFT, "'" + states.name(state) + "'");
            }
        }
    }
}
