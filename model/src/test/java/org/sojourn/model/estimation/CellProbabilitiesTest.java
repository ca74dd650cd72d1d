package org.sojourn.model.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.estimation.EstimateStatus.EMPTIED;
import static org.sojourn.model.estimation.EstimateStatus.ENDLESS;
import static org.sojourn.model.estimation.EstimateStatus.INCOMPLETE;
import static org.sojourn.model.estimation.EstimateStatus.NO_EXPOSURE;
import static org.sojourn.model.estimation.EstimateStatus.OK;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixMethod;

class CellProbabilitiesTest {
    /** State 0 leads to 1, which nobody leaves; state 2 leads to the absorbing states 3 and 4. */
    private static final Matrix Q = Matrix.ofRows(
            new double[] {-1, 1, 0, 0, 0}, new double[5], new double[] {0, 0, -4, 1, 3}, new double[5], new double[5]);

    @Test
    void aStateWithoutExposureHasNoRowAndMarksThoseThatReachIt() {
        CellProbabilities cell = of(1, OK, NO_EXPOSURE, OK);
        assertThat(statuses(cell)).containsExactly(INCOMPLETE, NO_EXPOSURE, OK);
        assertThat(cell.probability(1, 1)).isNaN();
        assertThat(cell.probability(0, 0)).isCloseTo(Math.exp(-1), within(1e-15));
    }

    @Test
    void aFallbackMarksOnlyTheRowsThatRestOnIt() {
        assertThat(statuses(of(1, OK, EMPTIED, OK))).containsExactly(EMPTIED, EMPTIED, OK);
        assertThat(statuses(of(1, EMPTIED, OK, OK))).containsExactly(EMPTIED, OK, OK);
    }

    @Test
    void theOpenAgeGroupSharesOutTheAbsorbingStatesOrIsEndless() {
        CellProbabilities cell = of(Double.POSITIVE_INFINITY, OK, OK, OK);
        assertThat(statuses(cell)).containsExactly(ENDLESS, ENDLESS, OK);
        assertThat(cell.probability(0, 1)).isNaN();
        assertThat(cell.probability(2, 2)).isZero();
        assertThat(cell.probability(2, 4)).isEqualTo(3 / 4.0);
    }

    private static CellProbabilities of(double span, EstimateStatus... statuses) {
        return CellProbabilities.of(MatrixMethod.EXPONENTIAL, new CellProbabilities.Rates(Q, List.of(statuses), span));
    }

    private static List<EstimateStatus> statuses(CellProbabilities cell) {
        return IntStream.range(0, 3).mapToObj(cell::status).toList();
    }
}
