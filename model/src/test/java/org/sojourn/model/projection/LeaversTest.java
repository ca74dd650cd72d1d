package org.sojourn.model.projection;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** Negative entrants. */
class LeaversTest {
    private static final double DEATH = 0.05;
    private static final double FERTILITY = 0.6;
    private static final int MAX_AGE = 10;
    private static final int HORIZON = 9;

    /** By age, the yearly leavers of each sex. */
    private static final double[] LEAVERS = {4, 6, 0, 0, 3};

    private final SplittableRandom random = new SplittableRandom(7);

    /** Of n persons a Poisson number of mean m leaves, and each of the others ends in a state with the chance p. */
    @Test
    void thoseWhoStayAreBinomialGivenTheirNumber() {
        Schedule rates = Examples.schedule(
                2,
                new double[] {0, 32},
                (ages, state) -> StateRates.builder().to(state + 1, ages == 1 && state == 0 ? 0.1 : 0));
        Arrival leavers = new Arrival(Flow.ENTRY, 0, 31, false, new Years(2000, 2001), -200, 0);
        Population population =
                new Population(rates, List.of(new Headcount(30, 31, 0, 1000)), List.of(leavers), List.of());
        Snapshot year = Examples.last(Projection.of(Examples.plan(2, 1, 60, 2007), population));

        double single = (exp(-0.5) - exp(-0.6)) / 0.1;
        for (int state = 0; state < 2; state++) {
            double p = state == 0 ? single : 1 - single;
            for (Moments moments : List.of(year.cell(37, state), year.total(state))) {
                assertThat(moments.mean()).isCloseTo(800 * p, within(1e-4));
                assertThat(moments.variance()).isCloseTo(800 * p * (1 - p) + 200 * p * p, withinPercentage(0.2));
            }
        }
        assertThat(year.total().variance()).isCloseTo(200, within(1e-6));
    }

    @Test
    void noMoreLeaveThanThereAre() {
        Arrival leavers = new Arrival(Flow.ENTRY, 0, 31, false, new Years(2000, 2002), -150, 0);
        Population population = new Population(
                Examples.constant(StateRates.builder()),
                List.of(new Headcount(30, 31, 0, 100)),
                List.of(leavers),
                List.of());
        Projection projection = Projection.of(Examples.plan(1, 1, 60, 2002), population);

        List<Change> years = projection.strata().get(0).changes();
        assertThat(Examples.last(projection).total().mean()).isZero();
        assertThat(years.get(0).total(Change.Component.DEPARTURES)).isCloseTo(100, within(1e-9));
        assertThat(years.get(0).total(Change.Component.UNMET)).isCloseTo(50, within(1e-9));
        assertThat(years.get(1).total(Change.Component.UNMET)).isCloseTo(150, within(1e-9));
    }

    /** Over 4,000 runs a variance has a standard error of 2.2%. */
    @Test
    void withBirthsTheMomentsAreThoseOfSimulatedPersons() {
        Schedule rates = Examples.schedule(
                1,
                new double[] {0, 2, 6},
                (ages, state) -> StateRates.builder().to(1, DEATH).confinements(1, ages == 1 ? FERTILITY : 0));
        List<Arrival> leavers = IntStream.range(0, LEAVERS.length)
                .mapToObj(age -> new Arrival(Flow.ENTRY, 0, age, false, new Years(2000, 2100), -LEAVERS[age], 0))
                .toList();
        List<Headcount> base = IntStream.range(0, 6)
                .mapToObj(age -> new Headcount(age, age + 1, 0, 60))
                .toList();
        Population sex = new Population(rates, base, leavers, List.of());
        Projection projection = Projection.withBirths(Examples.plan(1, 1, MAX_AGE, 2000 + HORIZON), sex, 0.5, sex);

        List<int[][]> runs = Stream.generate(this::simulate).limit(4000).toList();
        for (int k = 0; k < 2; k++) {
            int stratum = k;
            Snapshot year = projection.strata().get(stratum).snapshots().get(0);
            compare(year.total(), runs, run -> IntStream.of(run[stratum]).sum());
            for (int age : new int[] {0, 2, 5, 9}) {
                compare(year.cell(age, 0), runs, run -> run[stratum][age]);
            }
        }
        compare(
                projection.together().get(0),
                runs,
                run -> Stream.of(run).flatMapToInt(IntStream::of).sum());
    }

    /** Returns the persons by sex and age. A life is the times of its birth and its end. */
    private int[][] simulate() {
        List<List<double[]>> sexes = List.of(new ArrayList<>(), new ArrayList<>());
        sexes.forEach(lives -> IntStream.range(0, 360)
                .forEach(k ->
                        lives.add(new double[] {-(k % 6) - random.nextDouble(), random.nextExponential() / DEATH})));
        for (int year = 0; year < HORIZON; year++) {
            for (int age = 1; age < LEAVERS.length; age++) {
                leave(sexes, age, year);
            }
            for (double[] mother : List.copyOf(sexes.get(0))) {
                double end = Math.min(year + 1, Math.min(mother[1], mother[0] + 6));
                for (double t = Math.max(year, mother[0] + 2) + pause(FERTILITY); t < end; t += pause(FERTILITY)) {
                    sexes.get(random.nextInt(2)).add(new double[] {t, t + pause(DEATH)});
                }
            }
            leave(sexes, 0, year);
        }
        int[][] counts = new int[2][MAX_AGE];
        for (int sex = 0; sex < 2; sex++) {
            for (double[] life : sexes.get(sex)) {
                if (life[1] > HORIZON && HORIZON - life[0] < MAX_AGE) {
                    counts[sex][(int) (HORIZON - life[0])]++;
                }
            }
        }
        return counts;
    }

    private void leave(List<List<double[]>> sexes, int age, int year) {
        for (List<double[]> lives : sexes) {
            List<double[]> there = new ArrayList<>();
            for (double[] life : lives) {
                if (Math.floor(life[0] + age) == year && life[1] > life[0] + age) {
                    there.add(life);
                }
            }
            for (double t = pause(1); t < LEAVERS[age] && !there.isEmpty(); t += pause(1)) {
                double[] life = there.remove(random.nextInt(there.size()));
                life[1] = life[0] + age;
            }
        }
    }

    private double pause(double rate) {
        return random.nextExponential() / rate;
    }

    private static void compare(Moments moments, List<int[][]> runs, ToDoubleFunction<int[][]> count) {
        double[] sample = runs.stream().mapToDouble(count).toArray();
        assertThat(moments.mean()).isCloseTo(StatUtils.mean(sample), withinPercentage(1.5));
        assertThat(moments.variance()).isCloseTo(StatUtils.variance(sample), withinPercentage(8));
    }
}
