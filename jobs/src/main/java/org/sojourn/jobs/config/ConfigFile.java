package org.sojourn.jobs.config;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.files.Storage;

/** Reads a YAML file and the {@code --set} overrides into a {@link Config}. */
public final class ConfigFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 20;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private static final Pattern PLACE = Pattern.compile("[ {,\\[]#\\d");
    private static final Pattern ITEM = Pattern.compile("(\\w+)\\[(\\d{1,4})]");

    private ConfigFile() {}

    /** Returns the configuration in a file, after the overrides, each {@code key.key=value}; null removes a key. */
    public static Config load(Storage storage, String location, List<String> overrides) throws IOException {
        Path file = storage.resolve(location);
        if (!(parse(text(storage, file), Storage.shown(file)) instanceof ObjectNode root)) {
            throw Refusal.usage(Storage.shown(file) + " holds no keys. A configuration is a YAML mapping that starts"
                    + " with 'states:'; conf/sample.yaml is an example.");
        }
        overrides.forEach(override -> apply(override, root));
        return Config.read(Section.root(file, root), null);
    }

    private static String text(Storage storage, Path file) throws IOException {
        FileSystem files = storage.fileSystem(file);
        if (!files.exists(file) || files.getFileStatus(file).isDirectory()) {
            throw Refusal.usage("There is no configuration file " + Storage.shown(file) + ". Check the path.");
        }
        byte[] bytes;
        try (InputStream in = files.open(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw Refusal.usage(Storage.shown(file) + " is larger than the 1 MiB that a configuration may have. Give"
                    + " the YAML file that names your data, not the data.");
        }
        boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
        try {
            return (utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static void apply(String override, ObjectNode root) {
        int equals = override.indexOf('=');
        if (equals < 1) {
            throw Refusal.usage("--set " + Storage.shown(override) + " has no key and value. Write it as"
                    + " --set key=value, such as --set estimate.ages=5.");
        }
        String key = override.substring(0, equals).strip();
        List<String> steps = List.of(key.split("\\.", -1));
        ObjectNode parent = root;
        for (String step : steps.subList(0, steps.size() - 1)) {
            JsonNode child = child(parent, step, key);
            if (child instanceof ArrayNode) {
                throw Refusal.usage("--set " + key + " leads into the list '" + step
                        + "'. Name one of its items, as in " + step + "[1], or set the whole list.");
            }
            if (child instanceof ObjectNode mapping) {
                parent = mapping;
            } else {
                ObjectNode added = NODES.objectNode();
                put(parent, step, added);
                parent = added;
                if (child.isTextual()) {
                    // The short form of an input is its path, which the long form keeps.
                    parent.set("path", child);
                }
            }
        }
        String value = override.substring(equals + 1).strip();
        String name = steps.get(steps.size() - 1);
        var unused = child(parent, name, key);
        if (value.equals("null") || value.equals("~")) {
            put(parent, name, null);
            return;
        }
        // Only lists, mappings, quotes and nothing are YAML here, so a path may hold '#' or ': '.
        boolean yaml = value.matches("(?s)[\\[{\"'].*|");
        put(parent, name, yaml ? parse(value, "--set " + key) : NODES.textNode(value));
    }

    /** Returns what a step of a key names: flows[2] is the second item of a list. */
    private static JsonNode child(ObjectNode parent, String step, String key) {
        Matcher item = ITEM.matcher(step);
        if (!item.matches()) {
            return parent.path(step);
        }
        JsonNode child = parent.path(item.group(1)).path(Integer.parseInt(item.group(2)) - 1);
        if (child.isMissingNode()) {
            throw Refusal.usage("--set " + key + " names an item that '" + item.group(1)
                    + "' does not have. The items of a list count from 1; to add one, set the whole list.");
        }
        return child;
    }

    /** Sets what a step names; null removes it. */
    private static void put(ObjectNode parent, String step, @Nullable JsonNode value) {
        Matcher item = ITEM.matcher(step);
        if (item.matches() && parent.get(item.group(1)) instanceof ArrayNode list) {
            int index = Integer.parseInt(item.group(2)) - 1;
            list.remove(index);
            if (value != null) {
                list.insert(index, value);
            }
        } else if (value == null) {
            parent.remove(step);
        } else {
            parent.set(step, value);
        }
    }

    static JsonNode parse(String yaml, String source) {
        try (YAMLParser parser = new YAMLFactory().createParser(yaml)) {
            JsonNode tree = parser.nextToken() == null ? NODES.nullNode() : tree(parser, 0);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "a second document starts here");
            }
            return tree;
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            List<String> problem = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith(" "))
                    .toList();
            throw Refusal.usage(source + where + " is not valid YAML: " + String.join("; ", problem)
                    + ". Check the indentation, brackets and quotes there."
                    + (PLACE.matcher(yaml).find() ? " A column's place needs quotes, as in '#2'." : ""));
        } catch (IOException e) {
            throw Refusal.usage(source + " is not valid YAML: " + e.getMessage() + ". Save it as plain text.");
        }
    }

    /** Keeps every scalar as the text that was written, so that 0301 and NO stay codes. */
    private static JsonNode tree(YAMLParser parser, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new JsonParseException(parser, "it is nested more than " + MAX_DEPTH + " deep");
        }
        if (parser.isCurrentAlias()) {
            throw new JsonParseException(parser, "aliases such as *" + parser.getText() + " are not supported");
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            ObjectNode mapping = NODES.objectNode();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                if (mapping.has(key)) {
                    throw new JsonParseException(parser, "the key '" + key + "' is given twice");
                }
                parser.nextToken();
                mapping.set(key, tree(parser, depth + 1));
            }
            return mapping;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            ArrayNode list = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(tree(parser, depth + 1));
            }
            return list;
        }
        boolean empty = parser.currentToken() == JsonToken.VALUE_NULL
                || parser.getText().isEmpty();
        return empty ? NODES.nullNode() : NODES.textNode(parser.getText());
    }
}
