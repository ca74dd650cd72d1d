package org.sojourn.jobs.output;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.sojourn.jobs.files.Storage;

/**
 * A table that has been written, and where its files are.
 *
 * @param files the files' URIs, in the order of their keys
 */
public record StoredTable(Storage storage, Table table, List<String> by, List<String> files, long rows)
        implements Serializable {

    public PartReader open(String file) throws IOException {
        return new PartReader(storage, new Path(file), table, by);
    }

    /** Streams all the rows in key order, in this process. */
    public void forEach(Consumer<Row> action) throws IOException {
        if (table.isPersonal()) {
            merge(action);
            return;
        }
        for (String file : files) {
            try (PartReader reader = open(file)) {
                reader.forEachRemaining(action);
            }
        }
    }

    /** The files of a personal table are each in order, but their keys interleave. */
    private void merge(Consumer<Row> action) throws IOException {
        record Head(Row row, PartReader rest) {}
        List<PartReader> readers = new ArrayList<>();
        PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::row, Row::compareKeys));
        try {
            for (String file : files) {
                readers.add(open(file));
            }
            readers.stream().filter(PartReader::hasNext).forEach(rest -> heads.add(new Head(rest.next(), rest)));
            for (Head head = heads.poll(); head != null; head = heads.poll()) {
                action.accept(head.row());
                if (head.rest().hasNext()) {
                    heads.add(new Head(head.rest().next(), head.rest()));
                }
            }
        } finally {
            for (PartReader reader : readers) {
                reader.close();
            }
        }
    }
}
