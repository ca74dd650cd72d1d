package org.sojourn.jobs.stage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ConnectorSpec;
import org.sojourn.jobs.files.ContentSum;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.source.Listing;

/**
 * The fingerprint of an input table's content: of every byte of its files and of the columns that their folders give
 * them, and not of their names, places or times. It is taken beside whatever the caller does next.
 *
 * <p>Manifests keep it, so a change to the way that it is made refuses every stored output.
 */
public final class InputFingerprint {
    private static final long BLOCK_BYTES = 64 << 20;

    /** The driver reads so much from a local disk while Spark starts. Of more, tasks read the blocks. */
    private static final long MAX_BYTES_ON_DRIVER = 2L << 30;

    private record Block(FileBytes file, long from) implements Serializable {
        long sum() throws IOException {
            return file.sum(from, Math.min(BLOCK_BYTES, file.getLength() - from));
        }
    }

    private final FutureTask<String> taking;

    public InputFingerprint(List<Listing.Entry> files, Supplier<JavaSparkContext> spark) {
        this(files, spark, MAX_BYTES_ON_DRIVER);
    }

    InputFingerprint(List<Listing.Entry> files, Supplier<JavaSparkContext> spark, long maxBytesOnDriver) {
        long bytes = files.stream().mapToLong(entry -> entry.file().getLength()).sum();
        JavaSparkContext tasks = bytes > maxBytesOnDriver ? spark.get() : null;
        taking = new FutureTask<>(() -> take(files, tasks));
        Thread thread = new Thread(taking, "fingerprint");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the fingerprint of how a table is read: of the options under its key, whatever their order, and not of where it is. */
    public static String ofOptions(Config config, String key) {
        Map<String, String> options = new TreeMap<>();
        String[] steps = key.split("[\\[\\]]", -1);
        JsonNode table = config.resolved().at("/" + steps[0].replace('.', '/'));
        JsonNode entry = steps.length == 1 ? table : table.path(Integer.parseInt(steps[1]) - 1);
        entry.forEachEntry((name, value) -> flatten(name, value, options));
        options.keySet()
                .removeIf(name ->
                        name.equals("path") || ConnectorSpec.KEYS.contains(StringUtils.substringBefore(name, '.')));
        return ContentSum.fingerprint(options.toString());
    }

    /** Waits for the fingerprint. */
    public String get() throws IOException {
        try {
            return taking.get();
        } catch (ExecutionException e) {
            throw ExceptionUtils.asRuntimeException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while reading an input");
        }
    }

    private static String take(List<Listing.Entry> files, @Nullable JavaSparkContext spark) {
        List<Block> blocks =
                files.stream().flatMap(entry -> blocks(entry.file()).stream()).toList();
        Iterator<Long> sums = spark == null
                ? blocks.stream().map(block -> Uncheck.get(block::sum)).iterator()
                : spark.parallelize(blocks, Math.min(blocks.size(), spark.defaultParallelism()))
                        .map(Block::sum)
                        .collect()
                        .iterator();
        List<String> described = new ArrayList<>();
        for (Listing.Entry entry : files) {
            List<Long> own =
                    blocks(entry.file()).stream().map(block -> sums.next()).toList();
            described.add(new TreeMap<>(entry.partition()) + " " + entry.file().getLength() + " " + own);
        }
        return ContentSum.fingerprint(described.stream().sorted().toList().toString());
    }

    private static List<Block> blocks(FileBytes file) {
        return LongStream.iterate(0, from -> from < file.getLength(), from -> from + BLOCK_BYTES)
                .mapToObj(from -> new Block(file, from))
                .toList();
    }

    /** An empty mapping leaves no trace, so that an option which a later release adds changes no fingerprint. */
    private static void flatten(String name, JsonNode value, Map<String, String> options) {
        if (value.isObject()) {
            value.forEachEntry((inner, its) -> flatten(name + "." + inner, its, options));
        } else {
            options.put(name, value.toString());
        }
    }
}
