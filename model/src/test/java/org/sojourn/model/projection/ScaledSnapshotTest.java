package org.sojourn.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScaledSnapshotTest {
    @Test
    void theErrorsFollowTheMeans() {
        ProjectionPlan plan =
                new ProjectionPlan(2000, List.of(2004), 2, TwoRegions.MAX_AGE, false, List.of(0, 0, 2, 2));
        Snapshot own = Projection.of(plan, TwoRegions.population(0, TwoRegions::value))
                .strata()
                .get(0)
                .snapshots()
                .get(0);
        Snapshot half = own.scaledTo(own.means().times(0.5));
        assertThat(half.cell(3, 0).variance())
                .isPositive()
                .isCloseTo(own.cell(3, 0).variance() / 2, within(1e-9));
        assertThat(half.covariance(0, 1)).isNotZero().isCloseTo(own.covariance(0, 1) / 2, within(1e-9));
        assertThat(half.total().variance()).isCloseTo(own.total().variance() / 2, within(1e-9));
        assertThat(half.total().varianceRates())
                .isPositive()
                .isCloseTo(own.total().varianceRates() / 4, within(1e-9));
        assertThat(half.total(1).varianceRates()).isCloseTo(own.total(1).varianceRates() / 4, within(1e-9));
    }

    @Test
    void anAddedPersonAddsAtMostOne() {
        assertThat(new Moments(100, 50, 25).scaledTo(200)).isEqualTo(new Moments(200, 100, 100));
        assertThat(new Moments(0, 0, 0).scaledTo(2)).isEqualTo(new Moments(2, 2, 4));
        assertThat(new Moments(0.25, 5, 9).scaledTo(1.25)).isEqualTo(new Moments(1.25, 5 + 1, (3 + 1) * (3 + 1)));
    }
}
