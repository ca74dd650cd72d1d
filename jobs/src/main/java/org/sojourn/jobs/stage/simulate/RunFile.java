package org.sojourn.jobs.stage.simulate;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.model.history.EventKind;
import org.sojourn.model.history.EventType;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateSpace;

/** The configuration that reads a synthetic register. */
final class RunFile {
    static final String NAME = "run.yaml";

    private RunFile() {}

    static String text(SyntheticRegister register, Years window, long persons) {
        StateSpace states = register.states();
        String events = register.vocabulary().codes().entrySet().stream()
                .filter(code -> code.getValue().kind() == EventKind.TRANSITION
                        || !code.getKey().equals(Names.of(code.getValue().kind())))
                .map(code -> "\n  " + scalar(code.getKey()) + ": " + meaning(code.getValue(), states))
                .collect(Collectors.joining());
        return String.format(
                Locale.ROOT,
                """
                # A synthetic register: %,d persons drawn by `sojourn simulate` with seed %d. None of them is real.
                states: %s
                absorbing: %s
                window: {from: %d, to: %d}
                by: %s
                input:
                  persons: %s
                  events: %s
                events:%s
                estimate: {}
                """,
                persons,
                register.settings().seed(),
                list(states.names()),
                list(states.names().subList(states.liveCount(), states.size())),
                window.from(),
                window.to(),
                list(register.by()),
                register.fileName("persons"),
                register.fileName("events"),
                events);
    }

    private static String meaning(EventType type, StateSpace states) {
        if (type.kind() != EventKind.TRANSITION) {
            return Names.of(type.kind());
        }
        List<String> from = IntStream.range(0, states.liveCount())
                .filter(type::appliesIn)
                .mapToObj(states::name)
                .toList();
        return "{from: " + list(from) + ", to: " + scalar(states.name(type.to())) + "}";
    }

    private static String list(List<String> names) {
        return names.stream().map(RunFile::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String scalar(String name) {
        return name.matches("(?i)(?!null$)[a-z][\\w-]*") ? name : new TextNode(name).toString();
    }
}
