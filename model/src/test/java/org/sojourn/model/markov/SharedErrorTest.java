package org.sojourn.model.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.FertilityRate;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.tables.CellFertility;
import org.sojourn.model.internal.tables.SmoothedFertility;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Radix;
import org.sojourn.model.projection.Headcount;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.Projection;
import org.sojourn.model.projection.ProjectionInput;
import org.sojourn.model.projection.ProjectionPlan;

/** Every variance is Σ slope², over the factors and the rates' own errors, with the slopes found by finite differences. */
class SharedErrorTest {
    private static final double[] BOUNDS = {0, 20, 50, Double.POSITIVE_INFINITY};
    private static final int RUN = 3;
    private static final double STEP = 1e-4;

    private record Result(double value, double variance) {}

    /** Invented smoothed rates. The sources of error are the factors, and then, if rates have any, their own errors. */
    private record Town(int live, boolean ownErrors) {
        int factors() {
            return (live + 2) * RUN;
        }

        int sources() {
            return factors() + (ownErrors ? 3 * live * (live + 3) : 0);
        }

        /** Returns the schedule with one source moved by so many standard deviations. */
        Schedule schedule(int source, double by) {
            SplittableRandom random = new SplittableRandom(live);
            List<AgeInterval> intervals = new ArrayList<>();
            for (int x = 0, own = factors(); x < 3; x++) {
                List<StateRates> byState = new ArrayList<>();
                for (int from = 0; from < live; from++) {
                    StateRates.Builder rates = StateRates.builder().exposure(3);
                    for (int to = 0; to < live + 3; to++, own++) {
                        double[] loadings = random.doubles(RUN, -0.1, 0.3).toArray();
                        int first = Math.min(to, live + 1) * RUN;
                        double ownError = ownErrors ? 0.1 : 0;
                        double slope = source == own
                                ? ownError
                                : source >= first && source < first + RUN ? loadings[source - first] : 0;
                        double value = random.nextDouble(0.01, 0.04) / (to < live ? live : 1) * (1 + by * slope);
                        SharedError shared = SharedError.of(first, loadings);
                        double variance = value * value * (ownError * ownError + shared.variance());
                        Occurrence what = to <= live ? Occurrence.transition(to) : Occurrence.confinement(to - live);
                        if (to != from && (to <= live || x == 1)) {
                            rates.add(new Rate(what, value, variance, Rate.Origin.SMOOTHED, shared));
                        }
                    }
                    byState.add(rates.build());
                }
                intervals.add(new AgeInterval(BOUNDS[x], BOUNDS[x + 1], byState));
            }
            List<String> names =
                    IntStream.range(0, live).mapToObj(state -> "s" + state).toList();
            return new Schedule(StateSpace.of(names, List.of("dead")), intervals);
        }

        void assertVariances(double tolerance, Function<Schedule, List<Result>> results) {
            List<Result> found = results.apply(schedule(-1, 0));
            double[] expected = new double[found.size()];
            for (int source = 0; source < sources(); source++) {
                List<Result> above = results.apply(schedule(source, STEP));
                List<Result> below = results.apply(schedule(source, -STEP));
                for (int k = 0; k < expected.length; k++) {
                    expected[k] += Math.pow((above.get(k).value - below.get(k).value) / (2 * STEP), 2);
                }
            }
            for (int k = 0; k < expected.length; k++) {
                assertThat(expected[k]).isPositive();
                assertThat(found.get(k).variance)
                        .as("result %d", k)
                        .isCloseTo(expected[k], within(tolerance * expected[k]));
            }
        }
    }

    @Test
    void everyExpectancyAllowsForThem() {
        for (MatrixMethod method : List.of(MatrixMethod.EXPONENTIAL, MatrixMethod.LINEAR)) {
            for (int live : new int[] {1, 3}) {
                new Town(live, true).assertVariances(1e-6, schedule -> {
                    LifeTable table = table(schedule, method);
                    Expectancies expected = table.expectancies();
                    List<Result> results = new ArrayList<>();
                    for (int row = 0; row < table.ages().size(); row++) {
                        for (int origin = ALL; origin < live; origin++) {
                            for (int state = ALL; state < live; state++) {
                                results.add(result(expected.get(row, origin, state)));
                            }
                        }
                    }
                    return results;
                });
            }
        }
    }

    @Test
    void soDoTheTotalsOfManyStates() {
        new Town(LifeTable.MAX_STATES_WITH_ERRORS + 1, false).assertVariances(1e-6, schedule -> {
            Expectancies expected = table(schedule, MatrixMethod.EXPONENTIAL).expectancies();
            return List.of(
                    result(expected.get(0, ALL, ALL)),
                    result(expected.get(0, 4, ALL)),
                    result(expected.get(3, 16, ALL)));
        });
    }

    @Test
    void soDoesFertility() {
        new Town(1, true).assertVariances(1e-6, schedule -> {
            Reproduction measures = Reproduction.of(FertileAges.of(schedule), 0.49);
            StateRates rates = schedule.at(30).rates().get(0);
            FertilityRate rate = FertilityRate.of(rates, schedule.states(), 30);
            List<Result> results = new ArrayList<>(List.of(
                    new Result(rates.childRate(), rates.childVariance()),
                    new Result(rate.partial(), rate.partialVariance()),
                    new Result(rate.influenced(), rate.influencedVariance())));
            for (Reproduction.Measure one :
                    List.of(measures.tfr(), measures.grr(), measures.nrr(), measures.nrrConventional())) {
                results.add(new Result(one.value(), one.standardError() * one.standardError()));
            }
            return results;
        });
    }

    /** The backward pass takes half-year steps, and is held to 1%. */
    @Test
    void soDoesAProjection() {
        new Town(2, true)
                .assertVariances(
                        0.01,
                        schedule -> project(RateSurface.constant(schedule)).stream()
                                .map(moments -> new Result(moments.mean(), moments.varianceRates()))
                                .toList());
    }

    @Test
    void theFactorsOfTwoListedSchedulesAreIndependent() {
        Town town = new Town(1, false);
        Schedule fixed = town.schedule(-1, 0);
        double expected = 0;
        for (int source = 0; source < town.sources(); source++) {
            Schedule moved = town.schedule(source, STEP);
            for (Map<Integer, Schedule> listed :
                    List.of(Map.of(2000, moved, 2004, fixed), Map.of(2000, fixed, 2004, moved))) {
                expected += Math.pow(
                        (lastTotal(listed, fixed).mean()
                                        - lastTotal(Map.of(), fixed).mean())
                                / STEP,
                        2);
            }
        }
        assertThat(lastTotal(Map.of(2000, fixed, 2004, fixed), fixed).varianceRates())
                .isCloseTo(expected, within(0.01 * expected));
    }

    @Test
    void aResultOnSmoothedRatesIsNotThinForItsFewPersons() {
        Schedule threeYearsOfExposure = new Town(1, true).schedule(-1, 0);
        LifeTable table = table(threeYearsOfExposure, MatrixMethod.EXPONENTIAL);
        assertThat(table.expectancies().get(0, ALL, ALL).status()).isEqualTo(Status.OK);
        assertThat(table.from(0).status(ALL, 0, ALL)).isEqualTo(Status.OK);
        assertThat(FertileAges.of(threeYearsOfExposure).status()).isEqualTo(Status.OK);
    }

    /** Two rates of 0.1 with the same relative error of 0.5 give 0.2 ± 0.1. */
    @Test
    void aSumOfRatesKeepsThem() {
        Rate half = new Rate(Occurrence.EXIT, 0.1, 0.0025, Rate.Origin.SMOOTHED, SharedError.of(2, 0.5));
        Rate sum = StateRates.builder().add(half).add(half).build().all().get(0);
        assertThat(sum.variance()).isCloseTo(0.01, within(1e-15));
        assertThat(sum.shared()).isEqualTo(SharedError.of(2, 0.5));
    }

    @Test
    void aCellHasItsOwnCountsAndTheSmoothedRates() {
        Schedule byState = new Town(2, true).schedule(-1, 0);
        Schedule parents = new Town(1, true).schedule(-1, 0);
        Experience cells = Experience.builder()
                .at(new Experience.Ages(20, 50), 1)
                .exposure(8)
                .confinements(2, 1)
                .build();
        List<CellFertility> rows = CellFertility.ofCells(
                new Cell(2000, null, null, 1, null, null),
                cells,
                byState.states(),
                parents,
                true,
                new SmoothedFertility(byState));
        assertThat(rows)
                .extracting(CellFertility::state)
                .containsExactly(1, CellFertility.ALL, CellFertility.ALL, CellFertility.ALL);
        assertThat(rows).extracting(CellFertility::children).containsExactly(2.0, 2.0, 0.0, 0.0);
        assertThat(rows).extracting(CellFertility::exposure).containsExactly(8.0, 8.0, 0.0, 0.0);
        assertThat(rows).extracting(CellFertility::status).containsOnly(Status.OK);
        List<FertilityRate> smoothed = List.of(
                FertilityRate.of(byState.at(30).rates().get(1), byState.states(), 30),
                FertilityRate.of(parents.at(30).rates().get(0), parents.states(), 30));
        for (int row = 0; row < 2; row++) {
            FertilityRate rate = rows.get(row).rate();
            assertThat(rate.partial()).isEqualTo(smoothed.get(row).partial());
            assertThat(rate.influencedVariance()).isCloseTo(smoothed.get(row).influencedVariance(), within(1e-15));
            assertThat(rate.meanMultiplicity()).isEqualTo(2);
        }
    }

    /** The schedule of the year before spreads the base, and is held fixed. */
    private static Moments lastTotal(Map<Integer, Schedule> listed, Schedule before) {
        Map<Integer, Schedule> all = new HashMap<>(listed);
        all.put(1999, before);
        return project(RateSurface.of(all)).get(0);
    }

    /** Returns the totals of the last year and of an earlier one, and that of a state. */
    private static List<Moments> project(RateSurface rates) {
        ProjectionPlan plan = new ProjectionPlan(
                2000,
                List.of(2005, 2010),
                1,
                70,
                false,
                Collections.nCopies(rates.states().liveCount(), 0));
        List<Headcount> base = List.of(new Headcount(15, 16, 0, 100), new Headcount(45, 46, 0, 100));
        Projection found = Projection.of(plan, new ProjectionInput(rates, base, List.of(), List.of()));
        return List.of(
                found.together().get(1),
                found.together().get(0),
                found.strata().get(0).snapshots().get(1).total(0));
    }

    private static LifeTable table(Schedule schedule, MatrixMethod method) {
        Radix radix = new Radix(0, Collections.nCopies(schedule.states().liveCount(), 1.0));
        return LifeTable.of(schedule, method, List.of(10, 20, 35, 50, 70), List.of(0, 35), radix)
                .orElseThrow();
    }

    private static Result result(Expectancies.Expectancy expected) {
        return new Result(expected.years(), expected.standardError() * expected.standardError());
    }
}
