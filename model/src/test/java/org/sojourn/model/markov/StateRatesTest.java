package org.sojourn.model.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StateRatesTest {
    @Test
    void aBareRateGetsThePoissonVarianceAndAnotherKeepsItsOwn() {
        Rate lent = new Rate(Occurrence.transition(1), 0.5, 0.25, Rate.Origin.BORROWED);
        StateRates rates = StateRates.builder()
                .confinements(2, 0.25)
                .exit(0.5)
                .exit(0.5)
                .to(2, 0)
                .add(lent)
                .exposure(8)
                .build();
        assertThat(rates.all())
                .containsExactly(
                        lent,
                        new Rate(Occurrence.EXIT, 1, 1 / 8.0, Rate.Origin.OWN),
                        new Rate(Occurrence.confinement(2), 0.25, 0.25 / 8, Rate.Origin.OWN));
        assertThat(rates.childRate()).isEqualTo(2 * 0.25);
        assertThat(rates.childVariance()).isEqualTo(4 * 0.25 / 8);
        assertThat(rates.varianceOf(Occurrence.transition(2))).isZero();
        assertThat(rates.maxMultiplicity()).isEqualTo(2);
    }

    @Test
    void ratesAreEqualByTheirValues() {
        StateRates given = StateRates.builder().to(1, 0.5).move(0.25).build();
        assertThat(given)
                .isEqualTo(StateRates.builder().move(0.25).to(1, 0.5).build())
                .hasSameHashCodeAs(StateRates.builder().move(0.25).to(1, 0.5).build())
                .isNotEqualTo(StateRates.builder().to(1, 0.5).exit(0.25).build())
                .isNotEqualTo(
                        StateRates.builder().to(1, 0.5).move(0.25).exposure(4).build());
    }

    @Test
    void theNumberOfAnUnknownStateIsNoLiveOne() {
        StateSpace states = StateSpace.of(List.of("alive"), List.of("dead"));
        assertThat(states.isLive(states.indexOf("unknown"))).isFalse();
    }
}
