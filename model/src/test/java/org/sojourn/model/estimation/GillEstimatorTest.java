package org.sojourn.model.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class GillEstimatorTest {
    private static final Percentage NINE_DIGITS = withinPercentage(1e-7);

    @Property(tries = 300, seed = "1986")
    void recoversRatesWithCyclesFromTheirExpectedFlows(
            @ForAll @IntRange(min = 1, max = 12) int states,
            @ForAll @DoubleRange(min = 0.01, max = 12) double pace,
            @ForAll long seed) {
        SyntheticCell cell = SyntheticCell.random(states, pace, seed);
        Exposures fit = new GillEstimator(states).fit(cell.accounts());
        for (int i = 0; i < states; i++) {
            assertThat(fit.status(i)).isEqualTo(EstimateStatus.OK);
            for (int j = 0; j <= states; j++) {
                Intensity found = fit.intensity(i, cell.events[i][j]);
                assertThat(found.rate()).isCloseTo(cell.rates[i][j], withinPercentage(1e-5));
                assertThat(found.seFull()).isGreaterThanOrEqualTo(found.se());
            }
        }
    }

    @Property(tries = 40, seed = "41")
    void agreesWithThePlainIteration(@ForAll @IntRange(min = 1, max = 6) int states, @ForAll long seed) {
        SyntheticCell cell = SyntheticCell.random(states, 1, seed);
        Exposures fit = new GillEstimator(states).fit(cell.accounts());
        double[] plain = PlainGill.exposures(cell);
        for (int i = 0; i < states; i++) {
            assertThat(fit.years(i)).isCloseTo(plain[i], NINE_DIGITS);
        }
    }

    /** Few persons and high rates, from 0.03 to 3,000 a year: states are emptied, refilled and circled. */
    @Test
    void solvesEverySmallAndStiffCellThatPersonsCanProduce() {
        SplittableRandom random = new SplittableRandom(7);
        GillEstimator[] estimators = new GillEstimator[8];
        Arrays.setAll(estimators, GillEstimator::new);
        int emptied = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int n = random.nextInt(1, estimators.length);
            SyntheticCell drawn = hardCell(n, random).drawn(random, 1);
            CellAccounts cell = drawn.accounts();
            Exposures fit = estimators[n].fit(cell);
            assertSolvesEquationTwelve(drawn, fit);
            for (int i = 0; i < n; i++) {
                boolean used = cell.opening(i) + cell.entered(i) > 0;
                assertThat(fit.status(i))
                        .as("cell %d, state %d", trial, i)
                        .isEqualTo(
                                cell.closing(i) > 0
                                        ? EstimateStatus.OK
                                        : used ? EstimateStatus.EMPTIED : EstimateStatus.NO_EXPOSURE);
                assertThat(fit.years(i) > 0).isEqualTo(used);
                assertThat(Double.isFinite(fit.intensity(i, cell.left(i)).seFull()))
                        .isEqualTo(cell.closing(i) > 0);
                emptied += fit.status(i) == EstimateStatus.EMPTIED ? 1 : 0;
            }
        }
        assertThat(emptied).isGreaterThan(500);
    }

    /** The flows of an emptied state are held fixed: those out of it are arrivals, and those into it departures. */
    private static void assertSolvesEquationTwelve(SyntheticCell cell, Exposures fit) {
        int n = cell.states();
        IntPredicate emptied = state -> state < n && fit.status(state) == EstimateStatus.EMPTIED;
        double[] arrivals = cell.arrivals.clone();
        double[][] rates = new double[n][n + 1];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= n; j++) {
                if (!emptied.test(i)) {
                    rates[i][emptied.test(j) ? n : j] += fit.years(i) == 0 ? 0 : cell.events[i][j] / fit.years(i);
                } else if (j < n) {
                    arrivals[j] += cell.events[i][j];
                }
            }
        }
        double[] expected = PlainGill.expectedExposures(cell.opening, arrivals, rates, 1);
        for (int i = 0; i < n; i++) {
            if (!emptied.test(i)) {
                assertThat(fit.years(i)).isCloseTo(expected[i], NINE_DIGITS);
            }
        }
    }

    private static SyntheticCell hardCell(int n, SplittableRandom random) {
        double persons = Math.pow(10, random.nextDouble(0, 2.5));
        double fastest = random.nextDouble(-1, random.nextInt(10) == 0 ? 3.5 : 1.5);
        double[][] rates = new double[n][n + 1];
        for (int i = 0; i < n; i++) {
            double own = Math.pow(10, random.nextDouble(-1.5, fastest));
            for (int j = 0; j <= n; j++) {
                rates[i][j] = j != i && random.nextInt(5) < 2 ? own * random.nextDouble() : 0;
            }
        }
        double[] opening = new double[n];
        double[] arrivals = new double[n];
        Arrays.setAll(opening, i -> random.nextBoolean() ? Math.floor(persons * random.nextDouble()) : 0);
        Arrays.setAll(arrivals, i -> random.nextInt(3) == 0 ? Math.floor(persons * random.nextDouble()) : 0);
        return new SyntheticCell(1, opening, arrivals, rates);
    }

    /** Section 2.3: the rate is −ln(1 − D/Y) / h, with variance q / (p h² Y). */
    @Test
    void twoStatesGiveTheClosedFormsEvenWhenNearlyEveryoneDies() {
        double persons = 1e6;
        for (double deaths : new double[] {1, 1000, 500_000, 999_000, 999_999}) {
            Intensity death = new GillEstimator(1)
                    .fit(CellAccounts.builder(1, 5)
                            .opening(0, persons)
                            .departures(0, deaths)
                            .build())
                    .intensity(0, deaths);
            double q = deaths / persons;
            assertThat(death.rate()).isCloseTo(-Math.log1p(-q) / 5, NINE_DIGITS);
            assertThat(death.seFull()).isCloseTo(Math.sqrt(q / ((1 - q) * 25 * persons)), withinPercentage(1e-5));
        }
    }

    /** With arrivals alone, the closing stock is A (1 − e^−μh) / (μh). */
    @Test
    void aStateFilledByArrivalsAloneFollowsItsClosedForm() {
        for (double rate : new double[] {0.01, 2, 1e5}) {
            double deaths = 1e7 * (1 + Math.expm1(-rate) / rate);
            Exposures fit = new GillEstimator(1)
                    .fit(CellAccounts.builder(1, 1)
                            .arrivals(0, 1e7)
                            .departures(0, deaths)
                            .build());
            assertThat(fit.intensity(0, deaths).rate()).isCloseTo(rate, withinPercentage(1e-6));
        }
    }

    /** Those born evenly over the first of five years survive them with chance e^−4μ (1 − e^−μ) / μ. */
    @Test
    void birthsAreSpreadOverTheYearsOfBirthOnly() {
        double rate = 0.1;
        double deaths = 1000 * (1 + Math.exp(-4 * rate) * Math.expm1(-rate) / rate);
        CellAccounts.Builder cell = CellAccounts.builder(1, 5).bornDuring(1).births(0, 1000);
        assertThat(Exposures.linear(cell.build()).years(0)).isEqualTo(1000 * 4.5);
        Exposures fit = new GillEstimator(1).fit(cell.departures(0, deaths).build());
        assertThat(fit.intensity(0, deaths).rate()).isCloseTo(rate, NINE_DIGITS);
    }

    @Test
    void anEmptiedStateGetsItsFallbackAndTheOthersAreStillSolved() {
        Exposures fit = new GillEstimator(3)
                .fit(CellAccounts.builder(3, 1)
                        .opening(0, 10)
                        .opening(1, 2)
                        .transitions(0, 1, 1)
                        .departures(1, 3)
                        .build());
        assertThat(fit.intensity(0, 1).rate()).isCloseTo(-Math.log(0.9), NINE_DIGITS);
        assertThat(fit.status(1)).isEqualTo(EstimateStatus.EMPTIED);
        assertThat(fit.intensity(1, 3).rate()).isCloseTo(3 / (2 / 2.0 + 1 / 3.0), NINE_DIGITS);
        assertThat(fit.intensity(1, 3).upper()).isNaN();
        assertThat(fit.status(2)).isEqualTo(EstimateStatus.NO_EXPOSURE);
        assertThat(fit.intensity(2, 0).rate()).isNaN();
    }

    @Test
    void statesThatAreEmptiedTogetherPassTheirPersonsOnAsArrivals() {
        Exposures fit = new GillEstimator(3)
                .fit(CellAccounts.builder(3, 2)
                        .opening(0, 4)
                        .transitions(0, 1, 5)
                        .transitions(1, 0, 1)
                        .transitions(1, 2, 4)
                        .build());
        assertThat(fit.status(0)).isEqualTo(EstimateStatus.EMPTIED);
        assertThat(fit.status(1)).isEqualTo(EstimateStatus.EMPTIED);
        assertThat(fit.years(0)).isCloseTo(2 * (4 / 2.0 + 1 / 3.0), NINE_DIGITS);
        assertThat(fit.years(1)).as("five entries by four persons").isCloseTo(2 * 4 / 3.0, NINE_DIGITS);
        assertThat(fit.status(2)).isEqualTo(EstimateStatus.OK);
        assertThat(fit.years(2)).isEqualTo(2 * 4 / 2.0);
    }

    @Test
    void aStateWithInflowAloneGetsTheYearsThatTheOthersLose() {
        Exposures fit = new GillEstimator(2)
                .fit(CellAccounts.builder(2, 1)
                        .opening(0, 100)
                        .transitions(0, 1, 60)
                        .build());
        assertThat(fit.years(1)).isCloseTo(100 - 60 / -Math.log(0.4), NINE_DIGITS);
    }

    @Test
    void aClosingStockThatDisagreesIsNetMigration() {
        CellAccounts cell = CellAccounts.builder(2, 1)
                .opening(0, 100)
                .opening(1, 50)
                .departures(0, 10)
                .closing(0, 95)
                .closing(1, 42)
                .build();
        assertThat(cell.netMigration(0)).isEqualTo(5);
        assertThat(cell.netMigration(1)).isEqualTo(-8);
        assertThat(Exposures.linear(cell).years(0)).isEqualTo((100 + 95) / 2.0);
        assertThat(new GillEstimator(2).fit(cell).years(1)).isCloseTo(8 / -Math.log(42 / 50.0), NINE_DIGITS);
    }

    @Test
    void fullErrorsStopAtTheStatedSize() {
        int states = GillEstimator.MAX_STATES_WITH_FULL_ERRORS + 1;
        CellAccounts cell =
                CellAccounts.builder(states, 1).opening(0, 9).departures(0, 3).build();
        Intensity found = new GillEstimator(states).fit(cell).intensity(0, 3);
        assertThat(found.se()).isPositive();
        assertThat(found.seFull()).isNaN();
    }

    @Test
    void anOverdrawnCellIsRefused() {
        CellAccounts cell =
                CellAccounts.builder(1, 1).opening(0, 2).departures(0, 3).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new GillEstimator(1).fit(cell))
                .withMessageContaining("overdraw state 0 by 1");
    }
}
