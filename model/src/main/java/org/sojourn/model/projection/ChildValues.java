package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Matrix;

/**
 * The value w of a newborn child whose sex is not yet known, by year and state at birth. It solves the renewal equation
 * w(t) = own(t) + share × Σ m(t, s) w(s), where m are the children that a daughter born in t has in s.
 */
final class ChildValues {
    /** By t, state at birth and column of the outcomes; empty if nobody is born. */
    private final double[][][] values;

    private ChildValues(Trajectory parents, Outcomes outcomes) {
        values = new double[parents.newborn.size()][][];
        Arrays.setAll(values, t -> Dense.zeros(parents.grid.birthStates.count(), outcomes.pending(t)));
    }

    /** Returns the values for the totals: by itself, a child adds its chance of being in each stratum and state. */
    static ChildValues ofTotals(List<Trajectory> strata, Outcomes totals) {
        AgeGrid grid = strata.get(0).grid;
        ChildValues children = new ChildValues(strata.get(0), totals);
        for (int date = 0; date < totals.dates; date++) {
            for (int t = 0; t < Math.min(totals.horizon(date), children.values.length); t++) {
                for (int k = 0; k < totals.perDate; k++) {
                    Trajectory stratum = strata.get(k / grid.states);
                    double[][] chances = stratum.newborn.get(t).coefficients(date);
                    for (int b = 0; b < chances.length; b++) {
                        children.values[t][b][totals.firstColumn(date) + k] =
                                stratum.share * chances[b][k % grid.states];
                    }
                }
            }
        }
        children.addDescendants(strata.get(0));
        return children;
    }

    /** Returns the values for the births: by itself, a child adds 1 to those of its year and state. */
    static ChildValues ofBirths(Trajectory parents, Outcomes births) {
        int width = parents.grid.plan.ageWidth();
        int count = parents.grid.birthStates.count();
        ChildValues children = new ChildValues(parents, births);
        for (int date = 0; date < births.dates; date++) {
            for (int k = 0; k < births.perDate; k++) {
                children.values[date * width + k / count][k % count][births.firstColumn(date) + k] = 1;
            }
        }
        children.addDescendants(parents);
        return children;
    }

    /** Returns the values of a year's children, by state at birth. */
    double[][] bornIn(int t) {
        return values[t];
    }

    /** Returns the value of all the children that a lineage has from a year on, by its start. */
    double[][] bornTo(Lineage lineage, int firstYear, int columns) {
        double[][] sum = Dense.zeros(lineage.starts, columns);
        for (int t = firstYear; t < values.length; t++) {
            double[][] children = lineage.children(t);
            if (children != null) {
                Dense.addProduct(sum, children, values[t]);
            }
        }
        return sum;
    }

    private void addDescendants(Trajectory parents) {
        for (int t = values.length - 1; t >= 0; t--) {
            Lineage daughters = parents.newborn.get(t);
            double[][] own = values[t];
            double[][] later = bornTo(daughters, t + 1, own[0].length);
            for (int b = 0; b < own.length; b++) {
                Dense.add(own[b], parents.share, later[b], later[b].length);
            }
            double[][] sameYear = daughters.children(t);
            if (sameYear != null) {
                Matrix solved = Matrix.identity(own.length)
                        .plus(-parents.share, Matrix.ofRows(sameYear))
                        .solve(Matrix.ofRows(own));
                Arrays.setAll(own, solved::row);
            }
        }
    }
}
