package org.sojourn.jobs.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes one Parquet file, row by row and with a checksum on every page, to a stream that it closes. */
public final class ParquetOutput implements Closeable {
    private final FileFormat format;
    private final MessageType schema;
    private final ParquetProperties properties = ParquetProperties.builder()
            .withSizeStatisticsEnabled(false)
            .withPageWriteChecksumEnabled(true)
            .build();
    private final CompressionCodecFactory codecs;
    private final FSDataOutputStream stream;
    private final ParquetFileWriter file;
    private final ColumnEncoder[] columns;
    private int rowsInGroup;

    public ParquetOutput(FSDataOutputStream stream, FileFormat format, Configuration configuration) throws IOException {
        this.stream = stream;
        this.format = format;
        schema = format.schema();
        columns = format.columns().stream().map(ColumnEncoder::new).toArray(ColumnEncoder[]::new);
        codecs = new CodecFactory(configuration, properties.getPageSizeThreshold());
        file = new ParquetFileWriter(
                new ParquetTarget(stream), schema, ParquetFileWriter.Mode.CREATE, 0, 0, null, properties);
        file.start();
    }

    /** Gives a column its value in the current row. Each column needs one before {@link #endRow}. */
    public void add(int column, @Nullable Object value) {
        columns[column].add(value);
    }

    public void endRow() throws IOException {
        if (++rowsInGroup == format.rowsPerGroup()) {
            endGroup();
        }
    }

    /** Copies the row groups of a file of the same format, as they are. */
    public void append(ParquetInput other) throws IOException {
        endGroup();
        other.appendTo(file);
    }

    /** Completes the file. */
    public void finish(Map<String, String> metadata) throws IOException {
        endGroup();
        file.end(metadata);
    }

    @Override
    public void close() throws IOException {
        codecs.release();
        stream.close();
    }

    private void endGroup() throws IOException {
        if (rowsInGroup == 0) {
            return;
        }
        try (ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                codecs.getCompressor(format.codec()),
                schema,
                properties.getAllocator(),
                properties.getColumnIndexTruncateLength(),
                properties.getPageWriteChecksumEnabled())) {
            for (int column = 0; column < columns.length; column++) {
                columns[column].writeTo(pages.getPageWriter(schema.getColumns().get(column)));
            }
            file.startBlock(rowsInGroup);
            pages.flushToFileWriter(file);
            file.endBlock();
        }
        rowsInGroup = 0;
    }
}
