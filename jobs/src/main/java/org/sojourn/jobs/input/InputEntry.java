package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.source.DoubleFiles;
import org.sojourn.jobs.source.FileKind;
import org.sojourn.jobs.source.Listing;
import org.sojourn.jobs.source.Source;
import org.sojourn.jobs.sql.Connectors;
import org.sojourn.jobs.sql.SparkTable;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/**
 * One entry of an input table: its files, and how each of them is read. Opening it, on the driver, reads the headers and as many rows
 * as it takes to decide each column's format, and refuses what is ambiguous. The rows are read through {@link #splits}.
 *
 * <p>The driver fetches small files, up to {@link Listing#MAX_HELD_BYTES} in all, only once.
 */
public final class InputEntry {

    private static final int MAX_NOTES = 100;

    /** What Spark, Dask, Hive and DuckDB call the file of one task, which may well have had no rows. */
    private static final Pattern TASK_PART = Pattern.compile("(.*/)?(part[-.]\\d|\\d{6}_\\d|data_\\d{1,3}\\.)[^/]*");

    private final InputSpec spec;
    private final List<Field> fields;
    private final Header header;
    private final PointZero pointZero;
    private final List<Listing.Entry> entries;
    private final @Nullable SparkTable table;
    private final List<Layout> layouts;
    private final long bytes;
    private final List<String> decisions = new ArrayList<>();
    private final Warnings warnings = new Warnings();
    private final List<String> empty = new ArrayList<>();
    private @Nullable Sieve sieve;

    InputEntry(Connectors connectors, InputSpec spec, List<Field> fields, PointZero pointZero) throws IOException {
        this.spec = spec;
        this.fields = fields;
        this.pointZero = pointZero;
        header = new Header(spec, fields);
        table = spec.connector() == null
                ? null
                : connectors.open(spec, header.discretion().isPersonal());
        entries = table == null ? Listing.of(connectors.storage(), spec) : List.of();
        Reshaping reshaping = new Reshaping(spec, header, warnings);
        List<Layout> found = new ArrayList<>();
        List<DoubleFiles.Candidate> candidates = new ArrayList<>();
        for (Listing.Entry entry : entries) {
            Source file = FileKind.open(spec, entry, header.expected());
            layOut(reshaping, file, entry.partition()).ifPresent(layout -> {
                found.add(layout);
                candidates.add(new DoubleFiles.Candidate(entry, file, layout.folders()));
            });
        }
        if (table != null) {
            layOut(reshaping, table, Map.of()).ifPresent(found::add);
        }
        reshaping.judge(file());
        DoubleFiles.refuse(spec, candidates);
        layouts = new ArrayList<>(Survey.settle(spec, found, pointZero, decisions));
        bytes = entries.stream().mapToLong(entry -> entry.file().getLength()).sum();
        for (Layout layout : layouts) {
            Layout whole = new Layout(spec, layout.personal(), Reshaped.unfiltered(layout.source()), layout.slots());
            refuseIfCut(whole);
            if (!hasRows(whole)) {
                empty.add(layout.source().name());
            }
        }
        warnOfEmptyFiles();
        if (!isPersonal() && fields.stream().noneMatch(Field::isAmount)) {
            sieve = Sieve.NONE;
        }
        if (table != null) {
            // Tasks can open only those columns that the driver has.
            splits(Long.MAX_VALUE).get(0).open().close();
            table.settleColumns();
        }
    }

    public InputSpec spec() {
        return spec;
    }

    /** Returns the table's path, for messages. */
    public String file() {
        return Storage.shown(spec.path());
    }

    public List<Field> fields() {
        return fields;
    }

    /** Tells whether any of the files has a field. */
    public boolean has(Field field) {
        return layouts.stream()
                .flatMap(layout -> layout.slots().stream().limit(fields.size()))
                .anyMatch(slot -> slot.isPresent() && slot.field().name().equals(field.name()));
    }

    /** Tells whether any of the files has a column of some name that no field reads. */
    public boolean passesOver(String name) {
        return layouts.stream().anyMatch(layout -> {
            int column = layout.source().header().stream()
                    .map(Headings::bare)
                    .toList()
                    .indexOf(Headings.bare(name));
            return column >= 0 && layout.slots().stream().noneMatch(slot -> slot.column() == column);
        });
    }

    /** Returns the headings of the columns that no field reads and no filter names. */
    Stream<String> spareHeadings() {
        return layouts.stream()
                .flatMap(layout -> layout.slots().stream())
                .filter(slot -> slot.isUnused() && slot.column() >= 0 && !slot.isPicked(spec))
                .filter(slot -> spec.shape().except().keySet().stream().noneMatch(slot::isCalled))
                .map(Layout.Slot::heading)
                .filter(heading -> !heading.matches("|Unnamed: \\d+|__index_level_\\d+__"));
    }

    /** Says what to write for a field that a file lacks, if one does. */
    Optional<String> advice(Field field) {
        int place = fields.indexOf(field);
        return layouts.stream()
                .filter(layout -> place >= 0 && !layout.slots().get(place).isPresent())
                .findFirst()
                .map(layout -> Uncheck.get(() -> header.advice(layout.source(), field)));
    }

    /** Returns the files, in the order of their names. */
    public List<Listing.Entry> files() {
        return entries;
    }

    /** Returns the table that one of Spark's sources gives in place of files. */
    public Optional<SparkTable> sparkTable() {
        return Optional.ofNullable(table);
    }

    public int fileCount() {
        return layouts.size();
    }

    public long bytes() {
        return bytes;
    }

    /** Returns the number of rows: exact for Parquet and small text files, and 0 only if there is none. */
    public long estimatedRows() {
        return layouts.stream()
                .mapToLong(layout -> layout.source().estimatedRows())
                .sum();
    }

    /** Returns parts of about so many rows, in file order: at least one for each file. */
    public List<InputSplit> splits(long rowsPerSplit) {
        List<InputSplit> splits = new ArrayList<>();
        for (Layout layout : layouts) {
            Layout spelt = layout.spelt(pointZero);
            for (Source.Range range : Uncheck.apply(layout.source()::ranges, Math.max(1, rowsPerSplit))) {
                splits.add(new InputSplit(spelt, range));
            }
        }
        return splits;
    }

    boolean isPersonal() {
        return header.discretion().isPersonal();
    }

    boolean hasRates() {
        return spec.table().equals("input.rates");
    }

    boolean isOwnOutput() {
        return layouts.stream().allMatch(layout -> layout.source().isOwnOutput());
    }

    /** Tells whether its rows may be sums of others. Rates are not, nor are the counts that Sojourn has made. */
    boolean mayHaveSums() {
        return !hasRates() && !isOwnOutput();
    }

    /** Has no word mark a total in some columns, which go by {@link RowLabels#names}. */
    void readAsData(List<String> columns) {
        layouts.replaceAll(layout -> layout.keeping(columns));
    }

    boolean isSifted() {
        return sieve != null;
    }

    Sieve sieve() {
        return Objects.requireNonNull(sieve);
    }

    void siftWith(Sieve decided) {
        sieve = decided;
    }

    /** Returns what was decided from the rows and changes the numbers, for {@code check} and the run's summary. */
    public List<String> decisions() {
        return decisions;
    }

    /** Returns what looks wrong in this table by itself, to add to. */
    public Warnings warnings() {
        return warnings;
    }

    /** Returns lines that say how the files are read. */
    public List<String> describe() {
        return new Description(this, header.discretion(), layouts).lines();
    }

    /** Warns that the table has rows, but none that means anything. */
    void warnOfSkippedRows() {
        if (empty.size() < fileCount()) {
            warnings.add(new Warning(
                    Warning.Kind.EMPTY_TABLE,
                    spec.key() + " (" + file() + ") has no rows but those that are passed over, such as totals and"
                            + " rows of absorbing states",
                    "Check that this is the right file, and its states and columns."));
        }
    }

    private Optional<Layout> layOut(Reshaping reshaping, Source file, Map<String, String> folders) throws IOException {
        Source rows = reshaping.of(file, folders).orElse(null);
        return rows == null
                ? Optional.empty()
                : Optional.of(new Layout(
                        spec,
                        header.discretion().isPersonal(),
                        rows,
                        header.slots(rows, reshaping.recode(folders), warnings)));
    }

    private void warnOfEmptyFiles() {
        if (empty.size() == fileCount()) {
            warnings.add(new Warning(
                    Warning.Kind.EMPTY_TABLE,
                    spec.key() + " (" + file() + ") has no rows",
                    "Export it again; or, if there is truly nothing to list, accept this."));
            return;
        }
        Warning some = new Warning(
                Warning.Kind.EMPTY_TABLE,
                spec.key() + " has files with a header and no rows",
                "Export them again; or, if there is truly nothing to list, remove them.");
        empty.stream().filter(TASK_PART.asMatchPredicate().negate()).forEach(name -> warnings.add(some, name));
    }

    /** Reads the end of a text that has no last line end, so that a cut is refused before any stage starts. */
    private static void refuseIfCut(Layout layout) throws IOException {
        Optional<Source.Range> tail = layout.source().unendedTail();
        if (tail.isPresent()) {
            try (Records records = new InputSplit(layout, tail.get()).open()) {
                boolean more = true;
                while (more) {
                    more = records.next();
                }
            }
        }
    }

    /** Tells whether a file has more than a header and notes. */
    private static boolean hasRows(Layout layout) throws IOException {
        Source file = layout.source();
        if (file.separator().isEmpty() || file.estimatedRows() > MAX_NOTES) {
            return file.estimatedRows() > 0;
        }
        try (Records records = new Records(layout, file.ranges(Long.MAX_VALUE).get(0), false)) {
            while (records.next()) {
                if (!records.isNote()) {
                    return true;
                }
            }
            return false;
        }
    }
}
