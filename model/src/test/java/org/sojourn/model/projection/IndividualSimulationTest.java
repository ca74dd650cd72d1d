package org.sojourn.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.projection.TwoRegions.MAX_AGE;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixExponential;
import org.sojourn.model.markov.StateRates;

/** Every mean, variance and covariance, against repeated simulation of the individuals in continuous time. */
class IndividualSimulationTest {
    private static final int RUNS = 20_000;
    private static final int WIDTH = 2;
    private static final int GROUPS = MAX_AGE / WIDTH;
    private static final int[] HORIZONS = {4, 20};
    private static final int AGE_STEPS = 200;

    /** Of some 500 comparisons, one is this many standard errors out in 1 of 300 seeds. */
    private static final double ERRORS = 4.5;

    private final SplittableRandom random = new SplittableRandom(1981);
    private final List<Population> sexes =
            List.of(TwoRegions.population(0, TwoRegions::value), TwoRegions.population(1, TwoRegions::value));
    private final List<short[]> runs = new ArrayList<>();

    @Test
    void theMomentsAgree() {
        List<double[][]> lifeTables =
                sexes.stream().map(IndividualSimulationTest::lifeTable).toList();
        for (int run = 0; run < RUNS; run++) {
            runs.add(new short[2 * 2 * GROUPS * 4]);
            for (int sex = 0; sex < 2; sex++) {
                for (Headcount person : sexes.get(sex).base()) {
                    live(sex, person.state(), drawAge(lifeTables.get(sex), person), 0);
                }
                for (Arrival stream : sexes.get(sex).arrivals()) {
                    immigrate(sex, stream);
                }
            }
        }
        Projection projection = TwoRegions.project(WIDTH, TwoRegions::value);
        for (int target = 0; target < 2; target++) {
            for (int sex = 0; sex < 2; sex++) {
                Snapshot year = projection.strata().get(sex).snapshots().get(target);
                int first = place(target, sex, 0, 0);
                for (int state = 0; state < 4; state++) {
                    for (int group = 0; group < GROUPS; group++) {
                        compare(year.cell(group, state), sum(place(target, sex, group, state), 1, 1));
                    }
                    compare(year.total(state), sum(first + state, 4, GROUPS));
                    for (int other = 0; other < state; other++) {
                        compare(
                                year.covariance(state, other),
                                products(sum(first + state, 4, GROUPS), sum(first + other, 4, GROUPS)));
                    }
                }
                compare(year.total(), sum(first, 1, 4 * GROUPS));
            }
            compare(projection.together().get(target), sum(place(target, 0, 0, 0), 1, 8 * GROUPS));
        }
    }

    private void immigrate(int sex, Arrival stream) {
        for (double t = pause(stream.yearly()); t < HORIZONS[1]; t += pause(stream.yearly())) {
            if (stream.years().contains(2000 + (int) t) && random.nextDouble() < factor(1, t)) {
                live(sex, stream.state(), stream.age() + (stream.spread() ? random.nextDouble() : 0), t);
            }
        }
    }

    /** Draws events at a pace above every total rate, and lets each be what the rates of that moment make it. */
    private void live(int sex, int firstState, double firstAge, double start) {
        int state = firstState;
        for (double t = start; t <= HORIZONS[1]; ) {
            double next = t + pause(1);
            for (int target = 0; target < 2; target++) {
                double age = firstAge + HORIZONS[target] - start;
                if (t <= HORIZONS[target] && HORIZONS[target] < next && age < MAX_AGE) {
                    runs.get(runs.size() - 1)[place(target, sex, (int) age / WIDTH, state)]++;
                }
            }
            t = next;
            if (firstAge + t - start >= MAX_AGE) {
                return;
            }
            StateRates rates =
                    sexes.get(sex).schedule().at(firstAge + t - start).rates().get(state);
            double single = factor(0, t) * rates.confinementRate(1);
            double births = single + factor(0, t) * rates.confinementRate(2);
            double leaving = births + rates.exitRate() + rates.rateTo(4);
            double wedding = leaving + rates.rateTo(state ^ 1);
            double draw = random.nextDouble();
            if (draw < births) {
                for (int child = 0; child < (draw < single ? 1 : 2); child++) {
                    live(random.nextDouble() < TwoRegions.GIRLS ? 0 : 1, state & 2, 0, t);
                }
            } else if (draw < leaving) {
                return;
            } else if (draw < wedding + rates.rateTo(state ^ 2)) {
                state ^= draw < wedding ? 1 : 2;
            }
        }
    }

    private double factor(int scaling, double t) {
        return sexes.get(0).scalings().get(scaling).factor().applyAsDouble(2000 + (int) t);
    }

    private double pause(double rate) {
        return random.nextExponential() / rate;
    }

    /** Draws an age within the person's group by the life table's survivors in her state, as theorem 1 has it. */
    private double drawAge(double[][] lifeTable, Headcount person) {
        int group = person.fromAge() / WIDTH * WIDTH;
        while (true) {
            double age = group + WIDTH * random.nextDouble();
            if (random.nextDouble() * 0.55 < lifeTable[(int) (age * AGE_STEPS)][person.state()]) {
                return age;
            }
        }
    }

    private static double[][] lifeTable(Population population) {
        double[][] survivors = new double[MAX_AGE * AGE_STEPS][];
        double[] now = {0.5, 0, 0.5, 0, 0};
        for (int k = 0; k < survivors.length; k++) {
            survivors[k] = now;
            AgeInterval interval = population.schedule().at((k + 0.5) / AGE_STEPS);
            Matrix q = interval.generator(population.schedule().states())
                    .plus(-interval.rates().get(0).exitRate(), Matrix.identity(5));
            now = MatrixExponential.of(q.times(1.0 / AGE_STEPS)).afterRow(now);
        }
        return survivors;
    }

    private static int place(int target, int sex, int group, int state) {
        return ((2 * target + sex) * GROUPS + group) * 4 + state;
    }

    private double[] sum(int first, int step, int count) {
        ToDoubleFunction<short[]> sum = run -> {
            double total = 0;
            for (int k = 0; k < count; k++) {
                total += run[first + k * step];
            }
            return total;
        };
        return runs.stream().mapToDouble(sum).toArray();
    }

    private static double[] products(double[] first, double[] second) {
        double firstMean = StatUtils.mean(first);
        double secondMean = StatUtils.mean(second);
        double[] products = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            products[run] = (first[run] - firstMean) * (second[run] - secondMean);
        }
        return products;
    }

    private static void compare(Moments moments, double[] counts) {
        compare(moments.mean(), counts);
        compare(moments.variance(), products(counts, counts));
    }

    private static void compare(double expected, double[] sample) {
        assertThat(expected)
                .isCloseTo(
                        StatUtils.mean(sample), within(ERRORS * Math.sqrt(StatUtils.variance(sample) / RUNS) + 1e-12));
    }
}
