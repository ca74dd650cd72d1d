package org.sojourn.jobs.sql;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.Partition;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.source.Source;
import scala.collection.AbstractIterator;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Spark's plan for some columns of a table, each row followed by its hash. Any task can run the plan's partitions, and so
 * streams their rows straight from the source. The driver has tasks fetch them, a piece at a time.
 */
final class Scan implements Serializable {
    /** The end of a range that covers all the partitions. */
    static final long WHOLE = 1 << 20;

    private static final int SAMPLE_ROWS = 32_000;

    /** The driver goes through a published table of up to so many rows several times, so it keeps them. */
    private static final int HELD_ROWS = 250_000;

    private record Plan(RDD<InternalRow> rows, List<Partition> partitions, CollectionAccumulator<Pass> passes)
            implements Serializable {}

    private final StructType schema;
    private final long rows;
    private final boolean personal;
    private final Faults faults;
    private final int partitions;

    /** The plan as bytes, because its accumulators report only to the task that unpacks them. */
    private final Broadcast<byte[]> packed;

    private final transient JavaSparkContext spark;
    private final transient Map<Integer, List<InternalRow>> held = new HashMap<>();
    private transient @Nullable Plan plan;

    Scan(Dataset<Row> table, List<String> names, long rows, boolean personal, Faults faults) {
        this.rows = rows;
        this.personal = personal;
        this.faults = faults;
        List<Column> columns =
                names.stream().map(name -> table.col(quoted(name))).toList();
        // The hash passes over nulls, and so would not tell in which column a value stands.
        Column hash = functions.xxhash64(Stream.concat(
                        Stream.of(functions.lit(0)),
                        columns.stream().flatMap(column -> Stream.of(column, column.isNull())))
                .toArray(Column[]::new));
        Dataset<Row> selected =
                table.select(Stream.concat(columns.stream(), Stream.of(hash)).toArray(Column[]::new));
        schema = selected.schema();

        spark = JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext());
        RDD<InternalRow> rdd = selected.queryExecution().toRdd();
        plan = new Plan(rdd, List.of(rdd.partitions()), spark.sc().collectionAccumulator());
        partitions = plan.partitions.size();
        packed = spark.broadcast(SerializationUtils.serialize(plan));
    }

    /** Returns a name as Spark SQL quotes it. */
    static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    StructType schema() {
        return schema;
    }

    /** Returns the rows of a range. Each may be overwritten by the next. */
    Iterator<InternalRow> read(Source.Range range) {
        boolean inTask = TaskContext.get() != null;
        return CollectionConverters.asScala(partitions(range).iterator())
                .flatMap(partition -> inTask ? run(partition, personal) : fetch(partition));
    }

    long count(Source.Range range) {
        return TaskContext.get() == null ? countInTasks(partitions(range)) : size(read(range));
    }

    /** Returns every reading so far, after one of each partition that has had none. */
    List<Pass> passes() {
        Set<Integer> read = plan().passes.value().stream().map(Pass::partition).collect(Collectors.toSet());
        countInTasks(IntStream.range(0, partitions)
                .filter(partition -> !read.contains(partition))
                .boxed()
                .toList());
        return plan().passes.value();
    }

    private List<Integer> partitions(Source.Range range) {
        return IntStream.range(partitionAt(range.from()), partitionAt(range.to()))
                .boxed()
                .toList();
    }

    private int partitionAt(long share) {
        return (int) ((share * partitions + WHOLE - 1) / WHOLE);
    }

    private long countInTasks(List<Integer> some) {
        return some.isEmpty()
                ? 0
                : spark.parallelize(some, some.size())
                        .map(partition -> size(run(partition, false)))
                        .reduce(Long::sum);
    }

    /** Brings a partition to the driver: its first rows, which are all that a survey wants, and the rest if asked for. */
    private Iterator<InternalRow> fetch(int partition) {
        int most = personal ? SAMPLE_ROWS : HELD_ROWS;
        List<InternalRow> first = held.containsKey(partition)
                ? held.get(partition)
                : inTask(partition, all -> all.take(most + 1)).collect();
        if (!personal && rows <= HELD_ROWS) {
            held.put(partition, first);
        }
        Iterator<InternalRow> start = CollectionConverters.asScala(first.iterator());
        return first.size() <= most ? start : start.concat(() -> rest(partition, first));
    }

    /** A second reading may come in another order, so the rows that the driver has had are known by their hashes. */
    private Iterator<InternalRow> rest(int partition, List<InternalRow> first) {
        Map<Long, Integer> had = new HashMap<>();
        first.forEach(row -> had.merge(hash(row), 1, Integer::sum));
        return CollectionConverters.asScala(inTask(
                        partition,
                        all -> all.filter(row ->
                                had.getOrDefault(hash(row), 0) == 0 || had.merge(hash(row), -1, Integer::sum) < 0))
                .repartition((int) (rows / HELD_ROWS + 1))
                .toLocalIterator());
    }

    private JavaRDD<InternalRow> inTask(int partition, Function<Iterator<InternalRow>, Iterator<InternalRow>> choice) {
        return spark.parallelize(List.of(partition), 1)
                .flatMap(number -> CollectionConverters.asJava(choice.call(run(number, false))))
                .map(InternalRow::copy);
    }

    /** Runs a partition in this task, and reports its {@link Pass} if it is read to the end. */
    private Iterator<InternalRow> run(int partition, boolean ordered) {
        Plan own = plan();
        return new AbstractIterator<>() {
            private @Nullable Iterator<InternalRow> source;
            private long count;
            private long sum;
            private long order;
            private boolean ended;

            @Override
            public boolean hasNext() {
                try {
                    if (source == null) {
                        source = own.rows.iterator(own.partitions.get(partition), TaskContext.get());
                    }
                    if (!ended && !source.hasNext()) {
                        ended = true;
                        own.passes.add(new Pass(partition, count, sum, ordered ? order : null));
                    }
                    return !ended;
                } catch (Exception | LinkageError e) { // Spark throws checked exceptions that Java does not see.
                    throw faults.reading(e);
                }
            }

            @Override
            public InternalRow next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                InternalRow row = Objects.requireNonNull(source).next();
                count++;
                sum += hash(row);
                order = 31 * order + hash(row);
                return row;
            }
        };
    }

    private Plan plan() {
        if (plan == null) {
            plan = SparkEnv.get()
                    .closureSerializer()
                    .newInstance()
                    .deserialize(
                            ByteBuffer.wrap(packed.value()),
                            Thread.currentThread().getContextClassLoader(),
                            ClassTag.apply(Plan.class));
        }
        return plan;
    }

    private static long hash(InternalRow row) {
        return row.getLong(row.numFields() - 1);
    }

    private static long size(Iterator<InternalRow> rows) {
        return rows.foldLeft(0L, (count, row) -> count + 1);
    }
}
