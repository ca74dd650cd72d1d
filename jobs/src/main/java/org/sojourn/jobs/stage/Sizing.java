package org.sojourn.jobs.stage;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Cuts work into tasks that suit the cores and the heap of a Spark context. */
public record Sizing(JavaSparkContext spark) {
    private static final int MAX_PARTITIONS = 20_000;

    /**
     * Returns how many partitions an amount of work needs: enough that none has more than {@code most}, and one for each
     * core as long as each gets a twentieth of that. Each partition that is written becomes a file.
     */
    public int partitions(double amount, double most) {
        int cores = spark.defaultParallelism();
        double needed = Math.ceil(amount / most);
        double shared = needed > cores ? Math.ceil(needed / cores) * cores : Math.min(cores, 20 * amount / most);
        return (int) Math.max(1, Math.min(MAX_PARTITIONS, Math.max(needed, shared)));
    }

    /** Returns the bytes of heap that each running task has. */
    public double heapPerTask() {
        if (spark.isLocal()) {
            return (double) Runtime.getRuntime().maxMemory() / spark.defaultParallelism();
        }
        SparkConf conf = spark.getConf();
        // An executor with no stated cores takes all of its worker's, which the driver cannot know.
        return conf.getSizeAsMb("spark.executor.memory", "1g") * 0x1p20 / conf.getInt("spark.executor.cores", 4);
    }
}
