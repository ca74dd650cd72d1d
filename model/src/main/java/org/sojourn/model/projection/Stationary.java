package org.sojourn.model.projection;

import java.util.List;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The life table from entry, P_ki(0, x), at the nodes of each cohort. It weighs the ages within a group (Funck
 * Jensen, theorem 1). Entry is into the state at birth; into several, where regions are states, by their shares of the
 * base population.
 */
final class Stationary {
    /** Less than this is taken for no weight, since its ratios would be rounding. */
    private static final double TINY = 1e-280;

    private final ProjectionPlan plan;

    /** By whole age, node and state. */
    private final double[][][] years;

    /** By whole age and node: the weight of the node, or 0 below the first age of the rates. */
    private final double[][] even;

    private final double[][] groupYears;
    private final double[] groupEven;

    private Stationary(ProjectionPlan plan, int nodes) {
        this.plan = plan;
        years = new double[plan.maxAge()][nodes][plan.states()];
        even = Dense.zeros(plan.maxAge(), nodes);
        groupYears = Dense.zeros(plan.groups(), plan.states());
        groupEven = new double[plan.groups()];
    }

    /** Returns the life table under the present rates of the steps, which are by age on 1 January from −1, and node. */
    static Stationary of(AgeGrid grid, CohortQuadrature quadrature, AgeStep[][] steps) {
        Stationary table = new Stationary(grid.plan, quadrature.nodes());
        double[] lived = new double[grid.states];
        double[] work = new double[grid.states];
        for (int node = 0; node < quadrature.nodes(); node++) {
            double[] survivors = radix(grid);
            for (int age = 0; age < grid.plan.maxAge(); age++) {
                for (Piece piece : steps[age][node].pieces) {
                    piece.advance(survivors, null, lived, work);
                }
                if (age + quadrature.fraction(node) >= grid.firstAge) {
                    table.add(age, node, quadrature.weight(node), survivors);
                }
            }
        }
        return table;
    }

    private void add(int age, int node, double weight, double[] survivors) {
        even[age][node] = weight;
        Dense.add(years[age][node], weight, survivors, survivors.length);
        Dense.add(groupYears[age / plan.ageWidth()], weight, survivors, survivors.length);
        groupEven[age / plan.ageWidth()] += weight;
    }

    /** Returns the share of one node among the persons of its age group who are in a state. */
    double share(int age, int node, int state) {
        int group = age / plan.ageWidth();
        if (groupYears[group][state] > TINY) {
            return years[age][node][state] / groupYears[group][state];
        }
        return groupEven[group] > 0 ? even[age][node] / groupEven[group] : 0;
    }

    /** Shares the persons of an age group anew. They are by cohort, node and state, and are changed in place. */
    void redistribute(int firstAge, List<double[][]> cohorts) {
        double[] total = new double[plan.states()];
        for (double[][] byNode : cohorts) {
            for (double[] persons : byNode) {
                Dense.add(total, 1, persons, total.length);
            }
        }
        for (int k = 0; k < cohorts.size(); k++) {
            double[][] byNode = cohorts.get(k);
            for (int node = 0; node < byNode.length; node++) {
                for (int state = 0; state < total.length; state++) {
                    byNode[node][state] = total[state] * share(firstAge + k, node, state);
                }
            }
        }
    }

    /** Returns the base population by age group and state. */
    double[][] grouped(ProjectionInput population) {
        double[][] counts = Dense.zeros(plan.groups(), plan.states());
        for (Headcount persons : population.base()) {
            int end = Math.min(persons.toAge(), plan.maxAge());
            double[] weights = new double[Math.max(0, end - persons.fromAge())];
            for (int k = 0; k < weights.length; k++) {
                for (double[] node : years[persons.fromAge() + k]) {
                    weights[k] += node[persons.state()];
                }
                weights[k] *= population.openAges().cohortSize(persons.fromAge() + k);
            }
            if (!(Dense.sum(weights) > TINY)) {
                for (int k = 0; k < weights.length; k++) {
                    weights[k] = Dense.sum(even[persons.fromAge() + k]);
                }
            }
            double total = Dense.sum(weights);
            if (total == 0) {
                throw new IllegalArgumentException(
                        "Persons aged " + persons.fromAge() + " are outside the projection's ages");
            }
            boolean oneGroup = persons.fromAge() / plan.ageWidth() == (end - 1) / plan.ageWidth();
            for (int k = 0; k < (oneGroup ? 1 : weights.length); k++) {
                counts[(persons.fromAge() + k) / plan.ageWidth()][persons.state()] +=
                        persons.count() * (oneGroup ? 1 : weights[k] / total);
            }
        }
        return counts;
    }

    /** Returns the person-years by age group and state. */
    double[][] groupYears() {
        return groupYears;
    }

    private static double[] radix(AgeGrid grid) {
        double[] radix = new double[grid.states];
        for (Headcount persons : grid.population.base()) {
            radix[grid.plan.birthStates().get(persons.state())] += persons.count();
        }
        double total = Dense.sum(radix);
        for (int b = 0; b < grid.birthStates.count(); b++) {
            int state = grid.birthStates.state(b);
            radix[state] = total > 0 ? radix[state] / total : 1;
        }
        return radix;
    }
}
