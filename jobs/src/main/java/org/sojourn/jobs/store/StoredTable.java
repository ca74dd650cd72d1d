package org.sojourn.jobs.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.stream.Streams;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;

/**
 * A table that has been written, and where its files are.
 *
 * @param by the columns of its strata
 * @param headings what the files call those: in a total, the region goes by the name of its level
 * @param files the files' URIs, in the order of their keys
 */
public record StoredTable(
        Storage storage, Table<?> table, List<String> by, List<String> headings, List<String> files, long rows)
        implements Serializable {

    /** Returns the table with strata of these columns. */
    StoredTable readAs(List<String> columns) {
        return new StoredTable(storage, table, columns, headings, files, rows);
    }

    public PartReader open(String file, Selection wanted) {
        return Uncheck.get(() -> new PartReader(storage.bytes(new Path(file)), this, wanted));
    }

    /** Streams rows in key order, in this process. */
    public Stream<Row> read(Selection wanted) {
        return files.stream()
                .map(file -> open(file, wanted))
                .flatMap(rows -> Streams.of(rows).onClose(() -> Uncheck.run(rows::close)));
    }
}
