package org.sojourn.model.internal.estimation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixExponential;
import org.sojourn.model.markov.MatrixMethod;

/**
 * How long the members of a period-cohort cell spend in it, where some are born in it. Births are spread evenly.
 *
 * @param bornBefore the cohort's years of birth before the cell; those born then cross all of it
 * @param bornWithin its years of birth within the cell
 * @param after the years from the last birth to the cell's end
 */
public record Newborn(int bornBefore, int bornWithin, int after) {
    /** Returns null unless the cell is a period-cohort one in which some are born. */
    static @Nullable Newborn in(Cell cell) {
        if (cell.age() != null || cell.year() == null || cell.cohort() == null) {
            return null;
        }
        int close = cell.year() + Objects.requireNonNull(cell.yearWidth());
        int firstBirth = Math.max(cell.year(), cell.cohort());
        int lastBirth = Math.min(close, cell.cohort() + Objects.requireNonNull(cell.cohortWidth()));
        return lastBirth <= firstBirth
                ? null
                : new Newborn(firstBirth - cell.cohort(), lastBirth - firstBirth, close - lastBirth);
    }

    double meanYears() {
        return after + bornWithin * (bornBefore + bornWithin / 2.0) / (bornBefore + bornWithin);
    }

    /**
     * Returns the chance of each state at the cell's end: the mean of exp(Qs) over the years s that the members spend in
     * it. The other formulas are defined for one length of time, and take the mean of s.
     */
    Matrix probabilities(MatrixMethod method, Matrix generator) {
        if (!method.equals(MatrixMethod.EXPONENTIAL)) {
            return method.probabilities(generator, meanYears());
        }
        return MatrixExponential.integral(generator, bornWithin)
                .plus(bornBefore, method.probabilities(generator, bornWithin))
                .times(1.0 / (bornBefore + bornWithin))
                .times(method.probabilities(generator, after));
    }
}
