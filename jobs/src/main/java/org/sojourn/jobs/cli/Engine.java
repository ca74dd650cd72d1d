package org.sojourn.jobs.cli;

import java.util.Optional;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;

/** The process's one Spark context, which starts when it is first needed. */
public final class Engine implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String MASTER = "spark.master";
    private static final long LEAST_HEAP_BYTES = 450L << 20;

    private final SparkLog log = new SparkLog(isSubmitted());
    private volatile boolean started;
    private @Nullable JavaSparkContext spark;

    /** Tells whether spark-submit started this process, which then keeps its master, settings and logging. */
    static boolean isSubmitted() {
        return System.getProperty("spark.app.submitTime") != null;
    }

    SparkLog log() {
        return log;
    }

    /** Tells whether a command has asked for Spark, and so may have unfinished files. */
    boolean isStarted() {
        return started;
    }

    synchronized JavaSparkContext spark(Optional<String> given) {
        if (isSubmitted()) {
            given.ifPresent(Engine::refuseIfNotTheSubmitted);
            return spark == null ? start(new SparkConf()) : spark;
        }
        Master master = Master.parse(given.orElse(System.getProperty(MASTER, "local[*]")));
        master.refuseIfSilent();
        return spark == null ? start(master.isEmbedded() ? embedded(master) : standalone(master)) : spark;
    }

    @Override
    public synchronized void close() {
        if (spark != null) {
            spark.stop();
        }
    }

    private JavaSparkContext start(SparkConf conf) {
        started = true;
        // The stages shuffle records, which Spark's Kryo cannot take.
        conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
        spark = new JavaSparkContext(conf);
        return spark;
    }

    private static void refuseIfNotTheSubmitted(String master) {
        if (!master.equals(System.getProperty(MASTER))) {
            throw Refusal.usage("--master " + master + " differs from " + System.getProperty(MASTER) + ", which"
                    + " spark-submit chose. Give --master to spark-submit, before the jar.");
        }
    }

    private static SparkConf embedded(Master master) {
        // Otherwise Spark looks up the machine's name, and fails where that does not resolve.
        Utils.setCustomHostname(LOOPBACK);
        return launched(master)
                .setIfMissing("spark.driver.host", LOOPBACK)
                .setIfMissing("spark.driver.bindAddress", LOOPBACK)
                // On one machine a shuffle passes through the page cache: write it once, as it is, in large pieces.
                .setIfMissing("spark.shuffle.compress", "false")
                .setIfMissing("spark.shuffle.checksum.enabled", "false")
                .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0")
                .setIfMissing("spark.shuffle.file.buffer", "512k")
                // A task that runs out of memory must fail its job, not end the process without a word.
                .setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }

    private static SparkConf standalone(Master master) {
        SparkConf conf = launched(master);
        String others = conf.get("spark.jars", "");
        String jar =
                Engine.class.getProtectionDomain().getCodeSource().getLocation().toString();
        return conf.set("spark.jars", others.isEmpty() ? jar : others + "," + jar);
    }

    private static SparkConf launched(Master master) {
        if (Runtime.getRuntime().maxMemory() < LEAST_HEAP_BYTES) {
            throw Refusal.usage("Java's heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB is too small for"
                    + " Spark to start. Give it more, as in SOJOURN_JAVA_OPTS=-Xmx1g.");
        }
        // A container's user may have no name, without which Hadoop cannot log in.
        if (System.getProperty("user.name").equals("?")) {
            UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser("sojourn"));
        }
        return new SparkConf()
                .setMaster(master.url())
                .setIfMissing("spark.app.name", "Sojourn")
                .setIfMissing("spark.ui.enabled", "false");
    }
}
