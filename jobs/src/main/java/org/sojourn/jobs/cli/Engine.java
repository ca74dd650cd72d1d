package org.sojourn.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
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
    private static final String SCRATCH = "spark.local.dir";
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

    public synchronized JavaSparkContext spark(Optional<String> given) {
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
        SparkConf conf = launched(master);
        return conf.set(SCRATCH, privateFoldersIn(conf.get(SCRATCH, System.getProperty("java.io.tmpdir"))))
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

    /** Shuffles hold personal data, and Spark's own folders for them are open to every user of the machine. */
    private static String privateFoldersIn(String parents) {
        StringJoiner folders = new StringJoiner(",");
        for (String parent : parents.split(",", -1)) {
            try {
                Path folder = Files.createTempDirectory(Files.createDirectories(Path.of(parent)), "sojourn-");
                folder.toFile().deleteOnExit();
                folders.add(folder.toString());
            } catch (IOException e) {
                throw Refusal.passing("Cannot write in Spark's scratch folder " + parent + ". Free space there, or name"
                        + " another, as in SOJOURN_JAVA_OPTS=-D" + SCRATCH + "=/scratch.");
            }
        }
        return folders.toString();
    }

    private static SparkConf standalone(Master master) {
        SparkConf conf = launched(master);
        List<String> jars = new ArrayList<>(List.of(StringUtils.split(conf.get("spark.jars", ""), ',')));
        jars.add(
                Engine.class.getProtectionDomain().getCodeSource().getLocation().toString());
        // The launcher has spelled out the folders and wildcards.
        Stream.of(StringUtils.split(System.getenv().getOrDefault("SOJOURN_JARS", ""), ':'))
                .map(Path::of)
                .filter(Files::isRegularFile)
                .forEach(jar -> jars.add(jar.toUri().toString()));
        return conf.set("spark.jars", String.join(",", jars));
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
