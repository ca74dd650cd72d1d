package org.sojourn.jobs.store;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.HybridRuns;
import org.sojourn.jobs.table.Column;

/** One column of one row group, as {@link ColumnChunk} wrote it, decoded all at once. */
final class StoredChunk {
    private static final int NULL = -1;

    private final Column.Type type;

    /** For each row: its place in the dictionary or among the plain values, or {@link #NULL}. */
    private final int[] places;

    private Object[] dictionary = {};
    private long[] plain = {};

    StoredChunk(Column.Type type, ColumnDescriptor column, PageReader pages) throws IOException {
        this.type = type;
        places = new int[Math.toIntExact(pages.getTotalValueCount())];
        DictionaryPage entries = pages.readDictionaryPage();
        if (!(pages.readPage() instanceof DataPageV1 page) || page.getValueCount() != places.length) {
            throw rewritten();
        }
        ByteBufferInputStream in = page.getBytes().toInputStream();
        HybridRuns.decodeLevels(in, places, places.length);
        int count = Arrays.stream(places).sum();
        int[] ids = new int[count];
        boolean isCoded = type == Column.Type.TEXT || type == Column.Type.INT32;
        if (isCoded && entries != null && page.getValueEncoding() == Encoding.RLE_DICTIONARY) {
            Dictionary decoded = entries.getEncoding().initDictionary(column, entries);
            dictionary = new Object[entries.getDictionarySize()];
            Arrays.setAll(
                    dictionary,
                    id -> type == Column.Type.TEXT
                            ? decoded.decodeToBinary(id).toStringUsingUTF8()
                            : (Object) decoded.decodeToInt(id));
            HybridRuns.decode(in, in.read(), ids, count);
        } else if (!isCoded && page.getValueEncoding() == Encoding.PLAIN) {
            plain = new long[count];
            in.slice(Long.BYTES * count)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(plain);
            Arrays.setAll(ids, id -> id);
        } else if (count > 0) {
            throw rewritten();
        }
        for (int row = 0, value = 0; row < places.length; row++) {
            places[row] = places[row] == 0 ? NULL : ids[value++];
        }
    }

    @Nullable
    Object get(int row) {
        int place = places[row];
        if (place == NULL) {
            return null;
        }
        return switch (type) {
            case TEXT, INT32 -> dictionary[place];
            case INT64 -> plain[place];
            case DOUBLE -> Double.longBitsToDouble(plain[place]);
        };
    }

    /** Tells whether a row after the first has the same entry of the dictionary as the one before it. */
    boolean repeats(int row) {
        return places[row] == places[row - 1];
    }

    private static IOException rewritten() {
        return new IOException("a table of the output has been rewritten by another program");
    }
}
