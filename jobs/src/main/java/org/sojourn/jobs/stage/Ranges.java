package org.sojourn.jobs.stage;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;

/** Cuts known keys into runs, one for each partition. Unlike Spark's own sort, it needs no pass to sample them. */
public final class Ranges<K extends Comparable<K> & Serializable> extends Partitioner {
    private static final long serialVersionUID = 1;

    /** The first key of each partition but the first. */
    private final List<K> bounds;

    private Ranges(List<K> bounds) {
        this.bounds = List.copyOf(bounds);
    }

    /** Returns at most so many ranges, each with about as many of these sorted keys. */
    public static <K extends Comparable<K> & Serializable> Ranges<K> evenly(List<K> keys, int partitions) {
        int count = Math.min(keys.size(), partitions);
        return new Ranges<>(IntStream.range(1, count)
                .mapToObj(k -> keys.get((int) ((long) k * keys.size() / count)))
                .toList());
    }

    /** Returns the ranges that start with these keys; with none, one range. */
    public static <K extends Comparable<K> & Serializable> Ranges<K> startingAt(List<K> firsts) {
        return evenly(firsts, firsts.size());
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
