package org.sojourn.model.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import org.junit.jupiter.api.Test;

class MatrixTest {
    private static final Matrix WIDE = Matrix.ofRows(new double[] {1, 2, 3}, new double[] {4, 5, 6});

    @Test
    void theLastEntryRowAndBlockAreWithinReach() {
        assertThat(WIDE.get(1, 2)).isEqualTo(6);
        assertThat(WIDE.row(1)).containsExactly(4, 5, 6);
        assertThat(WIDE.block(1, 1, 1, 2)).isEqualTo(Matrix.ofRows(new double[] {5, 6}));
    }

    @Test
    void nothingOutsideTheMatrixIs() {
        assertThatIndexOutOfBoundsException().isThrownBy(() -> WIDE.get(0, 3));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> WIDE.get(1, -1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> WIDE.get(2, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> WIDE.row(2));
        assertThatIllegalArgumentException().isThrownBy(() -> WIDE.block(1, -1, 1, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> WIDE.block(0, 2, 1, 2));
    }
}
