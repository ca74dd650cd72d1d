package org.sojourn.jobs.cli;

import java.util.Optional;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The process's one Spark context, which starts when it is first needed. */
public final class Engine implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    private final SparkLog log = new SparkLog(isSubmitted());
    private @Nullable JavaSparkContext spark;

    /** Tells whether spark-submit started this process, which then keeps its master, settings and logging. */
    static boolean isSubmitted() {
        return System.getProperty("spark.app.submitTime") != null;
    }

    SparkLog log() {
        return log;
    }

    synchronized JavaSparkContext spark(Optional<String> master) {
        if (spark == null) {
            spark = new JavaSparkContext(settings(master));
        }
        return spark;
    }

    @Override
    public synchronized void close() {
        if (spark != null) {
            spark.stop();
        }
    }

    private static SparkConf settings(Optional<String> master) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "Sojourn");
        master.ifPresent(conf::setMaster);
        conf.setIfMissing("spark.master", "local[*]");
        // The stages shuffle records, which Spark's Kryo cannot take.
        conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
        if (!isSubmitted()) {
            conf.setIfMissing("spark.ui.enabled", "false");
            if (conf.get("spark.master").matches("local(\\[.*])?")) {
                conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
            }
        }
        return conf;
    }
}
