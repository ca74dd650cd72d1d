package org.sojourn.jobs.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.BinaryStatistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/** Reads the rows of one file of a table. A column that the catalogue gained after the file was written is NULL. */
public final class PartReader implements Iterator<Row>, Closeable {
    private final Table<?> table;
    private final List<Column<?>> columns;
    private final List<String> by;
    private final int byCount;
    private final ParquetFileReader file;
    private final Queue<Integer> groups = new ArrayDeque<>();
    private final @Nullable StoredChunk[] chunks;
    private Predicate<@Nullable Integer> years = year -> true;
    private int yearColumn = -1;
    private Stratum stratum = Stratum.WHOLE;
    private boolean opensStratum;
    private int rowsInGroup;
    private int row;

    PartReader(Storage storage, Path path, Table<?> table, List<String> by) throws IOException {
        this(storage, path, table, by, null);
    }

    /** Opens a file. Row groups whose statistics rule out all of {@code wanted} are not read; null asks for all. */
    PartReader(Storage storage, Path path, Table<?> table, List<String> by, @Nullable Set<Stratum> wanted)
            throws IOException {
        this.table = table;
        columns = table.storedColumns(by);
        byCount = columns.size() - table.columns().size();
        this.by = by.subList(0, byCount);
        file = storage.openParquet(path);
        List<BlockMetaData> all = file.getRowGroups();
        for (int index = 0; index < all.size(); index++) {
            BlockMetaData group = all.get(index);
            if (wanted == null || wanted.stream().anyMatch(candidate -> mayHold(group, candidate))) {
                groups.add(index);
            }
        }
        chunks = new StoredChunk[columns.size()];
    }

    /** Passes over the rows whose {@code year} is not wanted, but never the first row of a stratum. */
    public void keepYears(Predicate<@Nullable Integer> wanted) {
        years = wanted;
        yearColumn = table.hasColumn("year") ? byCount + table.indexOf("year") : -1;
    }

    @Override
    public boolean hasNext() {
        while (true) {
            if (row == rowsInGroup) {
                if (groups.isEmpty()) {
                    return false;
                }
                startGroup();
            }
            if (yearColumn < 0 || opensStratum || years.test((Integer) value(yearColumn))) {
                return true;
            }
            advance();
        }
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        @Nullable Object[] values = new Object[chunks.length - byCount];
        for (int column = 0; column < values.length; column++) {
            values[column] = value(byCount + column);
        }
        Row next = new Row(table, stratum, values);
        advance();
        return next;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static boolean mayHold(BlockMetaData group, Stratum stratum) {
        for (int column = 0; column < stratum.values().size(); column++) {
            String value = stratum.values().get(column);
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

    private @Nullable Object value(int column) {
        StoredChunk chunk = chunks[column];
        return chunk == null ? null : chunk.get(row);
    }

    private void advance() {
        row++;
        opensStratum = false;
        for (int column = 0; column < byCount && row < rowsInGroup; column++) {
            StoredChunk chunk = chunks[column];
            if (chunk != null && !chunk.repeats(row)) {
                readStratum();
                return;
            }
        }
    }

    private void readStratum() {
        @Nullable String[] values = new String[byCount];
        Arrays.setAll(values, column -> (String) value(column));
        stratum = Stratum.of(by, values);
        opensStratum = true;
    }

    private void startGroup() {
        MessageType schema = file.getFileMetaData().getSchema();
        try (PageReadStore pages = file.readRowGroup(groups.remove())) {
            for (int column = 0; column < chunks.length; column++) {
                Column<?> declared = columns.get(column);
                if (schema.containsField(declared.name())) {
                    ColumnDescriptor stored = schema.getColumns().get(schema.getFieldIndex(declared.name()));
                    chunks[column] = new StoredChunk(declared.type(), stored, pages.getPageReader(stored));
                }
            }
            rowsInGroup = Math.toIntExact(pages.getRowCount());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        row = 0;
        readStratum();
    }
}
