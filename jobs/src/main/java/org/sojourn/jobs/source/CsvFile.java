package org.sojourn.jobs.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A file of separated values, or one that is rewritten as such.
 *
 * @param sign the separator
 * @param names the names of the file's own columns
 * @param labels each column's cells in the rows of the header
 * @param beforeData the titles and the header of a published table
 * @param dataStart the offset of the first byte after the header
 * @param firstHeaderRow the first line of the header
 * @param headerRow its last line
 * @param unended whether the text is known to stop without a line end, which for a large packed one it is not
 */
record CsvFile(
        TextBytes text,
        Encoding encoding,
        char sign,
        List<String> names,
        List<List<String>> labels,
        List<TextRow> beforeData,
        Stubs stubs,
        Notes notes,
        long dataStart,
        long firstHeaderRow,
        long headerRow,
        long estimatedRows,
        boolean unended)
        implements Source {

    private static final int WINDOW_BYTES = 1 << 16;
    private static final int PROVING_ROWS = 8;
    private static final int MAX_TRIED_LINES = 200;

    @Override
    public String name() {
        return text.name();
    }

    @Override
    public List<String> header() {
        return stubs.blocks() == null
                ? names
                : Stream.concat(names.stream(), stubs.added().stream()).toList();
    }

    @Override
    public List<String> labels(int column) {
        return column < labels.size() ? labels.get(column) : List.of(header().get(column));
    }

    @Override
    public List<String> remarks(int column) {
        // A title without quotes is cut at its commas, such as that of 1,000.
        Stream<String> written = beforeData.stream()
                .flatMap(line -> line.lastRow() < firstHeaderRow
                        ? Stream.of(line.filled().mapToObj(line::cell).collect(Collectors.joining(",")))
                        : Stream.of(line.cell(0), line.cell(column)));
        return Stream.concat(labels(column).stream(), written).toList();
    }

    @Override
    public boolean mayBeStub(int column) {
        return stubs.doubtful().contains(column);
    }

    @Override
    public String describe() {
        String packing = text.packing() == TextBytes.Packing.NONE
                ? ""
                : " (" + text.packing().word() + ")";
        String charset = text.recodedFrom() == null ? encoding.describe() : text.recodedFrom();
        return (isSheet() ? "workbook" + packing : "text" + packing + " in " + charset) + ", "
                + (text.rewriting() == null
                        ? "separator " + describe(sign)
                        : text.rewriting().describe())
                + (firstHeaderRow == headerRow ? ", header on row " : ", header on rows " + firstHeaderRow + " to ")
                + headerRow
                + stubs.describe(names);
    }

    /** Tells whether it is a workbook's, in which a row ends at its last value. */
    boolean isSheet() {
        return text.rewriting() instanceof Worksheet;
    }

    static String describe(char separator) {
        return switch (separator) {
            case ',' -> "comma";
            case ';' -> "semicolon";
            case '\t' -> "tab";
            case '|' -> "bar";
            default -> "'" + separator + "'";
        };
    }

    @Override
    public Optional<Character> separator() {
        return Optional.of(sign);
    }

    /**
     * {@inheritDoc} A cut is made only before lines that read as whole records. That is a guess where quoted fields hold
     * line breaks; the reader of the part before the cut proves it, by ending exactly there.
     */
    @Override
    public List<Range> ranges(long rows) throws IOException {
        long parts = text.isSeekable() && stubs.isEmpty() ? (estimatedRows - 1) / rows + 1 : 1;
        List<Range> ranges = new ArrayList<>();
        long from = dataStart;
        if (parts > 1) {
            try (SeekableInputStream open = text.file().newStream()) {
                for (long part = 1; part < parts; part++) {
                    long bound = dataStart + (text.file().getLength() - dataStart) / parts * part;
                    long cut = recordStart(bound, text.from(open, bound).readNBytes(WINDOW_BYTES));
                    if (cut > from) {
                        ranges.add(new Range(from, cut));
                        from = cut;
                    }
                }
            }
        }
        ranges.add(new Range(from, Long.MAX_VALUE));
        return ranges;
    }

    @Override
    public Optional<Range> unendedTail() throws IOException {
        long from = unended ? dataStart : -1;
        long bound = text.file().getLength() - WINDOW_BYTES;
        if (unended && text.isSeekable() && stubs.isEmpty() && bound > dataStart) {
            try (SeekableInputStream open = text.file().newStream()) {
                from = recordStart(bound, text.from(open, bound).readNBytes(WINDOW_BYTES));
            }
        }
        return from < 0 ? Optional.empty() : Optional.of(new Range(from, Long.MAX_VALUE));
    }

    @Override
    public long rowsBefore(Range range) throws IOException {
        if (range.from() == dataStart) {
            return 0;
        }
        try (SeekableInputStream open = text.file().newStream()) {
            CsvScanner before = new CsvScanner(text.from(open, dataStart), sign);
            boolean more = true;
            while (more && dataStart + before.offset() < range.from()) {
                more = before.next();
            }
            return headerRow + before.linesPassed();
        }
    }

    @Override
    public Rows open(Range range, int[] columns, RawValue[] cells) throws IOException {
        return new CsvRows(this, range, columns, cells);
    }

    /** Returns the number of columns up to the last that has a name. */
    int width() {
        int width = names.size();
        while (width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Returns the start of a record that lies soon after an offset, or -1 if none is found. */
    private long recordStart(long offset, byte[] window) throws IOException {
        int tried = 0;
        for (int at = 1; at < window.length && tried < MAX_TRIED_LINES; at++) {
            if (window[at - 1] == '\n' || (window[at - 1] == '\r' && window[at] != '\n')) {
                if (startsRecords(window, at)) {
                    return offset + at;
                }
                tried++;
            }
        }
        return -1;
    }

    private boolean startsRecords(byte[] window, int start) throws IOException {
        CsvScanner scanner = new CsvScanner(new ByteArrayInputStream(window, start, window.length - start), sign);
        int rows = 0;
        try {
            while (rows < PROVING_ROWS && scanner.next()) {
                if (scanner.isBlankFrom(0)) {
                    continue;
                }
                if (scanner.count() < width() || !scanner.isBlankFrom(names.size())) {
                    return false;
                }
                for (int field = 0; field < scanner.count(); field++) {
                    if (scanner.endsInStrayQuote(field)) {
                        return false;
                    }
                }
                rows++;
            }
        } catch (CsvScanner.TooLong e) {
            return false;
        }
        return rows == PROVING_ROWS;
    }
}
