package org.sojourn.jobs.stage;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.input.ParsedTable;
import org.sojourn.jobs.store.Draft;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;
import scala.Tuple2;

/** What a stage reads and writes through, on the driver, for the whole or for a total: its inputs, the tables so far, and its own. */
public final class StageRun {
    private static final long ROWS_PER_SPLIT = 500_000;

    private final Config config;
    private final Inputs inputs;
    private final Supplier<JavaSparkContext> starter;
    private final Draft draft;
    private final StageNotes notes;
    private final @Nullable StageRun whole;
    private final List<StageRun> totals = new ArrayList<>();
    private final Map<String, JavaRDD<?>> shared = new HashMap<>();

    /**
     * Starts the run of a stage for the whole.
     *
     * @param starter gives Spark, which starts when it is first asked for
     */
    public StageRun(Config config, Inputs inputs, Supplier<JavaSparkContext> starter, Draft draft) {
        this(config, inputs, starter, draft, null);
    }

    private StageRun(
            Config config, Inputs inputs, Supplier<JavaSparkContext> starter, Draft draft, @Nullable StageRun whole) {
        this.config = config;
        this.inputs = inputs;
        this.starter = starter;
        this.draft = draft;
        this.whole = whole;
        notes = new StageNotes(starter);
    }

    public void addTotal(Config ofTotal, Draft its) {
        totals.add(new StageRun(ofTotal, inputs, starter, its, this));
    }

    public Config config() {
        return config;
    }

    /** Returns the inputs. They are those of the whole, and have its strata. */
    public Inputs inputs() {
        return inputs;
    }

    public Draft draft() {
        return draft;
    }

    public StageNotes notes() {
        return notes;
    }

    /** Returns the total that this run is for; none if it is for the whole. */
    public Optional<Total> total() {
        return Optional.ofNullable(config.total());
    }

    /** Returns the run of this stage for the whole, which may be this one. */
    public StageRun whole() {
        return whole == null ? this : whole;
    }

    /** Returns the runs of this stage for all the totals, every one before those that are coarser. */
    public List<StageRun> totals() {
        return List.copyOf(whole().totals);
    }

    /** Returns the run of this stage for a total that the configuration lists. */
    public StageRun of(String total) {
        return totals().stream()
                .filter(run -> run.total().orElseThrow().name().equals(total))
                .findFirst()
                .orElseThrow();
    }

    public JavaSparkContext spark() {
        return starter.get();
    }

    public Sizing sizing() {
        return new Sizing(spark());
    }

    public boolean has(Table<?> table) {
        return draft.has(table);
    }

    /** Returns a table of an earlier stage, or one that this stage has written. */
    public StoredTable stored(Table<?> table) {
        return draft.table(table)
                .orElseThrow(() -> Refusal.usage("The output has no table '" + table + "'. Run "
                        + table.stage().map(StageName::toString).orElse("a stage")
                        + " with this configuration first."));
    }

    /** Returns all the rows of a small table, read on the driver. */
    public <R extends Record> List<R> collect(Table<R> table) {
        return stored(table).read(Selection.ALL).map(table::read).toList();
    }

    /** Returns rows of a table, with a partition for each file, in key order. */
    public <R extends Record> JavaPairRDD<Stratum, R> read(Table<R> table, Selection wanted) {
        StoredTable stored = stored(table);
        return spark().parallelize(stored.files(), stored.files().size())
                .flatMap(file -> closedWithTask(stored.open(file, wanted)))
                .mapToPair(row -> new Tuple2<>(row.stratum(), table.read(row)));
    }

    /** Returns the rows of an input in file order. A large one is parsed anew by every job that uses them. */
    public <T extends Serializable> JavaRDD<T> read(ParsedTable<T> entry) {
        notes.input(entry.table());
        if (entry.isSmall()) {
            return spark().parallelize(entry.rows(), 1);
        }
        List<ParsedTable.Part<T>> parts = entry.parts(ROWS_PER_SPLIT);
        int partitions = sizing().partitions((double) entry.table().estimatedRows(), ROWS_PER_SPLIT);
        return spark().parallelize(parts, Math.min(parts.size(), partitions))
                .flatMap(part -> part.values(closedWithTask(part.open())).iterator());
    }

    /** Returns the rows of an input of the whole that its totals read too. It is parsed once for all of them. */
    @SuppressWarnings("unchecked") // a stage reads an input with one meaning
    public <T extends Serializable> JavaRDD<T> readShared(ParsedTable<T> entry) {
        if (totals().isEmpty()) {
            return read(entry);
        }
        return (JavaRDD<T>) whole().shared
                .computeIfAbsent(
                        entry.table().key(), key -> whole().read(entry).persist(StorageLevel.MEMORY_AND_DISK()));
    }

    /**
     * Writes tables from elements that are in the order of the tables' keys. The rows of one element may come in any
     * order. What the tasks count and warn of is added to the {@link #notes}.
     */
    public <T> void write(JavaRDDLike<T, ?> elements, List<? extends Table<?>> tables, VoidFunction2<T, Sink> writer) {
        writeTasks(elements, tables, (partition, sink) -> {
            while (partition.hasNext()) {
                writer.call(partition.next(), sink);
                sink.endBatch();
            }
            return List.of();
        });
    }

    /** Writes as {@link #write} does, a task at a time. The tasks return the little that the driver must know. */
    public <T, D> List<D> writeTasks(
            JavaRDDLike<T, ?> elements, List<? extends Table<?>> tables, Function2<Iterator<T>, Sink, List<D>> writer) {
        Sink.Destination destination = Uncheck.apply(draft::destination, tables);
        List<Tuple2<List<D>, Sink.Receipt>> tasks = elements.mapPartitions(partition -> {
                    try (Sink sink = new Sink(destination)) {
                        return List.of(new Tuple2<>(writer.call(partition, sink), sink.finish()))
                                .iterator();
                    }
                })
                .collect();
        accept(tables, tasks.stream().map(Tuple2::_2).toList());
        return tasks.stream().flatMap(task -> task._1.stream()).toList();
    }

    /** Writes a small table on the driver. */
    public void writeHere(Table<?> table, Consumer<Sink> writer) {
        try (Sink sink = new Sink(Uncheck.apply(draft::destination, List.of(table)))) {
            writer.accept(sink);
            accept(List.of(table), List.of(sink.finish()));
        }
    }

    /** Writes a file that is published beside the tables. */
    public void writeFile(String name, byte[] content) throws IOException {
        notes.files.add(name);
        draft.writeFile(name, content);
    }

    private void accept(List<? extends Table<?>> tables, List<Sink.Receipt> receipts) {
        tables.forEach(table -> notes.tables.put(table.name(), Uncheck.apply(draft::accept, table, receipts)));
        receipts.forEach(receipt -> receipt.counts().forEach(notes::count));
        receipts.forEach(receipt -> notes.warnings().addAll(receipt.warnings()));
    }

    /** Returns a resource that is closed when the running task ends. */
    public static <C extends Closeable> C closedWithTask(C resource) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) done -> Uncheck.run(resource::close));
        return resource;
    }
}
