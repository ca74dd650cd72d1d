package org.sojourn.jobs.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.BinaryStatistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;

/** Reads the rows of one file of a table. A column that the catalogue gained after the file was written is NULL. */
public final class PartReader implements Iterator<Row>, Closeable {
    private final Table table;
    private final List<Column> columns;
    private final ParquetFileReader file;
    private final @Nullable ColumnReader[] readers;
    private final @Nullable String[] byValues;
    private @Nullable Object latest;
    private final Queue<Integer> groups = new ArrayDeque<>();
    private Stratum stratum;
    private long rowsLeft;
    private long rowsLeftInGroup;

    PartReader(Storage storage, Path path, Table table, List<String> by) throws IOException {
        this(storage, path, table, by, null);
    }

    /** Opens a file. Row groups whose statistics rule out all of {@code wanted} are not read; null asks for all. */
    PartReader(Storage storage, Path path, Table table, List<String> by, @Nullable Set<Stratum> wanted)
            throws IOException {
        this.table = table;
        columns = table.storedColumns(by);
        file = storage.openParquet(path);
        List<BlockMetaData> all = file.getRowGroups();
        for (int index = 0; index < all.size(); index++) {
            BlockMetaData group = all.get(index);
            if (wanted == null || wanted.stream().anyMatch(candidate -> mayHold(group, candidate))) {
                groups.add(index);
                rowsLeft += group.getRowCount();
            }
        }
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

    private static boolean mayHold(BlockMetaData group, Stratum stratum) {
        for (int column = 0; column < stratum.size(); column++) {
            String value = stratum.get(column);
            if (value != null
                    && group.getColumns().get(column).getStatistics() instanceof BinaryStatistics range
                    && range.hasNonNullValue()
                    && (range.compareMinToValue(Binary.fromString(value)) > 0
                            || range.compareMaxToValue(Binary.fromString(value)) < 0)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Object read(int column) {
        ColumnReader reader = readers[column];
        if (reader == null) {
            return null;
        }
        latest = null;
        if (reader.getCurrentDefinitionLevel() > 0) {
            reader.writeCurrentValueToConverter();
        }
        reader.consume();
        return latest;
    }

    private void startGroup() {
        try {
            PageReadStore pages = file.readRowGroup(groups.remove());
            MessageType schema = file.getFileMetaData().getSchema();
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    pages,
                    new Converters(schema),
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

    private final class Converters extends GroupConverter {
        private final MessageType schema;

        Converters(MessageType schema) {
            this.schema = schema;
        }

        @Override
        public Converter getConverter(int field) {
            return new Values(schema.getType(field).asPrimitiveType().getPrimitiveTypeName());
        }

        @Override
        public void start() {}

        @Override
        public void end() {}
    }

    /** Takes the values of one column, and makes an object only once for each entry of its dictionary. */
    private final class Values extends PrimitiveConverter {
        private final PrimitiveTypeName type;
        private Object[] entries = new Object[0];

        Values(PrimitiveTypeName type) {
            this.type = type;
        }

        @Override
        public boolean hasDictionarySupport() {
            return type == PrimitiveTypeName.BINARY || type == PrimitiveTypeName.INT32;
        }

        @Override
        public void setDictionary(Dictionary dictionary) {
            entries = new Object[dictionary.getMaxId() + 1];
            for (int id = 0; id < entries.length; id++) {
                entries[id] = type == PrimitiveTypeName.BINARY
                        ? dictionary.decodeToBinary(id).toStringUsingUTF8()
                        : (Object) dictionary.decodeToInt(id);
            }
        }

        @Override
        public void addValueFromDictionary(int id) {
            latest = entries[id];
        }

        @Override
        public void addBinary(Binary value) {
            latest = value.toStringUsingUTF8();
        }

        @Override
        public void addInt(int value) {
            latest = value;
        }

        @Override
        public void addLong(long value) {
            latest = value;
        }

        @Override
        public void addDouble(double value) {
            latest = value;
        }
    }
}
