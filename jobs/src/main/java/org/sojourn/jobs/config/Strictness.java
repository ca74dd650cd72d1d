package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.quality.Warning;

/**
 * What a warning does to a run.
 *
 * @param strict whether a warning ends it
 * @param accepted the names of the warnings that the office has looked into, and that end no run
 */
public record Strictness(boolean strict, List<String> accepted) implements Serializable {
    public boolean accepts(String warning) {
        return accepted.contains(warning);
    }

    static Strictness read(Section root) {
        List<String> names = Stream.of(Warning.Kind.values()).map(Names::of).toList();
        List<String> accepted = root.texts("accept");
        for (String name : accepted) {
            if (!names.contains(name)) {
                throw root.refusal(
                        "accept", "lists '" + name + "', which is no warning. " + Names.suggestion(name, names));
            }
        }
        return new Strictness(root.flag("strict"), accepted);
    }
}
