package org.sojourn.jobs.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;

/** Reads the rows of one file of a table. A column that the catalogue gained after the file was written is NULL. */
public final class PartReader implements Iterator<Row>, Closeable {
    private static final int MAX_CACHED_TEXTS = 10_000;

    private final Table table;
    private final List<Column> columns;
    private final ParquetFileReader file;
    private final @Nullable ColumnReader[] readers;
    private final @Nullable String[] byValues;
    private final Map<Binary, String> texts = new HashMap<>();
    private Stratum stratum;
    private long rowsLeft;
    private long rowsLeftInGroup;

    PartReader(Storage storage, Path path, Table table, List<String> by) throws IOException {
        this.table = table;
        columns = table.storedColumns(by);
        file = storage.openParquet(path);
        rowsLeft = file.getRecordCount();
        readers = new ColumnReader[columns.size()];
        byValues = new String[columns.size() - table.columns().size()];
        stratum = Stratum.of(byValues);
    }

    @Override
    public boolean hasNext() {
        return rowsLeft > 0;
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (rowsLeftInGroup == 0) {
            startGroup();
        }
        rowsLeft--;
        rowsLeftInGroup--;
        boolean sameStratum = true;
        for (int column = 0; column < byValues.length; column++) {
            byValues[column] = (String) read(column);
            sameStratum &= Objects.equals(byValues[column], stratum.get(column));
        }
        stratum = sameStratum ? stratum : Stratum.of(byValues);
        @Nullable Object[] values = new Object[table.columns().size()];
        for (int column = 0; column < values.length; column++) {
            values[column] = read(byValues.length + column);
        }
        return new Row(table, stratum, values);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private @Nullable Object read(int column) {
        ColumnReader reader = readers[column];
        if (reader == null) {
            return null;
        }
        Object value = reader.getCurrentDefinitionLevel() == 0
                ? null
                : switch (columns.get(column).type()) {
                    case TEXT -> text(reader.getBinary());
                    case INT32 -> reader.getInteger();
                    case INT64 -> reader.getLong();
                    case DOUBLE -> reader.getDouble();
                };
        reader.consume();
        return value;
    }

    private String text(Binary bytes) {
        String text = texts.get(bytes);
        if (text == null) {
            text = bytes.toStringUsingUTF8();
            if (texts.size() < MAX_CACHED_TEXTS) {
                texts.put(bytes.copy(), text);
            }
        }
        return text;
    }

    private void startGroup() {
        try {
            PageReadStore pages = file.readNextRowGroup();
            MessageType schema = file.getFileMetaData().getSchema();
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    pages,
                    new DummyRecordConverter(schema).getRootConverter(),
                    schema,
                    file.getFileMetaData().getCreatedBy());
            Arrays.setAll(readers, column -> {
                String name = columns.get(column).name();
                return schema.containsField(name)
                        ? store.getColumnReader(schema.getColumns().get(schema.getFieldIndex(name)))
                        : null;
            });
            rowsLeftInGroup = pages.getRowCount();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
