package org.sojourn.jobs.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A file of separated values.
 *
 * @param dataStart the offset of the first byte after the header
 * @param headerRow the last line of the header
 */
record CsvFile(
        TextSource source,
        Encoding encoding,
        char separator,
        List<String> header,
        long dataStart,
        long headerRow,
        long estimatedRows)
        implements TableFile {

    private static final int WINDOW_BYTES = 1 << 16;
    private static final int PROVING_ROWS = 8;
    private static final int MAX_TRIED_LINES = 200;

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String describe() {
        return "text" + (source.gzip() ? " (gzip)" : "") + " in "
                + (source.recodedFrom() == null ? encoding.describe() : source.recodedFrom()) + ", separator "
                + describe(separator) + ", header on row " + headerRow;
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
    public boolean isTyped(int column, Field.Kind kind) {
        return false;
    }

    @Override
    public Optional<ZoneId> zone() {
        return Optional.empty();
    }

    /**
     * {@inheritDoc} A cut is made only before lines that read as whole records. That is a guess where quoted fields hold
     * line breaks; the reader of the part before the cut proves it, by ending exactly there.
     */
    @Override
    public List<Range> ranges(long rows) throws IOException {
        long parts = source.isSeekable() ? (estimatedRows - 1) / rows + 1 : 1;
        double rowsPerByte = (double) estimatedRows / (double) Math.max(1, source.bytes() - dataStart);
        List<Range> ranges = new ArrayList<>();
        long from = dataStart;
        long rowsLeft = estimatedRows;
        for (long part = 1; part < parts; part++) {
            long cut = recordStartAfter(dataStart + (source.bytes() - dataStart) / parts * part);
            if (cut > from) {
                long share = (long) (rowsPerByte * (double) (cut - from));
                ranges.add(new Range(from, cut, share));
                rowsLeft -= share;
                from = cut;
            }
        }
        ranges.add(new Range(from, Long.MAX_VALUE, rowsLeft));
        return ranges;
    }

    @Override
    public Rows open(Range range, int[] columns, Cell[] cells) throws IOException {
        return new CsvRows(this, range, columns, cells);
    }

    /** Returns the number of columns up to the last that has a name. */
    int width() {
        int width = header.size();
        while (width > 0 && header.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Returns the start of a record soon after an offset, or -1. */
    private long recordStartAfter(long offset) throws IOException {
        byte[] window;
        try (InputStream in = source.open(offset)) {
            window = in.readNBytes(WINDOW_BYTES);
        }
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
        CsvScanner scanner = new CsvScanner(new ByteArrayInputStream(window, start, window.length - start), separator);
        int rows = 0;
        try {
            while (rows < PROVING_ROWS && scanner.next()) {
                if (scanner.isBlankFrom(0)) {
                    continue;
                }
                if (scanner.count() < width() || !scanner.isBlankFrom(header.size())) {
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
