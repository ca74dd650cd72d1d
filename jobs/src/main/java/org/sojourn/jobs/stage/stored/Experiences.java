package org.sojourn.jobs.stage.stored;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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
    /** The experience of one schedule, and the sum over its regions; its own where regions are no strata. */
    public record Member(ScheduleKey key, Experience own, Experience allRegions) implements Serializable {}

    private static final double ROWS_PER_PARTITION = 600_000;

    private final JavaPairRDD<ScheduleKey, Experience> sums;
    private final boolean regionsAreStrata;
    private final Map<String, ObservedAges> bySex;

    public Experiences(StageRun run, JavaPairRDD<ScheduleKey, Experience> parts, RegionalSpace space) {
        double rows = (double) run.stored(EstimateTables.INTENSITIES).rows();
        sums = parts.reduceByKey(StoredCells::sum, run.sizing().partitions(rows, ROWS_PER_PARTITION));
        regionsAreStrata = run.config().hasRegions() && !space.regionsAreStates();
        bySex = sums.keyBy(sum -> sexOf(sum._1.stratum()))
                .mapValues(sum -> new ObservedAges().add(sum._1, sum._2, space))
                .reduceByKeyLocally(ObservedAges::add);
    }

    /** Returns the sex of a stratum as {@link #observedBySex} has it. */
    public static String sexOf(Stratum stratum) {
        return Names.folded(Objects.toString(stratum.sex(), ""));
    }

    public Map<String, ObservedAges> observedBySex() {
        return bySex;
    }

    public ObservedAges observed() {
        return bySex.values().stream().reduce(new ObservedAges(), ObservedAges::add);
    }

    /** Returns the partitions of the {@link #members}. */
    Ranges<ScheduleKey> order() {
        ObservedAges all = observed();
        return Ranges.across(all.strata(), all.lines(), ScheduleKey::new, sums.getNumPartitions());
    }

    /** Returns the members in key order. */
    JavaRDD<Member> members() {
        Ranges<ScheduleKey> order = order();
        JavaPairRDD<ScheduleKey, Experience> sorted = sums.repartitionAndSortWithinPartitions(order);
        if (!regionsAreStrata) {
            return sorted.map(own -> new Member(own._1, own._2, own._2));
        }
        return sorted.zipPartitions(poolsByTask(observed().strata(), order), (task, lent) -> {
            Map<ScheduleKey, Experience> pools = new HashMap<>();
            lent.forEachRemaining(pool -> pools.put(pool._1, pool._2));
            return Runs.mapped(
                    task, own -> new Member(own._1, own._2, Objects.requireNonNull(pools.get(own._1.acrossRegions()))));
        });
    }

    /** Returns the sums over regions, each in all the partitions that hold one of its regions. */
    private JavaRDD<Tuple2<ScheduleKey, Experience>> poolsByTask(Set<Stratum> strata, Ranges<ScheduleKey> order) {
        Map<Stratum, List<Stratum>> regions = strata.stream().collect(Collectors.groupingBy(Stratum::acrossRegions));
        return sums.mapPartitionsToPair(Experiences::sumOverRegions)
                .reduceByKey(StoredCells::sum)
                .flatMapToPair(pool -> regions.getOrDefault(pool._1.stratum(), List.of()).stream()
                        .map(region -> order.getPartition(new ScheduleKey(region, pool._1.line())))
                        .distinct()
                        .map(task -> new Tuple2<>(task, pool))
                        .iterator())
                .partitionBy(new HashPartitioner(order.numPartitions()))
                .values();
    }

    private static Iterator<Tuple2<ScheduleKey, Experience>> sumOverRegions(
            Iterator<Tuple2<ScheduleKey, Experience>> sums) {
        ExperienceSorter pools = new ExperienceSorter(false);
        sums.forEachRemaining(sum -> pools.of(sum._1.acrossRegions()).add(sum._2));
        return Runs.pairs(pools.built());
    }
}
