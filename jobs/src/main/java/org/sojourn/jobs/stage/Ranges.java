package org.sojourn.jobs.stage;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.sojourn.model.internal.geography.Stratum;

/** Cuts known keys into runs, one for each partition. Unlike Spark's own sort, it needs no pass to sample them. */
public final class Ranges<K extends Comparable<K> & Serializable> extends Partitioner {
    /** The first key of each partition but the first. */
    private final List<K> bounds;

    private Ranges(long keys, LongFunction<K> keyAt, int partitions) {
        long count = Math.min(keys, partitions);
        bounds = LongStream.range(1, count)
                .map(k -> k * keys / count)
                .mapToObj(keyAt)
                .toList();
    }

    /** Returns at most so many ranges, each with about as many of these sorted keys. */
    public static <K extends Comparable<K> & Serializable> Ranges<K> evenly(List<K> keys, int partitions) {
        return new Ranges<>(keys.size(), place -> keys.get((int) place), partitions);
    }

    /** Returns the ranges that start with these keys; with none, one range. */
    public static <K extends Comparable<K> & Serializable> Ranges<K> startingAt(List<K> firsts) {
        return evenly(firsts, firsts.size());
    }

    /** Returns even ranges of the keys that each stratum makes with each line. Those may be too many to list. */
    public static <L, K extends Comparable<K> & Serializable> Ranges<K> across(
            SortedSet<Stratum> strata, Set<L> lines, BiFunction<Stratum, L, K> key, int partitions) {
        List<Stratum> listed = List.copyOf(strata);
        LongFunction<K> keyAt = place -> {
            Stratum stratum = listed.get((int) (place / lines.size()));
            Stream<K> keys = lines.stream().map(line -> key.apply(stratum, line));
            return keys.sorted().toList().get((int) (place % lines.size()));
        };
        return new Ranges<>((long) strata.size() * lines.size(), keyAt, partitions);
    }

    @Override
    public int numPartitions() {
        return bounds.size() + 1;
    }

    @Override
    @SuppressWarnings("unchecked") // Spark's partitioners have no type of key
    public int getPartition(Object key) {
        return Math.abs(Collections.binarySearch(bounds, (K) key) + 1);
    }
}
