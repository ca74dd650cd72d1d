package org.sojourn.model.lifetable;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixExponential;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

class LifeTableTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final Offset<Double> EXACT = within(1e-11);
    private static final StateSpace MORTAL = StateSpace.of(List.of("alive"), List.of("dead"));
    private static final StateSpace ILLNESS = StateSpace.of(List.of("well", "ill"), List.of("dead"));

    @Test
    void oneStateFollowsTheClosedForms() {
        LifeTable table = table(MatrixMethod.EXPONENTIAL, MORTAL, at(0, 10, to(1, 0.02)), at(10, OPEN, to(1, 0.25)));

        assertThat(table.from(0).survivors(0, 1, 0)).isCloseTo(exp(-0.2), EXACT);
        assertThat(table.from(0).personYears(ALL, 0, ALL)).isCloseTo((1 - exp(-0.2)) / 0.02, EXACT);
        assertThat(table.expectancies().get(1, 0, 0).years()).isCloseTo(1 / 0.25, EXACT);
        assertThat(table.expectancies().get(0, ALL, ALL).years())
                .isCloseTo((1 - exp(-0.2)) / 0.02 + exp(-0.2) / 0.25, EXACT);
        assertThat(table.expectancies().get(0, 0, 0).standardError()).isNaN();
    }

    @Test
    void theLinearMethodTakesTrapezoids() {
        LifeTable table = table(MatrixMethod.LINEAR, MORTAL, at(0, 10, to(1, 0.02)), at(10, OPEN, to(1, 0.25)));

        assertThat(table.from(0).survivors(0, 1, 0)).isCloseTo(0.9 / 1.1, EXACT);
        assertThat(table.from(0).personYears(0, 0, 0)).isCloseTo(10 * (1 + 0.9 / 1.1) / 2, EXACT);
    }

    @Test
    void anImproperStateThatNobodyCanReachLeavesThePopulationSound() {
        // The ill recover so fast that their linear row is improper, and solving for it leaves rounding in that of the
        // well.
        for (int k = 1; k <= 100; k++) {
            StateRates well = to(2, k / 1000.0);
            StateRates ill = to(0, 1 + k / 7.0);
            Expectancies expected = table(
                            MatrixMethod.LINEAR,
                            ILLNESS,
                            at(0, 5, well, ill),
                            at(5, 10, well, ill),
                            at(10, OPEN, well, ill))
                    .expectancies();

            assertThat(expected.get(1, 1, ALL).status()).isEqualTo(Status.IMPROPER);
            assertThat(expected.get(1, ALL, ALL).status()).isEqualTo(Status.OK);
        }
    }

    @Test
    void stiffRatesKeepTheirPrecision() {
        for (double rate : new double[] {300, 4000, 1e9}) {
            LifeTable table = table(MatrixMethod.EXPONENTIAL, ILLNESS, at(0, 1, to(1, rate), to(2, 0.5)));

            double ill = rate / (rate - 0.5) * ((1 - exp(-0.5)) / 0.5 - 1 / rate);
            assertThat(table.expectancies().get(0, 0, 0).years() * rate).isCloseTo(1, within(1e-9));
            assertThat(table.expectancies().get(0, 0, 1).years()).isCloseTo(ill, within(1e-9));
        }
    }

    @Property(tries = 30, seed = "1980")
    void expectanciesByStateAddUpToTheTotal(@ForAll @IntRange(min = 1, max = 12) int live, @ForAll long seed) {
        Expectancies expected =
                new RandomRates(live, seed).table(MatrixMethod.EXPONENTIAL).expectancies();

        for (int place = 0; place < RandomRates.AGES.size(); place++) {
            for (int origin = ALL; origin < live; origin++) {
                double sum = 0;
                for (int state = 0; state < live; state++) {
                    sum += expected.get(place, origin, state).years();
                }
                assertThat(sum).isCloseTo(expected.get(place, origin, ALL).years(), EXACT);
            }
        }
    }

    @Property(tries = 30, seed = "1981")
    void survivorsAreTheProductOfTheMatrices(@ForAll @IntRange(min = 1, max = 12) int live, @ForAll long seed) {
        RandomRates rates = new RandomRates(live, seed);
        Schedule schedule = rates.schedule();
        Matrix product = MatrixExponential.of(
                        schedule.at(0).generator(schedule.states()).times(4))
                .times(MatrixExponential.of(
                        schedule.at(4).generator(schedule.states()).times(6)));

        Survivorship cohorts = rates.table(MatrixMethod.EXPONENTIAL).from(0);

        for (int origin = 0; origin < live; origin++) {
            for (int state = 0; state < live; state++) {
                assertThat(cohorts.survivors(origin, cohorts.ages().indexOf(10), state))
                        .isCloseTo(product.get(origin, state), within(1e-14));
            }
        }
    }

    @Test
    void personYearsAddUpToTheExpectanciesAtEverySize() {
        for (int live : new int[] {3, LifeTable.MAX_STATES_IN_FULL + 1, LifeTable.MAX_STATES_BY_ORIGIN + 1}) {
            LifeTable table = new RandomRates(live, 5).table(MatrixMethod.EXPONENTIAL);
            Survivorship cohorts = table.from(7);
            Expectancies expected = table.expectancies();

            for (int state : new int[] {ALL, 0, live - 1}) {
                double sum = 0;
                for (int place = 0; place < cohorts.ages().size(); place++) {
                    sum += cohorts.personYears(ALL, place, state);
                }
                assertThat(expected.get(3, ALL, state).years()).isCloseTo(sum, EXACT);
            }
            assertThat(cohorts.has(0)).isEqualTo(live == 3);
            assertThat(expected.has(1, 0, 1)).isEqualTo(live == 3);
            assertThat(expected.has(3, 0, 1)).isEqualTo(live <= LifeTable.MAX_STATES_BY_ORIGIN);
        }
    }

    @Test
    void borrowedRatesMarkOnlyThoseWhoCanMeetThem() {
        StateRates borrowed = StateRates.builder().to(2, 0.1).pooled(true).build();
        LifeTable table = table(
                MatrixMethod.EXPONENTIAL,
                ILLNESS,
                at(0, 10, to(2, 0.01), borrowed),
                at(10, OPEN, to(1, 0.1), to(2, 0.5)));
        Expectancies expected = table.expectancies();

        assertThat(expected.get(0, 0, ALL).status()).isEqualTo(Status.OK);
        assertThat(expected.get(0, ALL, ALL).status()).isEqualTo(Status.OK);
        assertThat(expected.get(0, 1, ALL).status()).isEqualTo(Status.POOLED);
        assertThat(expected.get(1, 1, ALL).status()).isEqualTo(Status.OK);
        double borrowedYears = (1 - exp(-1)) / 0.1;
        assertThat(expected.pooledShare(0, 1)).isCloseTo(borrowedYears / (borrowedYears + exp(-1) / 0.5), EXACT);
        assertThat(table.from(0).status(0, 1, 1)).isEqualTo(Status.OK);
        assertThat(table.from(0).status(1, 1, 1)).isEqualTo(Status.POOLED);
    }

    @Test
    void anImproperMatrixMarksWhatIsBuiltOnIt() {
        // hμ = 3, so the linear chance of surviving is (1 − 1.5) / (1 + 1.5).
        LifeTable table = table(MatrixMethod.LINEAR, MORTAL, at(0, 10, to(1, 0.3)), at(10, OPEN, to(1, 0.5)));

        assertThat(table.from(0).survivors(0, 1, 0)).isCloseTo(-0.2, EXACT);
        assertThat(table.from(0).status(0, 1, 0)).isEqualTo(Status.IMPROPER);
        assertThat(table.expectancies().get(0, 0, 0).status()).isEqualTo(Status.IMPROPER);
        assertThat(table.expectancies().get(1, ALL, 0).status()).isEqualTo(Status.OK);
    }

    /** Nobody falls ill before 10, so the cubic through 0, 0, 0 and p has the integral −5 p / 24 from 5 to 10. */
    @Test
    void negativePersonYearsAreImproperThoughTheMatrixIsNot() {
        LifeTable table = table(
                MatrixMethod.named("cubic").orElseThrow(),
                ILLNESS,
                at(0, 5, StateRates.NONE, StateRates.NONE),
                at(5, 10, StateRates.NONE, StateRates.NONE),
                at(10, 15, to(1, 0.1), StateRates.NONE));

        assertThat(table.from(0).personYears(0, 1, 1)).isCloseTo(-5 * (0.5 / 1.25) / 24, EXACT);
        assertThat(table.from(0).status(0, 1, 1)).isEqualTo(Status.IMPROPER);
        assertThat(table.from(0).status(1, 1, 1)).isEqualTo(Status.OK);
    }

    @Test
    void yearsInAStateThatIsNeverLeftHaveNoNumber() {
        StateRates well = StateRates.builder().to(1, 0.1).to(2, 0.15).build();
        LifeTable table = table(MatrixMethod.EXPONENTIAL, ILLNESS, at(0, OPEN, well, StateRates.NONE));

        assertThat(table.expectancies().get(0, 0, 0).years()).isCloseTo(4, EXACT);
        assertThat(table.expectancies().get(0, 0, 1).years()).isNaN();
        assertThat(table.expectancies().get(0, ALL, ALL).status()).isEqualTo(Status.ENDLESS);
        assertThat(table.from(0).personYears(0, 0, 0)).isCloseTo(4, EXACT);
        assertThat(table.from(0).personYears(0, 0, ALL)).isNaN();
        assertThat(table.from(0).status(0, 0, 1)).isEqualTo(Status.ENDLESS);
    }

    @Test
    void anEndlessStateThatNobodyEntersDoesNoHarm() {
        LifeTable table = table(MatrixMethod.EXPONENTIAL, ILLNESS, at(0, OPEN, to(2, 0.1), StateRates.NONE));

        assertThat(table.expectancies().get(0, ALL, ALL).years()).isCloseTo(10, EXACT);
        assertThat(table.expectancies().get(0, 0, 1).years()).isZero();
        assertThat(table.expectancies().get(0, 1, ALL).status()).isEqualTo(Status.ENDLESS);
    }

    @Test
    void aModelWithoutDeathEndsAtTheOpenAge() {
        StateSpace work = StateSpace.of(List.of("out", "in"), List.of());
        LifeTable table = table(
                MatrixMethod.EXPONENTIAL, work, at(15, 65, to(1, 0.3), to(0, 0.1)), at(65, OPEN, to(1, 0.1), to(0, 1)));

        assertThat(table.startAges()).containsExactly(15);
        assertThat(table.expectancies().get(0, ALL, ALL).years()).isCloseTo(50, EXACT);
        assertThat(table.expectancies().get(0, ALL, ALL).status()).isEqualTo(Status.INCOMPLETE);
        assertThat(table.from(15).ages()).containsExactly(15, 65);
        assertThat(table.from(15).survivors(0, 1, 1)).isCloseTo(0.75 * (1 - exp(-0.4 * 50)), EXACT);
    }

    @Test
    void theRadixIsTheNewbornOrElseThePopulationObserved() {
        RegionalSpace space = RegionalSpace.of(RegionalSpace.Kind.STATE, ILLNESS, List.of());
        StateRates many = StateRates.builder().exposure(300).build();
        StateRates few = StateRates.builder().exposure(100).build();

        assertThat(Radix.of(new Schedule(ILLNESS, List.of(at(0, 5, many, few))), space)
                        .weights())
                .containsExactly(1.0, 0.0);
        assertThat(Radix.of(new Schedule(ILLNESS, List.of(at(60, 65, many, few))), space)
                        .weights())
                .containsExactly(0.75, 0.25);
    }

    private static LifeTable table(MatrixMethod method, StateSpace states, AgeInterval... intervals) {
        List<Double> weights = new ArrayList<>(Collections.nCopies(states.liveCount(), 0.0));
        weights.set(0, 1.0);
        List<Integer> ages = List.of(intervals).stream()
                .map(interval -> (int) interval.from())
                .toList();
        return LifeTable.of(new Schedule(states, List.of(intervals)), method, ages, List.of(0), new Radix(0, weights))
                .orElseThrow();
    }

    private static AgeInterval at(double from, double to, StateRates... rates) {
        return new AgeInterval(from, to, List.of(rates));
    }

    private static StateRates to(int state, double rate) {
        return StateRates.builder().to(state, rate).build();
    }
}
