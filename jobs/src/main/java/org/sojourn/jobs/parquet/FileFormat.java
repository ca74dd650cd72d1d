package org.sojourn.jobs.parquet;

import java.util.List;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * The columns of a file that is written, and how they are packed.
 *
 * @param firstVersion whether the encodings go by their names in Parquet 1.0; the values are laid out alike either way
 */
public record FileFormat(
        String name, List<Column> columns, CompressionCodecName codec, int rowsPerGroup, boolean firstVersion) {

    public record Column(String name, ColumnType type) {}

    public MessageType schema() {
        return new MessageType(
                name,
                columns.stream()
                        .<Type>map(column -> column.type().named(column.name()))
                        .toList());
    }
}
