package org.sojourn.model.history;

/** What an event does to a person, in the order in which the events of one day apply. */
public enum EventKind {
    ENTRY,
    MOVE,
    TRANSITION,
    CHILDBIRTH,
    EXIT,
    CENSOR
}
