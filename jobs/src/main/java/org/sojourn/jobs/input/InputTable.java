package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.sojourn.jobs.config.Config;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/** An opened input table: the rows of its entries, one after the other. They are read through {@link #splits}. */
public final class InputTable {

    private static final int SHOWN_ROWS = 4;

    private final String key;
    private final List<InputEntry> entries;
    private final RegionLabels regions;
    private final List<String> remarks = new ArrayList<>();
    private final Warnings warnings = new Warnings();

    InputTable(String key, List<InputEntry> entries, RegionLabels regions) {
        this.regions = regions;
        this.key = key;
        this.entries = entries;
    }

    /** Returns the configuration key, such as {@code input.flows}. */
    public String key() {
        return key;
    }

    public List<InputEntry> entries() {
        return entries;
    }

    RegionLabels regions() {
        return regions;
    }

    /** Returns the table's paths, for messages. */
    public String file() {
        return entries.stream().map(InputEntry::file).distinct().collect(Collectors.joining(" with "));
    }

    /** Tells whether any of the files has a field. */
    public boolean has(Field field) {
        return entries.stream().anyMatch(entry -> entry.has(field));
    }

    /** Says what to write for a field that some file lacks; if all have it, to fill it in. */
    public String advice(Field field) {
        return entries.stream()
                .flatMap(entry -> entry.advice(field).stream())
                .findFirst()
                .orElse("Fill in the " + field.name() + " of every row.");
    }

    /** Returns the number of rows: exact for Parquet and small text files, and 0 only if there is none. */
    public long estimatedRows() {
        return entries.stream().mapToLong(InputEntry::estimatedRows).sum();
    }

    /** Returns parts of about so many rows, in file order: at least one for each file. */
    public List<InputSplit> splits(long rowsPerSplit) {
        return entries.stream()
                .flatMap(entry -> entry.splits(rowsPerSplit).stream())
                .toList();
    }

    void warn(Warning warning, String place) {
        warnings.add(warning, place);
    }

    /** Adds what a stage has found in the rows to the lines of {@link #describe}. */
    public void remark(String line) {
        remarks.add("  " + line);
    }

    /** Returns what looks wrong in this table by itself. */
    public Warnings warnings() {
        return entries.stream().map(InputEntry::warnings).reduce(new Warnings().addAll(warnings), Warnings::addAll);
    }

    /** Returns lines that say how the files are read, with the first rows of each entry that is not of persons. */
    List<String> describe(Config config) {
        List<String> lines = new ArrayList<>();
        if (!entries.get(0).isPersonal()) {
            Sifting.of(config, List.of(this));
        }
        for (InputEntry entry : entries) {
            lines.addAll(entry.describe());
            if (!entry.isPersonal()) {
                Uncheck.get(() -> firstRows(entry, config)).forEach(row -> lines.add("  " + row));
            }
        }
        lines.addAll(remarks);
        return lines;
    }

    private static List<String> firstRows(InputEntry entry, Config config) throws IOException {
        try (InputRow row =
                new InputRow(entry.splits(Long.MAX_VALUE).get(0), entry.sieve(), config.states(), config.by())) {
            return Stream.generate(() -> Uncheck.get(() -> row.next(InputRow::understood)))
                    .takeWhile(Objects::nonNull)
                    .limit(SHOWN_ROWS)
                    .toList();
        }
    }
}
