package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;

/**
 * The rows of a range of a text file. Empty rows, and the header where files were joined end to end, are passed over.
 * Labels that {@link Stubs} write once are given in each row.
 */
final class CsvRows implements Source.Rows {
    private final CsvFile file;
    private final SeekableInputStream in;
    private final int[] columns;
    private final int[] slots;
    private final RawValue[] cells;
    private final RawValue scratch = new RawValue();
    private final int width;
    private final int headerSize;
    private final RawValue firstName;
    private final RawValue lastName;
    private final boolean mayBeShort;

    /** The last column of a published table's figures, or -1. */
    private final int lastFigure;

    private Stubs.@Nullable Carried carried;
    private Source.Range range;
    private CsvScanner scanner;
    private boolean malformed;

    /** Whether the row of a published table is a note, and whether it cannot be the start of a row of data either. */
    private boolean note;

    private boolean surelyNote;

    /** Whether that row has one value alone, as the title of another table has. */
    private boolean lone;

    CsvRows(CsvFile file, Source.Range range, int[] columns, RawValue[] cells) throws IOException {
        this.file = file;
        this.range = range;
        this.columns = columns;
        this.cells = cells;
        slots = IntStream.range(0, columns.length).filter(f -> columns[f] >= 0).toArray();
        width = file.width();
        headerSize = file.names().size();
        firstName = RawValue.of(file.names().get(0));
        lastName = RawValue.of(file.names().get(width - 1));
        mayBeShort = file.isSheet();
        lastFigure = file.notes().lastFigure();
        carried = file.stubs().carried(headerSize);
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
        carried = file.stubs().carried(headerSize);
        note = false;
        lone = false;
    }

    @Override
    public boolean next() throws IOException {
        boolean afterGap = false;
        while (nextRecord()) {
            int count = scanner.count();
            malformed = (count < width && !mayBeShort) || (count > headerSize && !scanner.isBlankFrom(headerSize));
            if (scanner.isBlankFrom(0)) {
                afterGap = true;
            } else if (isHeaderAgain()) {
                if (lone) {
                    throw secondTable();
                }
                afterGap = true;
            } else if (lastFigure < 0 || place(afterGap)) {
                setCells(count);
                return true;
            }
        }
        return false;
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
    public boolean isNote() {
        return note || ((malformed || scanner.isBlankFrom(1)) && Notes.looksLikeOne(line(), malformed, record()));
    }

    @Override
    public Source.@Nullable Unended unended() {
        if (!scanner.isUnended() || (surelyNote && !scanner.hasOpenQuote(false))) {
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

    private void setCells(int count) {
        for (int f : slots) {
            if (carried != null && carried.fills(columns[f])) {
                RawValue label = carried.label(columns[f]);
                cells[f].setUntrimmed(label.bytes(), label.from(), label.to());
            } else if (columns[f] < count) {
                scanner.field(columns[f], cells[f]);
                malformed |= scanner.isBroken(columns[f]);
            } else {
                cells[f].set(RawValue.Type.NULL, 0);
            }
        }
    }

    /** Judges a row of a published table, and tells whether it is to be given: one of labels alone is not. */
    private boolean place(boolean afterGap) throws IOException {
        boolean afterNote = note;
        boolean mayBeHeader =
                afterGap || lone || (firstName.type() == RawValue.Type.TEXT && scanner.mayHold(0, firstName));
        note = false;
        surelyNote = false;
        lone = false;
        if (carried == null && !afterNote && !mayBeHeader && !malformed && hasFigure(lastFigure)) {
            return true;
        }
        TextRow line = line();
        if (carried != null && !afterNote && !scanner.isUnended() && carried.takesLabels(line, this::detached)) {
            return false;
        }
        if (mayBeHeader && isOtherHeader(line)) {
            throw secondTable();
        }
        lone = line.isLone();
        note = file.notes().isOne(line, afterNote, afterGap);
        surelyNote = note && (afterNote || !lone);
        note |= Notes.looksLikeOne(line, malformed, record());
        if (carried != null && !note && !carried.moveTo(line, this::detached)) {
            throw Refusal.data(
                    file.name() + ", row " + row() + ": more labels stand above this block of rows than above"
                            + " the first. Remove those that are notes, or export the table with a column for each key.");
        }
        return true;
    }

    /** Tells whether a row has figures, and yet starts as the header does or is one of years. */
    private boolean isOtherHeader(TextRow line) {
        return line.hasFigures()
                && line.first() < headerSize
                && (line.label().equals(file.names().get(line.first()))
                        || (file.labels(line.first()).stream().anyMatch(TextRow::isTime)
                                && line.filled().allMatch(column -> TextRow.isTime(line.cell(column)))));
    }

    private Refusal secondTable() throws IOException {
        return Refusal.data(file.name() + ", row " + (file.rowsBefore(range) + row())
                + ": a second table starts here. Give each table a file or a sheet of its own,"
                + " and list them as entries, with 'values' for what tells them apart.");
    }

    private boolean hasFigure(int column) {
        if (column >= scanner.count()) {
            return false;
        }
        scanner.field(column, scratch);
        return scratch.type() == RawValue.Type.TEXT
                && (Character.isDigit(scratch.bytes()[scratch.from()]) || TextRow.isFigure(scratch.plainText()));
    }

    private RawValue detached(int column) {
        scanner.field(column, scratch);
        return scratch.detached();
    }

    private TextRow line() {
        return TextRow.of(scanner, file.encoding(), range.from());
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
            if (!file.encoding().decodeLeniently(scratch).equals(file.names().get(column))) {
                return false;
            }
        }
        return true;
    }
}
