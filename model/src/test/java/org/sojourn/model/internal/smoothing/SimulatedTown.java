package org.sojourn.model.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.MatrixExponential;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/**
 * The women of a synthetic town, with true rates of its own. Towns differ in the level and the slope of mortality, and in
 * the level and the timing of marriage and childbirth: not by a spline, as the smoothing supposes.
 */
final class SimulatedTown {
    static final StateSpace STATES =
            StateSpace.of(List.of("single", "married", "widowed", "divorced"), List.of("dead"));
    private static final int DEAD = 4;
    private static final int OPEN_AGE = 100;
    private static final double[] RISK_OF_DEATH = {1.3, 0.85, 1.05, 1.25};
    private static final double[] CHANCE_OF_BIRTH = {0.6, 1.6, 0.3, 0.7};

    final Schedule truth;

    /** By age and live state, for one newborn. */
    private final double[][] yearsLived = new double[OPEN_AGE + 1][];

    /** Draws a town. With a spread of 1, the levels of the towns' rates have a standard deviation of about 20%. */
    SimulatedTown(RandomGenerator random, double spread) {
        double[] z = IntStream.range(0, 9)
                .mapToDouble(k -> spread * random.nextGaussian())
                .toArray();
        List<AgeInterval> intervals = new ArrayList<>();
        double[] alive = {1, 0, 0, 0, 0};
        for (int age = 0; age <= OPEN_AGE; age++) {
            double death = ((age == 0 ? 0.003 : 0.0001) + 1.2e-5 * Math.exp(0.105 * age))
                    * Math.exp(0.2 * z[0] + 0.003 * z[1] * (age - 75));
            double marriage = age < 18 ? 0 : (0.002 + 0.09 * bell(age, 30 + z[2], 0.2)) * Math.exp(0.2 * z[3]);
            double birth = age < 15 || age > 49 ? 0 : 0.13 * bell(age, 30 + z[4], 0.17) * Math.exp(0.12 * z[5]);
            double divorce = age < 18 ? 0 : 0.022 * bell(age, 35, 0.4) * Math.exp(0.2 * z[6]);
            double widowhood = age < 18 ? 0 : 2.5e-5 * Math.exp(0.1 * age + 0.15 * z[0] + 0.1 * z[7]);
            List<StateRates> rates = new ArrayList<>();
            for (int state = 0; state < DEAD; state++) {
                StateRates.Builder own = StateRates.builder()
                        .to(DEAD, death * RISK_OF_DEATH[state] * Math.exp(state == 0 ? 0.05 * z[8] : 0))
                        .confinements(1, birth * CHANCE_OF_BIRTH[state]);
                rates.add((state == 1
                                ? own.to(2, widowhood).to(3, divorce)
                                : own.to(1, marriage * (state == 2 ? 0.4 : 1)))
                        .build());
            }
            AgeInterval interval = new AgeInterval(age, age == OPEN_AGE ? Double.POSITIVE_INFINITY : age + 1, rates);
            intervals.add(interval);
            yearsLived[age] = MatrixExponential.integral(interval.generator(STATES), age == OPEN_AGE ? 20 : 1)
                    .afterRow(alive);
            alive = MatrixExponential.of(interval.generator(STATES)).afterRow(alive);
        }
        truth = new Schedule(STATES, intervals);
    }

    /** Returns Σ over the ages of the mean rate of childbirth among the living. */
    double totalFertility() {
        double total = 0;
        for (int age = 0; age <= OPEN_AGE; age++) {
            double children = 0;
            double years = 0;
            for (int state = 0; state < DEAD; state++) {
                children += yearsLived[age][state]
                        * truth.at(age).rates().get(state).childRate();
                years += yearsLived[age][state];
            }
            total += children / years;
        }
        return total;
    }

    /** Returns one year of a stationary population of about so many women, in age groups with these bounds. */
    Experience observe(RandomGenerator random, double women, double[] bounds) {
        double born = women
                / Arrays.stream(yearsLived)
                        .mapToDouble(years -> years[0] + years[1] + years[2] + years[3])
                        .sum();
        Experience.Builder seen = Experience.builder();
        for (int age = 0, group = 0; age <= OPEN_AGE; age++) {
            group += age >= bounds[group + 1] ? 1 : 0;
            for (int state = 0; state < DEAD; state++) {
                double years = poisson(random, 4 * born * yearsLived[age][state]) / 4.0;
                seen.at(new Experience.Ages(bounds[group], bounds[group + 1]), state)
                        .exposure(years);
                for (Rate rate : truth.at(age).rates().get(state).all()) {
                    seen.add(rate.occurrence(), poisson(random, years * rate.value()));
                }
            }
        }
        return seen.build();
    }

    private static double bell(int age, double peak, double width) {
        return Math.exp(-Math.pow(Math.log((age + 0.5) / peak) / width, 2) / 2);
    }

    private static int poisson(RandomGenerator random, double mean) {
        return mean > 0 ? new PoissonDistribution(random, mean, 1e-12, 10_000).sample() : 0;
    }
}
