package org.sojourn.jobs.stage.simulate;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.EventCodes;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.EventType;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.simulation.Life;

/** The event codes of a register: the configured ones, and a code {@code to-STATE} for what they do not cover. */
final class Vocabulary implements Serializable {
    private final Map<String, EventType> codes;
    private final String[][] transitions;
    private final String[] others = new String[EventKind.values().length];

    /** Takes, for each state, the states that a positive rate leads to it from. */
    Vocabulary(EventCodes configured, StateSpace states, Map<Integer, SortedSet<Integer>> origins) {
        codes = new LinkedHashMap<>(configured.all());
        transitions = new String[states.liveCount()][states.size()];
        origins.forEach((to, all) -> {
            EventType uncovered = EventType.transition(
                    Set.copyOf(all.stream()
                            .filter(from -> !configured.allows(from, to))
                            .toList()),
                    to);
            for (int from : all) {
                transitions[from][to] =
                        code(type -> type.to() == to && type.appliesIn(from), states.name(to), uncovered);
            }
        });
        for (EventKind kind : new EventKind[] {EventKind.MOVE, EventKind.CHILDBIRTH, EventKind.EXIT}) {
            others[kind.ordinal()] = code(type -> type.kind() == kind, Names.of(kind), EventType.of(kind));
        }
    }

    Map<String, EventType> codes() {
        return codes;
    }

    String codeOf(Life.Event event) {
        return event.kind() == EventKind.TRANSITION
                ? transitions[event.from()][event.value()]
                : others[event.kind().ordinal()];
    }

    /** Returns the first code that fits, or adds one. */
    private String code(Predicate<EventType> fits, String target, EventType otherwise) {
        for (Map.Entry<String, EventType> entry : codes.entrySet()) {
            if (fits.test(entry.getValue())) {
                return entry.getKey();
            }
        }
        String code = "to-" + target;
        for (int n = 2; isTaken(code); n++) {
            code = "to-" + target + "-" + n;
        }
        codes.put(code, otherwise);
        return code;
    }

    private boolean isTaken(String code) {
        return codes.keySet().stream().map(Names::folded).anyMatch(Names.folded(code)::equals);
    }
}
