package org.sojourn.model.history;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The meaning of an event code: its kind and, for a change of state, where it leads from and to. */
public final class EventType implements Serializable, Comparable<EventType> {
    private static final long serialVersionUID = 1;
    private static final Comparator<EventType> ORDER = Comparator.comparing(EventType::kind)
            .thenComparingInt(EventType::to)
            .thenComparing(type -> type.from.toString());

    private final EventKind kind;
    private final BitSet from;
    private final int to;

    private EventType(EventKind kind, BitSet from, int to) {
        this.kind = kind;
        this.from = from;
        this.to = to;
    }

    /** Returns the type of an event that is no change of state. */
    public static EventType of(EventKind kind) {
        if (kind == EventKind.TRANSITION) {
            throw new IllegalArgumentException("A transition needs its states");
        }
        return new EventType(kind, new BitSet(), -1);
    }

    /** Returns the change from any of some states to another. */
    public static EventType transition(Set<Integer> from, int to) {
        if (to < 0 || from.contains(to)) {
            throw new IllegalArgumentException("A transition from " + from + " cannot lead to " + to);
        }
        BitSet origins = new BitSet();
        from.forEach(origins::set);
        return new EventType(EventKind.TRANSITION, origins, to);
    }

    public EventKind kind() {
        return kind;
    }

    /** Returns the state that a transition leads to; -1 for the other kinds. */
    public int to() {
        return to;
    }

    /** Tells whether this is a transition that can start in a state. */
    public boolean appliesIn(int state) {
        return from.get(state);
    }

    @Override
    public int compareTo(EventType other) {
        return ORDER.compare(this, other);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EventType type && kind == type.kind && to == type.to && from.equals(type.from);
    }

    @Override
    public int hashCode() {
        return (31 * kind.ordinal() + to) * 31 + from.hashCode();
    }

    @Override
    public String toString() {
        return kind == EventKind.TRANSITION ? from + " to " + to : kind.toString();
    }
}
