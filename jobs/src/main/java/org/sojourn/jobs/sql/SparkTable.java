package org.sojourn.jobs.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.ConnectorSpec;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.source.Encoding;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/**
 * The rows of one of Spark's sources. Only the driver can plan their reading, so a task can open only those columns that were
 * opened on the driver before. A range is a share of the plan's partitions, out of {@link Scan#WHOLE}.
 */
public final class SparkTable implements Source {
    /** What a source has been found to hold. */
    record Found(Dataset<Row> frame, long rows, String description) {}

    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.sql.session.timeZone", "UTC",
            // The folder region=0301 is not region 301.
            "spark.sql.sources.partitionColumnTypeInference.enabled", "false",
            // A column that only some of the files have would be lost.
            "spark.sql.orc.mergeSchema", "true",
            "spark.sql.parquet.mergeSchema", "true");

    private final String name;
    private final String description;
    private final StructType schema;
    private final long rows;
    private final boolean personal;
    private final boolean isOrc;
    private final Faults faults;
    private final Map<List<Integer>, Scan> scans = new HashMap<>();
    private final transient Dataset<Row> frame;
    private transient List<Integer> lastOpened = List.of();
    private transient List<String> used = List.of();

    private SparkTable(InputSpec spec, Found found, boolean personal, Faults faults) {
        this.personal = personal;
        this.faults = faults;
        name = Storage.shown(spec.path());
        description = found.description();
        frame = found.frame();
        schema = frame.schema();
        rows = found.rows();
        isOrc = "orc".equalsIgnoreCase(Objects.requireNonNull(spec.connector()).format());
    }

    static SparkTable open(Connectors connectors, InputSpec spec, boolean personal) {
        ConnectorSpec connector = Objects.requireNonNull(spec.connector());
        Map<String, String> secrets = new HashMap<>();
        connector.secrets().forEach((option, variable) -> secrets.put(option, secret(spec, option, variable)));
        Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        options.putAll(connector.options());
        options.putAll(secrets);

        Faults faults = new Faults(spec, List.copyOf(secrets.values()));
        JavaSparkContext spark = connectors.spark().get();
        Found found = faults.opening(() -> connector.jdbc() == null
                ? Lake.find(session(spark), connectors.storage(), spec, options)
                : new Database(session(spark), spec, options).find());
        return new SparkTable(spec, found, personal, faults);
    }

    /** Takes the columns that were opened last for those that the run uses. */
    public void settleColumns() {
        used = lastOpened.stream().map(header()::get).toList();
    }

    public List<String> usedColumns() {
        return used;
    }

    /**
     * Returns the fingerprint of the values in some columns, whatever the order of the rows. It comes from the readings so
     * far, and from one more of what they left out. A table that has changed meanwhile is refused.
     */
    public String fingerprint(List<String> columns) {
        return Pass.fingerprint(
                scan(columns.stream().map(header()::indexOf).toList()).passes(), rows, faults);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> header() {
        return List.of(schema.fieldNames());
    }

    @Override
    public Content content(int column) {
        return ScanRows.content(schema.fields()[column].dataType());
    }

    @Override
    public Encoding encoding() {
        return Encoding.UTF_8;
    }

    /** ORC keeps times as a clock showed them, which Spark takes for those of this machine's zone. */
    @Override
    public Optional<String> zone(int column) {
        return isOrc && schema.fields()[column].dataType().equals(DataTypes.TimestampType)
                ? Optional.of(ZoneId.systemDefault().getId())
                : Optional.empty();
    }

    @Override
    public String describe() {
        return description;
    }

    @Override
    public long estimatedRows() {
        return rows;
    }

    @Override
    public List<Range> ranges(long rowsPerRange) {
        long parts = Math.min(Scan.WHOLE, Math.max(0, rows - 1) / rowsPerRange + 1);
        return LongStream.range(0, parts)
                .mapToObj(part -> new Range(part * Scan.WHOLE / parts, (part + 1) * Scan.WHOLE / parts))
                .toList();
    }

    @Override
    public long rowsBefore(Range range) {
        return scans.values().iterator().next().count(new Range(0, range.from()));
    }

    @Override
    public Rows open(Range range, int[] columns, RawValue[] values) {
        List<Integer> wanted = IntStream.of(columns)
                .filter(column -> column >= 0)
                .distinct()
                .sorted()
                .boxed()
                .toList();
        lastOpened = wanted;
        return new ScanRows(
                scan(wanted), range, IntStream.of(columns).map(wanted::indexOf).toArray(), values);
    }

    private Scan scan(List<Integer> columns) {
        if (TaskContext.get() != null) {
            return Objects.requireNonNull(scans.get(columns), "The driver has not opened these columns");
        }
        for (int column : columns) {
            if (content(column) == Content.UNREADABLE) {
                throw Refusal.data(name + ", column '" + header().get(column) + "' is of the type "
                        + schema.fields()[column].dataType().typeName()
                        + ". Read a view or a query that gives it as text, numbers or dates.");
            }
        }
        List<String> names = columns.stream().map(header()::get).toList();
        return scans.computeIfAbsent(
                columns, added -> faults.opening(() -> new Scan(frame, names, rows, personal, faults)));
    }

    private static String secret(InputSpec spec, String option, String variable) {
        String secret = System.getenv(variable);
        if (secret == null || secret.isEmpty()) {
            // What does not look like a variable may be the password itself.
            String named = variable.matches("[A-Z_]+\\d?") ? " " + variable : " that it names";
            throw Refusal.usage(spec.key() + " takes its " + option + " from the environment, but the variable" + named
                    + " is not set. Export it where Sojourn starts; on a cluster, only the driver needs it.");
        }
        return secret;
    }

    private static SparkSession session(JavaSparkContext spark) throws IOException {
        Map<String, Object> settings = new HashMap<>(DEFAULTS);
        // Otherwise Spark makes a warehouse in the working folder.
        Path warehouse = Files.createTempDirectory("sojourn-");
        warehouse.toFile().deleteOnExit();
        settings.put("spark.sql.warehouse.dir", warehouse.toUri().toString());
        settings.keySet().removeIf(spark.getConf()::contains);
        return SparkSession.builder()
                .config(settings)
                // The name parquet.`/folder` would read raw files.
                .config("spark.sql.runSQLOnFiles", false)
                // A view's shuffles must be done when it is planned: the jobs that read it do not know of them.
                .config("spark.sql.adaptive.enabled", true)
                .getOrCreate();
    }
}
