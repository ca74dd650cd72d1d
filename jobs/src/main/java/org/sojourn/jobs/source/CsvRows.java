package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;

/** The rows of a range of a text file. Empty rows, and the header where files were joined end to end, are passed over. */
final class CsvRows implements Source.Rows {
    private final CsvFile file;
    private final SeekableInputStream in;
    private final int[] columns;
    private final int[] slots;
    private final RawValue[] cells;
    private final RawValue scratch = new RawValue();
    private final int width;
    private final int headerSize;
    private final RawValue lastName;
    private Source.Range range;
    private CsvScanner scanner;
    private boolean malformed;

    CsvRows(CsvFile file, Source.Range range, int[] columns, RawValue[] cells) throws IOException {
        this.file = file;
        this.range = range;
        this.columns = columns;
        this.cells = cells;
        slots = IntStream.range(0, columns.length).filter(f -> columns[f] >= 0).toArray();
        width = file.width();
        headerSize = file.header().size();
        lastName = RawValue.of(file.header().get(width - 1));
        in = file.text().file().newStream();
        try {
            scanner = scannerOf(range);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    static Refusal tooLong(String file, long row) {
        return Refusal.data(file + ", row " + row + ": the line is too long. The limits are 1 MB and "
                + Names.grouped(CsvScanner.MAX_FIELDS)
                + " columns. Check the file's line ends, or export fewer columns.");
    }

    @Override
    public void moveTo(Source.Range next) throws IOException {
        range = next;
        scanner = scannerOf(next);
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
                cells[f].set(RawValue.Type.NULL, 0);
            }
        }
        return true;
    }

    @Override
    public long row() {
        return headerRows() + scanner.line();
    }

    @Override
    public long rowsSpanned() {
        return headerRows() + scanner.linesPassed();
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
    public Source.@Nullable Unended unended() {
        if (!scanner.isUnended()) {
            return null;
        }
        List<String> values = new ArrayList<>();
        for (int field = 0; field < scanner.count(); field++) {
            scanner.field(field, scratch);
            values.add(scratch.plainText());
        }
        // A short row after an open quote is a later line of that value.
        Source.End end = scanner.hasOpenQuote(values.size() < width)
                ? Source.End.IN_QUOTES
                : scanner.endsInQuote() ? Source.End.AFTER_QUOTES : Source.End.UNQUOTED;
        return new Source.Unended(values, width - values.size(), end);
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

    private CsvScanner scannerOf(Source.Range part) throws IOException {
        return new CsvScanner(file.text().from(in, part.from()), file.sign());
    }

    private long headerRows() {
        return range.from() == file.dataStart() ? file.headerRow() : 0;
    }

    private boolean nextRecord() throws IOException {
        long offset = range.from() + scanner.offset();
        if (offset > range.to()) {
            throw Refusal.data(
                    file.name() + ", row " + (file.rowsBefore(range) + row()) + ": a quoted value holds lines that look"
                            + " like rows, so the file cannot be read in parts. Close the quote if it is a stray one; or compress"
                            + " the file with gzip, which is read in one piece.");
        }
        try {
            return offset < range.to() && scanner.next();
        } catch (CsvScanner.TooLong e) {
            throw tooLong(file.name(), file.rowsBefore(range) + row());
        } catch (IOException e) {
            throw file.text().explained(e);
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
