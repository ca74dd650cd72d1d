package org.sojourn.model.markov;

import java.io.Serializable;
import org.sojourn.model.lexis.FlowKind;

/**
 * What happens to a person in a state: the thing that is counted, and that a rate is the rate of. Occurrences are
 * ordered with the transitions first.
 *
 * @param target the state that a transition leads to, or the children in a confinement; otherwise 0
 */
public record Occurrence(FlowKind kind, int target) implements Comparable<Occurrence>, Serializable {
    public static final Occurrence EXIT = new Occurrence(FlowKind.EXIT, 0);

    /** A move to a region that is no state of the model. */
    public static final Occurrence MOVE = new Occurrence(FlowKind.MOVE, 0);

    public Occurrence {
        if (kind == FlowKind.CHILDBIRTH && target < 1) {
            throw new IllegalArgumentException("A confinement has at least one child, not " + target);
        }
    }

    public static Occurrence transition(int to) {
        return new Occurrence(FlowKind.TRANSITION, to);
    }

    public static Occurrence confinement(int children) {
        return new Occurrence(FlowKind.CHILDBIRTH, children);
    }

    public boolean isTransition() {
        return kind == FlowKind.TRANSITION;
    }

    /** Returns the children that are born: 0 for anything but a confinement. */
    public int children() {
        return kind == FlowKind.CHILDBIRTH ? target : 0;
    }

    @Override
    public int compareTo(Occurrence other) {
        if (kind == other.kind) {
            return Integer.compare(target, other.target);
        }
        return isTransition() ? -1 : other.isTransition() ? 1 : kind.compareTo(other.kind);
    }
}
