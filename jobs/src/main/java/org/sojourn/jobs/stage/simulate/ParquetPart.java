package org.sojourn.jobs.stage.simulate;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.parquet.ParquetInput;
import org.sojourn.jobs.parquet.ParquetOutput;

/** Writes a register's file, or a part of it, as Parquet. */
record ParquetPart(ParquetOutput out) implements PartOutput {
    @Override
    public void add(List<@Nullable Object> values) throws IOException {
        for (int column = 0; column < values.size(); column++) {
            out.add(column, values.get(column));
        }
        out.endRow();
    }

    @Override
    public void append(FileBytes part) throws IOException {
        try (ParquetInput in = new ParquetInput(part)) {
            out.append(in);
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.finish(Map.of("sojourn.synthetic", "true"));
        }
    }
}
