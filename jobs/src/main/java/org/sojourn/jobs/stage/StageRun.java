package org.sojourn.jobs.stage;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.store.Draft;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.PartReader;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;

/** What a stage works with, on the driver: the configuration, Spark, the tables so far, and its own manifest entry. */
public final class StageRun {
    /** Turns one element into rows, on an executor. */
    @FunctionalInterface
    public interface Rows<T> extends Serializable {
        void write(T element, Sink sink) throws IOException;
    }

    /** Picks rows by their {@code year}, which is null where cells are not cut by year. */
    @FunctionalInterface
    public interface YearChoice extends Serializable {
        boolean wants(@Nullable Integer year);
    }

    private static final int MAX_PARTITIONS = 20_000;

    private final Config config;
    private final Storage storage;
    private final Supplier<JavaSparkContext> spark;
    private final Draft draft;
    private final Map<String, Manifest.Input> inputs = new LinkedHashMap<>();
    private final Map<String, Manifest.TableEntry> tables = new LinkedHashMap<>();
    private final List<String> files = new ArrayList<>();
    private final SortedMap<String, Long> counts = new TreeMap<>();
    private final List<String> summary = new ArrayList<>();

    public StageRun(Config config, Storage storage, Supplier<JavaSparkContext> spark, Draft draft) {
        this.config = config;
        this.storage = storage;
        this.spark = spark;
        this.draft = draft;
    }

    public Config config() {
        return config;
    }

    public Storage storage() {
        return storage;
    }

    /** Returns Spark, which starts when it is first asked for. */
    public JavaSparkContext spark() {
        return spark.get();
    }

    /** Returns the manifest of the stages before this one. */
    public Manifest manifest() {
        return draft.manifest();
    }

    public boolean has(Table<?> table) {
        return draft.table(table).isPresent();
    }

    /** Returns a table of an earlier stage, or one that this stage has written. */
    public StoredTable stored(Table<?> table) {
        return draft.table(table)
                .orElseThrow(() -> Refusal.usage("The output has no table '" + table + "'. Run " + table.stage()
                        + " with this configuration first."));
    }

    /** Returns the rows of a table, with a partition for each file, in key order. */
    public JavaRDD<Row> read(Table<?> table) {
        return read(table, year -> true);
    }

    /**
     * Returns the rows of a table in the wanted years, and a few others, so that every stratum is seen. Leaving out a
     * year here costs far less than filtering its rows.
     */
    public JavaRDD<Row> read(Table<?> table, YearChoice years) {
        StoredTable stored = stored(table);
        return spark().parallelize(stored.files(), stored.files().size()).flatMap(file -> {
            PartReader reader = stored.open(file);
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) done -> close(reader));
            reader.keepYears(years::wants);
            return reader;
        });
    }

    /**
     * Returns how many partitions an amount of work needs: enough that none has more than {@code most}, and one for each
     * core as long as each gets a twentieth of that. Each partition that is written becomes a file.
     */
    public int partitions(double amount, double most) {
        int cores = spark().defaultParallelism();
        double needed = Math.ceil(amount / most);
        double shared = needed > cores ? Math.ceil(needed / cores) * cores : Math.min(cores, 20 * amount / most);
        return (int) Math.max(1, Math.min(MAX_PARTITIONS, Math.max(needed, shared)));
    }

    /** Returns the bytes of heap that each running task has. */
    public double heapPerTask() {
        if (spark().isLocal()) {
            return (double) Runtime.getRuntime().maxMemory() / spark().defaultParallelism();
        }
        SparkConf conf = spark().getConf();
        // An executor with no stated cores takes all of its worker's, which the driver cannot know.
        return conf.getSizeAsMb("spark.executor.memory", "1g") * 0x1p20 / conf.getInt("spark.executor.cores", 4);
    }

    /**
     * Writes tables from elements that are in the order of the tables' keys, as {@code sortByKey} leaves them. The rows
     * of one element may come in any order. What the tasks count is added to {@link #counts}.
     */
    public <T> void write(JavaRDD<T> elements, List<Table<?>> written, Rows<T> rows) throws IOException {
        Sink.Destination destination = destination(written);
        accept(
                written,
                elements.mapPartitions(partition -> {
                            try (Sink sink = destination.open()) {
                                while (partition.hasNext()) {
                                    rows.write(partition.next(), sink);
                                    sink.endBatch();
                                }
                                return List.of(sink.finish()).iterator();
                            }
                        })
                        .collect());
    }

    /** Returns where to open sinks, for tasks that do more than {@link #write}; pass their receipts to {@link #accept}. */
    public Sink.Destination destination(List<Table<?>> written) throws IOException {
        return draft.destination(written);
    }

    /** Takes the files that the receipts name, in their order, as the whole of these tables. */
    public void accept(List<Table<?>> written, List<Sink.Receipt> receipts) throws IOException {
        for (Table<?> table : written) {
            tables.put(table.name(), draft.accept(table, receipts));
        }
        receipts.forEach(receipt -> receipt.counts().forEach(this::count));
    }

    /** Publishes a written table alone under {@code _failed}, and returns its folder. */
    public String publishAsFailed(Table<?> table) throws IOException {
        return draft.publishAsFailed(table);
    }

    /** Creates a file that is published beside the tables. */
    public OutputStream createFile(String name) throws IOException {
        files.add(name);
        return draft.createFile(name);
    }

    /** Notes an input table for the manifest. */
    public void noteInput(String key, String path, int fileCount, long bytes) {
        inputs.put(key, new Manifest.Input(key, Storage.shown(path), fileCount, bytes));
    }

    /** Adds to a named count, which the manifest keeps. Counts of one kind share a prefix, as in {@code cells.ok}. */
    public void count(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    public SortedMap<String, Long> counts() {
        return Collections.unmodifiableSortedMap(counts);
    }

    /** Returns the counts whose names start with a prefix, as "1,204 ok, 3 emptied", the largest first. */
    public String describeCounts(String prefix) {
        return counts.entrySet().stream()
                .filter(count -> count.getKey().startsWith(prefix))
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(count -> String.format(
                        Locale.ROOT, "%,d %s", count.getValue(), count.getKey().substring(prefix.length())))
                .collect(Collectors.joining(", "));
    }

    /** Adds a line to the run's summary. It must hold no personal data. */
    public void say(String line) {
        summary.add(line);
    }

    /** Returns what the manifest will say of this stage. */
    public Manifest.StageEntry entry() {
        return new Manifest.StageEntry(
                draft.runId(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                Manifest.sojournVersion(),
                config.resolved(),
                List.copyOf(inputs.values()),
                tables,
                files,
                counts,
                summary);
    }

    private static void close(PartReader reader) {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
