package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.List;

/**
 * An input table: one entry, or a list of them whose rows stand together.
 *
 * @param key the full configuration key, such as {@code input.flows}
 */
public record TableSpec(String key, List<InputSpec> entries) implements Serializable {

    static TableSpec read(Section parent, String name) {
        String key = parent.prefix() + name;
        if (!parent.isList(name)) {
            return new TableSpec(
                    key,
                    List.of(
                            parent.isMapping(name)
                                    ? InputSpec.read(parent.section(name))
                                    : InputSpec.of(key, parent.path(name))));
        }
        List<InputSpec> entries =
                parent.sections(name, "path").stream().map(InputSpec::read).toList();
        if (entries.isEmpty()) {
            throw parent.refusal(name, "is an empty list. Give a path, or list one entry for each file.");
        }
        return new TableSpec(key, entries);
    }
}
