package org.sojourn.model.internal.rates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.AgeGroups;
import org.sojourn.model.markov.Experience.Ages;

class AgeAxisTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final AgeGroups FIVES = AgeGroups.ofWidth(5, 20);

    @Test
    void gapsAreFilledAndEndsAreKeptUnlessAskedOtherwise() {
        assertThat(axis(false, new Ages(5, 10), new Ages(17, 18)).ofAgeGroups()).containsExactly(5, 10, 15, 20);
        assertThat(axis(true, new Ages(5, 10)).ofAgeGroups()).containsExactly(0, 5, 10, 15, 20, OPEN);
    }

    @Test
    void aWiderPublishedGroupStaysWhole() {
        assertThat(axis(false, new Ages(0, 10), new Ages(10, OPEN)).ofAgeGroups())
                .containsExactly(0, 10, OPEN);
    }

    @Test
    void centredCellsBeginAtBirthAndGatherInTheOpenGroup() {
        assertThat(axis(false, new Ages(-2.5, 2.5), new Ages(27.5, 32.5)).ofCentredCells(5, 5))
                .containsExactly(0, 2.5, 7.5, 12.5, 17.5, OPEN);
        assertThat(axis(false, new Ages(27.5, 32.5)).ofCentredCells(5, 5)).containsExactly(27.5, OPEN);
    }

    @Test
    void aCohortEndsWithItsLastCellEvenIfThatIsClipped() {
        assertThat(axis(false, new Ages(2.5, 7.5), new Ages(7.5, 9.5)).ofCentredCells(5, 5))
                .containsExactly(2.5, 7.5, 9.5);
        assertThat(axis(false, new Ages(-2.5, -1.5)).ofCentredCells(1, 5)).containsExactly(0, 0.5);
    }

    private static AgeAxis axis(boolean lifelong, Ages... observed) {
        return new AgeAxis(new TreeSet<>(List.of(observed)), FIVES, lifelong, lifelong);
    }
}
