package org.sojourn.model.history;

/** Why a record cannot apply. */
public enum RejectReason {
    /** The person had died or left, or observation had ended. */
    AFTER_END,
    /** A spell ends before it starts, or a person's end date lies before the entry date. */
    BACKWARD_SPELL,
    BAD_DATE,
    BAD_NUMBER,
    /** An entry or a spell lies before the birth. */
    BEFORE_BIRTH,
    BEFORE_ENTRY,
    /** Records of one person disagree about who that person is. */
    CONFLICT,
    DUPLICATE,
    IMPOSSIBLE_AGE,
    /** The person's state does not allow the event. */
    IMPOSSIBLE_TRANSITION,
    /** The row has more or fewer fields than the header. */
    MALFORMED_ROW,
    MISSING_VALUE,
    /** A spell starts before an earlier one has ended. */
    OVERLAP,
    UNKNOWN_EVENT,
    UNKNOWN_PERSON,
    UNKNOWN_STATE
}
