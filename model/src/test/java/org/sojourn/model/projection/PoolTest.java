package org.sojourn.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.projection.Change.Component;

/** Pooled moves, against closed forms and against the projection in which the regions are states. */
class PoolTest {
    private static final Years ALWAYS = new Years(2000, 2100);
    private static final double GIRLS = 0.48;
    private static final int MAX_AGE = 40;
    private static final double[] AGES = {0, 8, 12.5, 20, 30};
    private static final double OBSERVED_YEARS = 5;

    // Five regions of a short-lived species, by their persons in each year of age and state, and their share of
    // arrivals.
    private static final double[] SIZES = {500, 300, 140, 50, 10};
    private static final double[] ATTRACTION = {0.55, 0.25, 0.14, 0.05, 0.01};
    private static final double[] MOBILITY = {0.7, 1.2, 1, 1.6, 1.3};
    private static final double[] MORTALITY = {0.8, 1.1, 1.3, 1, 0.9};
    private static final double[] FERTILITY = {0.85, 1.2, 1, 1.25, 1.1};

    /**
     * All 1,000 start in a, which they leave at the rate 0.2, and b at 0.1; a gets a quarter of the movers. So a person
     * goes from a to b at 0.15 and back at 0.025, and is in a with the chance p = 1/7 + 6/7 exp(−0.175 t).
     */
    @Test
    void twoRegionsFollowTheirChainAndTheCountryHasNoVariance() {
        ProjectionPlan plan = Examples.plan(1, 1, 60, 2010);
        Map<String, ProjectionInput> regions =
                new TreeMap<>(Map.of("a", movers(0.2, 1000, seen(30, 1)), "b", movers(0.1, 0, seen(30, 3))));
        PoolProjection pooled = PoolProjection.of(new PoolProjection.Request(plan, 0, true), regions);
        Moments a = Examples.last(Projection.of(plan, pooled.pools().get(0).join(regions.get("a"))))
                .total();

        assertThat(a.mean()).isCloseTo(1000 * (1 + 6 * Math.exp(-1.75)) / 7, withinPercentage(0.02));
        assertThat(a.variance()).isCloseTo(a.mean() * (1 - a.mean() / 1000), withinPercentage(0.1));
        assertThat(pooled.together().get(0).mean()).isCloseTo(1000, within(1e-8));
        assertThat(pooled.together().get(0).variance()).isCloseTo(0, within(1e-6));
    }

    /** Nobody was seen to move at the ages that the 1,000 reach, or at all; and they move 100 times a year. */
    @Test
    void nobodyIsLostWhereNoMoveWasSeen() {
        ProjectionPlan plan = Examples.plan(1, 1, 60, 2003);
        Map<List<Arrival>, Double> sharesOfB = Map.of(seen(2, 3), 1.0, List.of(), 0.5);
        sharesOfB.forEach((seen, share) -> {
            ProjectionInput b = movers(100, 0, seen);
            MoverPool pool = PoolProjection.of(
                            new PoolProjection.Request(plan, 0, false),
                            new TreeMap<>(Map.of("a", movers(100, 1000, List.of()), "b", b)))
                    .pools()
                    .get(0);
            assertThat(Examples.last(Projection.of(plan, pool.join(b))).total().mean())
                    .isCloseTo(1000 * share, within(1e-6));
        });
    }

    /** Region a got 4 of 5 movers at age 10, and 1 of 5 at age 11: together, half. */
    @Test
    void agesAreJoinedUntilTheyHoldEnoughMovers() {
        ProjectionPlan plan = Examples.plan(1, 1, 12, 2001);
        ProjectionInput a = movers(0, 0, List.of(seen(10, 4).get(0), seen(11, 1).get(0)));
        ProjectionInput b = movers(0, 0, List.of(seen(10, 1).get(0), seen(11, 4).get(0)));

        assertThat(new MoverShares(plan, List.of(a, b), 5).arrivals(a).subList(9, 12))
                .extracting(Arrival::yearly)
                .containsExactly(0.8, 0.8, 0.2);
        assertThat(new MoverShares(plan, List.of(a, b), 6).arrivals(a))
                .extracting(Arrival::yearly)
                .containsOnly(0.5);
    }

    @Test
    void meansAndVariancesAreThoseOfRegionsAsStates() {
        List<Scaling> scalings = List.of(
                new Scaling((flow, from, to) -> flow == Flow.CHILDBIRTH, 0, 99, year -> 1 + 0.01 * (year - 2000)));
        ProjectionPlan plan = Examples.plan(2, 1, MAX_AGE, 2004, 2020);
        Pooled pooled = pool(plan, region -> scalings, List.of());
        Projection exact = asStates(scalings);

        for (int target = 0; target < 2; target++) {
            Moments country = pooled.country.get(target);
            Moments expected = exact.together().get(target);
            assertThat(country.mean()).isCloseTo(expected.mean(), withinPercentage(0.1));
            assertThat(country.variance()).isCloseTo(expected.variance(), withinPercentage(2));
            assertThat(country.varianceRates()).isCloseTo(expected.varianceRates(), withinPercentage(3));
            for (int k = 0; k < 2 * SIZES.length; k++) {
                int region = k / 2;
                Snapshot own = pooled.regions
                        .get(region)
                        .strata()
                        .get(k % 2)
                        .snapshots()
                        .get(target);
                Snapshot all = exact.strata().get(k % 2).snapshots().get(target);
                assertLike(own.total(1), all.total(2 * region + 1));
                assertLike(own.cell(3, 0), all.cell(3, 2 * region));
            }
        }
    }

    /** The means differ, since a pool forgets where its movers come from; so variances are compared per person. */
    private static void assertLike(Moments pooled, Moments exact) {
        double ratio = pooled.mean() / exact.mean();
        assertThat(ratio).isCloseTo(1, withinPercentage(5));
        assertThat(pooled.variance()).isCloseTo(ratio * exact.variance(), withinPercentage(1));
        assertThat(pooled.varianceRates()).isCloseTo(ratio * exact.varianceRates(), withinPercentage(5));
    }

    /** With leavers who run out of persons, wide steps, a scaled origin and a scaled destination. */
    @Test
    void movesCancelInEveryYearAndState() {
        List<Scaling> out = List.of(new Scaling((flow, from, to) -> flow == Flow.MOVE_OUT, 5, 15, year -> year - 1999));
        List<Scaling> in = List.of(new Scaling((flow, from, to) -> flow == Flow.MOVE_IN, 0, 25, year -> year % 3));
        ProjectionPlan plan = new ProjectionPlan(2000, List.of(2012), 4, MAX_AGE, true, List.of(0, 0));
        Pooled pooled = pool(
                plan,
                region -> region == 0 ? in : region == 1 ? out : List.of(),
                List.of(new Arrival(Flow.ENTRY, 0, 6.25, false, ALWAYS, -40, 1)));

        for (int t = 0; t < 12; t++) {
            for (int k = 0; k < 4; k++) {
                double movesIn = 0;
                double movesOut = 0;
                for (Projection region : pooled.regions) {
                    Change change = region.strata().get(k / 2).changes().get(t);
                    movesIn += change.of(Component.MOVES_IN, k % 2);
                    movesOut += change.of(Component.MOVES_OUT, k % 2);
                }
                assertThat(movesIn).isPositive().isCloseTo(movesOut, withinPercentage(1e-8));
            }
        }
    }

    private record Pooled(List<Moments> country, List<Projection> regions) {}

    private static Pooled pool(ProjectionPlan plan, IntFunction<List<Scaling>> scalings, List<Arrival> more) {
        List<Map<Integer, ProjectionInput>> sexes = List.of(new TreeMap<>(), new TreeMap<>());
        for (int k = 0; k < 2 * SIZES.length; k++) {
            int sex = k % 2;
            int region = k / 2;
            List<Arrival> arrivals = new ArrayList<>(more);
            arrivals.add(immigrants(region, 0));
            for (int j = 0; j < 2 * MAX_AGE; j++) {
                int age = j / 2;
                double yearly = 0;
                for (int origin = 0; origin < SIZES.length; origin++) {
                    yearly += SIZES[origin] * move(origin, region, age < 20, j % 2);
                }
                arrivals.add(new Arrival(Flow.MOVE_IN, j % 2, age, true, ALWAYS, yearly, yearly / OBSERVED_YEARS));
            }
            RateSurface rates = RateSurface.constant(Examples.schedule(2, AGES, (ages, state) -> {
                double out = IntStream.range(0, SIZES.length)
                        .mapToDouble(to -> move(region, to, ages < 3, state))
                        .sum();
                return rates(sex, region, ages, state, 2).move(out);
            }));
            sexes.get(sex).put(region, new ProjectionInput(rates, base(region, 0), arrivals, scalings.apply(region)));
        }
        PoolProjection pooled =
                PoolProjection.withBirths(new PoolProjection.Request(plan, 0, true), sexes.get(0), GIRLS, sexes.get(1));
        return new Pooled(
                pooled.together(),
                IntStream.range(0, SIZES.length)
                        .mapToObj(region -> Projection.withBirths(
                                plan,
                                pooled.pools().get(0).join(sexes.get(0).get(region)),
                                GIRLS,
                                pooled.pools().get(1).join(sexes.get(1).get(region))))
                        .toList());
    }

    private static Projection asStates(List<Scaling> scalings) {
        int live = 2 * SIZES.length;
        List<Headcount> base = new ArrayList<>();
        List<Arrival> arrivals = new ArrayList<>();
        for (int region = 0; region < SIZES.length; region++) {
            base.addAll(base(region, 2 * region));
            arrivals.add(immigrants(region, 2 * region));
        }
        IntFunction<Population> ofSex = sex -> new Population(
                Examples.schedule(live, AGES, (ages, state) -> {
                    StateRates.Builder rates = rates(sex, state / 2, ages, state, live);
                    for (int to = 0; to < SIZES.length; to++) {
                        rates.to(2 * to + state % 2, move(state / 2, to, ages < 3, state % 2));
                    }
                    return rates;
                }),
                base,
                arrivals,
                scalings);
        List<Integer> birthStates =
                IntStream.range(0, live).mapToObj(state -> state & ~1).toList();
        ProjectionPlan plan = new ProjectionPlan(2000, List.of(2004, 2020), 1, MAX_AGE, false, birthStates);
        return Projection.withBirths(plan, ofSex.apply(0), GIRLS, ofSex.apply(1));
    }

    /** All but moves, for the single (even states) and the married (odd), on the exposure of the base. */
    private static StateRates.Builder rates(int sex, int region, int ages, int state, int dead) {
        boolean married = state % 2 == 1;
        double fertility = sex == 0 && (ages == 1 || ages == 2) ? FERTILITY[region] * (married ? 0.25 : 0.1) : 0;
        double width = (ages + 1 < AGES.length ? AGES[ages + 1] : MAX_AGE) - AGES[ages];
        return StateRates.builder()
                .to(state ^ 1, married ? 0.05 : ages == 0 ? 0 : 0.1)
                .to(dead, MORTALITY[region] * (0.005 + 0.01 * ages) * (1 + 0.3 * sex))
                .confinements(1, fertility)
                .confinements(2, fertility / 20)
                .exposure(SIZES[region] * width * OBSERVED_YEARS);
    }

    private static double move(int from, int to, boolean young, int state) {
        return from == to ? 0 : MOBILITY[from] * ATTRACTION[to] * (young ? 0.08 : 0.03) / (1 + state);
    }

    private static List<Headcount> base(int region, int firstState) {
        return IntStream.range(0, 2 * MAX_AGE)
                .mapToObj(k -> new Headcount(k / 2, k / 2 + 1, firstState + k % 2, SIZES[region]))
                .toList();
    }

    private static Arrival immigrants(int region, int state) {
        return new Arrival(Flow.ENTRY, state, 10, true, ALWAYS, SIZES[region] / 5, SIZES[region] / 5 / OBSERVED_YEARS);
    }

    /** Returns a region of persons aged 20, who do nothing but move. */
    private static ProjectionInput movers(double rate, double persons, List<Arrival> seen) {
        return new ProjectionInput(
                RateSurface.constant(Examples.constant(StateRates.builder().move(rate))),
                persons > 0 ? List.of(new Headcount(20, 21, 0, persons)) : List.of(),
                seen,
                List.of());
    }

    /** Returns the movers of one year. */
    private static List<Arrival> seen(int age, double count) {
        return List.of(new Arrival(Flow.MOVE_IN, 0, age, true, ALWAYS, count, count));
    }
}
