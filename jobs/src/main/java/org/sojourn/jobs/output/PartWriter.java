package org.sojourn.jobs.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.Storage;

/** Writes one Parquet file of a table, straight to its columns. A number that is not finite is written as NULL. */
final class PartWriter implements Closeable {
    private static final int ROWS_PER_GROUP = 500_000;
    private static final int MAX_CACHED_TEXTS = 10_000;

    private final Table table;
    private final List<Column> columns;
    private final Column.Type[] types;
    private final MessageType schema;
    private final ParquetProperties properties;
    private final CompressionCodecFactory codecs;
    private final FSDataOutputStream stream;
    private final ParquetFileWriter file;
    private final ColumnWriter[] writers;
    private final Map<String, Binary> texts = new HashMap<>();
    private ColumnChunkPageWriteStore pages;
    private ColumnWriteStore group;
    private long rows;

    PartWriter(Storage storage, Path path, Table table, List<String> by) throws IOException {
        this.table = table;
        columns = table.storedColumns(by);
        types = columns.stream().map(Column::type).toArray(Column.Type[]::new);
        schema = new MessageType(
                table.name(), columns.stream().map(PartWriter::type).toArray(PrimitiveType[]::new));
        ParquetProperties.Builder settings = ParquetProperties.builder().withSizeStatisticsEnabled(false);
        columns.stream()
                .filter(column -> column.type() == Column.Type.DOUBLE)
                .forEach(column -> settings.withDictionaryEncoding(column.name(), false));
        properties = settings.build();
        codecs = new CodecFactory(storage.configuration(), properties.getPageSizeThreshold());
        FileSystem files = storage.fileSystem(path);
        stream = files.create(path, true);
        if (table.isPersonal()) {
            files.setPermission(path, new FsPermission("600"));
        }
        file = new ParquetFileWriter(new Target(stream), schema, ParquetFileWriter.Mode.CREATE, 0, 0, null, properties);
        file.start();
        writers = new ColumnWriter[columns.size()];
        startGroup();
    }

    void write(Row row) throws IOException {
        int byCount = writers.length - table.columns().size();
        for (int column = 0; column < writers.length; column++) {
            write(column, column < byCount ? row.stratum().get(column) : row.get(column - byCount));
        }
        group.endRecord();
        if (++rows % ROWS_PER_GROUP == 0) {
            endGroup(ROWS_PER_GROUP);
            startGroup();
        }
    }

    long rows() {
        return rows;
    }

    /** Completes the file. */
    void finish() throws IOException {
        endGroup(rows % ROWS_PER_GROUP);
        file.end(Map.of("sojourn", description()));
    }

    @Override
    public void close() throws IOException {
        codecs.release();
        stream.close();
    }

    private void write(int column, @Nullable Object value) {
        ColumnWriter writer = writers[column];
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            writer.writeNull(0, 0);
            return;
        }
        switch (types[column]) {
            case TEXT -> writer.write(binary((String) value), 0, 1);
            case INT32 -> writer.write((int) (Integer) value, 0, 1);
            case INT64 -> writer.write(((Number) value).longValue(), 0, 1);
            case DOUBLE -> writer.write(((Number) value).doubleValue(), 0, 1);
        }
    }

    private Binary binary(String text) {
        if (texts.size() > MAX_CACHED_TEXTS) {
            texts.clear();
        }
        return texts.computeIfAbsent(
                text, key -> Binary.fromConstantByteArray(Binary.fromString(key).getBytes()));
    }

    private void startGroup() {
        pages = new ColumnChunkPageWriteStore(
                codecs.getCompressor(CompressionCodecName.SNAPPY),
                schema,
                properties.getAllocator(),
                properties.getColumnIndexTruncateLength());
        group = properties.newColumnWriteStore(schema, pages);
        for (int column = 0; column < writers.length; column++) {
            writers[column] = group.getColumnWriter(schema.getColumns().get(column));
        }
    }

    private void endGroup(long groupRows) throws IOException {
        if (groupRows > 0) {
            file.startBlock(groupRows);
            group.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
        }
        group.close();
        pages.close();
    }

    private String description() {
        ObjectNode description = JsonNodeFactory.instance.objectNode();
        description.put("format_version", Manifest.FORMAT_VERSION);
        description.put("table", table.name()).put("meaning", table.meaning());
        ObjectNode described = description.putObject("columns");
        for (Column column : columns) {
            described.putObject(column.name()).put("meaning", column.meaning()).put("unit", column.unit());
        }
        return description.toString();
    }

    private static PrimitiveType type(Column column) {
        return (switch (column.type()) {
                    case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case INT32 -> Types.optional(PrimitiveTypeName.INT32);
                    case INT64 -> Types.optional(PrimitiveTypeName.INT64);
                    case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
                })
                .named(column.name());
    }

    /** An open stream, as the file that Parquet asks for. */
    private record Target(FSDataOutputStream stream) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) {

            return new DelegatingPositionOutputStream(stream) {
                @Override
                public long getPos() {
                    return stream.getPos();
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
