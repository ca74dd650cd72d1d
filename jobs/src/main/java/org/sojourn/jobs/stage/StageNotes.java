package org.sojourn.jobs.stage;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.model.internal.quality.Warnings;

/** What a stage has read, written, counted and said: its entry in the manifest, as it grows. */
public final class StageNotes {
    final Map<String, Manifest.TableEntry> tables = new LinkedHashMap<>();
    final List<String> files = new ArrayList<>();

    private record Read(InputTable table, InputFingerprint content) {}

    private final Supplier<JavaSparkContext> spark;
    private final Map<String, Read> inputs = new LinkedHashMap<>();
    private final SortedMap<String, Long> counts = new TreeMap<>();
    private final List<String> summary = new ArrayList<>();
    private final Warnings warnings = new Warnings();

    /** Starts empty. Spark is asked for only to take the fingerprint of a very large input. */
    public StageNotes(Supplier<JavaSparkContext> spark) {
        this.spark = spark;
    }

    /** Notes an input table that the stage is about to read, and starts on its fingerprint. Its warnings become the stage's. */
    public void input(InputTable table) {
        inputs.computeIfAbsent(table.spec().key(), key -> new Read(table, new InputFingerprint(table.files(), spark)));
    }

    /** Adds to a named count, which the manifest keeps. Counts of one kind share a prefix, as in {@code cells.ok}. */
    public void count(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    public long counted(String name) {
        return counts.getOrDefault(name, 0L);
    }

    /** Returns a count as "1,204". */
    public String written(String name) {
        return Names.grouped(counted(name));
    }

    /** Returns the counts whose names start with a prefix, as "1,204 ok, 3 emptied", the largest first. */
    public String describeCounts(String prefix) {
        return counts.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .sorted(Comparator.comparing(this::counted).reversed())
                .map(name -> written(name) + " " + name.substring(prefix.length()))
                .collect(Collectors.joining(", "));
    }

    /** Adds a line to the run's summary. It must hold no personal data. */
    public void say(String line) {
        summary.add(line);
    }

    /** Adds one line of some remarks, if there are any. */
    public void sayTogether(List<String> remarks) {
        if (!remarks.isEmpty()) {
            say(String.join("; ", remarks));
        }
    }

    /** Returns the warnings of the stage, to add to. */
    public Warnings warnings() {
        return warnings;
    }

    public Manifest.StageEntry entry(String runId, Config config) throws IOException {
        List<Manifest.Input> read = new ArrayList<>();
        for (Read input : inputs.values()) {
            InputTable table = input.table();
            String key = table.spec().key();
            Manifest.Fingerprint fingerprint =
                    new Manifest.Fingerprint(input.content().get(), InputFingerprint.ofOptions(config, key));
            read.add(new Manifest.Input(key, table.file(), table.fileCount(), table.bytes(), fingerprint));
            warnings.addAll(table.warnings());
        }
        String finished = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        String version = Manifest.sojournVersion();
        return new Manifest.StageEntry(
                runId,
                finished,
                version,
                config.resolved(),
                read,
                tables,
                files,
                counts,
                summary,
                Manifest.Warning.of(warnings));
    }
}
