package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.jobs.Names;
import org.sojourn.model.markov.StateSpace;

/** The configured states, and how their names are matched in data. State 0 is the state at birth. */
public final class States implements Serializable {
    /** The name of the total over states. */
    public static final String ALL = "all";

    private static final List<String> RESERVED = List.of("entry", "exit", "censor", "move", "childbirth", ALL);
    private static final int MAX_STATES = 1000;

    private final StateSpace space;
    private final Map<String, Integer> byFoldedName = new HashMap<>();

    private States(StateSpace space) {
        this.space = space;
        space.names().forEach(name -> byFoldedName.put(Names.folded(name), space.indexOf(name)));
    }

    public StateSpace space() {
        return space;
    }

    /** Returns the number of the state that a value names, in any case and spacing, or -1. */
    public int find(String name) {
        int exact = space.indexOf(name);
        return exact >= 0 ? exact : byFoldedName.getOrDefault(Names.folded(name), -1);
    }

    /** Returns the number of a state that is named under a key, or refuses the key. */
    int named(Section section, String key, String name) {
        int state = find(name);
        if (state < 0) {
            throw section.refusal(
                    key, "names '" + name + "', which is not in 'states'. " + Names.suggestion(name, space.names()));
        }
        return state;
    }

    static States read(Section root) {
        List<String> names = root.texts("states");
        if (names.isEmpty() || names.size() > MAX_STATES) {
            throw root.refusal(
                    "states",
                    "lists " + names.size() + " states. List from 1 to " + MAX_STATES + ", such as [alive, dead].");
        }
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            if (RESERVED.contains(Names.folded(name)) || name.contains("@")) {
                throw root.refusal(
                        "states",
                        "lists '" + name + "', but '@' and the names " + String.join(", ", RESERVED)
                                + " are reserved. Rename the state.");
            }
            if (seen.put(Names.folded(name), name) != null) {
                throw root.refusal("states", "lists '" + name + "' twice, apart from case and spacing. List it once.");
            }
        }
        States listed = new States(StateSpace.of(names, List.of()));
        List<String> absorbing = root.texts("absorbing").stream()
                .map(name -> listed.named(root, "absorbing", name))
                .distinct()
                .sorted()
                .map(names::get)
                .toList();
        if (absorbing.contains(names.get(0))) {
            throw root.refusal(
                    "states",
                    "starts with the absorbing state '" + names.get(0)
                            + "', but the first is the state at birth. Put a live state first.");
        }
        return new States(StateSpace.of(
                names.stream().filter(name -> !absorbing.contains(name)).toList(), absorbing));
    }
}
