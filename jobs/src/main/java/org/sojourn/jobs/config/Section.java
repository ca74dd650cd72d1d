package org.sojourn.jobs.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;
import org.sojourn.model.lexis.Years;

/**
 * One mapping of a configuration file. It reads values by their type, refuses wrong ones by their full key, and notes
 * each value that takes effect, defaults included, for the manifest.
 *
 * @param prefix the keys that lead here, each followed by a point
 * @param resolved where the values are noted
 */
record Section(Path file, String prefix, JsonNode given, ObjectNode resolved) {
    static final int FIRST_YEAR = 1;
    static final int LAST_YEAR = 9000;

    /** Returns the top of a file. */
    static Section root(Path file, JsonNode given) {
        return new Section(file, "", given, JsonNodeFactory.instance.objectNode());
    }

    /** Refuses any key but these. */
    Section only(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                throw refusal(
                        key,
                        known.length == 0
                                ? "is not a known key; this section takes none. Remove it."
                                : "is not a known key. " + Names.suggestion(key, List.of(known)) + " The keys here are "
                                        + String.join(", ", known) + ".");
            }
        }
        return this;
    }

    List<String> keys() {
        return given.properties().stream().map(Map.Entry::getKey).toList();
    }

    /** Returns what a function reads under each key, in the order of the keys. */
    <T> Map<String, T> each(BiFunction<Section, String, T> read) {
        Map<String, T> values = new LinkedHashMap<>();
        keys().forEach(key -> values.put(key, read.apply(this, key)));
        return values;
    }

    /** Tells whether the key is written, if only with nothing after it. */
    boolean names(String key) {
        return given.has(key);
    }

    boolean has(String key) {
        return given.hasNonNull(key);
    }

    boolean isMapping(String key) {
        return given.path(key).isObject();
    }

    boolean isList(String key) {
        return given.path(key).isArray();
    }

    /** Returns the mapping under a key; an empty one where there is none. */
    Section section(String key) {
        if (has(key) && !isMapping(key)) {
            throw refusal(key, "is " + shown(given.get(key)) + ", but must be a mapping, written {key: value}.");
        }
        return new Section(file, prefix + key + ".", given.path(key), resolved.putObject(key));
    }

    /** Returns the mappings listed under a key; a lone mapping is a list of one. */
    List<Section> sections(String key) {
        return sections(key, null);
    }

    /** Returns the mappings listed under a key. An item that is a plain value is short for one that has it under a name. */
    List<Section> sections(String key, @Nullable String shortFor) {
        ArrayNode noted = resolved.putArray(key);
        List<Section> sections = new ArrayList<>();
        for (JsonNode listed : items(key)) {
            JsonNode item =
                    shortFor != null && listed.isTextual() ? noted.objectNode().set(shortFor, listed) : listed;
            if (!item.isObject()) {
                throw refusal(key, "lists " + shown(item) + ", but each item must be a mapping, written {key: value}.");
            }
            sections.add(new Section(file, prefix + key + "[" + (sections.size() + 1) + "].", item, noted.addObject()));
        }
        return sections;
    }

    String text(String key) {
        String text = scalar(key, required(key));
        resolved.put(key, Storage.shown(text));
        return text;
    }

    String text(String key, String otherwise) {
        resolved.put(key, otherwise);
        return has(key) ? text(key) : otherwise;
    }

    @Nullable
    String optionalText(String key) {
        return has(key) ? text(key) : null;
    }

    /** Returns the texts listed under a key; a lone text is a list of one, and a missing key an empty list. */
    List<String> texts(String key) {
        List<String> texts = items(key).stream().map(item -> scalar(key, item)).toList();
        texts.forEach(resolved.putArray(key)::add);
        return texts;
    }

    /** Returns a label, which may be empty. */
    String textOrEmpty(String key) {
        return text(key, "");
    }

    /** Returns the labels listed under a key, of which one may be empty. */
    List<String> textsOrEmpty(String key) {
        List<String> texts = items(key).stream()
                .map(item -> item.isNull() ? "" : scalar(key, item))
                .toList();
        texts.forEach(resolved.putArray(key)::add);
        return texts;
    }

    /** Returns a path as a full URI. A relative one starts at the configuration file's folder. */
    String path(String key) {
        String text = text(key);
        if (text.startsWith("jdbc:")) {
            throw refusal(
                    key,
                    "is a JDBC URL, where a path belongs. Write the entry as {jdbc: URL, table: NAME, user: NAME, password_env: VARIABLE}.");
        }
        try {
            String path = new Path(file.getParent(), text).toString();
            resolved.put(key, Storage.shown(path));
            return path;
        } catch (IllegalArgumentException e) {
            throw refusal(key, "is '" + Storage.shown(text) + "', which is not a path or a Hadoop URI. Correct it.");
        }
    }

    int integer(String key, int least, int most) {
        int value = whole(key, required(key), least, most);
        resolved.put(key, value);
        return value;
    }

    int integer(String key, int least, int most, int otherwise) {
        resolved.put(key, otherwise);
        return has(key) ? integer(key, least, most) : otherwise;
    }

    /** Returns the whole numbers listed under a key, which must rise; a missing key is an empty list. */
    List<Integer> risingIntegers(String key, int least, int most) {
        List<Integer> values =
                items(key).stream().map(item -> whole(key, item, least, most)).toList();
        if (!values.equals(values.stream().distinct().sorted().toList())) {
            throw refusal(key, "is " + values + ". List each number once, in rising order.");
        }
        values.forEach(resolved.putArray(key)::add);
        return values;
    }

    double number(String key, double least, double most) {
        double value = decimal(key, required(key), least, most, "a number").doubleValue();
        resolved.put(key, value);
        return value;
    }

    double number(String key, double least, double most, double otherwise) {
        resolved.put(key, otherwise);
        return has(key) ? number(key, least, most) : otherwise;
    }

    /** Returns a mapping from whole years, of the calendar or of a life, to the number that holds from each. */
    NavigableMap<Integer, Double> steps(String key, int firstYear, int lastYear, double most, String example) {
        Section section = section(key);
        NavigableMap<Integer, Double> steps = new TreeMap<>();
        for (String year : section.keys()) {
            int number = year.matches("0|[1-9][0-9]{0,3}") ? Integer.parseInt(year) : -1;
            if (number < firstYear || number > lastYear) {
                throw section.refusal(
                        year,
                        "is not a year from " + firstYear + " to " + lastYear + ". Write it as in " + example + ".");
            }
            steps.put(number, section.number(year, 0, most));
        }
        if (steps.isEmpty()) {
            throw refusal(key, "lists no year. Give years and the value that holds from each, as in " + example + ".");
        }
        return steps;
    }

    /** Returns a key that is true or false, and false if it is missing. */
    boolean flag(String key) {
        String text = has(key) ? scalar(key, required(key)) : "false";
        if (!text.matches("(?i)true|false")) {
            throw refusal(key, "is '" + text + "'. Write true or false.");
        }
        resolved.put(key, Boolean.parseBoolean(text));
        return Boolean.parseBoolean(text);
    }

    /** Returns the constant that the value names, spelled as in {@link Names#of}. */
    <E extends Enum<E>> E choice(String key, E otherwise) {
        String text = text(key, Names.of(otherwise));
        E[] constants = otherwise.getDeclaringClass().getEnumConstants();
        List<String> names = Arrays.stream(constants).map(Names::of).toList();
        if (!names.contains(text)) {
            throw refusal(
                    key,
                    "is '" + text + "'. " + Names.suggestion(text, names) + " It must be one of "
                            + String.join(", ", names) + ".");
        }
        return constants[names.indexOf(text)];
    }

    /** Returns what Java knows by the name under a key, such as a time zone; null where there is no such key. */
    <T> @Nullable T lookUp(String key, Function<String, T> byName, String examples) {
        try {
            return has(key) ? byName.apply(text(key)) : null;
        } catch (IllegalArgumentException | DateTimeException e) {
            throw refusal(key, "is '" + text(key) + "', which is not known. Write a name such as " + examples + ".");
        }
    }

    /** Returns a span written {@code {from: 1995, to: 2025}}. */
    Years years(String key) {
        Section span = section(key).only("from", "to");
        int from = span.integer("from", FIRST_YEAR, LAST_YEAR);
        int to = span.integer("to", FIRST_YEAR, LAST_YEAR);
        if (to <= from) {
            throw refusal(
                    key,
                    "runs from " + from + " to " + to + ". It ends on 1 January of 'to', so make 'to' at least "
                            + (from + 1) + ".");
        }
        return new Years(from, to);
    }

    /** Returns the refusal "FILE: FULL.KEY problem"; the problem is the rest of that sentence, and the remedy. */
    Refusal refusal(String key, String problem) {
        return Refusal.usage(Storage.shown(file) + ": " + prefix + key + " " + problem);
    }

    private JsonNode required(String key) {
        if (!has(key)) {
            throw refusal(key, "is missing. Add it.");
        }
        return given.get(key);
    }

    private List<JsonNode> items(String key) {
        if (isList(key)) {
            return given.get(key).valueStream().toList();
        }
        return has(key) ? List.of(given.get(key)) : List.of();
    }

    private String scalar(String key, JsonNode node) {
        if (!node.isTextual() || node.textValue().isEmpty()) {
            throw refusal(key, "holds " + shown(node) + " where one plain value belongs. Correct it.");
        }
        return node.textValue();
    }

    private int whole(String key, JsonNode node, int least, int most) {
        BigDecimal value = decimal(key, node, least, most, "a whole number");
        if (value.stripTrailingZeros().scale() > 0) {
            throw refusal(key, "is " + shown(node) + ", but must be a whole number.");
        }
        return value.intValue();
    }

    private BigDecimal decimal(String key, JsonNode node, double least, double most, String kind) {
        try {
            BigDecimal value = new BigDecimal(node.asText());
            if (value.doubleValue() >= least && value.doubleValue() <= most) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Refused below, like a number out of range.
        }
        throw refusal(
                key,
                "is " + shown(node) + ", but must be " + kind + " from " + plain(least) + " to " + plain(most) + ".");
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String shown(JsonNode node) {
        return node.isTextual() ? "'" + node.textValue() + "'" : node.toString();
    }
}
