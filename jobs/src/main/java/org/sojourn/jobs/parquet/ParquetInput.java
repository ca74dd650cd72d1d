package org.sojourn.jobs.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.BinaryStatistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.sojourn.jobs.files.FileBytes;

/** An open Parquet file, whose footer has been read. A page that has a checksum is verified when it is fetched. */
public final class ParquetInput implements Closeable {
    private final ParquetFileReader reader;
    private Set<Integer> unknownColumns = Set.of();

    public ParquetInput(FileBytes bytes) throws IOException {
        ParquetReadOptions options = HadoopReadOptions.builder(bytes.storage().configuration())
                .withUseHadoopVectoredIo(false)
                .usePageChecksumVerification(true)
                .withCodecFactory(Lz4Pages.amongCodecs(bytes.storage().configuration()))
                .build();
        reader = open(bytes, options);
    }

    /** Tells whether a column has a logical type that is not known, so that its values could mean anything. */
    public boolean hasUnknownType(int column) {
        return unknownColumns.contains(column);
    }

    public FileMetaData metadata() {
        return reader.getFileMetaData();
    }

    public List<BlockMetaData> groups() {
        return reader.getRowGroups();
    }

    /** Tells whether the statistics of a row group leave it possible that a column holds a text. */
    public boolean mayHold(int group, int column, String text) {
        return !(groups().get(group).getColumns().get(column).getStatistics() instanceof BinaryStatistics range
                && range.hasNonNullValue()
                && (range.compareMinToValue(Binary.fromString(text)) > 0
                        || range.compareMaxToValue(Binary.fromString(text)) < 0));
    }

    /** Fetches some flat columns of a row group that has rows, and returns them by their places in the schema. */
    public Map<Integer, ColumnDecoder> read(int group, IntStream columns) throws IOException {
        MessageType schema = metadata().getSchema();
        List<Integer> places = columns.distinct().boxed().toList();
        MessageType wanted = new MessageType(
                schema.getName(), places.stream().map(schema::getType).toList());
        reader.setRequestedSchema(wanted);
        PageReadStore pages = reader.readRowGroup(group);
        Map<Integer, ColumnDecoder> decoders = new HashMap<>();
        for (ColumnDescriptor column : wanted.getColumns()) {
            decoders.put(places.get(decoders.size()), new ColumnDecoder(column, pages.getPageReader(column)));
        }
        return decoders;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    void appendTo(ParquetFileWriter file) throws IOException {
        reader.appendTo(file);
    }

    private ParquetFileReader open(FileBytes bytes, ParquetReadOptions options) throws IOException {
        try {
            return ParquetFileReader.open(bytes, options);
        } catch (NullPointerException unknownType) {
            // parquet-java has no exception of its own for a type that it does not know.
            NewerFooter footer = NewerFooter.read(bytes);
            unknownColumns = footer.unknownColumns();
            return ParquetFileReader.open(bytes, footer.metadata(), options, bytes.newStream());
        }
    }
}
