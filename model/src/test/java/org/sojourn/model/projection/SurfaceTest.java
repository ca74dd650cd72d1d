package org.sojourn.model.projection;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sojourn.model.projection.Examples.constant;
import static org.sojourn.model.projection.Examples.last;
import static org.sojourn.model.projection.Examples.plan;
import static org.sojourn.model.projection.Examples.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** Projections under rates that change from year to year. */
class SurfaceTest {
    private static final Headcount THOUSAND = new Headcount(3, 4, 0, 1000);

    /**
     * Those aged 9 + u meet no deaths in 2000. In 2001 deaths start at age 11.3, which those with u above 0.3 pass by
     * u − 0.3 years. From 2002 they start at 5.5, so everyone meets them for two years.
     */
    @Test
    void eachYearHasItsOwnRatesAndAgeBounds() {
        ProjectionInput input = closed(
                Map.of(1990, deathsFrom(50, 1), 2001, deathsFrom(11.3, 2), 2002, deathsFrom(5.5, 0.1)),
                new Headcount(9, 10, 0, 100));
        double survival = (0.3 + (1 - exp(-2 * 0.7)) / 2) * exp(-0.1 * 2);
        Moments total = last(Projection.of(plan(1, 1, 20, 2004), input)).total();
        assertThat(total.mean()).isCloseTo(100 * survival, within(1e-6));
        assertThat(total.variance()).isCloseTo(100 * survival * (1 - survival), within(1e-6));
        assertThat(last(Projection.meansOf(plan(1, 1, 20, 2004), input)).total().mean())
                .isCloseTo(100 * survival, within(1e-6));
    }

    /** Nobody has children before 2005. The ten years after are a Yule process: mean N g and variance N g (g − 1). */
    @Test
    void fertilityMayBeginInALaterYear() {
        ProjectionInput parents = closed(
                Map.of(
                        2000,
                        constant(StateRates.builder()),
                        2005,
                        constant(StateRates.builder().confinements(1, 0.05))),
                THOUSAND);
        Moments total = last(Projection.withBirths(plan(1, 1, 60, 2015), parents, 1, null))
                .total();
        double growth = exp(0.05 * 10);
        assertThat(total.mean()).isCloseTo(1000 * growth, withinPercentage(0.05));
        assertThat(total.variance()).isCloseTo(1000 * growth * (growth - 1), withinPercentage(0.2));
    }

    /** Both spread the base by the rates of the year before, which neither has changed. */
    @Test
    void aScheduleForEachYearEqualsTheSameChangeAsAScaling() {
        Map<Integer, Schedule> byYear = new HashMap<>();
        for (int year = 1999; year < 2010; year++) {
            byYear.put(year, marriages(year - 1998));
        }
        Scaling rising = new Scaling((flow, from, to) -> from == 0 && to == 1, 0, 99, year -> year - 1998);
        List<Headcount> base = List.of(new Headcount(5, 15, 0, 1000), new Headcount(5, 15, 1, 300));
        ProjectionPlan plan = plan(2, 5, 40, 2010);
        Snapshot listed = last(Projection.withBirths(
                plan, new ProjectionInput(RateSurface.of(byYear), base, List.of(), List.of()), 0.5, null));
        Snapshot scaled = last(
                Projection.withBirths(plan, new Population(marriages(1), base, List.of(), List.of(rising)), 0.5, null));
        for (int state = 0; state < 2; state++) {
            assertThat(listed.total(state).variance())
                    .isCloseTo(scaled.total(state).variance(), within(1e-9));
            for (int group = 0; group < plan.groups(); group++) {
                assertThat(listed.cell(group, state).mean())
                        .isCloseTo(scaled.cell(group, state).mean(), within(1e-9));
                assertThat(listed.cell(group, state).variance())
                        .isCloseTo(scaled.cell(group, state).variance(), within(1e-9));
            }
        }
    }

    /**
     * The mean is m = N exp(−4μ − 6ν), so the two estimates add (4m)² var μ + (6m)² var ν. One estimate that holds in
     * all ten years adds (10m)² var μ. The variances are the rates' own: there is no exposure.
     */
    @Test
    void eachListedScheduleHasAnErrorOfItsOwn() {
        Schedule first = estimatedDeaths(1e-4);
        double mean = 1000 * exp(-0.5);
        assertThat(varianceRates(Map.of(2000, first, 2004, estimatedDeaths(3e-4), 2010, estimatedDeaths(1))))
                .isCloseTo(mean * mean * (16 * 1e-4 + 36 * 3e-4), withinPercentage(0.1));
        assertThat(varianceRates(Map.of(2000, first, 2004, first)))
                .isCloseTo(mean * mean * (16 + 36) * 1e-4, withinPercentage(0.1));
        assertThat(varianceRates(Map.of(2004, first))).isCloseTo(mean * mean * 100 * 1e-4, withinPercentage(0.1));
    }

    @Test
    void nobodyMayBeYoungerThanALaterSchedule() {
        Schedule adults = schedule(1, new double[] {18}, (k, state) -> StateRates.builder());
        ProjectionInput input = closed(Map.of(2000, deathsFrom(50, 1), 2002, adults), THOUSAND);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Projection.of(plan(1, 1, 60, 2005), input))
                .withMessageContaining("Persons aged 3");
    }

    private static double varianceRates(Map<Integer, Schedule> byYear) {
        return last(Projection.of(plan(1, 1, 60, 2010), closed(byYear, THOUSAND)))
                .total()
                .varianceRates();
    }

    private static ProjectionInput closed(Map<Integer, Schedule> byYear, Headcount base) {
        return new ProjectionInput(RateSurface.of(byYear), List.of(base), List.of(), List.of());
    }

    private static Schedule deathsFrom(double age, double rate) {
        return schedule(
                1, new double[] {0, age}, (k, state) -> StateRates.builder().to(1, k * rate));
    }

    private static Schedule estimatedDeaths(double variance) {
        return constant(StateRates.builder().add(new Rate(Occurrence.transition(1), 0.05, variance, Rate.Origin.OWN)));
    }

    private static Schedule marriages(double factor) {
        return schedule(
                2,
                new double[] {0, 7.5},
                (k, state) -> state == 0
                        ? StateRates.builder().to(1, 0.05 * k * factor).to(2, 0.01)
                        : StateRates.builder().to(0, 0.03).confinements(1, 0.2 * k));
    }
}
