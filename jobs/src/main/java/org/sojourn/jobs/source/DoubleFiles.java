package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOFunction;
import org.apache.parquet.io.SeekableInputStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.ContentSum;

/**
 * Refuses a table that holds the same file twice, even once plain and once in gzip. Files are told apart by their
 * partition folders, then their lengths and then their starts, so that hardly any is read whole.
 */
public final class DoubleFiles {
    private static final int START_BYTES = 1 << 16;

    /**
     * A file of the table.
     *
     * @param folders the columns that its folders give it
     */
    public record Candidate(Listing.Entry entry, Source source, Map<String, String> folders) {
        boolean isPacked() {
            return source instanceof CsvFile csv && !csv.text().isSeekable();
        }

        long sum(long most) throws IOException {
            if (!(source instanceof CsvFile csv)) {
                return entry.file().sum(0, most);
            }
            try (SeekableInputStream open = entry.file().newStream()) {
                return ContentSum.of(csv.text().from(open, 0), most);
            } catch (IOException e) {
                throw csv.text().explained(e);
            }
        }

        /** Tells whether there is more than a header and footnotes. */
        boolean hasData() throws IOException {
            try (Source.Rows rows = source.open(source.ranges(Long.MAX_VALUE).get(0), new int[0], new RawValue[0])) {
                while (rows.next()) {
                    if (!rows.isNote()) {
                        return true;
                    }
                }
                return false;
            }
        }
    }

    private DoubleFiles() {}

    public static void refuse(InputSpec spec, List<Candidate> files) throws IOException {
        List<Candidate> all =
                files.stream().filter(file -> file.source().estimatedRows() > 0).toList();
        List<List<Candidate>> alike = split(List.of(all), Candidate::folders);
        if (all.stream().noneMatch(Candidate::isPacked)) {
            alike = split(alike, file -> file.entry().file().getLength());
        }
        alike = split(alike, file -> file.sum(START_BYTES));
        for (List<Candidate> same : split(alike, file -> file.sum(Long.MAX_VALUE))) {
            if (same.get(0).hasData()) {
                String first = same.get(0).source().name();
                String second = same.get(1).source().name();
                throw Refusal.data(spec.key()
                        + (first.equals(second)
                                ? " leads to " + first + " twice, so its rows would count twice. Correct the path."
                                : " holds the same file twice, as " + first + " and as " + second
                                        + ", so its rows would"
                                        + " count twice. Remove one, or give a path that leads to one alone."));
            }
        }
    }

    /** Splits groups by a trait, and keeps those that still have several files. */
    private static List<List<Candidate>> split(List<List<Candidate>> groups, IOFunction<Candidate, Object> trait)
            throws IOException {
        List<List<Candidate>> kept = new ArrayList<>();
        for (List<Candidate> group : groups) {
            Map<Object, List<Candidate>> parts = new LinkedHashMap<>();
            for (Candidate file : group) {
                parts.computeIfAbsent(trait.apply(file), added -> new ArrayList<>())
                        .add(file);
            }
            parts.values().stream().filter(part -> part.size() > 1).forEach(kept::add);
        }
        return kept;
    }
}
