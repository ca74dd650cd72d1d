package org.sojourn.model.projection;

import java.util.Arrays;

/** The live states that children are born into, numbered from 0: one for each region where regions are states. */
final class BirthStates {
    private final int[] states;
    private final int[] byParent;

    BirthStates(ProjectionPlan plan) {
        states = plan.birthStates().stream()
                .mapToInt(state -> state)
                .distinct()
                .sorted()
                .toArray();
        byParent = plan.birthStates().stream()
                .mapToInt(state -> Arrays.binarySearch(states, state))
                .toArray();
    }

    int count() {
        return states.length;
    }

    /** Returns the live state that has a number. */
    int state(int birthState) {
        return states[birthState];
    }

    /** Returns the number of the state that the children of a parent in a live state are born into. */
    int ofParent(int state) {
        return byParent[state];
    }
}
