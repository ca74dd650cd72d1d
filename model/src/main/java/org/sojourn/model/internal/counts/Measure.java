package org.sojourn.model.internal.counts;

/** What is summed for a state in a cell. */
public enum Measure {
    /** Persons on a 1 January; in a cell, those at its start. */
    STOCK,
    /** Persons at the end of a cell; in a table, those on a 1 January before a change of territory. */
    CLOSING_STOCK,
    /** Person-years. */
    EXPOSURE,
    /** Occurrences of one kind and target. */
    EVENTS,
    /** Cells whose exposure is the fallback of an emptied state. */
    EMPTIED,
    /** Cells whose exposure is the fallback of an estimate that did not converge. */
    NOT_CONVERGED,
    /** The part of the person-years in which the events of one kind are not known. */
    UNSEEN,
    /** In a table, the persons on a 1 January after a change of territory. They close no year. */
    OPENING_STOCK
}
