package org.sojourn.model.projection;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;

/** Sums over the expected confinements, by year and the children's state at birth. */
final class Confinements {
    private final BirthStates birthStates;

    /** For each child, the value of its mother just after the birth. */
    private final double[][][] motherValues;

    /** The ordered pairs of children from one confinement. */
    private final double[][] twinPairs;

    Confinements(AgeGrid grid, Outcomes outcomes) {
        birthStates = grid.birthStates;
        motherValues = new double[grid.plan.horizon()][][];
        Arrays.setAll(motherValues, t -> Dense.zeros(birthStates.count(), outcomes.pending(t)));
        twinPairs = Dense.zeros(grid.plan.horizon(), birthStates.count());
    }

    /** Adds the confinements of one Lexis triangle, given its person-years and mean values by state. */
    void add(int t, Intensities intensities, double[] years, double[][] values) {
        for (int state = 0; state < years.length; state++) {
            int b = birthStates.ofParent(state);
            double[] sum = motherValues[t][b];
            Dense.add(sum, years[state] * intensities.children(state), values[state], sum.length);
            twinPairs[t][b] += years[state] * intensities.twinPairs(state);
        }
    }

    double[] motherValues(int t, int birthState) {
        return motherValues[t][birthState];
    }

    double twinPairs(int t, int birthState) {
        return twinPairs[t][birthState];
    }
}
