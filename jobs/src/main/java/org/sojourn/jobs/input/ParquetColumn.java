package org.sojourn.jobs.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.HybridRuns;

/**
 * The values of a flat column in one row group. Plain values are read in place, and a dictionary's entries become cells
 * once, so that neither allocates for a value; the rarer encodings go through parquet-java's own readers.
 */
final class ParquetColumn {
    private static final org.apache.parquet.column.Encoding PLAIN = org.apache.parquet.column.Encoding.PLAIN;

    private final ColumnDescriptor column;
    private final PrimitiveTypeName physical;
    private final PageReader pages;
    private final ParquetValues values;
    private final Cell cell = new Cell();
    private final Cell[] dictionary;

    private int[] levels = {};
    private int[] entries = {};
    private int nextEntry = -1;
    private int size;
    private int position;
    private ByteBuffer plain = ByteBuffer.allocate(0);
    private @Nullable ValuesReader encoded;

    ParquetColumn(ColumnDescriptor column, PageReader pages) throws IOException {
        this.column = column;
        this.pages = pages;
        physical = column.getPrimitiveType().getPrimitiveTypeName();
        values = new ParquetValues(column.getPrimitiveType());
        DictionaryPage page = pages.readDictionaryPage();
        dictionary = new Cell[page == null ? 0 : page.getDictionarySize()];
        if (page != null) {
            startPlain(page.getBytes().toInputStream());
            for (int entry = 0; entry < dictionary.length; entry++) {
                dictionary[entry] = readPlain(new Cell());
            }
        }
    }

    Cell next() throws IOException {
        while (position == size) {
            startPage();
        }
        if (levels[position++] == 0) {
            return Cell.EMPTY;
        }
        if (nextEntry >= 0) {
            return dictionary[entries[nextEntry++]];
        }
        return encoded == null ? readPlain(cell) : read(encoded);
    }

    private Cell readPlain(Cell into) {
        switch (physical) {
            case INT32, FLOAT -> values.set(into, plain.getInt());
            case INT64, DOUBLE -> values.set(into, plain.getLong());
            default -> {
                int length = physical == PrimitiveTypeName.BINARY
                        ? plain.getInt()
                        : physical == PrimitiveTypeName.INT96
                                ? 12
                                : column.getPrimitiveType().getTypeLength();
                int from = plain.position();
                plain.position(from + length);
                values.set(into, plain.array(), from, length);
            }
        }
        return into;
    }

    private Cell read(ValuesReader reader) {
        switch (physical) {
            case BOOLEAN -> values.set(cell, reader.readBoolean() ? 1 : 0);
            case INT32 -> values.set(cell, reader.readInteger());
            case INT64 -> values.set(cell, reader.readLong());
            case FLOAT -> values.set(cell, Float.floatToRawIntBits(reader.readFloat()));
            case DOUBLE -> values.set(cell, Double.doubleToRawLongBits(reader.readDouble()));
            default -> {
                Binary bytes = reader.readBytes();
                values.set(cell, bytes.getBytesUnsafe(), 0, bytes.length());
            }
        }
        return cell;
    }

    private void startPage() throws IOException {
        DataPage page = pages.readPage();
        if (page == null) {
            throw new EOFException("A column ends before its row group does");
        }
        size = page.getValueCount();
        position = 0;
        levels = levels.length < size ? new int[size] : levels;
        boolean nullable = column.getMaxDefinitionLevel() > 0;
        if (!nullable) {
            Arrays.fill(levels, 1);
        }
        if (page instanceof DataPageV1 first) {
            ByteBufferInputStream in = first.getBytes().toInputStream();
            if (nullable && first.getDlEncoding() == org.apache.parquet.column.Encoding.RLE) {
                HybridRuns.decodeLevels(in, levels, size);
            } else if (nullable) {
                ValuesReader stored = first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
                stored.initFromPage(size, in);
                for (int at = 0; at < size; at++) {
                    levels[at] = stored.readInteger();
                }
            }
            startValues(first.getValueEncoding(), in);
        } else {
            DataPageV2 second = (DataPageV2) page;
            if (nullable) {
                HybridRuns.decode(second.getDefinitionLevels().toInputStream(), 1, levels, size);
            }
            startValues(second.getDataEncoding(), second.getData().toInputStream());
        }
    }

    private void startValues(org.apache.parquet.column.Encoding encoding, ByteBufferInputStream in) throws IOException {
        nextEntry = -1;
        encoded = null;
        if (encoding.usesDictionary() && in.available() > 0) {
            entries = entries.length < size ? new int[size] : entries;
            HybridRuns.decode(
                    in, in.read(), entries, Arrays.stream(levels, 0, size).sum());
            nextEntry = 0;
        } else if (in.available() == 0 || (encoding == PLAIN && physical != PrimitiveTypeName.BOOLEAN)) {
            startPlain(in);
        } else {
            ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
            reader.initFromPage(size, in);
            encoded = reader;
        }
    }

    private void startPlain(ByteBufferInputStream in) throws IOException {
        byte[] bytes = new byte[in.available()];
        in.readNBytes(bytes, 0, bytes.length);
        plain = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
