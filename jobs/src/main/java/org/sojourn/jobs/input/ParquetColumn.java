package org.sojourn.jobs.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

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

    private boolean[] isNull = {};
    private int size;
    private int position;
    private ByteBuffer plain = ByteBuffer.allocate(0);
    private @Nullable RunLengthBitPackingHybridDecoder entries;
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
        if (isNull[position++]) {
            return Cell.EMPTY;
        }
        if (entries != null) {
            return dictionary[entries.readInt()];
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
        isNull = isNull.length < size ? new boolean[size] : isNull;
        boolean nullable = column.getMaxDefinitionLevel() > 0;
        if (page instanceof DataPageV1 first) {
            ByteBufferInputStream in = first.getBytes().toInputStream();
            if (nullable) {
                ValuesReader levels = first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
                levels.initFromPage(size, in);
                for (int at = 0; at < size; at++) {
                    isNull[at] = levels.readInteger() == 0;
                }
            }
            startValues(first.getValueEncoding(), in);
        } else {
            DataPageV2 second = (DataPageV2) page;
            BytesInput stored = second.getDefinitionLevels();
            RunLengthBitPackingHybridDecoder levels = new RunLengthBitPackingHybridDecoder(1, stored.toInputStream());
            for (int at = 0; at < size && nullable; at++) {
                isNull[at] = levels.readInt() == 0;
            }
            startValues(second.getDataEncoding(), second.getData().toInputStream());
        }
    }

    private void startValues(org.apache.parquet.column.Encoding encoding, ByteBufferInputStream in) throws IOException {
        entries = null;
        encoded = null;
        if (encoding.usesDictionary() && in.available() > 0) {
            entries = new RunLengthBitPackingHybridDecoder(in.read(), in);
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
