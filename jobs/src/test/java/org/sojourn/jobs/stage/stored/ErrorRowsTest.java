package org.sojourn.jobs.stage.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.jobs.table.ScheduleTables.Shared;
import org.sojourn.model.internal.smoothing.ErrorCurve;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.SharedError;
import org.sojourn.model.markov.StateSpace;

class ErrorRowsTest {
    /** The stored form of the origin 0, the knots 20 and 40, and the root with the rows (1) and (0.5, 2). */
    private static final String STORED = "AAAAAQAAAAAAAAACQDQAAAAAAABARAAAAAAAAD+AAAA/AAAAQAAAAA==";

    @Test
    void aStoredCurveGivesTheLoadingsBetweenItsKnots() {
        Shared row = new Shared(new Cell(2020, null, null, 1, null, null), 3, "exit", STORED);
        ErrorCurve curve = ErrorRows.read(row, StateSpace.of(List.of("alive"), List.of("dead")));
        assertThat(ErrorCurve.find(List.of(curve), 0, Occurrence.EXIT, 25, 26))
                .isEqualTo(SharedError.of(3, 0.75 * 1 + 0.25 * 0.5, 0.25 * 2));
        assertThat(ErrorRows.pack(curve)).isEqualTo(STORED);
    }
}
