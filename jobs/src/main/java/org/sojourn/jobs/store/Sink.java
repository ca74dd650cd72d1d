package org.sojourn.jobs.store;

import java.io.Closeable;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Warnings;

/**
 * Takes the rows that one task writes, for any number of tables, and the counts that it reports.
 *
 * <p>Rows come in batches: in any order within a batch, and each batch after the one before it in key order. Every
 * attempt at a task writes files of its own, and the driver keeps only those that a {@link Receipt} names. So a retried
 * task neither repeats a row nor counts twice.
 */
public final class Sink implements Closeable {
    /** Where tasks write: the folder of each table by its name. */
    public record Destination(Storage storage, List<String> by, Map<String, String> folders) implements Serializable {}

    /** One finished file. */
    record Part(String table, String path, long rows, String fingerprint) implements Serializable {}

    /** What a task wrote, counted and warned of. */
    public record Receipt(List<Part> parts, Map<String, Long> counts, Warnings warnings) implements Serializable {}

    private final Destination destination;
    private final Map<Table<?>, PartWriter> writers = new HashMap<>();
    private final Map<String, Long> counts = new TreeMap<>();
    private final Warnings warnings = new Warnings();

    public Sink(Destination destination) {
        this.destination = destination;
    }

    /** Adds a row to the batch. */
    public <R extends Record> void add(Table<R> table, Stratum stratum, R row) {
        add(table.write(stratum, row));
    }

    public void add(Row row) {
        writers.computeIfAbsent(row.table(), this::open).add(row);
    }

    /** Gives a table a file from this task, even if it gets no row. */
    public void include(Table<?> table) {
        writers.computeIfAbsent(table, this::open);
    }

    /** Adds to a named count, such as the cells of one status. The names must be few. */
    public void count(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    /** Returns the warnings of this task, to add to. */
    public Warnings warnings() {
        return warnings;
    }

    /** Sorts and writes the rows that were added since the last call. */
    public void endBatch() {
        writers.values().forEach(writer -> Uncheck.run(writer::endBatch));
    }

    /** Completes the files. */
    public Receipt finish() {
        Stream<Part> parts = writers.values().stream().map(writer -> Uncheck.get(writer::finish));
        return new Receipt(parts.toList(), counts, warnings);
    }

    @Override
    public void close() {
        writers.values().forEach(writer -> Uncheck.run(writer::close));
    }

    private PartWriter open(Table<?> table) {
        String folder = destination.folders().get(table.name());
        if (folder == null) {
            throw new IllegalArgumentException("The table " + table + " is not among those being written");
        }
        Path path = new Path(folder, UUID.randomUUID() + ".tmp");
        return Uncheck.get(() -> new PartWriter(destination.storage(), path, table, destination.by()));
    }
}
