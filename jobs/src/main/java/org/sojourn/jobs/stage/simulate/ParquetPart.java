package org.sojourn.jobs.stage.simulate;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.parquet.FileFormat;
import org.sojourn.jobs.parquet.ParquetInput;
import org.sojourn.jobs.parquet.ParquetOutput;

/** Writes a part of a register's file as Parquet. */
final class ParquetPart implements PartOutput {
    private final ParquetOutput out;

    ParquetPart(Storage storage, Path path, FileFormat table) throws IOException {
        out = create(storage, path, table);
    }

    /** Copies the parts' row groups, as they are, into one file, and removes the parts. */
    static void join(Storage storage, FileFormat table, List<Path> parts, Path whole) throws IOException {
        try (ParquetOutput out = create(storage, whole, table)) {
            for (Path part : parts) {
                try (ParquetInput in = new ParquetInput(storage.bytes(part))) {
                    out.append(in);
                }
                storage.fileSystem(part).delete(part, false);
            }
            out.finish(Map.of("sojourn.synthetic", "true"));
        }
    }

    @Override
    public void add(List<@Nullable Object> values) throws IOException {
        for (int column = 0; column < values.size(); column++) {
            out.add(column, values.get(column));
        }
        out.endRow();
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.finish(Map.of());
        }
    }

    private static ParquetOutput create(Storage storage, Path path, FileFormat table) throws IOException {
        return new ParquetOutput(storage.fileSystem(path).create(path, true), table, storage.configuration());
    }
}
