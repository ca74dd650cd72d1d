package org.sojourn.jobs.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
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

    public PartReader open(String file) throws IOException {
        return new PartReader(storage, new Path(file), table, by);
    }

    /** Streams all the rows in key order, in this process. */
    public void forEach(Consumer<Row> action) throws IOException {
        for (String file : files) {
            try (PartReader reader = open(file)) {
                reader.forEachRemaining(action);
            }
        }
    }

    /** Streams the rows of some strata in key order, and reads little else. */
    public void forEach(Set<Stratum> strata, Consumer<Row> action) throws IOException {
        for (String file : files) {
            try (PartReader reader = new PartReader(storage, new Path(file), table, by, strata)) {
                reader.forEachRemaining(row -> {
                    if (strata.contains(row.stratum())) {
                        action.accept(row);
                    }
                });
            }
        }
    }
}
