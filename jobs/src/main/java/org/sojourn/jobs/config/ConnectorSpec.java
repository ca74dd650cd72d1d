package org.sojourn.jobs.config;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * An input that one of Spark's own sources reads: a database, a table of the catalogue, or a format. It holds no secret.
 *
 * @param jdbc the URL of a database
 * @param table the parts of a table's name, or none
 * @param path a full URI, for a format
 * @param options what the source is told, the user included
 * @param secrets for each option that is secret, the environment variable that holds it
 */
public record ConnectorSpec(
        @Nullable String jdbc,
        List<NamePart> table,
        @Nullable String query,
        @Nullable String splitBy,
        @Nullable String format,
        @Nullable String path,
        Map<String, String> options,
        Map<String, String> secrets)
        implements Serializable {

    /** What stands between two points of a name. Quotes around it ask for just that case. */
    public record NamePart(String name, boolean quoted) implements Serializable {}

    /** The keys that say where the rows are, and not what they mean. */
    public static final List<String> KEYS =
            List.of("jdbc", "table", "query", "user", "password_env", "split_by", "format", "options");

    private static final int MAX_NAME_PARTS = 4;
    private static final String FROM_ENVIRONMENT = "_env";
    private static final Pattern NAME_PART =
            Pattern.compile("\\G(?:\"((?:[^\"]|\"\")+)\"|`((?:[^`]|``)+)`|([^.]+))(?:\\.(?!\\z)|\\z)");
    private static final String SECRET_NAME =
            "(passw(or)?d|passphrase|pwd|secret|token|credentials?|(secret|access|account|api|private)[._-]?key)";

    /** A secret as a parameter, as a key of a mapping, or after a user's name in a URL. */
    private static final Pattern SECRET = Pattern.compile(
            "(?i)" + SECRET_NAME + "\\d?(\\s*=|\":)|//[^/@:;?\\s\"]*:[^;?\\s\"]*@|jdbc:oracle:\\w+:[^@/]+/[^@]*@");

    /** As in a link to another database. A column may well be called {@code secret}. */
    private static final Pattern PASSWORD_IN_SQL = Pattern.compile("(?i)(password|pwd)\\s*=");

    /** Options of Spark's JDBC source that would read other rows than the keys say. */
    private static final List<String> TAKEN =
            List.of("url", "dbtable", "query", "partitioncolumn", "lowerbound", "upperbound");

    /** Returns what an entry says of a connector, or null if it names plain files. */
    static @Nullable ConnectorSpec read(Section entry) {
        if (KEYS.stream().noneMatch(entry::has)) {
            return null;
        }
        if (entry.has("jdbc")) {
            refuseBeside(entry, "jdbc", "path", "format");
            refuseBeside(entry, "table", "query");
            if (!entry.text("jdbc").startsWith("jdbc:")) {
                throw entry.refusal("jdbc", "is no JDBC URL. Write it as in jdbc:postgresql://host/register.");
            }
            if (!entry.has("table") && !entry.has("query")) {
                throw entry.refusal("table", "is missing. Name a table or a view of the database, or give a query.");
            }
        } else {
            refuseBeside(entry, "table", "path", "format");
            for (String key : KEYS) {
                boolean needsDatabase = key.equals("query") || key.equals("split_by");
                if (entry.has(key) && (needsDatabase || !(entry.has("table") || entry.has("format")))) {
                    throw entry.refusal(
                            key,
                            "needs jdbc" + (needsDatabase ? "" : ", table or format")
                                    + " beside it. Add that, or remove the key.");
                }
            }
            if ("jdbc".equalsIgnoreCase(entry.optionalText("format"))) {
                throw entry.refusal("format", "is jdbc. Write {jdbc: URL, table: NAME} instead.");
            }
        }

        Map<String, String> options = new HashMap<>();
        Map<String, String> secrets = new HashMap<>();
        Section given = entry.section("options");
        for (String option : given.keys()) {
            if (entry.has("jdbc") && TAKEN.contains(option.toLowerCase(Locale.ROOT))) {
                throw given.refusal(option, "is set by the keys jdbc, table, query and split_by. Use those instead.");
            }
            if (option.endsWith(FROM_ENVIRONMENT)) {
                secrets.put(StringUtils.substringBeforeLast(option, FROM_ENVIRONMENT), variable(given, option));
            } else {
                options.put(option, given.textOrEmpty(option));
            }
        }
        if (entry.has("user")) {
            options.put("user", entry.text("user"));
        }
        if (entry.has("password_env")) {
            secrets.put("password", variable(entry, "password_env"));
        }
        return new ConnectorSpec(
                entry.optionalText("jdbc"),
                entry.has("table") ? name(entry) : List.of(),
                entry.optionalText("query"),
                entry.optionalText("split_by"),
                entry.optionalText("format"),
                entry.has("path") ? entry.path("path") : null,
                options,
                secrets);
    }

    /** Refuses an entry that holds a secret. It comes before all else, since other refusals quote what they find. */
    static void refuseSecrets(Section entry) {
        for (String key : entry.keys()) {
            String written = key + "\":" + entry.given().get(key);
            Pattern secret = key.equals("query") ? PASSWORD_IN_SQL : SECRET;
            if ((KEYS.contains(key) || key.matches("(?i)url|" + SECRET_NAME))
                    && secret.matcher(written).find()) {
                throw entry.refusal(
                        key,
                        "holds a password or another secret, which logs and the manifest would keep. Put it in an"
                                + " environment variable, and name that: password_env: VARIABLE for the password, or"
                                + " options: {NAME_env: VARIABLE} for any other.");
            }
        }
    }

    /** Returns what messages and the manifest call the input. */
    String location(String key) {
        String name = String.join(".", table.stream().map(NamePart::name).toList());
        if (jdbc != null) {
            return jdbc.split("[?;]", 2)[0] + (query == null ? " table " + name : " query of " + key);
        }
        return format == null ? name : Objects.requireNonNullElse(path, format + " source of " + key);
    }

    private static void refuseBeside(Section entry, String key, String... others) {
        Stream.of(others).filter(other -> entry.has(key) && entry.has(other)).forEach(other -> {
            throw entry.refusal(other, "cannot stand beside " + key + ". Remove one of them.");
        });
    }

    private static String variable(Section section, String key) {
        if (!section.given().get(key).asText().matches("[A-Za-z_]\\w*")) {
            throw section.refusal(
                    key, "is not the name of an environment variable. Write one such as REGISTER_PASSWORD, with no $.");
        }
        return section.text(key);
    }

    private static List<NamePart> name(Section entry) {
        String name = entry.text("table");
        List<NamePart> parts = new ArrayList<>();
        int end = 0;
        for (Matcher part = NAME_PART.matcher(name); part.find(); end = part.end()) {
            String quote = part.group(1) != null ? "\"" : "`";
            String quoted = part.group(1) != null ? part.group(1) : part.group(2);
            parts.add(
                    quoted == null
                            ? new NamePart(part.group(3), false)
                            : new NamePart(quoted.replace(quote + quote, quote), true));
        }
        if (end < name.length() || parts.size() > MAX_NAME_PARTS) {
            throw entry.refusal(
                    "table",
                    "is '" + name + "', which is no name of a table. Write it as persons or register.persons, with"
                            + " double quotes around a part that has a point in it.");
        }
        return parts;
    }
}
