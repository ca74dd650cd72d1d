package org.sojourn.model.internal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.smoothing.Smoother.Made;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Radix;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.OpenAges;

/** Counts that are exactly as expected, so that every result follows from the rates that are written here. */
class SmootherTest {
    private static final double[] BOUNDS =
            IntStream.rangeClosed(0, 60).asDoubleStream().toArray();
    private static final Occurrence DEATH = Occurrence.transition(1);

    @Test
    void aRegionWithoutPersonsHasTheRatesOfItsCountyAndWiderLimits() {
        SortedMap<Region, Levels.Place> places = new TreeMap<>();
        IntStream.range(0, 21)
                .forEach(k -> places.put(region(k), new Levels.Place("", List.of(new Region("county" + k % 2)))));
        IntFunction<Experience> counts = k -> k == 20
                ? Experience.builder().build()
                : ages(10_000, (age, at) -> at.transitions(1, k % 2 == 0 ? 100 : 200));
        List<Made> leaning = smooth(21, counts, new Levels(List.of("county"), places));
        assertThat(rates(leaning, 20, 30).rateOf(DEATH)).isCloseTo(0.01, withinPercentage(1));
        assertThat(rates(leaning, 20, 30).varianceOf(DEATH))
                .isGreaterThan(rates(leaning, 0, 30).varianceOf(DEATH));
        // Without levels it is the typical region, between the two.
        assertThat(rates(smooth(21, counts, Levels.NONE), 20, 30).rateOf(DEATH))
                .isCloseTo(Math.sqrt(0.01 * 0.02), withinPercentage(1));
    }

    @Test
    void aCityKeepsAPeakThatNoSplineCanFollow() {
        List<Made> made =
                smooth(10, k -> ages(20_000, (age, at) -> at.moves(k == 0 && age == 19 ? 6000 : 1000)), Levels.NONE);
        assertThat(rates(made, 0, 19).moveRate()).isCloseTo(0.3, withinPercentage(2));
        assertThat(rates(made, 0, 20).moveRate()).isCloseTo(0.05, withinPercentage(2));
        assertThat(Math.sqrt(rates(made, 0, 19).varianceOf(Occurrence.MOVE)))
                .isCloseTo(Math.sqrt(6000) / 20_000, withinPercentage(25));
    }

    /** The ages beside the peak have 6 events in all regions; a fixed penalty would give them about 100. */
    @Test
    void aPeakThatAllRegionsHaveStaysAtItsAge() {
        List<Made> made = smooth(10, k -> ages(60, (age, at) -> at.moves(age == 19 ? 120 : 0.6)), Levels.NONE);
        assertThat(rates(made, 0, 19).moveRate()).isCloseTo(2, withinPercentage(2));
        assertThat(rates(made, 0, 18).moveRate()).isCloseTo(0.01, withinPercentage(35));
        assertThat(rates(made, 0, 20).moveRate()).isCloseTo(0.01, withinPercentage(35));
    }

    /** An expectancy of 1 / rate has the relative error 1 / √deaths, so 3 deaths are too few and 300 are enough. */
    @Test
    void aTableIsThinOnlyIfAllRegionsTogetherHaveFewDeaths() {
        assertThat(statusOfAVillageAmong(1)).isEqualTo(Status.THIN);
        assertThat(statusOfAVillageAmong(100)).isEqualTo(Status.OK);
    }

    @Test
    void ratesStayLevelBeyondTheObservedAges() {
        // Both ends lie far above their neighbours, as an age does that stands for an open group.
        Experience.Builder counts = Experience.builder();
        IntStream.range(20, 40)
                .forEach(age -> counts.at(new Experience.Ages(age, age + 1), 0)
                        .exposure(100_000)
                        .transitions(1, age == 20 || age == 39 ? 16_000 : 8000)
                        .moves(1000)
                        .confinements(1, 1000));
        List<Made> made = smooth(2, k -> counts.build(), Levels.NONE);
        assertThat(rates(made, 0, 0).rateOf(DEATH)).isCloseTo(0.16, withinPercentage(1));
        assertThat(rates(made, 0, 0).moveRate()).isZero();
        StateRates beyond = rates(made, 0, 59);
        assertThat(beyond.rateOf(DEATH)).isCloseTo(0.16, withinPercentage(1));
        assertThat(beyond.moveRate()).isCloseTo(0.01, withinPercentage(1));
        assertThat(beyond.childRate()).isZero();
    }

    @Test
    void mortalityRisesInAnOpenGroupInWhichAVillageHasNobody() {
        double[] bounds = {0, 85, Double.POSITIVE_INFINITY};
        Experience.Builder counts = Experience.builder();
        counts.at(new Experience.Ages(0, 85), 0).exposure(1000).transitions(1, 10);
        Experience village = counts.build();
        counts = Experience.builder();
        counts.at(new Experience.Ages(0, 85), 0).exposure(100_000).transitions(1, 1000);
        counts.at(new Experience.Ages(85, bounds[2]), 0).exposure(2000).transitions(1, 320);
        Schedule schedule = ofFirst(bounds, List.of(village, counts.build()));
        assertThat(OpenAges.of(schedule, List.of(), List.of()).factor(100, 0, DEATH))
                .isGreaterThan(2);
    }

    @Test
    void birthsKeepToTheirAgesAndTwinsToTheirShare() {
        List<Made> made = smooth(
                3,
                k -> ages(
                        1000,
                        (age, at) -> at.confinements(1, age >= 20 && age < 40 ? 98 : 0)
                                .confinements(2, age >= 20 && age < 40 ? 2 : 0)),
                Levels.NONE);
        assertThat(rates(made, 0, 19).all()).isEmpty();
        assertThat(rates(made, 0, 40).all()).isEmpty();
        assertThat(rates(made, 0, 39).confinementRate(2)).isCloseTo(0.002, withinPercentage(0.1));
        assertThat(rates(made, 0, 20).childRate()).isCloseTo(0.102, withinPercentage(0.1));
    }

    @Test
    void yearsInWhichExitsAreNotKnownDoNotLowerTheirRate() {
        List<Made> made = smooth(
                3,
                k -> ages(1000, (age, at) -> at.exits(k == 0 ? 25 : 100).unseen(FlowKind.EXIT, k == 0 ? 750 : 0)),
                Levels.NONE);
        assertThat(rates(made, 0, 30).exitRate()).isCloseTo(0.1, withinPercentage(0.1));
    }

    @Test
    void regionsThatAreStatesGetTheRatesOfStrataWithMovesToWhereTheyLed() {
        StateSpace own = StateSpace.of(List.of("alive"), List.of("dead"));
        RegionalSpace space = RegionalSpace.of(RegionalSpace.Kind.STATE_REGION, own, List.of("r0", "r1", "r2"));
        Experience.Builder all = Experience.builder();
        for (int age = 0; age < 60; age++) {
            for (int k = 0; k < 3; k++) {
                all.at(new Experience.Ages(age, age + 1), k)
                        .exposure(100)
                        .transitions(3, k + 1)
                        .transitions((k + 1) % 3, 3)
                        .transitions((k + 2) % 3, 1);
            }
        }
        Smoother smoother = new Smoother(new Pooling(space, (from, to) -> true), BOUNDS, all.build());
        Made joint = smoother.smooth(
                all.build(),
                Smoother.fit(List.of(smoother.evidence(null, all.build())), Levels.NONE)
                        .get(0));
        StateRates apart = rates(
                smooth(3, k -> ages(100, (age, at) -> at.transitions(1, k + 1).moves(4)), Levels.NONE), 1, 30);
        StateRates second = joint.schedule().at(30).rates().get(1);
        assertThat(second.rateTo(3)).isCloseTo(apart.rateOf(DEATH), withinPercentage(1e-6));
        assertThat(second.rateTo(2)).isCloseTo(0.75 * apart.moveRate(), withinPercentage(1e-6));
        assertThat(second.rateTo(0)).isCloseTo(0.25 * apart.moveRate(), withinPercentage(1e-6));

        for (AgeInterval ages : joint.schedule().intervals()) {
            for (int state = 0; state < 3; state++) {
                for (Rate rate : ages.rates().get(state).all()) {
                    assertThat(ErrorCurve.find(joint.errors(), state, rate.occurrence(), ages.from(), ages.to()))
                            .isEqualTo(rate.shared());
                }
            }
        }
    }

    private static Status statusOfAVillageAmong(int villages) {
        double[] bounds = {0, Double.POSITIVE_INFINITY};
        Experience.Builder counts = Experience.builder();
        counts.at(new Experience.Ages(bounds[0], bounds[1]), 0).exposure(240).transitions(1, 3);
        Schedule schedule = ofFirst(bounds, Collections.nCopies(villages, counts.build()));
        return LifeTable.of(schedule, MatrixMethod.EXPONENTIAL, List.of(), List.of(0), new Radix(0, List.of(1.0)))
                .orElseThrow()
                .expectancies()
                .get(0, LifeTable.ALL, LifeTable.ALL)
                .status();
    }

    private static Schedule ofFirst(double[] bounds, List<Experience> regions) {
        return smooth(bounds, regions, Levels.NONE).get(0).schedule();
    }

    private static Experience ages(double exposure, BiConsumer<Integer, Experience.Builder> events) {
        Experience.Builder counts = Experience.builder();
        IntStream.range(0, 60)
                .forEach(age -> events.accept(
                        age, counts.at(new Experience.Ages(age, age + 1), 0).exposure(exposure)));
        return counts.build();
    }

    private static List<Made> smooth(int count, IntFunction<Experience> counts, Levels levels) {
        return smooth(BOUNDS, IntStream.range(0, count).mapToObj(counts).toList(), levels);
    }

    private static List<Made> smooth(double[] bounds, List<Experience> regions, Levels levels) {
        int count = regions.size();
        Smoother smoother = new Smoother(Pooling.OVER_STATES, bounds, Experience.sum(regions));
        List<Smoother.Fit> fits = Smoother.fit(
                IntStream.range(0, count)
                        .mapToObj(k -> smoother.evidence(region(k), regions.get(k)))
                        .toList(),
                levels);
        return IntStream.range(0, count)
                .mapToObj(k -> smoother.smooth(regions.get(k), fits.get(k)))
                .toList();
    }

    private static StateRates rates(List<Made> made, int region, int age) {
        return made.get(region).schedule().at(age).rates().get(0);
    }

    private static Region region(int number) {
        return new Region("r" + number);
    }
}
