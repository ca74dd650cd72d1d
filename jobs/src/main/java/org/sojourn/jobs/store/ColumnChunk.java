package org.sojourn.jobs.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.table.Column;

/**
 * The values of one column in one row group, which become one Parquet page: texts and small integers by dictionary, the
 * rest plain. A number that is not finite becomes NULL.
 *
 * <p>Parquet's own column writer hashes and compares the bytes of every value, which was most of the cost of a stage.
 * In sorted tables a key is nearly always the one before it, and statistics need only the dictionary.
 */
final class ColumnChunk {
    private static final int FIRST_CAPACITY = 256;
    private static final int ENCODER_SLAB = 1 << 16;

    private final Column.Type type;
    private final Map<Object, Integer> ids = new HashMap<>();
    private final List<Object> dictionary = new ArrayList<>();

    /** For each row: whether it has a value. */
    private boolean[] present = new boolean[FIRST_CAPACITY];

    /** For each value: its place in the dictionary, or its bits. */
    private long[] values = new long[FIRST_CAPACITY];

    private int rowCount;
    private int valueCount;
    private @Nullable Object last;
    private int lastId;

    ColumnChunk(Column.Type type) {
        this.type = type;
    }

    void add(@Nullable Object value) {
        if (rowCount == present.length) {
            present = Arrays.copyOf(present, 4 * rowCount);
            values = Arrays.copyOf(values, 4 * rowCount);
        }
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            present[rowCount++] = false;
            return;
        }
        present[rowCount++] = true;
        values[valueCount++] = switch (type) {
            case TEXT, INT32 -> idOf(value);
            case INT64 -> ((Number) value).longValue();
            case DOUBLE -> Double.doubleToRawLongBits(((Number) value).doubleValue());
        };
    }

    /** Writes the page, and starts an empty chunk. */
    void writeTo(PageWriter pages, PrimitiveType stored) throws IOException {
        Statistics<?> statistics = Statistics.createStats(stored);
        statistics.incrementNumNulls(rowCount - valueCount);
        boolean plain = dictionary.isEmpty();
        if (!plain) {
            pages.writeDictionaryPage(
                    new DictionaryPage(dictionaryBytes(statistics), dictionary.size(), Encoding.PLAIN));
        }
        BytesInput levels = levelBytes();
        pages.writePage(
                BytesInput.concat(
                        BytesInput.fromInt((int) levels.size()), levels, plain ? plainBytes(statistics) : idBytes()),
                rowCount,
                rowCount,
                statistics,
                Encoding.RLE,
                Encoding.RLE,
                plain ? Encoding.PLAIN : Encoding.RLE_DICTIONARY);
        rowCount = 0;
        valueCount = 0;
        last = null;
        ids.clear();
        dictionary.clear();
    }

    private int idOf(Object value) {
        if (!value.equals(last)) {
            Integer id = ids.get(value);
            if (id == null) {
                id = dictionary.size();
                ids.put(value, id);
                dictionary.add(value);
            }
            last = value;
            lastId = id;
        }
        return lastId;
    }

    private BytesInput dictionaryBytes(Statistics<?> statistics) {
        List<BytesInput> parts = new ArrayList<>();
        for (Object value : dictionary) {
            if (type == Column.Type.TEXT) {
                Binary text = Binary.fromString((String) value);
                statistics.updateStats(text);
                parts.add(BytesInput.fromInt(text.length()));
                parts.add(BytesInput.from(text.getBytes()));
            } else {
                statistics.updateStats((int) (Integer) value);
                parts.add(BytesInput.fromInt((Integer) value));
            }
        }
        return BytesInput.concat(parts);
    }

    private BytesInput plainBytes(Statistics<?> statistics) {
        for (int k = 0; k < valueCount; k++) {
            if (type == Column.Type.DOUBLE) {
                statistics.updateStats(Double.longBitsToDouble(values[k]));
            } else {
                statistics.updateStats(values[k]);
            }
        }
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * valueCount).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().put(values, 0, valueCount);
        return BytesInput.from(bytes.array());
    }

    private BytesInput levelBytes() throws IOException {
        RunLengthBitPackingHybridEncoder levels = encoder(1);
        for (int row = 0; row < rowCount; row++) {
            levels.writeInt(present[row] ? 1 : 0);
        }
        return levels.toBytes();
    }

    private BytesInput idBytes() throws IOException {
        int width = BytesUtils.getWidthFromMaxInt(dictionary.size() - 1);
        RunLengthBitPackingHybridEncoder encoded = encoder(width);
        for (int k = 0; k < valueCount; k++) {
            encoded.writeInt((int) values[k]);
        }
        return BytesInput.concat(BytesInput.from(new byte[] {(byte) width}), encoded.toBytes());
    }

    private static RunLengthBitPackingHybridEncoder encoder(int bitWidth) {
        return new RunLengthBitPackingHybridEncoder(
                bitWidth, FIRST_CAPACITY, ENCODER_SLAB, HeapByteBufferAllocator.getInstance());
    }
}
