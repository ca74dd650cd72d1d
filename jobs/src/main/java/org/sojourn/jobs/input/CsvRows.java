package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sojourn.jobs.Refusal;

/** The rows of a range of a text file. Empty rows, and the header where files were joined end to end, are passed over. */
final class CsvRows implements Rows {
    private final CsvFile file;
    private final TableFile.Range range;
    private final InputStream in;
    private final CsvScanner scanner;
    private final int[] columns;
    private final int[] slots;
    private final Cell[] cells;
    private final Cell scratch = new Cell();
    private final int width;
    private final int headerSize;
    private final Cell lastName;
    private final long headerRows;
    private boolean malformed;

    CsvRows(CsvFile file, TableFile.Range range, int[] columns, Cell[] cells) throws IOException {
        this.file = file;
        this.range = range;
        this.columns = columns;
        this.cells = cells;
        slots = IntStream.range(0, columns.length).filter(f -> columns[f] >= 0).toArray();
        width = file.width();
        headerSize = file.header().size();
        lastName = Cell.of(file.header().get(width - 1));
        headerRows = range.from() == file.dataStart() ? file.headerRow() : 0;
        in = file.source().open(range.from());
        scanner = new CsvScanner(in, file.separator());
    }

    static Refusal tooLong(String file, long row) {
        return Refusal.data(String.format(
                Locale.ROOT,
                "%s, row %d: the line is too long. The limits are 1 MB and %,d columns. Check the file's line ends, or"
                        + " export fewer columns.",
                file,
                row,
                CsvScanner.MAX_FIELDS));
    }

    @Override
    public boolean next() throws IOException {
        do {
            if (!nextRecord()) {
                return false;
            }
        } while (scanner.isBlankFrom(0) || isHeaderAgain());
        int count = scanner.count();
        malformed = count < width || (count > headerSize && !scanner.isBlankFrom(headerSize));
        for (int f : slots) {
            if (columns[f] < count) {
                scanner.field(columns[f], cells[f]);
                malformed |= scanner.isBroken(columns[f]);
            } else {
                cells[f].set(Cell.Type.NULL, 0);
            }
        }
        return true;
    }

    @Override
    public long row() {
        return headerRows + scanner.line();
    }

    @Override
    public long rowsSpanned() {
        return headerRows + scanner.linesPassed();
    }

    @Override
    public long rowsBefore() throws IOException {
        if (range.from() == file.dataStart()) {
            return 0;
        }
        try (InputStream start = file.source().open(file.dataStart())) {
            CsvScanner before = new CsvScanner(start, file.separator());
            boolean more = true;
            while (more && file.dataStart() + before.offset() < range.from()) {
                more = before.next();
            }
            return file.headerRow() + before.linesPassed();
        }
    }

    @Override
    public boolean isMalformed() {
        return malformed;
    }

    @Override
    public boolean isLoneText() {
        if (!scanner.isBlankFrom(1)) {
            return false;
        }
        scanner.field(0, scratch);
        return scratch.plainText().matches("(?s)[#*_(].*|--.*|.*[ :].*");
    }

    @Override
    public String record() {
        scanner.record(scratch);
        return file.encoding().decodeLeniently(scratch);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean nextRecord() throws IOException {
        long offset = range.from() + scanner.offset();
        if (offset > range.to()) {
            throw Refusal.data(
                    file.name() + ", row " + (rowsBefore() + row()) + ": a quoted value holds lines that look"
                            + " like rows, so the file cannot be read in parts. Close the quote if it is a stray one; or compress"
                            + " the file with gzip, which is read in one piece.");
        }
        try {
            return offset < range.to() && scanner.next();
        } catch (CsvScanner.TooLong e) {
            throw tooLong(file.name(), rowsBefore() + row());
        } catch (IOException e) {
            throw file.source().explained(e);
        }
    }

    private boolean isHeaderAgain() {
        if (scanner.count() < width || !scanner.mayHold(width - 1, lastName)) {
            return false;
        }
        for (int column = 0; column < width; column++) {
            scanner.field(column, scratch);
            if (!file.encoding().decodeLeniently(scratch).equals(file.header().get(column))) {
                return false;
            }
        }
        return true;
    }
}
