package org.sojourn.jobs.config;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where an input table is, and what the user says about how it is written. What is null is found from the files.
 *
 * @param key the full configuration key, such as {@code input.persons}, for messages
 * @param path a file, folder or glob, as a full URI
 * @param columns the file's name for each column that it names differently
 * @param dates the event code of each date column that stands for an event, by the file's name for it
 * @param encoding the canonical name of a character set
 * @param decimal the decimal mark: a point or a comma
 * @param timeZone where the days of timestamps in UTC begin
 */
public record InputSpec(
        String key,
        String path,
        Map<String, String> columns,
        Map<String, String> dates,
        @Nullable String dateFormat,
        @Nullable String encoding,
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable ZoneId timeZone)
        implements Serializable {

    private static final Map<String, String> ENCODINGS = Map.of(
            "latin-1", "ISO-8859-1",
            "wlatin1", "windows-1252",
            "utf-8-sig", "UTF-8",
            "utf-8-bom", "UTF-8",
            "mac-roman", "x-MacRoman",
            "macintosh", "x-MacRoman");

    /** Returns a table of which only the path is given. */
    public static InputSpec of(String key, String path) {
        return new InputSpec(key, path, Map.of(), Map.of(), null, null, null, null, null);
    }

    /** Reads the short form, which is a path, or the long one. */
    static InputSpec read(Section parent, String name, String key) {
        if (!parent.isMapping(name)) {
            return of(key, parent.path(name));
        }
        Section table = parent.section(name)
                .only("path", "columns", "dates", "date_format", "encoding", "separator", "decimal", "time_zone");
        if (table.has("dates") && !name.equals("persons")) {
            throw table.refusal("dates", "is an option of input.persons alone. Remove it here.");
        }
        return new InputSpec(
                key,
                table.path("path"),
                table.section("columns").each(Section::text),
                table.section("dates").each(Section::text),
                table.optionalText("date_format"),
                table.lookUp("encoding", InputSpec::encoding, "UTF-8, UTF-16 or windows-1252"),
                mark(
                        table,
                        "separator",
                        "[\\t !#-/:-@\\\\^_|~]",
                        "comma, semicolon, tab, bar, or one other sign in quotes"),
                mark(table, "decimal", "[.,]", "point or comma"),
                table.lookUp("time_zone", ZoneId::of, "Europe/Oslo or UTC"));
    }

    private static String encoding(String name) {
        return Charset.forName(ENCODINGS.getOrDefault(name.toLowerCase(Locale.ROOT), name))
                .name();
    }

    private static @Nullable Character mark(Section table, String key, String allowed, String choices) {
        if (!table.has(key)) {
            return null;
        }
        String text = table.text(key);
        String mark = switch (text.toLowerCase(Locale.ROOT)) {
            case "comma" -> ",";
            case "point" -> ".";
            case "semicolon" -> ";";
            case "tab", "\\t" -> "\t";
            case "bar", "pipe" -> "|";
            case "space" -> " ";
            default -> text;
        };
        if (!mark.matches(allowed)) {
            throw table.refusal(key, "is '" + text + "'. Write " + choices + ".");
        }
        return mark.charAt(0);
    }
}
