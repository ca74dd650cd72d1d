package org.sojourn.jobs.stage.stored;

import static org.sojourn.jobs.table.AggregateTables.DURATION_EXPOSURES;
import static org.sojourn.jobs.table.AggregateTables.EXPOSURES;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.store.PartReader;
import org.sojourn.jobs.store.Selection;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.store.StoredTable;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Stratum;
import scala.Tuple2;

/** Makes the counts of a total from the stored ones of the whole. Each row group is summed where it is read. */
public final class SummedCounts {
    private static final double ROWS_PER_FILE = 2_000_000;

    private SummedCounts() {}

    /** Writes those of some tables of counts that the whole has. */
    public static void write(StageRun total, List<? extends Table<?>> wanted) {
        Grouping grouping = total.total().orElseThrow().grouping(total.inputs().levels());
        List<? extends Table<?>> tables =
                wanted.stream().filter(total.whole()::has).toList();
        List<Tuple2<StoredTable, String>> files = tables.stream()
                .map(total.whole()::stored)
                .flatMap(table -> table.files().stream().map(file -> new Tuple2<>(table, file)))
                .toList();
        JavaPairRDD<Stratum, CountBlock> blocks = total.spark()
                .parallelize(files, files.size())
                .flatMapToPair(file -> blocks(file._1, file._2, grouping))
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            Map<Stratum, Long> sizes =
                    new TreeMap<>(blocks.mapValues(block -> (long) block.size()).reduceByKeyLocally(Long::sum));
            double rows = sizes.values().stream().mapToLong(size -> size).sum();
            JavaRDD<List<Tuple2<Stratum, CountBlock>>> strata = blocks.repartitionAndSortWithinPartitions(Ranges.evenly(
                            List.copyOf(sizes.keySet()), total.sizing().partitions(rows, ROWS_PER_FILE)))
                    .mapPartitions(sorted -> new Runs<>(sorted, (a, b) -> a._1.equals(b._1)));
            total.write(strata, tables, SummedCounts::write);
            total.notes().say("the counts of the whole, summed to " + Names.grouped(sizes.size()) + " strata");
        } finally {
            blocks.unpersist(false);
        }
    }

    private static Iterator<Tuple2<Stratum, CountBlock>> blocks(StoredTable table, String file, Grouping grouping) {
        PartReader reader = StageRun.closedWithTask(table.open(file, Selection.ALL));
        return Stream.generate(reader::nextGroup)
                .takeWhile(Objects::nonNull)
                .flatMap(group -> Streams.of(Runs.pairs(CountBlock.of(table.table(), group, grouping))))
                .iterator();
    }

    private static void write(List<Tuple2<Stratum, CountBlock>> blocks, Sink sink) {
        Stratum stratum = blocks.get(0)._1;
        blocks.stream()
                .map(Tuple2::_2)
                .collect(Collectors.groupingBy(block -> block.table))
                .forEach((name, some) -> {
                    Table<?> table = Catalogue.find(name).orElseThrow();
                    CountBlock.sum(some)
                            .forEach(
                                    table.columns().size(),
                                    (values, sum) -> sink.add(row(table, stratum, values, sum)));
                    sink.endBatch();
                });
    }

    /** Person-years follow from the whole days, as in the tally. */
    private static Row row(Table<?> table, Stratum stratum, @Nullable Object[] values, double sum) {
        Row row = new Row(table, stratum, values);
        int amount = CountBlock.amountColumn(table);
        if (table.columns().get(amount).type() == ColumnType.INT64) {
            values[amount] = (long) sum;
        } else {
            values[amount] = sum;
        }
        if (table.equals(EXPOSURES) || table.equals(DURATION_EXPOSURES)) {
            values[table.indexOf("person_years")] = CohortTables.personYears(row.integer("year"), (long) sum);
        }
        return row;
    }
}
