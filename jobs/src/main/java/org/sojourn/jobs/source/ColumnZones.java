package org.sojourn.jobs.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the time zone of each column in the footer of a Parquet file. Parquet itself has none; pyarrow, Polars and R store
 * an Arrow schema, and fastparquet a description for pandas.
 */
final class ColumnZones {
    // The numbers of the members that are read, as in Arrow's Message.fbs and Schema.fbs.
    private static final int MESSAGE_HEADER = 2;
    private static final int SCHEMA_FIELDS = 1;
    private static final int FIELD_NAME = 0;
    private static final int FIELD_TYPE_TAG = 2;
    private static final int FIELD_TYPE = 3;
    private static final int TIMESTAMP_ZONE = 1;

    private static final byte TIMESTAMP_TAG = 10;
    private static final int CONTINUATION = -1;

    /** A table of a FlatBuffer. It starts with the distance back to the list of its members' offsets. */
    private record Flat(ByteBuffer bytes, int start) {
        static Flat pointedAt(ByteBuffer bytes, int pointer) {
            return new Flat(bytes, pointer + bytes.getInt(pointer));
        }

        /** Returns where a member lies, or 0 if it is left out. */
        int place(int member) {
            int list = start - bytes.getInt(start);
            int entry = Short.BYTES * (2 + member);
            int offset = entry < bytes.getChar(list) ? bytes.getChar(list + entry) : 0;
            return offset == 0 ? 0 : start + offset;
        }

        Flat child(int member) {
            return pointedAt(bytes, place(member));
        }

        String text(int member) {
            if (place(member) == 0) {
                return "";
            }
            int at = child(member).start();
            ByteBuffer letters = bytes.slice(at + Integer.BYTES, bytes.getInt(at));
            return StandardCharsets.UTF_8.decode(letters).toString();
        }
    }

    private ColumnZones() {}

    /** Returns the zones by the names of their columns. A description that cannot be read names none. */
    static Map<String, String> of(Map<String, String> footer) {
        String arrow = footer.get("ARROW:schema");
        String pandas = footer.get("pandas");
        try {
            // What pandas noted outlives a later change of the column, so Arrow's schema goes first.
            return arrow != null ? ofArrow(arrow) : pandas != null ? ofPandas(pandas) : Map.of();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | JsonProcessingException e) {
            return Map.of();
        }
    }

    private static Map<String, String> ofArrow(String base64) {
        ByteBuffer bytes =
                ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
        // The message follows its length and, since Arrow 0.15, a mark before that.
        Flat message = Flat.pointedAt(bytes, Integer.BYTES * (bytes.getInt(0) == CONTINUATION ? 2 : 1));
        int fields = message.child(MESSAGE_HEADER).child(SCHEMA_FIELDS).start();
        Map<String, String> zones = new HashMap<>();
        for (int k = 1; k <= bytes.getInt(fields); k++) {
            Flat field = Flat.pointedAt(bytes, fields + Integer.BYTES * k);
            if (bytes.get(field.place(FIELD_TYPE_TAG)) == TIMESTAMP_TAG) {
                zones.put(field.text(FIELD_NAME), field.child(FIELD_TYPE).text(TIMESTAMP_ZONE));
            }
        }
        return zones;
    }

    private static Map<String, String> ofPandas(String json) throws JsonProcessingException {
        Map<String, String> zones = new HashMap<>();
        for (JsonNode column : new ObjectMapper().readTree(json).path("columns")) {
            zones.put(
                    column.path("field_name").asText(column.path("name").asText()),
                    column.path("metadata").path("timezone").asText(""));
        }
        return zones;
    }
}
