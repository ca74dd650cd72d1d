package org.sojourn.jobs.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A footer without the logical types that are newer than parquet-java, one of which makes it fail on the whole file.
 *
 * @param unknownColumns the places in the schema of the columns that had one, at any depth
 */
record NewerFooter(ParquetMetadata metadata, Set<Integer> unknownColumns) {
    /** A file ends in the length of its footer and in PAR1. */
    private static final int TAIL = 8;

    static NewerFooter read(InputFile file) throws IOException {
        FileMetaData footer;
        try (SeekableInputStream in = file.newStream()) {
            in.seek(file.getLength() - TAIL);
            in.seek(file.getLength() - TAIL - BytesUtils.readIntLittleEndian(in));
            footer = Util.readFileMetaData(new BufferedInputStream(in));
        }
        Set<Integer> unknown = new HashSet<>();
        List<SchemaElement> depthFirst = footer.getSchema();
        for (int column = 0, at = 1; at < depthFirst.size(); column++) {
            for (int end = at + 1; at < end; at++) {
                SchemaElement element = depthFirst.get(at);
                end += element.getNum_children();
                if (element.isSetLogicalType() && !isKnown(element.getLogicalType())) {
                    element.unsetLogicalType();
                    unknown.add(column);
                }
            }
        }
        return new NewerFooter(new ParquetMetadataConverter().fromParquetMetadata(footer), unknown);
    }

    private static boolean isKnown(LogicalType type) {
        return type.isSet()
                && (!type.isSetTIMESTAMP() || type.getTIMESTAMP().getUnit().isSet())
                && (!type.isSetTIME() || type.getTIME().getUnit().isSet());
    }
}
