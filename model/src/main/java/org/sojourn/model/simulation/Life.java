package org.sojourn.model.simulation;

import java.util.List;
import org.sojourn.model.history.EventKind;

/**
 * One synthetic person, as a register would hold them. Days are counted from 1 January 1970.
 *
 * @param group the person's place in {@link Population#groups}
 * @param region the region on entry
 * @param state the state on entry
 * @param stateSince the day on which that state was entered
 * @param events in the order of their days, which all differ and come after the entry
 */
public record Life(int group, int birth, int entry, int region, int state, int stateSince, List<Event> events) {
    /**
     * A transition, move, childbirth or exit.
     *
     * @param from the state before the event
     * @param value the new state, the new region or the number of children; 0 for an exit
     */
    public record Event(int day, EventKind kind, int from, int value) {}
}
