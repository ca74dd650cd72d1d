package org.sojourn.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

class StepwiseTest {
    /** Childbearing ends inside an age group, whose older members a step makes younger again. */
    @Test
    void aVarianceDoesNotDependOnTheOtherYearsAskedFor() {
        Schedule rates = Examples.schedule(
                1,
                new double[] {0, 10, 27},
                (ages, state) -> StateRates.builder().to(1, 0.01).confinements(1, ages == 1 ? 0.1 : 0));
        Population women = Examples.closed(rates, new Headcount(0, 40, 0, 1000));

        assertThat(variance(women, 2030)).isCloseTo(variance(women, 2010, 2020, 2030), withinPercentage(1e-8));
    }

    private static double variance(Population women, Integer... years) {
        ProjectionPlan plan = new ProjectionPlan(2000, List.of(years), 10, 40, true, List.of(0));
        return Examples.last(Projection.withBirths(plan, women, 1, null))
                .total()
                .variance();
    }
}
