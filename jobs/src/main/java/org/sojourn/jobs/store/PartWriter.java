package org.sojourn.jobs.store;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.ParquetTarget;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;

/** Writes one Parquet file of a table. */
final class PartWriter implements Closeable {
    private static final int ROWS_PER_GROUP = 250_000;

    private final Table<?> table;
    private final List<Column<?>> columns;
    private final MessageType schema;
    private final ParquetProperties properties =
            ParquetProperties.builder().withSizeStatisticsEnabled(false).build();
    private final CompressionCodecFactory codecs;
    private final FSDataOutputStream stream;
    private final ParquetFileWriter file;
    private final ColumnChunk[] chunks;
    private final int byCount;
    private long rows;

    PartWriter(Storage storage, Path path, Table<?> table, List<String> by) throws IOException {
        this.table = table;
        columns = table.storedColumns(by);
        byCount = columns.size() - table.columns().size();
        chunks = columns.stream().map(column -> new ColumnChunk(column.type())).toArray(ColumnChunk[]::new);
        schema = new MessageType(
                table.name(), columns.stream().map(PartWriter::type).toArray(PrimitiveType[]::new));
        codecs = new CodecFactory(storage.configuration(), properties.getPageSizeThreshold());
        FileSystem files = storage.fileSystem(path);
        stream = files.create(path, true);
        if (table.isPersonal()) {
            files.setPermission(path, new FsPermission("600"));
        }
        file = new ParquetFileWriter(
                new ParquetTarget(stream), schema, ParquetFileWriter.Mode.CREATE, 0, 0, null, properties);
        file.start();
    }

    void write(Row row) throws IOException {
        List<@Nullable String> stratum = row.stratum().values();
        for (int column = 0; column < chunks.length; column++) {
            chunks[column].add(column < byCount ? stratum.get(column) : row.get(column - byCount));
        }
        if (++rows % ROWS_PER_GROUP == 0) {
            writeGroup(ROWS_PER_GROUP);
        }
    }

    long rows() {
        return rows;
    }

    /** Completes the file. */
    void finish() throws IOException {
        if (rows % ROWS_PER_GROUP > 0) {
            writeGroup(rows % ROWS_PER_GROUP);
        }
        file.end(Map.of("sojourn", description()));
    }

    @Override
    public void close() throws IOException {
        codecs.release();
        stream.close();
    }

    private void writeGroup(long groupRows) throws IOException {
        try (ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                codecs.getCompressor(CompressionCodecName.SNAPPY),
                schema,
                properties.getAllocator(),
                properties.getColumnIndexTruncateLength())) {
            for (int column = 0; column < chunks.length; column++) {
                ColumnDescriptor stored = schema.getColumns().get(column);
                chunks[column].writeTo(pages.getPageWriter(stored), stored.getPrimitiveType());
            }
            file.startBlock(groupRows);
            pages.flushToFileWriter(file);
            file.endBlock();
        }
    }

    private String description() {
        ObjectNode description = JsonNodeFactory.instance.objectNode();
        description.put("format_version", Manifest.FORMAT_VERSION);
        description.put("table", table.name()).put("meaning", table.meaning());
        ObjectNode described = description.putObject("columns");
        for (Column<?> column : columns) {
            described.putObject(column.name()).put("meaning", column.meaning()).put("unit", column.unit());
        }
        return description.toString();
    }

    private static PrimitiveType type(Column<?> column) {
        return (switch (column.type()) {
                    case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case INT32 -> Types.optional(PrimitiveTypeName.INT32);
                    case INT64 -> Types.optional(PrimitiveTypeName.INT64);
                    case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
                })
                .named(column.name());
    }
}
