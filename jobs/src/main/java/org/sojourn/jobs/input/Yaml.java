package org.sojourn.jobs.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes options as a message offers them, ready to paste. */
final class Yaml {
    private Yaml() {}

    /** Returns a text, a list or a mapping in YAML's short form. A list of one is its item. */
    static String of(Object value) {
        if (value instanceof Map<?, ?> mapping) {
            return mapping.entrySet().stream()
                    .map(entry -> of(entry.getKey()) + ": " + of(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.size() == 1 && !of(list.get(0)).equals("''")
                    ? of(list.get(0))
                    : list.stream().map(Yaml::of).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return text.matches("(?!(?i:null)$)\\p{L}([\\p{L}\\d_. -]*[\\p{L}\\d_.])?")
                ? text
                : "'" + text.replace("'", "''") + "'";
    }

    /** Returns a new line with an option that keeps what it has, and gains one name. What is dropped stays so. */
    static String line(String option, Map<String, ?> has, String name, Object value) {
        Map<String, Object> all = new LinkedHashMap<>(has);
        all.merge(
                name,
                value,
                (old, added) ->
                        option.equals("except") && old instanceof List<?> before && added instanceof List<?> after
                                ? Stream.concat(before.stream(), after.stream()).toList()
                                : added);
        return "\n  " + option + ": " + of(all);
    }
}
