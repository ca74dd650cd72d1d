package org.sojourn.jobs.stage.schedule;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.jobs.stage.Runs;
import org.sojourn.jobs.stage.StageRun;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.ExperienceSorter;
import org.sojourn.model.internal.rates.ObservedAges;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.RegionalSpace;
import scala.Tuple2;

/**
 * The experience of every schedule, summed in one shuffle, and that of all regions together, which it may borrow from. No
 * task holds the cells of all regions: their sum is made in parts, and sent once to each task that needs it.
 */
public final class Experiences {
    /** The experience of one schedule, and the sum over its regions; its own where it is of no one region. */
    public record Member(ScheduleKey key, Experience own, Experience allRegions) implements Serializable {}

    private static final double ROWS_PER_PARTITION = 600_000;

    private final JavaPairRDD<ScheduleKey, Experience> sums;
    private final List<ScheduleKey> keys = new ArrayList<>();
    private final Map<String, ObservedAges> bySex = new HashMap<>();

    public Experiences(StageRun run, JavaPairRDD<ScheduleKey, Experience> parts, RegionalSpace space) {
        int partitions = run.sizing()
                .partitions((double) run.stored(EstimateTables.INTENSITIES).rows(), ROWS_PER_PARTITION);
        sums = parts.reduceByKey(StoredCells::sum, partitions);
        sums.mapPartitions(task -> survey(task, space)).collect().forEach(seen -> {
            keys.addAll(seen._1);
            seen._2.forEach((sex, ages) -> bySex.merge(sex, ages, ObservedAges::add));
        });
        Collections.sort(keys);
    }

    /** Returns the sex of a stratum as {@link #observedBySex} has it. */
    public static String sexOf(Stratum stratum) {
        return Names.folded(Objects.toString(stratum.sex(), ""));
    }

    /** Returns the keys of all the schedules, in order. */
    public List<ScheduleKey> keys() {
        return keys;
    }

    public Map<String, ObservedAges> observedBySex() {
        return bySex;
    }

    public ObservedAges observed() {
        return bySex.values().stream().reduce(new ObservedAges(), ObservedAges::add);
    }

    /** Returns the members in key order. */
    public JavaRDD<Member> members() {
        Ranges<ScheduleKey> order = Ranges.evenly(keys, sums.getNumPartitions());
        Map<ScheduleKey, Set<Integer>> borrowers = new HashMap<>();
        keys.stream()
                .filter(key -> key.stratum().region() != null)
                .forEach(key -> borrowers
                        .computeIfAbsent(key.acrossRegions(), pool -> new HashSet<>())
                        .add(order.getPartition(key)));
        JavaRDD<Tuple2<ScheduleKey, Experience>> pools = sums.mapPartitionsToPair(Experiences::pools)
                .reduceByKey(StoredCells::sum)
                .flatMapToPair(pool -> borrowers.getOrDefault(pool._1, Set.of()).stream()
                        .map(task -> new Tuple2<>(task, pool))
                        .iterator())
                .partitionBy(new HashPartitioner(order.numPartitions()))
                .values();
        return sums.repartitionAndSortWithinPartitions(order).zipPartitions(pools, (own, lent) -> {
            Map<ScheduleKey, Experience> byKey = new HashMap<>();
            lent.forEachRemaining(pool -> byKey.put(pool._1, pool._2));
            return Runs.mapped(
                    own, one -> new Member(one._1, one._2, byKey.getOrDefault(one._1.acrossRegions(), one._2)));
        });
    }

    private static Iterator<Tuple2<List<ScheduleKey>, Map<String, ObservedAges>>> survey(
            Iterator<Tuple2<ScheduleKey, Experience>> sums, RegionalSpace space) {
        List<ScheduleKey> keys = new ArrayList<>();
        Map<String, ObservedAges> bySex = new HashMap<>();
        sums.forEachRemaining(sum -> {
            keys.add(sum._1);
            bySex.computeIfAbsent(sexOf(sum._1.stratum()), sex -> new ObservedAges())
                    .add(sum._1.line(), sum._2, space);
        });
        return List.of(new Tuple2<>(keys, bySex)).iterator();
    }

    private static Iterator<Tuple2<ScheduleKey, Experience>> pools(Iterator<Tuple2<ScheduleKey, Experience>> sums) {
        ExperienceSorter pools = new ExperienceSorter(false);
        sums.forEachRemaining(sum -> {
            if (sum._1.stratum().region() != null) {
                pools.of(sum._1.acrossRegions()).add(sum._2);
            }
        });
        return StoredCells.pairs(pools);
    }
}
