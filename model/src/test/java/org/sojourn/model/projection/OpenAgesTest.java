package org.sojourn.model.projection;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/** A population whose rates are known at every age, projected from a table that ends in an open group. */
class OpenAgesTest {
    private static final int END = 120;
    private static final Occurrence DEATH = Occurrence.transition(1);

    @Test
    void aStationaryPopulationKeepsItsCentenarians() {
        double[] persons = persons(OpenAgesTest::gompertz, 0, 100_000);
        Schedule rates = table(OpenAgesTest::gompertz, persons, 85);
        double truth = sum(persons, 100);

        assertThat(centenarians(rates, persons, 85, OpenAges.FLAT, 2020)).isGreaterThan(4 * truth);
        for (int year : new int[] {2000, 2020}) {
            assertThat(centenarians(rates, persons, 85, OpenAges.of(rates, List.of(), List.of()), year))
                    .isCloseTo(truth, withinPercentage(20));
        }
    }

    /** A growing group is younger than a life table's, so its one rate is lower. */
    @Test
    void theCurveIsFoundInAGrowingPopulationToo() {
        double[] persons = persons(OpenAgesTest::logistic, 0.03, 1e6);
        Schedule rates = table(OpenAgesTest::logistic, persons, 85);
        OpenAges ages = OpenAges.of(rates, List.of(), List.of());

        for (int age : new int[] {85, 95, 105}) {
            assertThat(rates.at(85).rates().get(0).rateOf(DEATH) * ages.factor(age, 0, DEATH))
                    .isCloseTo(logistic(age), withinPercentage(4));
        }
        assertThat(centenarians(rates, persons, 85, ages, 2000)).isCloseTo(sum(persons, 100), withinPercentage(10));
    }

    /** As in a register of one generation, which nobody has yet grown old in. */
    @Test
    void knownAgesWouldHaveHadTheGroupsDeaths() {
        double[] persons = persons(OpenAgesTest::gompertz, 0, 100_000);
        Arrays.fill(persons, 70, END, 0);
        Schedule rates = table(OpenAgesTest::gompertz, persons, 60);
        OpenAges ages = OpenAges.of(rates, byAge(age -> persons[age]), List.of());

        assertThat(IntStream.range(60, 70)
                        .mapToDouble(age -> persons[age] * ages.factor(age, 0, DEATH))
                        .sum())
                .isCloseTo(sum(persons, 60), withinPercentage(1e-4));
        assertThat(ages.factor(90, 0, DEATH)).isGreaterThan(10);
    }

    @Test
    void knownDeathsGiveTheSlopeEvenIfThereIsNone() {
        IntToDoubleFunction slow = age -> 1 / (1 + exp(-0.07 * (age + 0.5 - 110)));
        IntToDoubleFunction level = age -> age < 60 ? 0.005 : 0.08;

        assertThat(fromRegister(slow).factor(95, 0, DEATH) / fromRegister(slow).factor(65, 0, DEATH))
                .isCloseTo(slow.applyAsDouble(95) / slow.applyAsDouble(65), withinPercentage(1));
        assertThat(fromRegister(level).isFlat()).isTrue();
    }

    /** The married die at 0.8 times the rate of the widowed, and are the younger since they are widowed at 0.1 a year. */
    @Test
    void eachStateKeepsItsOwnLevel() {
        double[][] persons = new double[2][END];
        double[] survivors = {6e5, 4e5};
        for (int step = 0; step < 40 * 100; step++) {
            int age = 80 + step / 100;
            persons[0][age] += survivors[0] / 100;
            persons[1][age] += survivors[1] / 100;
            survivors[1] += (0.1 * survivors[0] - logistic(age) * survivors[1]) / 100;
            survivors[0] -= (0.1 + 0.8 * logistic(age)) * survivors[0] / 100;
        }
        Schedule rates = Examples.schedule(2, new double[] {80, 81, 82, 83, 84, 85}, (k, state) -> {
            StateRates.Builder own = rate(
                    age -> (state == 0 ? 0.8 : 1) * logistic(age), persons[state], 80 + k, k < 5 ? 81 + k : END, 2);
            return state == 0 ? own.to(1, 0.1) : own;
        });
        OpenAges ages = OpenAges.of(rates, List.of(), List.of());

        Occurrence death = Occurrence.transition(2);
        double[] at95 = new double[2];
        Arrays.setAll(at95, state -> rates.at(95).rates().get(state).rateOf(death) * ages.factor(95, state, death));
        assertThat(at95[0] / at95[1]).isCloseTo(0.8, within(0.02));
        assertThat(at95[1]).isCloseTo(logistic(95), withinPercentage(4));
        assertThat(ages.factor(95, 0, Occurrence.transition(1))).isEqualTo(1);
    }

    @Test
    void fewDeathsTakeTheStatedSlope() {
        double[] persons = persons(OpenAgesTest::gompertz, 0, 2);
        OpenAges ages = OpenAges.of(table(OpenAgesTest::gompertz, persons, 65), List.of(), List.of());

        assertThat(ages.factor(66, 0, DEATH) / ages.factor(65, 0, DEATH)).isCloseTo(exp(0.125), within(0.003));
    }

    @Test
    void givenYoungVeryOldAndLevelRatesStayAsTheyAre() {
        double[] persons = persons(OpenAgesTest::gompertz, 0, 100_000);
        Schedule given = Examples.schedule(
                1, new double[] {0, 85}, (k, state) -> StateRates.builder().to(1, k == 0 ? 0.01 : 0.2));

        assertThat(List.of(
                        given,
                        table(OpenAgesTest::gompertz, persons, 30),
                        table(OpenAgesTest::gompertz, persons, 100),
                        table(age -> 0.02, persons, 85),
                        table(age -> 0.02, persons(age -> 0.02, 0, 5), 85)))
                .allMatch(rates -> OpenAges.of(rates, List.of(), List.of()).isFlat());
    }

    @Test
    void aStateThatIsNotNamedForDeathIsTakenForItOnlyInOldAge() {
        double[] persons = persons(OpenAgesTest::gompertz, 0, 100_000);
        StateSpace states = StateSpace.of(List.of("serving"), List.of("left"));
        for (int open : new int[] {60, 85}) {
            Schedule rates = new Schedule(
                    states, table(OpenAgesTest::gompertz, persons, open).intervals());
            assertThat(OpenAges.of(rates, List.of(), List.of()).isFlat()).isEqualTo(open == 60);
        }
    }

    /** With one estimate m on D deaths, n exp(−c m) has the variance (n exp(−c m) c m)² / D. */
    @Test
    void theGroupsRateKeepsItsOneError() {
        double[] persons = persons(OpenAgesTest::gompertz, 0, 1000);
        Schedule rates = table(OpenAgesTest::gompertz, persons, 85);
        Moments left = Examples.last(Projection.of(
                        Examples.plan(1, 1, END, 2005),
                        new ProjectionInput(
                                RateSurface.constant(rates),
                                List.of(new Headcount(86, 87, 0, 1000)),
                                List.of(),
                                List.of(),
                                OpenAges.of(rates, List.of(), List.of()))))
                .total();

        double deaths = sum(persons, 85) * rates.at(85).rates().get(0).rateOf(DEATH);
        assertThat(left.varianceRates())
                .isCloseTo(Math.pow(left.mean() * Math.log(left.mean() / 1000), 2) / deaths, withinPercentage(2));
    }

    private static double gompertz(int age) {
        return 3e-5 * exp(0.093 * (age + 0.5));
    }

    private static double logistic(int age) {
        return 1 / (1 + exp(-0.11 * (age + 0.5 - 104)));
    }

    private static OpenAges fromRegister(IntToDoubleFunction mortality) {
        double[] persons = persons(mortality, 0, 10_000);
        return OpenAges.of(
                table(mortality, persons, 60),
                byAge(age -> persons[age]),
                byAge(age -> persons[age] * mortality.applyAsDouble(age)));
    }

    private static List<Headcount> byAge(IntToDoubleFunction count) {
        return IntStream.range(0, END)
                .mapToObj(age -> new Headcount(age, age + 1, 0, count.applyAsDouble(age)))
                .toList();
    }

    private static double[] persons(IntToDoubleFunction mortality, double growth, double births) {
        double[] persons = new double[END];
        double survivors = births;
        for (int age = 0; age < END; age++) {
            double fall = mortality.applyAsDouble(age) + growth;
            persons[age] = survivors * -Math.expm1(-fall) / fall;
            survivors *= exp(-fall);
        }
        return persons;
    }

    private static Schedule table(IntToDoubleFunction mortality, double[] persons, int open) {
        double[] ages = IntStream.rangeClosed(0, open).asDoubleStream().toArray();
        return Examples.schedule(1, ages, (age, state) -> rate(mortality, persons, age, age < open ? age + 1 : END, 1));
    }

    private static StateRates.Builder rate(
            IntToDoubleFunction mortality, double[] persons, int from, int to, int dead) {
        double exposure = Arrays.stream(persons, from, to).sum();
        double deaths = IntStream.range(from, to)
                .mapToDouble(age -> persons[age] * mortality.applyAsDouble(age))
                .sum();
        return StateRates.builder().exposure(exposure).to(dead, deaths / exposure);
    }

    private static double centenarians(Schedule rates, double[] persons, int open, OpenAges ages, int year) {
        List<Headcount> base = IntStream.rangeClosed(0, open)
                .mapToObj(age -> age < open
                        ? new Headcount(age, age + 1, 0, persons[age])
                        : new Headcount(open, END, 0, sum(persons, open)))
                .toList();
        Snapshot then = Examples.last(Projection.meansOf(
                Examples.plan(1, 1, END, year),
                new ProjectionInput(RateSurface.constant(rates), base, List.of(), List.of(), ages)));
        return IntStream.range(100, END)
                .mapToDouble(age -> then.cell(age, 0).mean())
                .sum();
    }

    private static double sum(double[] persons, int from) {
        return Arrays.stream(persons, from, END).sum();
    }
}
