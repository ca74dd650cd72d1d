package org.sojourn.model.history;

/**
 * How a person comes under observation. Days count from 1 January 1970; states and regions are numbers from 0.
 *
 * @param state the live state on entry
 * @param endDay the day on which observation ends, or {@link History#NEVER}
 * @param stateSince the day on which the stay in {@code state} began, or {@link History#UNKNOWN}
 */
public record Person(int birthDay, int entryDay, int state, int region, int endDay, int stateSince) {}
