package org.sojourn.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/**
 * A table that has been written, and where its files are.
 *
 * @param files the files' URIs, in the order of their keys
 */
public record StoredTable(Storage storage, Table<?> table, List<String> by, List<String> files, long rows)
        implements Serializable {

    /** Opens a file. It may pass over the rows of strata that are not wanted; null asks for all. */
    public PartReader open(String file, @Nullable Set<Stratum> wanted) throws IOException {
        return new PartReader(storage, new Path(file), table, by, wanted);
    }

    public Optional<Row> first() throws IOException {
        try (PartReader reader = open(files.get(0), null)) {
            return reader.hasNext() ? Optional.of(reader.next()) : Optional.empty();
        }
    }

    /** Streams all the rows in key order, in this process. */
    public void forEach(Consumer<Row> action) throws IOException {
        forEach(null, action);
    }

    /** Streams the rows of some strata in key order, and reads little else; null asks for all. */
    public void forEach(@Nullable Set<Stratum> strata, Consumer<Row> action) throws IOException {
        for (String file : files) {
            try (PartReader reader = open(file, strata)) {
                reader.forEachRemaining(row -> {
                    if (strata == null || strata.contains(row.stratum())) {
                        action.accept(row);
                    }
                });
            }
        }
    }
}
