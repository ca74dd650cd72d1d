package org.sojourn.model.internal.published;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.StateSpace;

/**
 * A kind of event whose rows a table may lack.
 *
 * @param to the state that a transition leads to, or {@link #ANY}
 * @param from the state that it leaves, or {@link #ANY}
 */
record Series(FlowKind kind, int to, int from) implements Comparable<Series> {
    static final int ANY = -1;
    static final Series TRANSITIONS = new Series(FlowKind.TRANSITION, ANY, ANY);

    /** The wider series come first. */
    private static final Comparator<Series> ORDER =
            Comparator.comparingInt(Series::from).thenComparingInt(Series::to).thenComparing(Series::kind);

    /** Returns the series that some events count in. Censorings come when a study pleases, and are in none. */
    static List<Series> of(FlowKind kind, int from, int target) {
        return switch (kind) {
            case TRANSITION -> List.of(TRANSITIONS, new Series(kind, target, ANY), new Series(kind, target, from));
            case CENSOR -> List.of();
            default -> List.of(new Series(kind, ANY, ANY));
        };
    }

    /** Tells whether this is one of the series that together count every event once. */
    boolean isOneKind() {
        return from == ANY && !equals(TRANSITIONS);
    }

    /** Tells whether these events join or leave a table's population, which they may do in a few years alone. */
    boolean isMigration() {
        return kind != FlowKind.TRANSITION && kind != FlowKind.CHILDBIRTH;
    }

    boolean isDeath(StateSpace states) {
        return to >= states.liveCount();
    }

    /** Tells whether persons of any stratum and age can have these events. */
    boolean befallsAnyone(StateSpace states) {
        return equals(TRANSITIONS) || isDeath(states);
    }

    Sheet.Content table() {
        return kind == FlowKind.CHILDBIRTH ? Sheet.Content.BIRTHS : Sheet.Content.FLOWS;
    }

    String name(StateSpace states) {
        return switch (kind) {
            case TRANSITION ->
                "transitions" + (from == ANY ? "" : " from " + states.name(from))
                        + (to == ANY ? "" : " to " + states.name(to));
            case CHILDBIRTH -> "childbirths";
            case ENTRY -> "entries";
            default -> kind.name().toLowerCase(Locale.ROOT) + "s";
        };
    }

    @Override
    public int compareTo(Series other) {
        return ORDER.compare(this, other);
    }
}
