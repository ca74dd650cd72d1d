package org.sojourn.jobs.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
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
import org.jspecify.annotations.Nullable;

/**
 * The values of one column in one row group, which become one Parquet page.
 *
 * <p>Parquet's own column writer hashes and compares the bytes of every value; docs/performance.md has the cost. In
 * sorted tables a key is nearly always the one before it, and statistics need only the dictionary.
 */
final class ColumnEncoder {
    private static final int FIRST_CAPACITY = 256;
    private static final int ENCODER_SLAB = 1 << 16;
    private static final int NULL = -1;

    private final ColumnType type;
    private final boolean hasDictionary;
    private final Map<Object, Integer> ids = new HashMap<>();
    private Statistics<?> statistics;

    /** The entries of the dictionary or, without one, all the values. */
    private ByteBuffer plain = ByteBuffer.allocate(FIRST_CAPACITY).order(ByteOrder.LITTLE_ENDIAN);

    /** For each row: {@link #NULL}, or its place in the dictionary if there is one. */
    private int[] rows = new int[FIRST_CAPACITY];

    private int rowCount;
    private @Nullable Object last;
    private int lastId;

    ColumnEncoder(FileFormat.Column column) {
        type = column.type();
        hasDictionary = type.hasDictionary();
        statistics = Statistics.createStats(type.named(column.name()));
    }

    void add(@Nullable Object value) {
        if (rowCount == rows.length) {
            rows = Arrays.copyOf(rows, 4 * rowCount);
        }
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            statistics.incrementNumNulls();
            rows[rowCount++] = NULL;
        } else if (hasDictionary) {
            rows[rowCount++] = value.equals(last) ? lastId : idOf(value);
        } else {
            append(value);
            rows[rowCount++] = 0;
        }
    }

    /** Writes the page, and starts an empty one. */
    void writeTo(PageWriter pages) throws IOException {
        BytesInput values = BytesInput.from(plain.array(), 0, plain.position());
        Encoding encoding = Encoding.PLAIN;
        if (!ids.isEmpty()) {
            encoding = Encoding.RLE_DICTIONARY;
            pages.writeDictionaryPage(new DictionaryPage(values, ids.size(), Encoding.PLAIN));
            values = idBytes();
        }
        BytesInput levels = levelBytes();
        BytesInput page = BytesInput.concat(BytesInput.fromInt((int) levels.size()), levels, values);
        pages.writePage(page, rowCount, rowCount, statistics, Encoding.RLE, Encoding.RLE, encoding);
        statistics = Statistics.createStats(statistics.type());
        rowCount = 0;
        last = null;
        ids.clear();
        plain.clear();
    }

    private int idOf(Object value) {
        Integer id = ids.get(value);
        if (id == null) {
            id = ids.size();
            ids.put(value, id);
            append(value);
        }
        last = value;
        lastId = id;
        return lastId;
    }

    private void append(Object value) {
        switch (type) {
            case CODE, TEXT -> {
                byte[] text = ((String) value).getBytes(StandardCharsets.UTF_8);
                statistics.updateStats(Binary.fromConstantByteArray(text));
                room(Integer.BYTES + text.length).putInt(text.length).put(text);
            }
            case INT32, DATE -> {
                int number = (Integer) value;
                statistics.updateStats(number);
                room(Integer.BYTES).putInt(number);
            }
            case INT64 -> {
                long number = ((Number) value).longValue();
                statistics.updateStats(number);
                room(Long.BYTES).putLong(number);
            }
            case DOUBLE -> {
                double number = ((Number) value).doubleValue();
                statistics.updateStats(number);
                room(Double.BYTES).putDouble(number);
            }
        }
    }

    private ByteBuffer room(int bytes) {
        if (plain.remaining() < bytes) {
            plain = ByteBuffer.allocate(2 * (plain.position() + bytes))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(plain.flip());
        }
        return plain;
    }

    private BytesInput levelBytes() throws IOException {
        if (statistics.getNumNulls() == 0) {
            // One run of the level 1.
            return BytesInput.concat(BytesInput.fromUnsignedVarInt(rowCount << 1), BytesInput.from(new byte[] {1}));
        }
        RunLengthBitPackingHybridEncoder levels = encoder(1);
        for (int row = 0; row < rowCount; row++) {
            levels.writeInt(rows[row] == NULL ? 0 : 1);
        }
        return levels.toBytes();
    }

    private BytesInput idBytes() throws IOException {
        int width = BytesUtils.getWidthFromMaxInt(ids.size() - 1);
        RunLengthBitPackingHybridEncoder encoded = encoder(width);
        for (int row = 0; row < rowCount; row++) {
            if (rows[row] != NULL) {
                encoded.writeInt(rows[row]);
            }
        }
        return BytesInput.concat(BytesInput.from(new byte[] {(byte) width}), encoded.toBytes());
    }

    private static RunLengthBitPackingHybridEncoder encoder(int bitWidth) {
        return new RunLengthBitPackingHybridEncoder(
                bitWidth, FIRST_CAPACITY, ENCODER_SLAB, HeapByteBufferAllocator.getInstance());
    }
}
