package org.sojourn.jobs.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Takes the rows that one task writes, for any number of tables, and the counts that it reports.
 *
 * <p>Rows come in batches: in any order within a batch, and each batch after the one before it in key order. Every
 * attempt at a task writes files of its own, and the driver keeps only those that a {@link Receipt} names. So a retried
 * task neither repeats a row nor counts twice.
 */
public final class Sink implements Closeable {
    /** Where tasks write: the folder of each table by its name. */
    public record Destination(Storage storage, List<String> by, Map<String, String> folders) implements Serializable {
        public Sink open() {
            return new Sink(this);
        }
    }

    /** One finished file. */
    record Part(String table, String path, long rows) implements Serializable {}

    /** What a task wrote and counted. */
    public record Receipt(List<Part> parts, Map<String, Long> counts) implements Serializable {}

    private final Destination destination;
    private final Map<Table<?>, OpenTable> tables = new HashMap<>();
    private final Map<String, Long> counts = new TreeMap<>();

    private Sink(Destination destination) {
        this.destination = destination;
    }

    /** Adds a row to the batch. */
    public <R extends Record> void add(Table<R> table, Stratum stratum, R row) {
        open(table).batch.add(table.write(stratum, row));
    }

    /** Gives a table a file from this task, even if it gets no row. */
    public void include(Table<?> table) {
        open(table);
    }

    /** Adds to a named count, such as the cells of one status. The names must be few. */
    public void count(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    /** Sorts and writes the rows that were added since the last call. */
    public void endBatch() throws IOException {
        for (OpenTable open : tables.values()) {
            open.writeBatch();
        }
    }

    /** Completes the files. */
    public Receipt finish() throws IOException {
        endBatch();
        List<Part> parts = new ArrayList<>();
        for (OpenTable open : tables.values()) {
            open.writer.finish();
            parts.add(new Part(open.table.name(), open.path.toString(), open.writer.rows()));
        }
        return new Receipt(parts, counts);
    }

    @Override
    public void close() throws IOException {
        for (OpenTable open : tables.values()) {
            open.writer.close();
        }
    }

    private OpenTable open(Table<?> table) {
        return tables.computeIfAbsent(table, OpenTable::new);
    }

    private final class OpenTable {
        final Table<?> table;
        final Path path;
        final List<Row> batch = new ArrayList<>();

        final PartWriter writer;

        @Nullable
        Row last;

        OpenTable(Table<?> table) {
            this.table = table;
            String folder = destination.folders().get(table.name());
            if (folder == null) {
                throw new IllegalArgumentException("The table " + table + " is not among those being written");
            }
            path = new Path(folder, UUID.randomUUID() + ".tmp");
            try {
                writer = new PartWriter(destination.storage(), path, table, destination.by());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void writeBatch() throws IOException {
            if (batch.isEmpty()) {
                return;
            }

            if (table.keyCount() > 0) {
                batch.sort(Row::compareKeys);
                if (last != null && Row.compareKeys(last, batch.get(0)) > 0) {
                    throw new IllegalStateException("A batch of " + table + " comes before the one already written");
                }
            }
            for (Row row : batch) {
                writer.write(row);
            }
            last = batch.get(batch.size() - 1);
            batch.clear();
        }
    }
}
