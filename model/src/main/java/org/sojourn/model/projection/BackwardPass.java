package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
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
    private final @Nullable ChildValues childValues;
    private final @Nullable Derivatives derivatives;
    private final Confinements confinements;

    // The values at the present age, by t, state and column: on 1 January, and on the birthday.
    private final double[][][] newYear;
    private final double[][][] birthday;

    // For the present triangle, by state: the mean value, and the weight of the value at the start in it.
    private final double[][] mean;
    private final double[] startWeights;

    private BackwardPass(
            Trajectory trajectory,
            Outcomes outcomes,
            @Nullable ChildValues childValues,
            @Nullable Derivatives derivatives) {
        this.trajectory = trajectory;
        this.outcomes = outcomes;
        this.childValues = childValues;
        this.derivatives = derivatives;
        grid = trajectory.grid;
        confinements = new Confinements(grid, outcomes);
        newYear = new double[grid.plan.horizon() + 1][][];
        birthday = new double[grid.plan.horizon()][][];
        Arrays.setAll(newYear, t -> Dense.zeros(grid.states, t == 0 ? outcomes.columns() : outcomes.pending(t - 1)));
        Arrays.setAll(birthday, t -> Dense.zeros(grid.states, outcomes.pending(t)));
        mean = Dense.zeros(grid.states, outcomes.columns());
        startWeights = new double[grid.states];
    }

    /** Runs the pass for births, on which only the fertile ages bear. */
    static Confinements ofBirths(Trajectory parents, Outcomes births, ChildValues childValues) {
        return new BackwardPass(parents, births, childValues, null)
                .descend(parents.grid.endOfFertility, parents.grid.firstFertileAge);
    }

    /**
     * Runs the pass for totals, of which the population's own come first at each date, and adds up the derivatives.
     *
     * @param childValues null if it has no children
     */
    static Confinements ofTotals(
            Trajectory trajectory, Outcomes totals, @Nullable ChildValues childValues, Derivatives derivatives) {
        AgeGrid grid = trajectory.grid;
        BackwardPass pass = new BackwardPass(trajectory, totals, childValues, derivatives);
        for (int date = 0; date < totals.dates; date++) {
            for (int state = 0; state < grid.states; state++) {
                pass.newYear[totals.horizon(date)][state][totals.firstColumn(date) + state] = 1;
            }
        }
        return pass.descend(grid.plan.maxAge(), grid.isEstimated() ? 0 : grid.firstFertileAge);
    }

    private Confinements descend(int fromAge, int toAge) {
        for (int age = fromAge - 1; age >= toAge; age--) {
            descend(age, Triangle.UPPER);
            descend(age, Triangle.LOWER);
            if (derivatives != null) {
                derivatives.settle(age);
            }
        }
        return confinements;
    }

    /** Takes every year's values back over half a year of age: to 1 January, or from there to the birthday before. */
    private void descend(int age, Triangle triangle) {
        boolean lower = triangle == Triangle.LOWER;
        AgeStep step = new AgeStep(grid, lower ? age : age + 0.5, lower ? age + 0.5 : age + 1, 0);
        List<Segment> segments = grid.at(age);
        Intensities weighed = null;
        for (int t = 0; t < birthday.length; t++) {
            step.enter(t);
            if (!step.pieces[0].intensities.equals(weighed)) {
                weighed = step.pieces[0].intensities;
                weighStart(weighed);
            }
            stepBack(step, t, lower ? birthday[t] : newYear[t], lower ? newYear[t + 1] : birthday[t]);
            for (int s = 0; s < segments.size(); s++) {
                addUp(segments.get(s), triangle, t);
            }
        }
    }

    /**
     * The weight is one half for slow rates, and rises to 1 as in the mean of an exponential, since the value of a state
     * that is soon left differs from the next one's only at the end.
     */
    private void weighStart(Intensities intensities) {
        for (int state = 0; state < grid.states; state++) {
            double x = intensities.generator.outflow(state) / 2;
            startWeights[state] = x < 0.1 ? 0.5 + x / 12 : -1 / Math.expm1(-x) - 1 / x;
        }
    }

    /** Finds the values at the start of a step, and their means over it, from those at its end. */
    private void stepBack(AgeStep step, int t, double[][] start, double[][] end) {
        int columns = outcomes.pending(t);
        double[][] probabilities = step.probabilities();
        double[][] children = step.children();
        for (int state = 0; state < grid.states; state++) {
            double[] first = start[state];
            Dense.setProduct(first, probabilities[state], end, columns);
            if (children != null && childValues != null) {
                Dense.addProduct(first, children[state], childValues.bornIn(t), columns);
            }
            double[] last = end[state];
            double[] middle = mean[state];
            double weight = startWeights[state];
            for (int j = 0; j < columns; j++) {
                middle[j] = last[j] + weight * (first[j] - last[j]);
            }
        }
    }

    /** Adds a segment's part of a triangle to the confinements and the derivatives. */
    private void addUp(Segment segment, Triangle triangle, int t) {
        Intensities intensities = segment.intensities(t);
        double[] years = trajectory.personYears.get(t).in(segment, triangle);
        if (intensities.risks.isFertile()) {
            confinements.add(t, intensities, years, mean);
        }
        if (derivatives == null) {
            return;
        }
        derivatives.addRates(t, intensities, years, mean, childValues);
        for (int k = 0; k < segment.arrivals.size(); k++) {
            Arrival arrival = segment.arrivals.get(k);
            if (arrival.variance() > 0) {
                // An exact age lies between two birthdays: the upper triangle has the later, and the lower the earlier.
                double past = segment.from - segment.age;
                double weight = arrival.spread()
                        ? (segment.to - segment.from) / 2
                        : triangle == Triangle.LOWER ? 1 - past : past;
                double[][] values = arrival.spread() ? mean : birthday[t];
                derivatives.addEntrants(t, arrival, weight * segment.factor(arrival, t), values[arrival.state()]);
            }
        }
    }
}
