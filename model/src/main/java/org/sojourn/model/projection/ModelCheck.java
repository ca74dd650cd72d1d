package org.sojourn.model.projection;

import java.io.Serializable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The base population beside the life table from entry (Funck Jensen, section 3.4). If everyone entered at the first
 * age, and the rates had always held, the persons of an age group are multinomial over the states.
 */
public final class ModelCheck implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] observed;
    private final double[][] expected;

    ModelCheck(double[][] observed, double[][] years) {
        this.observed = observed;
        expected = Dense.zeros(observed.length, observed[0].length);
        for (int group = 0; group < observed.length; group++) {
            double persons = Dense.sum(observed[group]);
            double lived = Dense.sum(years[group]);
            for (int state = 0; persons > 0 && state < years[group].length; state++) {
                expected[group][state] = persons * (years[group][state] / lived);
            }
        }
    }

    public boolean hasPersons(int group) {
        return Dense.sum(observed[group]) > 0;
    }

    public double observed(int group, int state) {
        return observed[group][state];
    }

    /** Returns the group's persons times the state's share of the life table; NaN if that reaches no such age. */
    public double expected(int group, int state) {
        return expected[group][state];
    }

    /** Returns Pearson's term, (observed − expected)² / expected; infinite if persons are where none are expected. */
    public double chiSquare(int group, int state) {
        double deviation = observed(group, state) - expected(group, state);
        return deviation == 0 ? 0 : deviation * deviation / expected(group, state);
    }
}
