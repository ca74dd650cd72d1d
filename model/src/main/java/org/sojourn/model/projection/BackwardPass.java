package org.sojourn.model.projection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.projection.PersonYears.Triangle;

/**
 * Finds the value v of a person, by age, year and state: what she and her descendants are expected to add to each
 * outcome. Over half a year, v(start) = P v(end) + children × w, with w the value of a child.
 *
 * <p>This backward equation is solved from the greatest age down, for those whose birthday is in the middle of the year.
 * Their mean value in a Lexis triangle stands for all of it, and is weighed by the triangle's exact person-years.
 */
final class BackwardPass {
    private final Trajectory trajectory;
    private final AgeGrid grid;
    private final Outcomes outcomes;

    /** The place of the first of those among the branching's own, at each date. */
    private final int firstOutcome;

    private final Branching branching;
    private final @Nullable Derivatives derivatives;

    // The values at the present age, by t, state and column: on 1 January, and on the birthday.
    private final double[][][] newYear;
    private final double[][][] birthday;

    // For the present triangle, by state: the mean value, and the weight of the value at the start in it.
    private final double[][] mean;
    private final double[] startWeights;
    private @Nullable Intensities weighed;

    private BackwardPass(
            Trajectory trajectory,
            Outcomes outcomes,
            int firstOutcome,
            Branching branching,
            @Nullable Derivatives derivatives) {
        this.trajectory = trajectory;
        this.outcomes = outcomes;
        this.firstOutcome = firstOutcome;
        this.branching = branching;
        this.derivatives = derivatives;
        grid = trajectory.grid;
        newYear = new double[grid.plan.horizon() + 1][][];
        birthday = new double[grid.plan.horizon()][][];
        Arrays.setAll(newYear, t -> Dense.zeros(grid.states, t == 0 ? outcomes.columns() : outcomes.pending(t - 1)));
        Arrays.setAll(birthday, t -> Dense.zeros(grid.states, outcomes.pending(t)));
        mean = Dense.zeros(grid.states, outcomes.columns());
        startWeights = new double[grid.states];
    }

    /** Runs the pass for births, on which only the fertile ages bear, and the leavers below them. */
    static void overBirths(Trajectory parents, Branching branching) {
        AgeGrid grid = parents.grid;
        new BackwardPass(parents, branching.outcomes, 0, branching, null)
                .descend(grid.endOfFertility, grid.hasLeavers ? 0 : grid.firstFertileAge);
    }

    /** Runs the pass for totals, of which the population's own come first at each date, and adds up the derivatives. */
    static void overTotals(
            Trajectory trajectory, Outcomes totals, int firstOutcome, Branching branching, Derivatives derivatives) {
        AgeGrid grid = trajectory.grid;
        BackwardPass pass = new BackwardPass(trajectory, totals, firstOutcome, branching, derivatives);
        for (int date = 0; date < totals.dates; date++) {
            for (int state = 0; state < grid.states; state++) {
                pass.newYear[totals.horizon(date)][state][totals.firstColumn(date) + state] = 1;
            }
        }
        pass.descend(grid.plan.maxAge(), grid.isEstimated() || grid.hasLeavers ? 0 : grid.firstFertileAge);
    }

    private void descend(int fromAge, int toAge) {
        for (int age = fromAge - 1; age >= toAge; age--) {
            descend(age);
            if (derivatives != null) {
                derivatives.settle(age);
            }
        }
    }

    /** Takes every year's values back over a year of age: to 1 January, and from the next one to the birthday before. */
    private void descend(int age) {
        Segment[] segments = grid.at(age).toArray(Segment[]::new);
        AgeStep upper = new AgeStep(grid, age + 0.5, age + 1, 0);
        // Within one segment, the two halves have the same matrices.
        AgeStep lower = segments.length == 1 ? upper : new AgeStep(grid, age, age + 0.5, 0);
        for (int t = birthday.length - 1; t >= 0; t--) {
            stepBack(upper, t, newYear[t], birthday[t]);
            for (Segment segment : segments) {
                addUp(segment, Triangle.UPPER, t);
            }
            stepBack(lower, t, birthday[t], newYear[t + 1]);
            for (Segment segment : segments) {
                addUp(segment, Triangle.LOWER, t);
            }
        }
    }

    /**
     * The weight is one half for slow rates, and rises to 1 as in the mean of an exponential, since the value of a state
     * that is soon left differs from the next one's only at the end.
     */
    private void weighStart(Intensities intensities) {
        weighed = intensities;
        for (int state = 0; state < grid.states; state++) {
            double x = intensities.generator.outflow(state) / 2;
            startWeights[state] = x < 0.1 ? 0.5 + x / 12 : -1 / Math.expm1(-x) - 1 / x;
        }
    }

    /** Finds the values at the start of a step, and their means over it, from those at its end. */
    private void stepBack(AgeStep step, int t, double[][] start, double[][] end) {
        step.enter(t);
        if (!step.pieces[0].intensities.equals(weighed)) {
            weighStart(step.pieces[0].intensities);
        }
        int columns = outcomes.pending(t);
        double[][] probabilities = step.probabilities();
        double[][] children = step.children();
        for (int state = 0; state < grid.states; state++) {
            double[] first = start[state];
            Dense.setProduct(first, probabilities[state], end, columns);
            if (children != null) {
                Dense.addProduct(first, children[state], branching.childValues.bornIn(t), columns);
            }
            double[] last = end[state];
            double[] middle = mean[state];
            double weight = startWeights[state];
            for (int j = 0; j < columns; j++) {
                middle[j] = last[j] + weight * (first[j] - last[j]);
            }
        }
    }

    /** Adds a segment's part of a triangle to the confinements, the leavers and the derivatives. */
    private void addUp(Segment segment, Triangle triangle, int t) {
        Intensities intensities = segment.intensities(t);
        double[] years = trajectory.personYears.get(t).in(segment, triangle);
        if (intensities.risks.isFertile()) {
            branching.addConfinements(t, intensities, years, mean);
        }
        // An exact age lies between two birthdays: the upper triangle has the later, and the lower the earlier.
        double past = segment.from - segment.age;
        double nearness = triangle == Triangle.LOWER ? 1 - past : past;
        for (int state = 0; grid.hasLeavers && state < grid.states; state++) {
            double leavers = nearness * trajectory.personYears.get(t).leavers[segment.index][state];
            if (leavers > 0) {
                branching.addLeavers(t, leavers, birthday[t][state], outcomes, firstOutcome);
            }
        }
        if (derivatives == null) {
            return;
        }
        derivatives.addRates(t, intensities, years, mean, branching.childValues);
        for (int k = 0; k < segment.arrivals.size(); k++) {
            Arrival arrival = segment.arrivals.get(k);
            if (arrival.variance() > 0) {
                double weight = arrival.spread() ? (segment.to - segment.from) / 2 : nearness;
                double[][] values = arrival.spread() ? mean : birthday[t];
                derivatives.addEntrants(t, arrival, weight * segment.factor(arrival, t), values[arrival.state()]);
            }
        }
    }
}
