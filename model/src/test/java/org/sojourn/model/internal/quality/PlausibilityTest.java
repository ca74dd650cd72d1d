package org.sojourn.model.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.lifetable.Expectancies.Expectancy;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

class PlausibilityTest {
    private static final double GIVEN = Double.POSITIVE_INFINITY;

    @Test
    void deathRatesInAWrongUnitAreFoundWhetherGivenOrCounted() {
        for (double exposure : new double[] {GIVEN, 10_000}) {
            assertThat(said(deaths("dead", 0, 100, exposure, PlausibilityTest::modern)))
                    .isEmpty();
            for (double unit : new double[] {100, 1000, 100_000}) {
                assertThat(said(deaths("dead", 0, 100, exposure / unit, age -> unit * modern(age))))
                        .contains("Death rates are higher", "Utopia");
            }
            for (double unit : new double[] {12, 365, 1000}) {
                assertThat(said(deaths("Død", 0, 100, exposure * unit, age -> modern(age) / unit)))
                        .contains("Death rates are lower");
            }
        }
        assertThat(said(deaths("dead", 15, 49, GIVEN, age -> 1000 * modern(age))))
                .contains("Death rates are higher");
    }

    @Test
    void deathUnderAnotherNameIsKnownByItsRiseWithAge() {
        assertThat(said(deaths("9", 0, 100, GIVEN, age -> 1000 * modern(age)))).contains("Death rates are higher");
    }

    @Test
    void populationsThatAreOnlyUnusualPass() {
        assertThat(List.of(
                        deaths("dead", 0, 90, GIVEN, age -> age == 0 ? 0.6 : 0.08 + 3 * modern(age)),
                        deaths("dead", 40, 95, 1000, age -> 0.3 + age / 200.0), // lung cancer
                        deaths("dead", 105, 110, 500, age -> 0.8),
                        deaths("dead", 20, 20, GIVEN, age -> 0.0006), // one age of a paper's table
                        deaths("dead", 0, 100, GIVEN, age -> 0),
                        deaths("dead", 0, 100, 0.01, age -> age == 30 ? 100 : 0), // one death
                        deaths("dead_of_measles", 0, 100, 1e6, age -> 1e-6),
                        deaths("employed", 16, 66, 1000, age -> 4),
                        deaths("ordained", 0, 100, 1e6, age -> 1e-5)))
                .allSatisfy(schedule -> assertThat(said(schedule)).isEmpty());
    }

    @Test
    void anotherAbsorbingStateMayNotBeReachedWithinAWeek() {
        assertThat(said(deaths("left", 0, 30, GIVEN, age -> 51))).isEmpty();
        assertThat(said(deaths("left", 0, 30, GIVEN, age -> 53))).contains("within a week", "(53 per person-year)");
    }

    @Test
    void totalFertilityMustLieBetweenATenthAndFifteen() {
        for (double exposure : new double[] {GIVEN, 100_000}) {
            for (double tfr : new double[] {0.4, 2, 11}) {
                assertThat(saidOfMothers(tfr, exposure)).isEmpty();
            }
            assertThat(saidOfMothers(2000, exposure / 1000)).contains("Birth rates are higher");
            assertThat(saidOfMothers(0.002, exposure)).contains("Total fertility is below 0.1", "(0.002)");
        }
        // One birth, among 20 women of each age or in the few days of one.
        assertThat(saidOfMothers(0.05, 20)).isEmpty();
        assertThat(saidOfMothers(100, 0.01)).isEmpty();
    }

    @Test
    void aLifeExpectancyIsJudgedBeyondItsErrorAndUnlessItIsThin() {
        assertThat(saidOfLife("dead", 0, 121, Double.NaN, Status.OK)).contains("beyond age 120", "121 years at age 0");
        assertThat(saidOfLife("dead", 60, 70, 1, Status.POOLED)).contains("beyond age 120");
        assertThat(saidOfLife("dead", 0, 4, 0.1, Status.OK)).contains("below 5 years");
        assertThat(List.of(
                        saidOfLife("dead", 0, 119, Double.NaN, Status.OK),
                        saidOfLife("dead", 0, 125, 2, Status.OK),
                        saidOfLife("dead", 0, 300, 2, Status.THIN),
                        saidOfLife("dead", 0, 3, 0.1, Status.INCOMPLETE),
                        saidOfLife("dead", 90, 3, 0.1, Status.OK),
                        saidOfLife("left", 0, 3, 0.1, Status.OK),
                        saidOfLife("left", 0, 300, 0.1, Status.OK)))
                .containsOnly("");
    }

    private static double modern(int age) {
        return 0.0002 + 0.000015 * Math.exp(0.1 * age);
    }

    private static String said(Schedule schedule) {
        Warnings warnings = new Warnings();
        Plausibility.check(schedule, "Utopia", warnings);
        return text(warnings);
    }

    private static String saidOfMothers(double tfr, double exposure) {
        Schedule mothers = schedule(
                "dead",
                0,
                50,
                age -> StateRates.builder().exposure(exposure).confinements(1, age >= 20 && age < 40 ? tfr / 20 : 0));
        FertileAges ages = FertileAges.of(mothers);
        Warnings warnings = new Warnings();
        Plausibility.checkTotalFertility(ages, Reproduction.of(ages, 1).tfr(), "Utopia", warnings);
        return said(mothers) + text(warnings);
    }

    private static String saidOfLife(String absorbing, int age, double years, double error, Status status) {
        Warnings warnings = new Warnings();
        Plausibility.checkLifeExpectancy(
                states(absorbing), age, new Expectancy(years, error, status), "Utopia", warnings);
        return text(warnings);
    }

    private static String text(Warnings warnings) {
        return String.join(
                "\n", warnings.messages().stream().map(Warnings.Message::text).toList());
    }

    private static Schedule deaths(String absorbing, int first, int open, double exposure, IntToDoubleFunction rate) {
        return schedule(
                absorbing,
                first,
                open,
                age -> StateRates.builder().exposure(exposure).to(1, rate.applyAsDouble(age)));
    }

    private static Schedule schedule(String absorbing, int first, int open, IntFunction<StateRates.Builder> rates) {
        return new Schedule(
                states(absorbing),
                IntStream.rangeClosed(first, open)
                        .mapToObj(age -> new AgeInterval(
                                age,
                                age == open ? Double.POSITIVE_INFINITY : age + 1,
                                List.of(rates.apply(age).build())))
                        .toList());
    }

    private static StateSpace states(String absorbing) {
        return StateSpace.of(List.of("present"), List.of(absorbing));
    }
}
