package org.sojourn.model.lexis;

/** The three parallelograms of the Lexis diagram (Hoem, section 6), named by the two scales that cut them. */
public enum CellShape {
    AGE_PERIOD,
    PERIOD_COHORT,
    AGE_COHORT;

    public boolean isCutByAge() {
        return this != PERIOD_COHORT;
    }

    public boolean isCutByYear() {
        return this != AGE_COHORT;
    }

    public boolean isCutByCohort() {
        return this != AGE_PERIOD;
    }
}
