package org.sojourn.jobs.config;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where one entry of an input table is, and what the user says about how it is written. What is null is found from the files.
 *
 * @param key the full configuration key, such as {@code input.persons} or {@code input.flows[2]}, for messages
 * @param path a file, folder or glob, as a full URI; for a connector without one, what messages call the table
 * @param connector which of Spark's sources reads it, unless it is plain files
 * @param columns the file's name for each column that it names differently
 * @param dates the event code of each date column that stands for an event, by the file's name for it
 * @param encoding the canonical name of a character set
 * @param decimal the decimal mark: a point or a comma
 * @param timeZone where the days of timestamps in UTC begin
 * @param per how many person-years a rate is given for
 * @param times how many persons or events a count of 1 stands for
 */
public record InputSpec(
        String key,
        String path,
        @Nullable ConnectorSpec connector,
        Map<String, String> columns,
        Map<String, String> dates,
        @Nullable String dateFormat,
        @Nullable String encoding,
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable ZoneId timeZone,
        @Nullable String sheet,
        Shape shape,
        @Nullable AsOf asOf,
        double per,
        double times,
        UnknownAge unknownAge,
        Ends ends)
        implements Serializable {

    private static final Map<String, String> ENCODINGS = Map.of(
            "latin-1", "ISO-8859-1",
            "wlatin1", "windows-1252",
            "utf-8-sig", "UTF-8",
            "utf-8-bom", "UTF-8",
            "mac-roman", "x-MacRoman",
            "macintosh", "x-MacRoman");

    private static final List<String> COUNTS = List.of(
            "input.stocks", "input.flows", "input.exposures", "input.births", "projection.base", "projection.entrants");

    /** The tables to which an option is confined. */
    private static final Map<String, List<String>> CONFINED = Map.of(
            "dates",
            List.of("input.persons"),
            "ends",
            List.of("input.spells"),
            "as_of",
            List.of("input.stocks", "projection.base"),
            "per",
            List.of("input.rates"),
            "unknown_age",
            List.of("input.stocks", "input.flows", "input.exposures", "input.births", "input.rates", "projection.base"),
            "across",
            List.of(
                    "input.stocks",
                    "input.flows",
                    "input.exposures",
                    "input.births",
                    "input.rates",
                    "projection.base",
                    "projection.entrants"),
            "sum_over",
            COUNTS,
            "times",
            COUNTS);

    /** The day of its year on which a stock is counted. */
    public enum AsOf {
        YEAR_START,
        YEAR_END
    }

    /** What becomes of the persons or events whose age is not known. */
    public enum UnknownAge {
        REFUSE,
        SPREAD,
        DROP
    }

    /** Whether a spell's {@code end} is the day after it, or its last. */
    public enum Ends {
        EXCLUSIVE,
        INCLUSIVE
    }

    /** Returns an entry of which only the path is given. */
    public static InputSpec of(String key, String path) {
        return read(key, path, null, Section.root(new Path(path), MissingNode.getInstance()));
    }

    /** Reads the long form of an entry. */
    static InputSpec read(Section entry) {
        ConnectorSpec.refuseSecrets(entry);
        entry.only(
                "path",
                "jdbc",
                "table",
                "query",
                "user",
                "password_env",
                "split_by",
                "format",
                "options",
                "columns",
                "dates",
                "date_format",
                "encoding",
                "separator",
                "decimal",
                "time_zone",
                "sheet",
                "across",
                "where",
                "except",
                "values",
                "recode",
                "sum_over",
                "as_of",
                "per",
                "times",
                "unknown_age",
                "ends");
        String key = StringUtils.chop(entry.prefix());
        for (String option : entry.keys()) {
            List<String> tables = CONFINED.get(option);
            if (tables != null && !tables.contains(tableOf(key))) {
                throw entry.refusal(option, "is an option of " + String.join(", ", tables) + " alone. Remove it here.");
            }
        }
        ConnectorSpec connector = ConnectorSpec.read(entry);
        return read(key, connector == null ? entry.path("path") : connector.location(key), connector, entry);
    }

    /** Returns the key of the table, without the entry's place in its list. */
    public String table() {
        return tableOf(key);
    }

    private static String tableOf(String key) {
        return StringUtils.substringBefore(key, '[');
    }

    private static InputSpec read(String key, String path, @Nullable ConnectorSpec connector, Section table) {
        return new InputSpec(
                key,
                path,
                connector,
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
                table.lookUp("time_zone", ZoneId::of, "Europe/Oslo or UTC"),
                table.optionalText("sheet"),
                Shape.read(table),
                table.has("as_of") ? table.choice("as_of", AsOf.YEAR_START) : null,
                table.has("per") ? table.number("per", 1, 1e9) : 1,
                table.has("times") ? table.number("times", 1, 1e9) : 1,
                table.has("unknown_age") ? table.choice("unknown_age", UnknownAge.REFUSE) : UnknownAge.REFUSE,
                table.has("ends") ? table.choice("ends", Ends.EXCLUSIVE) : Ends.EXCLUSIVE);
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
