package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.EventType;

/** The {@code events} section: what each of a register's codes means. */
public final class EventCodes implements Serializable {
    /** The number of the first code that means nothing. Those of the next go down from it. */
    public static final int FIRST_IGNORED = -2;

    private static final int MAX_CODES = 2000;
    private static final String IGNORE = "ignore";

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> codes = new ArrayList<>();
    private final List<EventType> types = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();

    private EventCodes() {}

    /** Returns every code with its meaning: the configured ones in their order, then those that need no line. */
    public Map<String, EventType> all() {
        Map<String, EventType> all = new LinkedHashMap<>();
        codes.forEach(code -> all.put(code, type(numberOf(code))));
        return all;
    }

    /** Returns the codes that mean nothing, in their order. */
    public List<String> ignored() {
        return List.copyOf(ignored);
    }

    /** Returns the meaning of a code, in any case and spacing. */
    public @Nullable EventType find(String code) {
        int number = numberOf(code);
        return number < 0 ? null : type(number);
    }

    /** Returns the place of a code, in any case and spacing, among {@link #all}; -1 if it is unknown, and less if ignored. */
    public int numberOf(String code) {
        return numbers.getOrDefault(Names.folded(code), -1);
    }

    public String code(int number) {
        return codes.get(number);
    }

    public EventType type(int number) {
        return types.get(number);
    }

    /** Tells whether some code leads from one state to another. */
    public boolean allows(int from, int to) {
        return types.stream().anyMatch(type -> type.to() == to && type.appliesIn(from));
    }

    /** Tells whether a code of the user's means an exit. The code {@code exit} itself needs no line, so does not count. */
    public boolean hasExit() {
        return codes.stream()
                .anyMatch(code ->
                        !code.equals("exit") && EventType.of(EventKind.EXIT).equals(find(code)));
    }

    static EventCodes read(Section events, States states) {
        Map<String, EventType> builtIn = new LinkedHashMap<>();
        for (EventKind kind : EventKind.values()) {
            if (kind != EventKind.TRANSITION) {
                builtIn.put(Names.of(kind), EventType.of(kind));
            }
        }
        EventCodes codes = new EventCodes();
        for (String code : events.keys()) {
            if (codes.numberOf(code) != -1) {
                throw events.refusal(code, "is listed twice, apart from case and spacing. List it once.");
            }
            if (!events.isMapping(code) && Names.folded(events.text(code)).equals(IGNORE)) {
                codes.numbers.put(Names.folded(code), FIRST_IGNORED - codes.ignored.size());
                codes.ignored.add(code);
                continue;
            }
            EventType type = events.isMapping(code)
                    ? transition(events.section(code).only("from", "to"), states)
                    : builtIn.get(Names.folded(events.text(code)));
            if (type == null) {
                throw events.refusal(
                        code,
                        "is '" + events.text(code) + "'. Write {to: STATE} for a change of state, or one of "
                                + String.join(", ", builtIn.keySet()) + ", " + IGNORE + ".");
            }
            if (codes.types.size() == MAX_CODES) {
                throw events.refusal(
                        code, "is one more than the " + MAX_CODES + " codes that a run may have. Merge some.");
            }
            codes.add(code, type);
        }
        builtIn.forEach((code, type) -> {
            if (codes.numberOf(code) == -1) {
                codes.add(code, type);
            }
        });
        return codes;
    }

    private void add(String code, EventType type) {
        numbers.put(Names.folded(code), codes.size());
        codes.add(code);
        types.add(type);
    }

    private static EventType transition(Section event, States states) {
        int to = states.named(event, "to", event.text("to"));
        List<String> listed = event.texts("from");
        Set<Integer> from = listed.isEmpty()
                ? IntStream.range(0, states.space().liveCount())
                        .filter(state -> state != to)
                        .boxed()
                        .collect(Collectors.toSet())
                : listed.stream().map(name -> states.named(event, "from", name)).collect(Collectors.toSet());
        for (int state : from) {
            if (state == to || !states.space().isLive(state)) {
                throw event.refusal(
                        "from",
                        "lists '" + states.space().name(state) + "', which is "
                                + (state == to ? "the state that the event leads to" : "absorbing") + ". Remove it.");
            }
        }
        return EventType.transition(from, to);
    }
}
