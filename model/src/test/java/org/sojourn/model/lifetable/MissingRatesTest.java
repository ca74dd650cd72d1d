package org.sojourn.model.lifetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lifetable.Expectancies.Expectancy;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

class MissingRatesTest {
    private static final StateSpace REGIONS = StateSpace.of(List.of("a", "b", "island"), List.of("dead"));
    private static final StateRates MISSING =
            StateRates.builder().status(Status.MISSING).build();
    private static final StateRates STAYS = StateRates.builder().to(3, 0.1).build();
    private static final StateRates MOVES_TO_B =
            StateRates.builder().to(1, 0.2).to(3, 0.1).build();
    private static final Expectancy UNKNOWN = new Expectancy(Double.NaN, Double.NaN, Status.MISSING);

    @Test
    void onlyThoseWhoCanMeetMissingRatesHaveNoExpectancy() {
        List<StateRates> rates = List.of(MOVES_TO_B, MISSING, STAYS);
        Expectancies expected = table(rates, rates, rates).expectancies();

        assertThat(List.of(expected.get(0, 0, ALL), expected.get(0, 1, 1), expected.get(0, ALL, ALL)))
                .containsOnly(UNKNOWN);
        assertThat(expected.pooledShare(0, 0)).isNaN();
        assertThat(expected.get(0, 2, ALL).years()).isCloseTo(10, within(1e-12));
    }

    @Test
    void aCohortHasSurvivorsBeforeItsMissingAgesAndExpectanciesAfterThem() {
        List<StateRates> known = List.of(MOVES_TO_B, STAYS, STAYS);
        LifeTable table = table(known, List.of(MISSING, MISSING, MISSING), known);
        Survivorship cohort = table.from(0);

        assertThat(cohort.personYears(ALL, 0, ALL)).isCloseTo(10 * (1 - Math.exp(-1)), within(1e-12));
        for (int row = 1; row <= 2; row++) {
            assertThat(cohort.survivors(ALL, row, ALL)).isNaN();
            assertThat(cohort.personYears(ALL, row, ALL)).isNaN();
            assertThat(cohort.status(ALL, row, ALL)).isEqualTo(Status.MISSING);
        }
        assertThat(table.expectancies().get(0, 2, ALL)).isEqualTo(UNKNOWN);
        assertThat(table.expectancies().get(2, 0, ALL).years()).isCloseTo(10, within(1e-12));
        // Nobody knows where the survivors live.
        assertThat(table.expectancies().get(2, ALL, 0)).isEqualTo(UNKNOWN);
    }

    private static LifeTable table(List<StateRates> young, List<StateRates> middle, List<StateRates> old) {
        Schedule schedule = new Schedule(
                REGIONS,
                List.of(
                        new AgeInterval(0, 10, young),
                        new AgeInterval(10, 20, middle),
                        new AgeInterval(20, Double.POSITIVE_INFINITY, old)));
        Radix radix = new Radix(0, List.of(1.0, 0.0, 1.0));
        return LifeTable.of(schedule, MatrixMethod.EXPONENTIAL, List.of(10, 20), List.of(0), radix)
                .orElseThrow();
    }
}
