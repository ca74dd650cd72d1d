package org.sojourn.model.projection;

import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The second moments of the branching process (Funck Jensen, section 4), as the excess of the covariances of some
 * outcomes over those of independent Poisson counts:
 *
 * <pre>Cov − diag(mean) = Σ over births (vᵀw + wᵀv) + Σ over pairs of twins wᵀw − Σ over the base v̄ᵀv̄</pre>
 *
 * <p>Here w is the value of the child, v that of its mother just after the birth, and v̄ that of a person of the base,
 * averaged over the ages of her group. Two persons are dependent only through the birth at which their ancestries part,
 * and the base is a fixed number, not a Poisson one. Without births this is the multinomial variance of theorem 1.
 */
final class Branching {
    private final Outcomes outcomes;

    /** By date, and twice by the outcomes of that date. */
    private final double[][][] excess;

    Branching(Outcomes outcomes) {
        this.outcomes = outcomes;
        excess = new double[outcomes.dates][outcomes.perDate][outcomes.perDate];
    }

    double excess(int date, int outcome, int other) {
        return excess[date][outcome][other];
    }

    /** Adds the first two sums. */
    void addBirths(Confinements confinements, ChildValues childValues) {
        for (int date = 0; date < outcomes.dates; date++) {
            for (int t = 0; t < outcomes.horizon(date); t++) {
                for (int b = 0; b < childValues.bornIn(t).length; b++) {
                    double[] child = outcomes.at(date, childValues.bornIn(t)[b]);
                    double[] kin = outcomes.at(date, confinements.motherValues(t, b));
                    Dense.add(kin, confinements.twinPairs(t, b) / 2, child, kin.length);
                    addOuter(date, 1, child, kin, 0);
                    addOuter(date, 1, kin, child, 0);
                }
            }
        }
    }

    /**
     * Takes off the last sum, for the base of one stratum.
     *
     * @param childValues null if it has no children
     */
    void subtractBase(Trajectory trajectory, int stratum, @Nullable ChildValues childValues) {
        AgeGrid grid = trajectory.grid;
        int first = stratum * grid.states;
        boolean countsThemselves = outcomes.kind == Outcomes.Kind.TOTALS;
        for (int group = 0; group < trajectory.base.length; group++) {
            Lineage lineage = trajectory.baseGroups.get(group);
            double[][] descendants = childValues != null && group * grid.plan.ageWidth() < grid.endOfFertility
                    ? childValues.bornTo(lineage, 0, outcomes.columns())
                    : null;
            for (int state = 0; state < grid.states; state++) {
                double persons = trajectory.base[group][state];
                for (int date = 0; persons > 0 && date < outcomes.dates; date++) {
                    if (descendants != null) {
                        double[] value = outcomes.at(date, descendants[state]);
                        for (int j = 0; countsThemselves && j < grid.states; j++) {
                            value[first + j] += lineage.coefficients(date)[state][j];
                        }
                        addOuter(date, -persons, value, value, 0);
                    } else if (countsThemselves) {
                        double[] own = lineage.coefficients(date)[state];
                        addOuter(date, -persons, own, own, first);
                    }
                }
            }
        }
    }

    /** Adds factor × leftᵀ right, from the outcome {@code first} on. */
    private void addOuter(int date, double factor, double[] left, double[] right, int first) {
        for (int i = 0; i < left.length; i++) {
            double scale = factor * left[i];
            double[] row = excess[date][first + i];
            for (int j = 0; scale != 0 && j < right.length; j++) {
                row[first + j] += scale * right[j];
            }
        }
    }
}
