package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/**
 * A cursor over the rows of an {@link InputSplit}. A field is named by its place in the list that the table was opened
 * with. In a file that lacks an optional field, every value of it is missing.
 */
public final class Records implements Closeable {
    /** The day of an empty date. */
    public static final int MISSING = Integer.MIN_VALUE;

    /** The day of a value that is no date in its column's format. */
    public static final int BAD = Integer.MIN_VALUE + 1;

    /** The day of a placeholder for "not yet", such as 9999-12-31. It is later than every real day. */
    public static final int OPEN = Integer.MAX_VALUE;

    private static final int MAX_SHOWN = 60;
    private static final Pattern NOTE = Pattern.compile("(?s)\"?(#|\\*|\\d\\) |\\p{L}+: |\\(\\d+ rows?).*");

    private final Layout layout;
    private final RawValue[] cells;
    private final FieldReader[] readers;
    private final Source.Rows rows;
    private Source.Range range;

    Records(Layout layout, Source.Range range) throws IOException {
        this.layout = layout;
        this.range = range;
        List<Layout.Slot> slots = layout.slots();
        cells = new RawValue[slots.size()];
        readers = new FieldReader[slots.size()];
        Arrays.setAll(cells, f -> RawValue.of(slots.get(f).constant()));
        Arrays.setAll(readers, f -> new FieldReader(layout, slots.get(f), problem -> refusal(f, problem)));
        rows = layout.source()
                .open(range, slots.stream().mapToInt(Layout.Slot::column).toArray(), cells);
    }

    /** Moves to the next row that is not empty, and tells whether there is one. */
    public boolean next() throws IOException {
        return rows.next();
    }

    /** Returns a value as trimmed text, or null if it is empty. */
    public @Nullable String text(int f) {
        return readers[f].text(cells[f]);
    }

    /** Returns a small number that is the same for the same text within this cursor, from 0; -1 if it is empty. */
    public int code(int f) {
        return readers[f].code(cells[f]);
    }

    public String codeText(int f, int code) {
        return readers[f].codeText(code);
    }

    /** Returns an identifier that is a decimal of at most 18 digits, with no sign or leading zero; else -1. */
    public long numericId(int f) {
        return readers[f].numericId(cells[f]);
    }

    /** Returns an identifier in UTF-8, or null if it is empty. */
    public byte @Nullable [] idBytes(int f) {
        return readers[f].idBytes(cells[f]);
    }

    /** Returns a date as days since 1970-01-01, or {@link #MISSING}, {@link #BAD} or {@link #OPEN}. */
    public int day(int f) {
        return readers[f].day(cells[f]);
    }

    /** Returns a number, or NaN if it is missing or unreadable; {@link #isMissing} tells which. */
    public double number(int f) {
        return readers[f].number(cells[f]);
    }

    /** Tells whether a value is empty or, in a column of dates, numbers or ages, one of NA, NULL and a point. */
    public boolean isMissing(int f) {
        return readers[f].isMissing(cells[f]);
    }

    /** Returns the ages of a label. A missing or unreadable one is refused, so ask {@link #isMissing} where it may be. */
    public Age age(int f) {
        return readers[f].age(cells[f]);
    }

    /**
     * Tells whether the row of a published table is a total of other rows: some column, be it a field or not, holds a
     * word for "total" here and something else elsewhere. Codes that {@code isReal} accepts are never such a word.
     */
    public boolean isTotal(Predicate<String> isReal) {
        return totalField(isReal) >= 0;
    }

    /** Tells whether the row reads as a note or a source, as below a published table, and not as values. */
    public boolean isNote() {
        return rows.isLoneText() || (isMalformed() && NOTE.matcher(record()).matches());
    }

    /** Returns the row on which the record starts, from 1 within the split. */
    public long row() {
        return rows.row();
    }

    /** Returns, at the end, how many rows of the file the split covers, with titles, the header and empty rows. */
    public long rowsSpanned() {
        return rows.rowsSpanned();
    }

    /** Tells whether the row has more or fewer values than the header has names, so that none can be trusted. */
    public boolean isMalformed() {
        return rows.isMalformed();
    }

    /** Returns the row as text, for rejects. Of a Parquet file it holds the columns that are read. */
    public String record() {
        return rows.record();
    }

    /** Describes a value without giving it away: "an empty value", or "a value of the pattern 99.99.99". */
    public String pattern(int f) {
        char[] signs = brief(f).toCharArray();
        for (int at = 0; at < signs.length; at++) {
            boolean isMark = signs[at] >= ' ' && signs[at] <= '~' && !Character.isLetter(signs[at]);
            signs[at] = Character.isDigit(signs[at]) ? '9' : isMark ? signs[at] : 'A';
        }
        return signs.length == 0 ? "an empty value" : "a value of the pattern " + new String(signs);
    }

    /** Returns how many of the dates asked for so far had an unknown day or month. */
    public long imputedDates() {
        return Arrays.stream(readers).mapToLong(FieldReader::imputedDates).sum();
    }

    /**
     * Returns the refusal "FILE, row 7, column 'count': 'x' problem". The problem is the rest of that sentence, and the
     * remedy. Of personal data it shows the pattern alone.
     */
    public Refusal refusal(int f, String problem) {
        return laterRefusal(f).apply(problem);
    }

    /** Returns the refusal "FILE, row 7: problem", for a fault of the row as a whole. */
    public Refusal refusal(String problem) {
        return Refusal.data(place(range, row()) + ": " + problem);
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    void moveTo(Source.Range next) throws IOException {
        rows.moveTo(next);
        range = next;
    }

    RawValue cell(int f) {
        return cells[f];
    }

    String lenientText(int f) {
        return readers[f].lenientText(cells[f]);
    }

    /** Returns a way to refuse this value after the cursor has moved on or closed. */
    Function<String, Refusal> laterRefusal(int f) {
        Source.Range within = range;
        long row = row();
        String text = brief(f);
        String value = layout.personal() || text.isEmpty() ? pattern(f) : "'" + text.replaceAll("\\p{Cc}", " ") + "'";
        String heading = layout.slots().get(f).heading();
        return problem -> Refusal.data(place(within, row) + ", column '"
                + (heading.isEmpty() ? layout.slots().get(f).field().name() : heading) + "': " + value + " " + problem);
    }

    /** Returns the first place that marks the row as a total, or -1. */
    int totalField(Predicate<String> isReal) {
        for (int f = 0; f < cells.length; f++) {
            if (layout.slots().get(f).totals() != Layout.Totals.KEPT && holdsTotal(f) && !isReal.test(lenientText(f))) {
                return f;
            }
        }
        return -1;
    }

    boolean holdsTotal(int f) {
        return readers[f].isTotal(cells[f]);
    }

    private String brief(int f) {
        String text = lenientText(f);
        return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
    }

    private String place(Source.Range within, long row) {
        try {
            return String.format(
                    Locale.ROOT,
                    "%s, row %d",
                    layout.source().name(),
                    layout.source().rowsBefore(within) + row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
