package org.sojourn.model.projection;

import java.util.List;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The life table from entry, P_ki(0, x), on the life lines. It weighs the ages within a group (Funck Jensen, theorem 1).
 * Entry is into the state at birth; into several, where regions are states, by their shares of the base population.
 */
final class Stationary {
    /** Less than this is taken for no weight, since its ratios would be rounding. */
    private static final double TINY = 1e-280;

    private final ProjectionPlan plan;

    /** By whole age, line and state. */
    private final double[][][] years;

    /** By whole age and line: the weight of the line, or 0 below the first age of the rates. */
    private final double[][] even;

    private final double[][] groupYears;
    private final double[] groupEven;

    /** The passages are by line, for the ages −1, 0, 1, … on 1 January. */
    Stationary(AgeAxis axis, LifeLines lines, Passage[][] passages, List<Headcount> base) {
        plan = axis.plan;
        years = new double[plan.maxAge()][lines.count()][];
        even = Dense.zeros(plan.maxAge(), lines.count());
        groupYears = Dense.zeros(plan.groups(), axis.states);
        groupEven = new double[plan.groups()];
        double[] lived = new double[axis.states];
        double[] work = new double[axis.states];
        for (int line = 0; line < lines.count(); line++) {
            double[] survivors = radix(base);
            for (int age = 0; age < plan.maxAge(); age++) {
                for (Piece piece : passages[age][line].pieces) {
                    piece.advance(survivors, null, lived, work);
                }
                even[age][line] = age + lines.phases[line] < axis.firstAge ? 0 : lines.weights[line];
                years[age][line] = new double[axis.states];
                Dense.add(years[age][line], even[age][line], survivors, axis.states);
                Dense.add(groupYears[age / plan.ageWidth()], 1, years[age][line], axis.states);
                groupEven[age / plan.ageWidth()] += even[age][line];
            }
        }
    }

    /** Returns the share of one line among the persons of its age group who are in a state. */
    double share(int age, int line, int state) {
        int group = age / plan.ageWidth();
        if (groupYears[group][state] > TINY) {
            return years[age][line][state] / groupYears[group][state];
        }
        return groupEven[group] > 0 ? even[age][line] / groupEven[group] : 0;
    }

    /** Returns the base population by age group and state. */
    double[][] grouped(List<Headcount> base) {
        double[][] counts = Dense.zeros(plan.groups(), plan.states());
        for (Headcount persons : base) {
            int end = Math.min(persons.toAge(), plan.maxAge());
            double[] weights = new double[Math.max(0, end - persons.fromAge())];
            for (int k = 0; k < weights.length; k++) {
                for (double[] line : years[persons.fromAge() + k]) {
                    weights[k] += line[persons.state()];
                }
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

    private double[] radix(List<Headcount> base) {
        double[] radix = new double[plan.states()];
        base.forEach(persons -> radix[plan.birthStates().get(persons.state())] += persons.count());
        double total = Dense.sum(radix);
        for (int origin : plan.origins()) {
            radix[origin] = total > 0 ? radix[origin] / total : 1;
        }
        return radix;
    }
}
