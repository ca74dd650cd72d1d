package org.sojourn.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;

/**
 * A table that has been written, and where its files are.
 *
 * @param files the files' URIs, in the order of their keys
 */
public record StoredTable(Storage storage, Table<?> table, List<String> by, List<String> files, long rows)
        implements Serializable {

    public PartReader open(String file, Selection wanted) throws IOException {
        return new PartReader(storage, new Path(file), table, by, wanted);
    }

    public Optional<Row> first(Selection wanted) throws IOException {
        try (PartReader reader = open(files.get(0), wanted)) {
            return reader.hasNext() ? Optional.of(reader.next()) : Optional.empty();
        }
    }

    /** Streams all the rows in key order, in this process. */
    public void forEach(Consumer<Row> action) throws IOException {
        forEach(Selection.ALL, action);
    }

    public void forEach(Selection wanted, Consumer<Row> action) throws IOException {
        for (String file : files) {
            try (PartReader reader = open(file, wanted)) {
                reader.forEachRemaining(action);
            }
        }
    }
}
