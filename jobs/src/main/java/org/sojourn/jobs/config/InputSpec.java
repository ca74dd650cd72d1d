package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where an input table is, and what the user says about how it is written.
 *
 * @param key the full configuration key, such as {@code input.persons}, for messages
 * @param path a file, folder or glob, as a full URI
 * @param columns the file's name for each column that it names differently
 * @param dates the event code of each date column that stands for an event, by the file's name for it
 */
public record InputSpec(
        String key,
        String path,
        Map<String, String> columns,
        Map<String, String> dates,
        @Nullable String dateFormat,
        @Nullable String encoding,
        @Nullable String separator)
        implements Serializable {

    /** Reads the short form, which is a path, or the long one. */
    static InputSpec read(Section parent, String name, String key) {
        if (!parent.isMapping(name)) {
            return new InputSpec(key, parent.path(name), Map.of(), Map.of(), null, null, null);
        }
        Section table = parent.section(name).only("path", "columns", "dates", "date_format", "encoding", "separator");
        if (table.has("dates") && !name.equals("persons")) {
            throw table.refusal("dates", "is an option of input.persons alone. Remove it here.");
        }
        return new InputSpec(
                key,
                table.path("path"),
                texts(table.section("columns")),
                texts(table.section("dates")),
                table.optionalText("date_format"),
                table.optionalText("encoding"),
                table.optionalText("separator"));
    }

    private static Map<String, String> texts(Section mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.keys().forEach(key -> texts.put(key, mapping.text(key)));
        return texts;
    }
}
