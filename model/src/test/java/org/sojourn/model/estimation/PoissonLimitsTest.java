package org.sojourn.model.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class PoissonLimitsTest {
    @Test
    void noEventsGiveZeroAndMinusTheLogOfTheTail() {
        Intensity none = Exposures.of(10).intensity(0, 0);
        assertThat(none.lower()).isZero();
        assertThat(none.upper()).isCloseTo(-Math.log(0.025) / 10, within(1e-12));
    }

    /** The chance of at least N events is the regularized gamma function P(N, mean). */
    @Test
    void eachLimitLeavesTwoAndAHalfPerCentBeyondIt() {
        for (double count : new double[] {1, 2.5, 30, 198, 199, 200, 201, 58_540}) {
            assertThat(Gamma.regularizedGammaP(count, PoissonLimits.lower(count)))
                    .isCloseTo(0.025, within(1e-8));
            assertThat(Gamma.regularizedGammaQ(count + 1, PoissonLimits.upper(count)))
                    .isCloseTo(0.025, within(1e-8));
        }
    }
}
