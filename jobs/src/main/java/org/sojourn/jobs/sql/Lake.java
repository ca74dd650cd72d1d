package org.sojourn.jobs.sql;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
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

    private static final String HIDDEN_OPTIONS = "spark.sql.redaction.options.regex";
    private static final String ICEBERG_PATHS = "spark.sql.catalog.default_iceberg";

    private Lake() {}

    static SparkTable.Found find(SparkSession session, Storage storage, InputSpec spec, Map<String, String> options)
            throws IOException {
        ConnectorSpec connector = Objects.requireNonNull(spec.connector());
        // Plans show a source's options, and by default hide only those whose names sound secret.
        connector
                .secrets()
                .keySet()
                .forEach(option -> session.conf()
                        .set(HIDDEN_OPTIONS, session.conf().get(HIDDEN_OPTIONS) + "|(?i)" + Pattern.quote(option)));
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
        if (format.equalsIgnoreCase("iceberg")
                && connector.path() != null
                && !session.conf().contains(ICEBERG_PATHS)) {
            // Iceberg opens a path through this catalogue, which by default needs Hive.
            session.conf().set(ICEBERG_PATHS, "org.apache.iceberg.spark.SparkCatalog");
            session.conf().set(ICEBERG_PATHS + ".type", "hadoop");
            session.conf().set(ICEBERG_PATHS + ".warehouse", connector.path());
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
