package org.sojourn.jobs.stage;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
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
import org.sojourn.jobs.input.InputEntry;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.sql.SparkTable;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.model.internal.quality.Warnings;

/** What a stage has read, written, counted and said: its entry in the manifest, as it grows. */
public final class StageNotes {
    final Map<String, Manifest.TableEntry> tables = new LinkedHashMap<>();
    final List<String> files = new ArrayList<>();

    private record Read(InputTable table, List<InputFingerprint> contents) {}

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
        inputs.computeIfAbsent(
                table.key(),
                key -> new Read(
                        table,
                        table.entries().stream()
                                .map(entry -> new InputFingerprint(entry.files(), spark))
                                .toList()));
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
        List<String> said = new ArrayList<>(summary);
        for (Read input : inputs.values()) {
            Iterator<InputFingerprint> contents = input.contents().iterator();
            for (InputEntry entry : input.table().entries()) {
                String key = entry.spec().key();
                Manifest.Fingerprint fingerprint =
                        fingerprint(entry, contents.next(), InputFingerprint.ofOptions(config, key));
                read.add(new Manifest.Input(key, entry.file(), entry.fileCount(), entry.bytes(), fingerprint));
                entry.decisions().forEach(line -> said.add(key + ": " + line));
            }
            warnings.addAll(input.table().warnings());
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
                said,
                Manifest.Warning.of(warnings));
    }

    /** That of a database or a catalogue's table is of the very rows that the stage has read. */
    private static Manifest.Fingerprint fingerprint(InputEntry entry, InputFingerprint ofFiles, String options)
            throws IOException {
        SparkTable table = entry.sparkTable().orElse(null);
        return table == null
                ? new Manifest.Fingerprint(ofFiles.get(), options, null)
                : new Manifest.Fingerprint(table.fingerprint(table.usedColumns()), options, table.usedColumns());
    }
}
