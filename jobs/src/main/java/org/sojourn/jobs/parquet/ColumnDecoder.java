package org.sojourn.jobs.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A flat column of one row group, decoded a page at a time. It gives the place of a row's value and not the value, so a
 * caller converts each entry of the dictionary once, and nothing for the rows that it passes over.
 */
public final class ColumnDecoder {
    /** The place of a row that has no value. */
    public static final int NULL = -1;

    private final ColumnDescriptor column;
    private final PrimitiveType type;
    private final PageReader pages;
    private final PlainValues dictionary;

    private @Nullable DataPage page;
    private PlainValues values;
    private boolean coded;
    private int[] levels = {};
    private int[] places = {};
    private long pageStart;
    private long pageEnd;

    ColumnDecoder(ColumnDescriptor column, PageReader pages) throws IOException {
        this.column = column;
        this.pages = pages;
        type = column.getPrimitiveType();
        DictionaryPage entries = pages.readDictionaryPage();
        dictionary = entries == null
                ? new PlainValues(type, new byte[0], 0)
                : PlainValues.of(type, entries.getBytes().toInputStream(), entries.getDictionarySize());
        values = dictionary;
    }

    public PrimitiveType type() {
        return type;
    }

    public PlainValues dictionary() {
        return dictionary;
    }

    /** Moves to a row of the group, never backwards, and returns its place among the {@link #values}, or {@link #NULL}. */
    public int place(long row) {
        while (row >= pageEnd) {
            Uncheck.run(this::startPage);
        }
        return places[(int) (row - pageStart)];
    }

    /** Returns the {@link #place} of every row of the current page. The array is this decoder's own. */
    public int[] places() {
        return places;
    }

    /** Returns the values of the current page. */
    public PlainValues values() {
        return values;
    }

    /** Tells whether those are the {@link #dictionary}. */
    public boolean isCoded() {
        return coded;
    }

    /** Tells, before any row is read, whether the column is a single page as {@link ColumnEncoder} makes of a type. */
    public boolean isEncodedAs(ColumnType written) {
        place(0);
        if (!(page instanceof DataPageV1 only) || pageEnd != pages.getTotalValueCount()) {
            return false;
        }
        Encoding usual = written.hasDictionary() ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
        PrimitiveTypeName physical = written.named(type.getName()).getPrimitiveTypeName();
        return values.size() == 0 || (only.getValueEncoding() == usual && type.getPrimitiveTypeName() == physical);
    }

    private void startPage() throws IOException {
        page = pages.readPage();
        if (page == null) {
            throw new EOFException("A column ends before its row group does");
        }
        int rows = page.getValueCount();
        pageStart = pageEnd;
        pageEnd += rows;
        if (levels.length < rows) {
            levels = new int[rows];
            places = new int[rows];
        }
        boolean nullable = column.getMaxDefinitionLevel() > 0;
        if (!nullable) {
            Arrays.fill(levels, 1);
        }
        if (page instanceof DataPageV1 first) {
            ByteBufferInputStream in = first.getBytes().toInputStream();
            if (nullable && first.getDlEncoding() == Encoding.RLE) {
                HybridRuns.decode(in.sliceStream(BytesUtils.readIntLittleEndian(in)), 1, levels, rows);
            } else if (nullable) {
                ValuesReader stored = first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
                stored.initFromPage(rows, in);
                for (int row = 0; row < rows; row++) {
                    levels[row] = stored.readInteger();
                }
            }
            decodeValues(first.getValueEncoding(), in, rows);
        } else {
            DataPageV2 second = (DataPageV2) page;
            if (nullable) {
                HybridRuns.decode(second.getDefinitionLevels().toInputStream(), 1, levels, rows);
            }
            decodeValues(second.getDataEncoding(), second.getData().toInputStream(), rows);
        }
    }

    private void decodeValues(Encoding encoding, ByteBufferInputStream in, int rows) throws IOException {
        int count = Arrays.stream(levels, 0, rows).sum();
        coded = encoding.usesDictionary();
        if (coded) {
            values = dictionary;
            HybridRuns.decode(in, in.read(), places, count);
        } else {
            if (in.available() == 0
                    || (encoding == Encoding.PLAIN && type.getPrimitiveTypeName() != PrimitiveTypeName.BOOLEAN)) {
                values = PlainValues.of(type, in, count);
            } else {
                ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
                reader.initFromPage(rows, in);
                values = PlainValues.of(type, reader, count);
            }
            for (int place = 0; place < count; place++) {
                places[place] = place;
            }
        }
        // Spreads the places over the rows, from the end, until no NULL is left before them.
        for (int row = rows - 1; row >= count; row--) {
            places[row] = levels[row] == 0 ? NULL : places[--count];
        }
    }
}
