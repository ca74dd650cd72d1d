package org.sojourn.jobs.stage.estimate;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sojourn.jobs.config.EventCodes;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.EventType;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;

/** The transitions that have a row of intensities in every cell, also with no event: those configured or seen anywhere. */
final class Destinations implements Serializable {
    static final int EXIT = 4000;
    static final int MOVE = 4001;

    /** With more pairs than this between regions that are states, such a pair has a row only where it has events. */
    static final int MAX_PAIRS_OF_REGIONS = 2500;

    private static final long serialVersionUID = 1;
    private static final int TARGETS = MOVE + 1;

    private final StateSpace states;
    private final BitSet pairs;
    private final int[][] byOrigin;
    private final boolean sparse;

    /** @param seen the {@link #pair} of every transition that occurs */
    Destinations(RegionalSpace space, EventCodes codes, BitSet seen) {
        states = space.states();
        pairs = (BitSet) seen.clone();
        List<Integer> moves = seen.stream()
                .filter(pair -> states.isLive(pair % TARGETS) && space.regionsAreStates())
                .filter(pair -> !String.valueOf(space.region(pair / TARGETS)).equals(space.region(pair % TARGETS)))
                .boxed()
                .toList();
        sparse = moves.size() > MAX_PAIRS_OF_REGIONS;
        if (sparse) {
            moves.forEach(pairs::clear);
        }
        addConfigured(space, codes);
        boolean exits = isExitConfigured(codes) || seen.stream().anyMatch(pair -> pair % TARGETS == EXIT);
        boolean movesOut = seen.stream().anyMatch(pair -> pair % TARGETS == MOVE);
        byOrigin = new int[states.liveCount()][];
        for (int from = 0; from < byOrigin.length; from++) {
            pairs.set(pair(from, MOVE), movesOut);
            // A state that nobody leaves still needs a row, to carry its exposure.
            pairs.set(pair(from, EXIT), exits || targets(from).isEmpty());
            byOrigin[from] = inOrderOfNames(targets(from).stream());
        }
    }

    static int pair(int from, int target) {
        return from * TARGETS + target;
    }

    /** Returns the targets of a live state, in the order of their names. */
    int[] from(int state) {
        return byOrigin[state];
    }

    boolean lists(int from, int target) {
        return pairs.get(pair(from, target));
    }

    /** Tells whether moves between regions are left out where there are none. */
    boolean isSparse() {
        return sparse;
    }

    String name(int target) {
        return target == EXIT ? "exit" : target == MOVE ? "move" : states.name(target);
    }

    /** Returns targets in the order of the tables' rows, which spares the sink its sorting. */
    int[] inOrderOfNames(IntStream targets) {
        return targets.boxed()
                .sorted(Comparator.comparing(this::name))
                .mapToInt(target -> target)
                .toArray();
    }

    private BitSet targets(int from) {
        return pairs.get(pair(from, 0), pair(from + 1, 0));
    }

    private void addConfigured(RegionalSpace space, EventCodes codes) {
        List<String> regions = space.regionsAreStates() ? space.regions() : List.of("");
        for (EventType type : codes.all().values()) {
            for (int own = 0; own < space.base().liveCount(); own++) {
                for (String region : type.appliesIn(own) ? regions : List.<String>of()) {
                    int from = space.stateOf(own, region);
                    int to = space.stateOf(type.to(), region);
                    if (from != to) {
                        pairs.set(pair(from, to));
                    }
                }
            }
        }
    }

    /** The code {@code exit} itself needs no line, so it does not count. */
    private static boolean isExitConfigured(EventCodes codes) {
        for (Map.Entry<String, EventType> code : codes.all().entrySet()) {
            if (code.getValue().kind() == EventKind.EXIT && !code.getKey().equals("exit")) {
                return true;
            }
        }
        return false;
    }
}
