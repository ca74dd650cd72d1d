package org.sojourn.jobs.parquet;

import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** The columns of a file that is written, and how they are packed. */
public record FileFormat(String name, List<Column> columns, CompressionCodecName codec, int rowsPerGroup) {

    public record Column(String name, ColumnType type) {}

    public MessageType schema() {
        Stream<Type> types = columns.stream().map(column -> column.type().named(column.name()));
        return new MessageType(name, types.toList());
    }
}
