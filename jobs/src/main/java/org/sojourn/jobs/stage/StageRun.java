package org.sojourn.jobs.stage;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.InputEntry;
import org.sojourn.jobs.input.Inputs;
import org.sojourn.jobs.store.Draft;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;
import scala.Tuple2;

/** What a stage reads and writes through, on the driver: its inputs, the tables so far, and its own. */
public final class StageRun {
    /** Turns one element into rows, on an executor. */
    @FunctionalInterface
    public interface ElementWriter<T> extends Serializable {
        void write(T element, Sink sink) throws IOException;
    }

    /** Turns the elements of one task into rows, and returns the little that the driver must know of them. */
    @FunctionalInterface
    public interface TaskWriter<T, D> extends Serializable {
        List<D> write(Iterator<T> elements, Sink sink) throws IOException;
    }

    private static final long ROWS_PER_SPLIT = 500_000;

    private final Config config;
    private final Inputs inputs;
    private final Supplier<JavaSparkContext> spark;
    private final Draft draft;
    private final StageNotes notes = new StageNotes();

    public StageRun(Config config, Inputs inputs, Supplier<JavaSparkContext> spark, Draft draft) {
        this.config = config;
        this.inputs = inputs;
        this.spark = spark;
        this.draft = draft;
    }

    public Config config() {
        return config;
    }

    public Inputs inputs() {
        return inputs;
    }

    /** Returns Spark, which starts when it is first asked for. */
    public JavaSparkContext spark() {
        return spark.get();
    }

    public Sizing sizing() {
        return new Sizing(spark());
    }

    public StageNotes notes() {
        return notes;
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

    /** Returns all the rows of a small table, read on the driver. */
    public <R extends Record> List<Tuple2<Stratum, R>> collect(Table<R> table) throws IOException {
        List<Tuple2<Stratum, R>> rows = new ArrayList<>();
        stored(table).forEach(row -> rows.add(new Tuple2<>(row.stratum(), table.read(row))));
        return rows;
    }

    public <R extends Record> JavaPairRDD<Stratum, R> read(Table<R> table) {
        return read(table, Selection.ALL);
    }

    /** Returns rows of a table, with a partition for each file, in key order. */
    public <R extends Record> JavaPairRDD<Stratum, R> read(Table<R> table, Selection wanted) {
        StoredTable stored = stored(table);
        return spark().parallelize(stored.files(), stored.files().size())
                .flatMap(file -> closedWithTask(stored.open(file, wanted)))
                .mapToPair(row -> new Tuple2<>(row.stratum(), table.read(row)));
    }

    /** Returns the rows of an input in file order. A large one is parsed anew by every job that uses them. */
    public <T extends Serializable> JavaRDD<T> read(InputEntry<T> entry) throws IOException {
        notes.input(entry.table());
        if (entry.isSmall()) {
            return spark().parallelize(entry.rows(), 1);
        }
        List<InputEntry.Part<T>> parts = entry.parts(ROWS_PER_SPLIT);
        int partitions = sizing().partitions((double) entry.table().estimatedRows(), ROWS_PER_SPLIT);
        return spark().parallelize(parts, Math.min(parts.size(), partitions))
                .flatMap(part -> closedWithTask(part.open()).stream().iterator());
    }

    /**
     * Writes tables from elements that are in the order of the tables' keys. The rows of one element may come in any
     * order. What the tasks count is added to the {@link #notes}.
     */
    public <T> void write(JavaRDDLike<T, ?> elements, List<? extends Table<?>> tables, ElementWriter<T> writer)
            throws IOException {
        writeTasks(elements, tables, (partition, sink) -> {
            while (partition.hasNext()) {
                writer.write(partition.next(), sink);
                sink.endBatch();
            }
            return List.of();
        });
    }

    /** Writes as {@link #write} does, and returns what the tasks return, in their order. */
    public <T, D> List<D> writeTasks(
            JavaRDDLike<T, ?> elements, List<? extends Table<?>> tables, TaskWriter<T, D> writer) throws IOException {
        Sink.Destination destination = draft.destination(List.copyOf(tables));
        List<Tuple2<List<D>, Sink.Receipt>> tasks = elements.mapPartitions(partition -> {
                    try (Sink sink = destination.open()) {
                        return List.of(new Tuple2<>(writer.write(partition, sink), sink.finish()))
                                .iterator();
                    }
                })
                .collect();
        accept(tables, tasks.stream().map(Tuple2::_2).toList());
        return tasks.stream().flatMap(task -> task._1.stream()).toList();
    }

    /** Writes a small table on the driver. */
    public void writeHere(Table<?> table, Consumer<Sink> writer) throws IOException {
        try (Sink sink = draft.destination(List.of(table)).open()) {
            writer.accept(sink);
            accept(List.of(table), List.of(sink.finish()));
        }
    }

    /** Publishes a written table alone under {@code _failed}, and returns its folder. */
    public String publishAsFailed(Table<?> table) throws IOException {
        return draft.publishAsFailed(table);
    }

    /** Creates a file that is published beside the tables. */
    public OutputStream createFile(String name) throws IOException {
        notes.files.add(name);
        return draft.createFile(name);
    }

    private void accept(List<? extends Table<?>> tables, List<Sink.Receipt> receipts) throws IOException {
        for (Table<?> table : tables) {
            notes.tables.put(table.name(), draft.accept(table, receipts));
        }
        receipts.forEach(receipt -> receipt.counts().forEach(notes::count));
    }

    /** Returns a resource that is closed when the running task ends. */
    public static <C extends Closeable> C closedWithTask(C resource) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) done -> {
            try {
                resource.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return resource;
    }
}
