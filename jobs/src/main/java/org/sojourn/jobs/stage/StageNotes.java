package org.sojourn.jobs.stage;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.store.Manifest;

/** What a stage has read, written, counted and said: its entry in the manifest, as it grows. */
public final class StageNotes {
    final Map<String, Manifest.TableEntry> tables = new LinkedHashMap<>();
    final List<String> files = new ArrayList<>();

    private final Map<String, Manifest.Input> inputs = new LinkedHashMap<>();
    private final SortedMap<String, Long> counts = new TreeMap<>();
    private final List<String> summary = new ArrayList<>();

    /** Notes an input table that the stage reads. */
    public void input(InputTable table) {
        String key = table.spec().key();
        inputs.put(key, new Manifest.Input(key, table.file(), table.fileCount(), table.bytes()));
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

    public Manifest.StageEntry entry(String runId, Config config) {
        String finished = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        String version = Manifest.sojournVersion();
        List<Manifest.Input> read = List.copyOf(inputs.values());
        return new Manifest.StageEntry(
                runId, finished, version, config.resolved(), read, tables, files, counts, summary);
    }
}
