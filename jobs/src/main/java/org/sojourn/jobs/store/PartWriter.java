package org.sojourn.jobs.store;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.ContentSum;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.parquet.FileFormat;
import org.sojourn.jobs.parquet.ParquetOutput;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;

/** Writes one Parquet file of a table, a batch of rows at a time. */
final class PartWriter implements Closeable {
    private static final int ROWS_PER_GROUP = 250_000;

    private final Table<?> table;
    private final Path path;
    private final List<Column> columns;
    private final ContentSum sum = new ContentSum();
    private final FSDataOutputStream stream;
    private final ParquetOutput file;
    private final List<Row> batch = new ArrayList<>();
    private @Nullable Row last;
    private long rows;

    PartWriter(Storage storage, Path path, Table<?> table, List<String> by) throws IOException {
        this.table = table;
        this.path = path;
        columns = table.storedColumns(by);
        FileSystem files = storage.fileSystem(path);
        stream = new FSDataOutputStream(new CheckedOutputStream(files.create(path, true), sum), null);
        if (table.isPersonal()) {
            files.setPermission(path, new FsPermission("600"));
        }
        List<FileFormat.Column> stored = columns.stream()
                .map(column -> new FileFormat.Column(column.name(), column.type()))
                .toList();
        FileFormat format = new FileFormat(table.name(), stored, CompressionCodecName.SNAPPY, ROWS_PER_GROUP);
        file = new ParquetOutput(stream, format, storage.configuration());
    }

    void add(Row row) {
        batch.add(row);
    }

    /** Sorts and writes the rows that were added since the last call. */
    void endBatch() throws IOException {
        if (table.keyCount() > 0 && !batch.isEmpty()) {
            batch.sort(Row::compareKeys);
            if (last != null && Row.compareKeys(last, batch.get(0)) > 0) {
                throw new IllegalStateException("A batch of " + table + " comes before the one already written");
            }
            last = batch.get(batch.size() - 1);
        }
        int byCount = columns.size() - table.columns().size();
        for (Row row : batch) {
            List<@Nullable String> stratum = row.stratum().values();
            for (int column = 0; column < columns.size(); column++) {
                file.add(column, column < byCount ? stratum.get(column) : row.get(column - byCount));
            }
            file.endRow();
        }
        rows += batch.size();
        batch.clear();
    }

    /** Completes the file. */
    Sink.Part finish() throws IOException {
        endBatch();
        file.finish(Map.of("sojourn", description()));
        return new Sink.Part(
                table.name(), path.toString(), rows, TableCheck.fingerprint(stream.getPos(), sum.getValue()));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private String description() {
        ObjectNode description = JsonNodeFactory.instance.objectNode();
        description.put("format_version", Manifest.FORMAT_VERSION);
        description.put("table", table.name()).put("meaning", table.meaning());
        if (table.isPersonal()) {
            // Otherwise a guess at a lone record could be tried against the fingerprint in the manifest.
            description.put("salt", UUID.randomUUID().toString());
        }
        ObjectNode described = description.putObject("columns");
        for (Column column : columns) {
            described.putObject(column.name()).put("meaning", column.meaning()).put("unit", column.unit());
        }
        return description.toString();
    }
}
