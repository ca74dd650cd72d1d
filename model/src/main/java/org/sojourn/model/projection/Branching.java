package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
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
 *
 * <p>A Poisson number of leavers, each of value v, takes their own variance away and adds that of their number. The sums
 * above count them as negative entrants, which falls short of that by 2 Σ over leavers vᵀv.
 */
final class Branching {
    final Outcomes outcomes;
    final ChildValues childValues;

    private final BirthStates birthStates;

    // By t and state at birth: the sum over the children of their mother's value, and the ordered pairs of twins.
    private final double[][][] motherValues;
    private final double[][] twinPairs;

    /** By date, and twice by the outcomes of that date. */
    private final double[][][] excess;

    Branching(Trajectory parents, Outcomes outcomes, ChildValues childValues) {
        this.outcomes = outcomes;
        this.childValues = childValues;
        birthStates = parents.grid.birthStates;
        motherValues = new double[parents.newborn.size()][][];
        Arrays.setAll(motherValues, t -> Dense.zeros(birthStates.count(), outcomes.pending(t)));
        twinPairs = Dense.zeros(motherValues.length, birthStates.count());
        excess = new double[outcomes.dates][outcomes.perDate][outcomes.perDate];
    }

    double excess(int date, int outcome, int other) {
        return excess[date][outcome][other];
    }

    /** Adds the confinements of one Lexis triangle, given its person-years and mean values by state. */
    void addConfinements(int t, Intensities intensities, double[] years, double[][] values) {
        for (int state = 0; state < years.length; state++) {
            int b = birthStates.ofParent(state);
            double[] sum = motherValues[t][b];
            Dense.add(sum, years[state] * intensities.children(state), values[state], sum.length);
            twinPairs[t][b] += years[state] * intensities.twinPairs(state);
        }
    }

    /** Adds some leavers of a year, given their value for outcomes that at each date begin with the one {@code first}. */
    void addLeavers(int t, double persons, double[] value, Outcomes valued, int first) {
        for (int date = 0; date < outcomes.dates; date++) {
            if (t < outcomes.horizon(date)) {
                double[] part = valued.at(date, value);
                addOuter(date, 2 * persons, part, part, first);
            }
        }
    }

    /** Forms the three sums, once all the confinements are in. */
    void complete(List<Trajectory> strata) {
        for (int date = 0; motherValues.length > 0 && date < outcomes.dates; date++) {
            for (int t = 0; t < outcomes.horizon(date); t++) {
                for (int b = 0; b < birthStates.count(); b++) {
                    double[] child = outcomes.at(date, childValues.bornIn(t)[b]);
                    double[] kin = outcomes.at(date, motherValues[t][b]);
                    Dense.add(kin, twinPairs[t][b] / 2, child, kin.length);
                    addOuter(date, 1, child, kin, 0);
                    addOuter(date, 1, kin, child, 0);
                }
            }
        }
        for (int stratum = 0; stratum < strata.size(); stratum++) {
            subtractBase(strata.get(stratum), stratum);
        }
    }

    private void subtractBase(Trajectory trajectory, int stratum) {
        AgeGrid grid = trajectory.grid;
        int first = stratum * grid.states;
        for (int group = 0; group < trajectory.base.length; group++) {
            Lineage lineage = trajectory.baseGroups.get(group);
            double[][] descendants = group * grid.plan.ageWidth() < grid.endOfFertility
                    ? childValues.bornTo(lineage, 0, outcomes.columns())
                    : null;
            for (int state = 0; state < grid.states; state++) {
                double persons = trajectory.base[group][state];
                for (int date = 0; persons > 0 && date < outcomes.dates; date++) {
                    if (descendants != null) {
                        double[] value = outcomes.at(date, descendants[state]);
                        for (int j = 0; outcomes.countLiving && j < grid.states; j++) {
                            value[first + j] += lineage.coefficients(date)[state][j];
                        }
                        addOuter(date, -persons, value, value, 0);
                    } else if (outcomes.countLiving) {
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
