package org.sojourn.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.sojourn.model.projection.Examples.last;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;
import org.sojourn.model.projection.TwoRegions.Parameter;

/** Results that the projection reaches in two ways. */
class ConsistencyTest {
    @Test
    void theComponentsBalanceWithTheTotals() {
        for (Outlook stratum : TwoRegions.project(2, TwoRegions::value).strata()) {
            for (Change year : stratum.changes()) {
                for (int state = 0; state < 4; state++) {
                    double inflow = year.of(Component.BIRTHS, state)
                            + year.of(Component.ARRIVALS, state)
                            + year.of(Component.TRANSITIONS_IN, state);
                    double outflow = year.of(Component.DEATHS, state)
                            + year.of(Component.DEPARTURES, state)
                            + year.of(Component.TRANSITIONS_OUT, state);
                    assertThat(year.of(Component.START, state) + inflow - outflow)
                            .isCloseTo(year.of(Component.END, state), within(1e-10));
                }
                assertThat(year.total(Component.TRANSITIONS_IN))
                        .isCloseTo(year.total(Component.TRANSITIONS_OUT), within(1e-10));
            }
            assertThat(stratum.changes().get(19).total(Component.END))
                    .isCloseTo(stratum.snapshots().get(1).total().mean(), within(1e-10));
        }
    }

    @Test
    void theErrorOfTheRatesIsThatOfNumericalDerivatives() {
        double[] means = totals(TwoRegions.project(1, TwoRegions::value)).stream()
                .mapToDouble(Moments::mean)
                .toArray();
        double[] expected = new double[means.length];
        for (int k = 0; k < 2 * 4 * 4 * 7; k++) {
            Parameter moved = new Parameter(k % 2, k / 2 % 4, k / 8 % 4, k / 32);
            double value = TwoRegions.value(moved);
            if (value > 0) {
                List<Moments> nudged =
                        totals(TwoRegions.project(1, of -> TwoRegions.value(of) + (of.equals(moved) ? 1e-5 : 0)));
                double exposure = moved.kind() == TwoRegions.ENTRANTS ? TwoRegions.OBSERVED_YEARS : TwoRegions.EXPOSURE;
                for (int j = 0; j < means.length; j++) {
                    expected[j] += Math.pow((nudged.get(j).mean() - means[j]) / 1e-5, 2) * value / exposure;
                }
            }
        }
        List<Moments> found = totals(TwoRegions.project(1, TwoRegions::value));
        for (int j = 0; j < means.length; j++) {
            assertThat(found.get(j).varianceRates()).isCloseTo(expected[j], withinPercentage(1));
        }
    }

    @Test
    void theMeansAloneAreThoseOfTheFullProjection() {
        Population women = TwoRegions.population(0, TwoRegions::value);
        Population men = TwoRegions.population(1, TwoRegions::value);
        for (boolean stepwise : new boolean[] {false, true}) {
            ProjectionPlan plan =
                    new ProjectionPlan(2000, List.of(2004, 2020), 2, TwoRegions.MAX_AGE, stepwise, List.of(0, 0, 2, 2));
            assertSameMeans(plan, Projection.meansOf(plan, women.onSurface()), Projection.of(plan, women));
            assertSameMeans(
                    plan,
                    Projection.meansWithBirths(plan, women.onSurface(), TwoRegions.GIRLS, men.onSurface()),
                    Projection.withBirths(plan, women, TwoRegions.GIRLS, men));
        }
    }

    private static void assertSameMeans(ProjectionPlan plan, Projection means, Projection full) {
        assertThat(means.strata()).hasSameSizeAs(full.strata());
        assertThat(means.together().get(1).variance()).isNaN();
        for (int stratum = 0; stratum < full.strata().size(); stratum++) {
            Outlook found = means.strata().get(stratum);
            Outlook expected = full.strata().get(stratum);
            assertThat(found.applied()).isEqualTo(expected.applied());
            assertThat(found.snapshots().get(0).coefficientGroups()).isZero();
            for (int state = 0; state < 4; state++) {
                for (int group = 0; group < plan.groups(); group++) {
                    assertThat(found.snapshots().get(1).cell(group, state).mean())
                            .isCloseTo(
                                    expected.snapshots()
                                            .get(1)
                                            .cell(group, state)
                                            .mean(),
                                    within(1e-10));
                }
                for (Component component : Component.values()) {
                    assertThat(found.changes().get(19).of(component, state))
                            .isCloseTo(expected.changes().get(19).of(component, state), within(1e-10));
                }
            }
        }
    }

    /** Regions that are all alike add up to one region, also where they are too many for matrices. */
    @Test
    void manyRegionsAddUpToTheCountry() {
        Snapshot country = last(ring(1));
        Snapshot few = last(ring(3));
        assertThat(few.total().mean()).isCloseTo(country.total().mean(), withinPercentage(1e-4));
        assertThat(few.total().variance()).isCloseTo(country.total().variance(), withinPercentage(0.2));

        Snapshot several = last(ring(ProjectionPlan.MAX_BIRTH_STATES + 1));
        assertThat(several.total().variance()).isCloseTo(country.total().variance(), withinPercentage(0.2));
        assertThat(several.cell(0, 0).variance()).isNaN();
        assertThat(several.cell(10, 0).variance()).isPositive();

        Snapshot many = last(ring(ProjectionPlan.MAX_STATES + 1));
        assertThat(many.total().mean()).isCloseTo(country.total().mean(), withinPercentage(1e-4));
        assertThat(many.total(2).mean()).isCloseTo(several.total(2).mean(), withinPercentage(1e-4));
        assertThat(many.total().variance()).isNaN();
    }

    @Test
    void onlyTheCohortsThatMeetPooledRatesAreMarked() {
        Population population = Examples.closed(
                Examples.schedule(
                        1,
                        new double[] {0, 10},
                        (k, state) -> StateRates.builder().status(k == 1 ? Status.POOLED : Status.OK)),
                new Headcount(2, 3, 0, 3),
                new Headcount(12, 13, 0, 1));
        Snapshot year = last(Projection.of(Examples.plan(1, 1, 20, 2002), population));
        assertThat(year.status(4)).isEqualTo(Status.OK);
        assertThat(year.status(14)).isEqualTo(Status.POOLED);
        assertThat(year.pooledShare()).isCloseTo(0.25, within(1e-12));
    }

    private static List<Moments> totals(Projection projection) {
        List<Moments> totals = new ArrayList<>(List.of(projection.together().get(1)));
        for (Outlook stratum : projection.strata()) {
            Snapshot year = stratum.snapshots().get(1);
            totals.add(year.total());
            IntStream.range(0, 4).mapToObj(year::total).forEach(totals::add);
        }
        return totals;
    }

    private static Projection ring(int regions) {
        Population population = new Population(
                Examples.schedule(
                        regions,
                        new double[] {0, 3},
                        (k, region) -> StateRates.builder()
                                .to((region + 1) % regions, regions == 1 ? 0 : 0.2)
                                .to(regions, 0.05)
                                .confinements(1, 0.2 * k)),
                List.of(new Headcount(4, 5, 0, 100)),
                List.of(new Arrival(Flow.ENTRY, 0, 2, true, new Years(2000, 2006), 10, 0)),
                List.of());
        List<Integer> ownRegion = IntStream.range(0, regions).boxed().toList();
        return Projection.withBirths(
                new ProjectionPlan(2000, List.of(2006), 1, 12, false, ownRegion), population, 1, null);
    }
}
