package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named states of a process, numbered from 0: the live states in their given order, then the absorbing ones. */
public final class StateSpace implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<String> names;
    private final int liveCount;
    private final Map<String, Integer> indices = new HashMap<>();

    private StateSpace(List<String> names, int liveCount) {
        this.names = List.copyOf(names);
        this.liveCount = liveCount;
        for (String name : names) {
            if (indices.put(name, indices.size()) != null) {
                throw new IllegalArgumentException("The state '" + name + "' is listed twice");
            }
        }
    }

    /** Returns the space of these states. At least one must be live, and no name may repeat. */
    public static StateSpace of(List<String> live, List<String> absorbing) {
        if (live.isEmpty()) {
            throw new IllegalArgumentException("A state space needs a live state");
        }
        List<String> names = new ArrayList<>(live);
        names.addAll(absorbing);
        return new StateSpace(names, live.size());
    }

    public int size() {
        return names.size();
    }

    public int liveCount() {
        return liveCount;
    }

    public boolean isLive(int state) {
        return state >= 0 && state < liveCount;
    }

    public String name(int state) {
        return names.get(state);
    }

    public List<String> names() {
        return names;
    }

    /** Returns the number of the state with exactly this name, or -1. */
    public int indexOf(String name) {
        return indices.getOrDefault(name, -1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StateSpace space && names.equals(space.names) && liveCount == space.liveCount;
    }

    @Override
    public int hashCode() {
        return 31 * names.hashCode() + liveCount;
    }

    @Override
    public String toString() {
        return names.toString();
    }
}
