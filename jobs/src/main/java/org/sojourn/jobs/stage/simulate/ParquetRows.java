package org.sojourn.jobs.stage.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.ParquetTarget;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.stage.simulate.RegisterTable.Kind;

/** Writes a part of a register's file as Parquet. */
final class ParquetRows implements RegisterTable.Rows {
    private static final int ROWS_PER_GROUP = 125_000;

    private final Kind[] kinds;
    private final MessageType schema;
    private final ParquetProperties properties;
    private final CompressionCodecFactory codecs;
    private final FSDataOutputStream stream;
    private final ParquetFileWriter file;
    private final ColumnWriter[] writers;
    private final Map<String, Binary> codes = new HashMap<>();
    private ColumnChunkPageWriteStore pages;
    private ColumnWriteStore group;
    private int rowsInGroup;

    ParquetRows(Storage storage, Path path, RegisterTable table) throws IOException {
        kinds = table.columns().stream().map(RegisterTable.Column::kind).toArray(Kind[]::new);
        schema = schema(table);
        properties = properties(table);
        codecs = new CodecFactory(storage.configuration(), properties.getPageSizeThreshold());
        stream = storage.fileSystem(path).create(path, true);
        file = start(stream, table);
        writers = new ColumnWriter[kinds.length];
        startGroup();
    }

    /** Copies the parts' row groups, as they are, into one file, and removes the parts. */
    static void join(Storage storage, RegisterTable table, List<Path> parts, Path whole) throws IOException {
        FileSystem files = storage.fileSystem(whole);
        try (FSDataOutputStream stream = files.create(whole, true)) {
            ParquetFileWriter file = start(stream, table);
            for (Path part : parts) {
                try (ParquetFileReader reader = storage.openParquet(part)) {
                    reader.appendTo(file);
                }
                files.delete(part, false);
            }
            file.end(Map.of("sojourn.synthetic", "true"));
        }
    }

    @Override
    public void add(List<@Nullable Object> values) throws IOException {
        for (int column = 0; column < writers.length; column++) {
            Object value = values.get(column);
            ColumnWriter writer = writers[column];
            if (value == null) {
                writer.writeNull(0, 0);
                continue;
            }
            switch (kinds[column]) {
                case NUMERIC_ID -> writer.write((long) (Long) value, 0, 1);
                case TEXT_ID -> writer.write(binary((String) value), 0, 1);
                case CODE -> writer.write(codes.computeIfAbsent((String) value, ParquetRows::binary), 0, 1);
                case DATE, COUNT -> writer.write((int) (Integer) value, 0, 1);
            }
        }
        group.endRecord();
        if (++rowsInGroup == ROWS_PER_GROUP) {
            endGroup();
            startGroup();
        }
    }

    @Override
    public void close() throws IOException {
        try (stream) {
            endGroup();
            file.end(Map.of());
        } finally {
            codecs.release();
        }
    }

    private void startGroup() {
        pages = new ColumnChunkPageWriteStore(
                codecs.getCompressor(CompressionCodecName.ZSTD),
                schema,
                properties.getAllocator(),
                properties.getColumnIndexTruncateLength());
        group = properties.newColumnWriteStore(schema, pages);
        for (int column = 0; column < writers.length; column++) {
            writers[column] = group.getColumnWriter(schema.getColumns().get(column));
        }
        rowsInGroup = 0;
    }

    private void endGroup() throws IOException {
        if (rowsInGroup > 0) {
            file.startBlock(rowsInGroup);
            group.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
        }
        group.close();
        pages.close();
    }

    private static Binary binary(String text) {
        return Binary.fromConstantByteArray(text.getBytes(UTF_8));
    }

    private static ParquetFileWriter start(FSDataOutputStream stream, RegisterTable table) throws IOException {
        ParquetFileWriter file = new ParquetFileWriter(
                new ParquetTarget(stream), schema(table), ParquetFileWriter.Mode.CREATE, 0, 0, null, properties(table));
        file.start();
        return file;
    }

    private static ParquetProperties properties(RegisterTable table) {
        ParquetProperties.Builder builder = ParquetProperties.builder().withSizeStatisticsEnabled(false);
        table.columns().stream()
                .filter(column -> column.kind() != Kind.CODE && column.kind() != Kind.COUNT)
                .forEach(column -> builder.withDictionaryEncoding(column.name(), false));
        return builder.build();
    }

    private static MessageType schema(RegisterTable table) {
        return new MessageType(
                table.name(), table.columns().stream().map(ParquetRows::type).toArray(PrimitiveType[]::new));
    }

    private static PrimitiveType type(RegisterTable.Column column) {
        return (switch (column.kind()) {
                    case NUMERIC_ID -> Types.optional(PrimitiveTypeName.INT64);
                    case TEXT_ID, CODE ->
                        Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
                    case COUNT -> Types.optional(PrimitiveTypeName.INT32);
                })
                .named(column.name());
    }
}
