package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.EventType;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

/** What has a row of intensities in every cell, also with no event: whatever is configured or seen anywhere. */
public final class Destinations implements Serializable {
    /** With more pairs than this between regions that are states, such a pair has a row only where it has events. */
    private static final int MAX_PAIRS_OF_REGIONS = 2500;

    /** A state, and a way out of it. */
    public record Way(int from, Occurrence occurrence) implements Serializable {}

    private final List<Way> ways;
    private final Set<Way> listed;
    private final boolean sparse;

    /**
     * Lists the ways out of each live state.
     *
     * @param events the configured events, whose states are persons' own
     * @param seen the transitions, exits and moves that occur
     */
    public Destinations(RegionalSpace space, Collection<EventType> events, boolean exitIsConfigured, Set<Way> seen) {
        StateSpace states = space.states();
        listed = new HashSet<>(seen);
        List<Way> moves =
                seen.stream().filter(way -> isBetweenRegions(space, way)).toList();
        sparse = moves.size() > MAX_PAIRS_OF_REGIONS;
        if (sparse) {
            moves.forEach(listed::remove);
        }
        events.forEach(event -> addConfigured(space, event));
        boolean exits = exitIsConfigured || seen.stream().anyMatch(way -> way.occurrence.equals(Occurrence.EXIT));
        boolean movesOut = seen.stream().anyMatch(way -> way.occurrence.equals(Occurrence.MOVE));
        Set<Integer> left = listed.stream().map(Way::from).collect(Collectors.toSet());
        for (int from = 0; from < states.liveCount(); from++) {
            if (movesOut) {
                listed.add(new Way(from, Occurrence.MOVE));
            }
            // A state that nobody leaves still needs a row, to carry its exposure.
            if (exits || !(movesOut || left.contains(from))) {
                listed.add(new Way(from, Occurrence.EXIT));
            }
        }
        ways = listed.stream()
                .sorted(Comparator.<Way, String>comparing(way -> states.name(way.from))
                        .thenComparing(way -> name(states, way.occurrence)))
                .toList();
    }

    /** Tells whether an occurrence is a way out of a state that has an intensity: a transition, an exit or a move. */
    public static boolean isWayOut(FlowKind kind) {
        return kind == FlowKind.TRANSITION || kind == FlowKind.EXIT || kind == FlowKind.MOVE;
    }

    /** Returns what the tables call a destination: a state, or exit, move or childbirth. */
    public static String name(StateSpace states, Occurrence occurrence) {
        return switch (occurrence.kind()) {
            case TRANSITION -> states.name(occurrence.target());
            case EXIT -> "exit";
            case MOVE -> "move";
            case CHILDBIRTH -> "childbirth";
            case BIRTH, ENTRY, CENSOR -> throw new IllegalArgumentException(occurrence + " has no rate");
        };
    }

    /** Returns the destination of a {@link #name}, with childbirth as that of one child; null if there is none. */
    public static @Nullable Occurrence named(StateSpace states, String name) {
        return switch (name) {
            case "exit" -> Occurrence.EXIT;
            case "move" -> Occurrence.MOVE;
            case "childbirth" -> Occurrence.confinement(1);
            default -> states.indexOf(name) < 0 ? null : Occurrence.transition(states.indexOf(name));
        };
    }

    /** Returns the ways in the order of their names, which is that of the tables' rows. */
    List<Way> ways() {
        return ways;
    }

    boolean lists(Way way) {
        return listed.contains(way);
    }

    /** Tells whether moves between regions are left out where there are none. */
    public boolean isSparse() {
        return sparse;
    }

    private static boolean isBetweenRegions(RegionalSpace space, Way way) {
        String to = way.occurrence.isTransition() ? space.region(way.occurrence.target()) : null;
        return to != null && !to.equals(space.region(way.from));
    }

    private void addConfigured(RegionalSpace space, EventType event) {
        List<String> regions = space.regionsAreStates() ? space.regions() : List.of("");
        for (int own = 0; own < space.base().liveCount(); own++) {
            for (String region : event.appliesIn(own) ? regions : List.<String>of()) {
                int from = space.stateOf(own, region);
                int to = space.stateOf(event.to(), region);
                if (from != to) {
                    listed.add(new Way(from, Occurrence.transition(to)));
                }
            }
        }
    }
}
