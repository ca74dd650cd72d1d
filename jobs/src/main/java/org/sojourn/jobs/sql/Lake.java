package org.sojourn.jobs.sql;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.ConnectorSpec;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.source.Listing;

/** A table of Spark's catalogue, or a source that is named by its format. */
final class Lake {
    /** The formats that read whatever files they are given, and know of no table above them. */
    private static final String OF_FILES = "(?i)(.*\\.)?(parquet|orc|avro|csv|json|xml|text)(FileFormat|DataSourceV2)?";

    private static final String OF_TEXT = "(?i)csv|json|xml";

    private Lake() {}

    static SparkTable.Found find(SparkSession session, Storage storage, InputSpec spec, Map<String, String> options)
            throws IOException {
        ConnectorSpec connector = Objects.requireNonNull(spec.connector());
        String format = connector.format();
        if (format == null) {
            Dataset<Row> table = session.read()
                    .options(options)
                    .table(connector.table().stream()
                            .map(part -> Scan.quoted(part.name()))
                            .collect(Collectors.joining(".")));
            return new SparkTable.Found(table, table.count(), "a table of Spark's catalogue");
        }

        if (format.matches(OF_TEXT)) {
            // By default a malformed row would pass as one of empty values.
            options.putIfAbsent("mode", "FAILFAST");
        }
        boolean isOfFiles = format.matches(OF_FILES);
        if (isOfFiles && connector.path() == null) {
            throw Refusal.usage(spec.key() + ".path is missing, and the format " + format + " reads files. Add it.");
        }
        List<Listing.Entry> files = isOfFiles ? Listing.of(storage, spec) : List.of();
        DataFrameReader reader = session.read().format(format).options(options);
        Dataset<Row> rows = connector.path() == null ? reader.load() : reader.load(connector.path());
        if (isOfFiles
                && Stream.of("pathGlobFilter", "modifiedBefore", "modifiedAfter")
                        .noneMatch(options::containsKey)
                && rows.inputFiles().length < files.size()) {
            throw Refusal.usage(spec.key() + " is " + Storage.shown(spec.path()) + ", of whose " + files.size()
                    + " files Spark would read " + rows.inputFiles().length + ". To read those of subfolders too, write"
                    + " options: {recursiveFileLookup: true}; else give a path that leads to the wanted files alone.");
        }
        return new SparkTable.Found(rows, rows.count(), "Spark's source " + format);
    }
}
