package org.sojourn.model.projection;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sojourn.model.projection.Examples.closed;
import static org.sojourn.model.projection.Examples.constant;
import static org.sojourn.model.projection.Examples.last;
import static org.sojourn.model.projection.Examples.plan;
import static org.sojourn.model.projection.Examples.schedule;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

class ClosedFormTest {
    /** Of those aged 9 + u, spread evenly, exp(−λu) survive the time that they spend above age 10 within a year. */
    @Test
    void aStiffRateIsAveragedOverTheCohort() {
        for (double rate : new double[] {0.5, 7, 50, 1000}) {
            Schedule rates = schedule(
                    1, new double[] {0, 10}, (k, state) -> StateRates.builder().to(1, k == 0 ? 0 : rate));
            Snapshot year = last(Projection.of(plan(1, 1, 20, 2001), closed(rates, new Headcount(9, 10, 0, 100))));
            double survival = -Math.expm1(-rate) / rate;
            assertThat(year.coefficient(9, 0, 0)).isCloseTo(survival, within(1e-8));
            assertThat(year.total().variance()).isCloseTo(100 * survival * (1 - survival), within(1e-6));
        }
    }

    /** Deaths start at 10.3, so only those with u above 0.3 meet them, for u − 0.3 years. */
    @Test
    void ratesMayChangeAtAnyExactAge() {
        Schedule rates = schedule(
                1, new double[] {0, 10.3}, (k, state) -> StateRates.builder().to(1, 2.0 * k));
        Snapshot year = last(Projection.of(plan(1, 1, 20, 2001), closed(rates, new Headcount(9, 10, 0, 1))));
        assertThat(year.total().mean()).isCloseTo(0.3 + (1 - exp(-2 * 0.7)) / 2, within(1e-8));
    }

    /** Entrants of age 20.25 in 2001 and 2002 have stayed from 2 to 4 years by 2005, so are 22.25 to 24.25 years old. */
    @Test
    void entrantsOfAnExactAgeArePoisson() {
        Arrival entrants = new Arrival(Flow.ENTRY, 0, 20.25, false, new Years(2001, 2003), 100, 0);
        Snapshot year = last(Projection.of(
                plan(1, 1, 40, 2005),
                new Population(constant(StateRates.builder().to(1, 0.1)), List.of(), List.of(entrants), List.of())));
        double[] stays = {2, 2.75, 3.75, 4};
        for (int k = 0; k < 3; k++) {
            double mean = 100 * (exp(-0.1 * stays[k]) - exp(-0.1 * stays[k + 1])) / 0.1;
            assertThat(year.cell(22 + k, 0).mean()).isCloseTo(mean, within(1e-6));
            assertThat(year.cell(22 + k, 0).variance()).isCloseTo(mean, within(1e-6));
        }
        assertThat(year.total().mean()).isCloseTo(1000 * (exp(-0.2) - exp(-0.4)), within(1e-6));
    }

    /** Kendall's linear process: the mean is N g, and the variance N g (g − 1) (λ + μ) / (λ − μ), with g = e^((λ − μ) t). */
    @Test
    void constantRatesGiveTheBirthAndDeathProcess() {
        Population parents =
                closed(constant(StateRates.builder().to(1, 0.02).confinements(1, 0.05)), new Headcount(0, 1, 0, 1000));
        Moments total = last(Projection.withBirths(plan(1, 1, 60, 2040), parents, 1, null))
                .total();
        double growth = exp(0.03 * 40);
        assertThat(total.mean()).isCloseTo(1000 * growth, withinPercentage(0.03));
        assertThat(total.variance()).isCloseTo(1000 * growth * (growth - 1) * 0.07 / 0.03, withinPercentage(0.1));
    }

    /** Without deaths, and with all the newborn in one age group, that group is the whole of a Yule process's growth. */
    @Test
    void anAgeGroupMayHoldParentsAndTheirChildren() {
        Population parents =
                closed(constant(StateRates.builder().confinements(1, 0.05)), new Headcount(0, 20, 0, 1000));
        Moments young = last(Projection.withBirths(plan(1, 20, 60, 2020), parents, 1, null))
                .cell(0, 0);
        assertThat(young.mean()).isCloseTo(1000 * (Math.E - 1), withinPercentage(0.05));
        assertThat(young.variance()).isCloseTo(1000 * Math.E * (Math.E - 1), withinPercentage(0.2));
    }

    /** Confinements are Poisson, 100 in all; the girls of a pair of twins are binomial, with E[k²] = 2p(1 − p) + 4p². */
    @Test
    void twinsAddToTheVariance() {
        Schedule women = schedule(
                1, new double[] {0, 20}, (k, state) -> StateRates.builder().confinements(2, 0.1 * k));
        Projection both = Projection.withBirths(
                plan(1, 1, 60, 2001),
                closed(women, new Headcount(30, 31, 0, 1000)),
                0.4,
                closed(constant(StateRates.builder())));
        assertThat(last(both).cell(0, 0).mean()).isCloseTo(80, within(1e-9));
        assertThat(last(both).cell(0, 0).variance()).isCloseTo(100 * (0.48 + 0.64), within(1e-9));
        assertThat(both.strata().get(1).snapshots().get(0).total().variance())
                .isCloseTo(100 * (0.48 + 1.44), within(1e-9));
        assertThat(both.together().get(0).variance()).isCloseTo(100 * 4, within(1e-9));
    }

    /** The mean N exp(−μt) has the derivative −t N exp(−μt), and the estimate of μ the variance μ / exposure. */
    @Test
    void anEstimatedRateAddsItsSamplingError() {
        Population population =
                closed(constant(StateRates.builder().to(1, 0.05).exposure(400)), new Headcount(3, 4, 0, 1000));
        Moments total = last(Projection.of(plan(1, 1, 60, 2010), population)).total();
        assertThat(total.varianceRates())
                .isCloseTo(Math.pow(10 * 1000 * exp(-0.5), 2) * 0.05 / 400, withinPercentage(0.1));
    }

    @Test
    void aScalingActsInItsYearsAndAges() {
        Scaling doubled = new Scaling((flow, from, to) -> flow == Flow.EXIT, 30, 60, year -> year >= 2004 ? 2 : 1);
        Snapshot year = last(Projection.of(
                plan(1, 1, 60, 2010),
                new Population(
                        constant(StateRates.builder().to(1, 0.01).exit(0.1)),
                        List.of(new Headcount(3, 4, 0, 1), new Headcount(40, 41, 0, 1)),
                        List.of(),
                        List.of(doubled))));
        assertThat(year.cell(13, 0).mean()).isCloseTo(exp(-0.11 * 10), within(1e-12));
        assertThat(year.cell(50, 0).mean()).isCloseTo(exp(-0.11 * 4 - 0.21 * 6), within(1e-12));
    }

    /** Under a constant death rate, each year of age has exp(−μ) times the persons of the one before. */
    @Test
    void aWideHeadcountIsSharedAsInTheLifeTable() {
        Snapshot year = last(Projection.of(
                plan(1, 1, 12, 2000),
                closed(constant(StateRates.builder().to(1, 0.5)), new Headcount(10, 99, 0, 100))));
        assertThat(year.cell(10, 0).mean()).isCloseTo(100 / (1 + exp(-0.5)), within(1e-6));
        assertThat(year.total().mean()).isCloseTo(100, within(1e-9));
    }

    @Test
    void aLowerLimitIsNeverNegative() {
        assertThat(new Moments(1, 3, 1).lower()).isZero();
        assertThat(new Moments(1, 3, 1).upper()).isCloseTo(1 + 1.96 * 2, within(1e-3));
    }

    @Test
    void birthsWithoutBoundAreAnError() {
        Population parents = closed(constant(StateRates.builder().confinements(1, 3)), new Headcount(0, 1, 0, 1));
        assertThatThrownBy(() -> Projection.withBirths(plan(1, 1, 9, 2002), parents, 1, null))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("2000");
    }
}
