package org.sojourn.model.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.Experience.Ages;

class PoolingTest {
    private static final double[] BOUNDS = {0, 20, 40, 60, Double.POSITIVE_INFINITY};
    private static final StateSpace STATES = StateSpace.of(List.of("single", "married"), List.of("dead"));
    private static final int SINGLE = 0;
    private static final int MARRIED = 1;
    private static final int DEAD = 2;
    private static final Pooling POOLING =
            new Pooling(RegionalSpace.of(RegionalSpace.Kind.STATE, STATES, List.of()), (from, to) -> true);

    @Test
    void anEmptyCellBorrowsFromAllRegionsBeforeOtherAges() {
        Experience own = at(Experience.builder(), 0, SINGLE, 100, 1).build();
        Experience other = at(Experience.builder(), 1, SINGLE, 200, 4)
                .transitions(MARRIED, 20)
                .exits(2)
                .confinements(2, 10)
                .build();

        Schedule schedule = POOLING.schedule(BOUNDS, own, Experience.sum(List.of(own, other)));

        assertThat(rates(schedule, 0, SINGLE).status()).isEqualTo(Status.OK);
        StateRates borrowed = rates(schedule, 1, SINGLE);
        assertThat(borrowed.isPooled()).isTrue();
        assertThat(List.of(borrowed.rateTo(DEAD), borrowed.rateTo(MARRIED), borrowed.exitRate(), borrowed.childRate()))
                .containsExactly(4 / 200.0, 20 / 200.0, 2 / 200.0, 2 * 10 / 200.0);
    }

    @Test
    void aGapBorrowsFromBothNeighbours() {
        Schedule schedule = alone(at(at(Experience.builder(), 0, SINGLE, 100, 1), 2, SINGLE, 300, 9));

        assertThat(rates(schedule, 1, SINGLE).rateTo(DEAD)).isEqualTo((1 + 9) / (100 + 300.0));
    }

    @Test
    void aCellWithExposureAndNoDeathKeepsItsZero() {
        Schedule schedule = alone(at(at(Experience.builder(), 0, SINGLE, 100, 0), 1, SINGLE, 300, 9));

        assertThat(rates(schedule, 0, SINGLE).transitionRate()).isZero();
        assertThat(rates(schedule, 0, SINGLE).isPooled()).isFalse();
    }

    @Test
    void anOpenGroupWithoutDeathsWidensUntilItHoldsOneAndKeepsItsOtherRates() {
        Experience.Builder counts = at(at(Experience.builder(), 1, SINGLE, 300, 8), 2, SINGLE, 90, 0);
        at(counts, 3, SINGLE, 10, 0).transitions(MARRIED, 1);

        StateRates open = rates(alone(counts), 3, SINGLE);

        assertThat(open.rateTo(DEAD)).isEqualTo(8 / (300 + 90 + 10.0));
        assertThat(open.rateTo(MARRIED)).isEqualTo(1 / 10.0);
        assertThat(open.isPooled()).isTrue();
        assertThat(open.exposure()).isEqualTo(10);
        assertThat(open.varianceOf(Occurrence.transition(DEAD))).isCloseTo(8 / (400.0 * 400), within(1e-15));
        assertThat(open.varianceOf(Occurrence.transition(MARRIED))).isCloseTo(1 / (10.0 * 10), within(1e-15));
    }

    @Test
    void ratesThatAreBorrowedFromDifferentAgesKeepTheirOwnVariances() {
        Experience.Builder counts = at(at(Experience.builder(), 1, SINGLE, 300, 8), 2, SINGLE, 20, 0);

        StateRates open = rates(alone(counts.transitions(MARRIED, 2)), 3, SINGLE);

        assertThat(open.varianceOf(Occurrence.transition(DEAD))).isCloseTo(8 / (320.0 * 320), within(1e-15));
        assertThat(open.varianceOf(Occurrence.transition(MARRIED))).isCloseTo(2 / (20.0 * 20), within(1e-15));
    }

    @Test
    void borrowedDeathsDoNotHideAnEstimateThatDidNotConverge() {
        Experience.Builder counts = at(at(Experience.builder(), 2, SINGLE, 300, 8), 3, SINGLE, 20, 0);

        StateRates open = rates(alone(counts.status(Status.NOT_CONVERGED)), 3, SINGLE);

        assertThat(open.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(open.isPooled()).isTrue();
    }

    @Test
    void aBorrowedRateOfMovingIsThatOfThoseWhoLiveElsewhere() {
        for (RegionalSpace.Kind kind : List.of(RegionalSpace.Kind.REGION, RegionalSpace.Kind.STATE_REGION)) {
            RegionalSpace space = RegionalSpace.of(kind, STATES, List.of("city", "town", "village"));
            int city = space.stateOf(MARRIED, "city");
            int town = space.stateOf(MARRIED, "town");
            Experience counts = Experience.builder()
                    .at(new Ages(20, 40), town)
                    .exposure(100)
                    .transitions(city, 10)
                    .at(new Ages(20, 40), city)
                    .exposure(900)
                    .transitions(town, 18)
                    .at(new Ages(40, 60), city)
                    .exposure(500)
                    .transitions(town, 5)
                    .build();

            Schedule schedule = new Pooling(space, (from, to) -> true).schedule(BOUNDS, counts, counts);

            StateRates young = rates(schedule, 1, space.stateOf(MARRIED, "village"));
            assertThat(young.rateTo(city)).isCloseTo(10 / 100.0, within(1e-15));
            assertThat(young.varianceOf(Occurrence.transition(city))).isCloseTo(10 / (100.0 * 100), within(1e-15));
            assertThat(young.rateTo(town)).isCloseTo(18 / 900.0, within(1e-15));
            // From 40 on everyone lives in the city, so only younger ages tell how many would move there.
            StateRates older = rates(schedule, 2, space.stateOf(MARRIED, "village"));
            assertThat(older.rateTo(city)).isCloseTo(10 / 100.0, within(1e-15));
            assertThat(older.rateTo(town)).isCloseTo(5 / 500.0, within(1e-15));
        }
    }

    @Test
    void childrenBorrowDeathsButNeitherMarriagesNorBirths() {
        Schedule schedule = alone(at(Experience.builder(), 1, SINGLE, 100, 1)
                .transitions(MARRIED, 10)
                .confinements(1, 5));

        StateRates children = rates(schedule, 0, SINGLE);
        assertThat(List.of(children.rateTo(DEAD), children.rateTo(MARRIED), children.childRate()))
                .containsExactly(0.01, 0.0, 0.0);
        assertThat(rates(schedule, 2, SINGLE).rateTo(MARRIED)).isEqualTo(0.1);
        assertThat(rates(schedule, 2, SINGLE).childRate()).isZero();
    }

    @Test
    void aStateInWhichNobodyDiedBorrowsFromTheOthersIfItCanDie() {
        Experience counts = at(at(Experience.builder(), 3, SINGLE, 90, 20), 3, MARRIED, 10, 0)
                .build();
        Pooling immortal = new Pooling(
                RegionalSpace.of(RegionalSpace.Kind.STATE, STATES, List.of()), (from, to) -> from == SINGLE);

        assertThat(rates(POOLING.schedule(BOUNDS, counts, counts), 3, MARRIED).rateTo(DEAD))
                .isEqualTo(20 / (90 + 10.0));
        assertThat(rates(immortal.schedule(BOUNDS, counts, counts), 3, MARRIED).rateTo(DEAD))
                .isZero();
    }

    @Test
    void aRegionThatIsAStateBorrowsFromTheOthersAndStaysItself() {
        RegionalSpace space = RegionalSpace.of(RegionalSpace.Kind.STATE_REGION, STATES, List.of("a", "b", "c"));
        Experience counts = Experience.builder()
                .at(new Ages(0, 20), space.stateOf(SINGLE, "a"))
                .exposure(100)
                .transitions(space.stateOf(MARRIED, "a"), 10)
                .transitions(space.stateOf(SINGLE, "b"), 3)
                .transitions(space.stateOf(SINGLE, "c"), 5)
                .transitions(space.stateOf(DEAD, null), 1)
                .build();

        Schedule schedule = new Pooling(space, (from, to) -> true).schedule(BOUNDS, counts, counts);

        StateRates borrowed = rates(schedule, 0, space.stateOf(SINGLE, "c"));
        assertThat(borrowed.destinationCount()).isEqualTo(3);
        assertThat(borrowed.rateTo(space.stateOf(MARRIED, "c"))).isEqualTo(0.1);
        assertThat(borrowed.rateTo(space.stateOf(SINGLE, "b"))).isEqualTo(0.03);
        assertThat(borrowed.rateTo(space.stateOf(DEAD, null))).isEqualTo(0.01);
    }

    @Test
    void sumsDoNotDependOnTheOrderOfTheirTerms() {
        // In doubles, (0.1 + 0.2) + 0.3 is not (0.3 + 0.2) + 0.1.
        Experience.Builder rising = Experience.builder().at(new Ages(0, 20), SINGLE);
        Experience.Builder falling = Experience.builder().at(new Ages(0, 20), SINGLE);

        assertThat(rates(alone(rising.exposure(0.1).exposure(0.2).exposure(0.3)), 0, SINGLE)
                        .exposure())
                .isEqualTo(rates(alone(falling.exposure(0.3).exposure(0.2).exposure(0.1)), 0, SINGLE)
                        .exposure());
    }

    @Test
    void aCountNeedsItsAgesAndItsState() {
        assertThatThrownBy(() -> Experience.builder().exposure(2)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> Experience.builder().at(new Ages(0, 20), -1).exposure(2))
                .isInstanceOf(IllegalStateException.class);
    }

    private static Experience.Builder at(Experience.Builder counts, int x, int state, double exposure, double deaths) {
        return counts.at(new Ages(BOUNDS[x], BOUNDS[x + 1]), state)
                .exposure(exposure)
                .transitions(DEAD, deaths);
    }

    private static Schedule alone(Experience.Builder counts) {
        Experience own = counts.build();
        return POOLING.schedule(BOUNDS, own, own);
    }

    private static StateRates rates(Schedule schedule, int x, int state) {
        return schedule.intervals().get(x).rates().get(state);
    }
}
