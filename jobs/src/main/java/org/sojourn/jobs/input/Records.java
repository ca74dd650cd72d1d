package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;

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

    private static final int MAX_ID_DIGITS = 18;
    private static final long ID_LIMIT = 1_000_000_000_000_000_000L;
    private static final int MAX_CODES = 1_000_000;
    private static final int MAX_SHOWN = 60;

    /** R writes the number 100000 as 1e+05, and drops no digit in doing so. */
    private static final Pattern R_NUMBER = Pattern.compile("[1-9](\\.\\d{1,9})?e\\+(0[5-9]|1[0-4])");

    /** A spreadsheet writes long numbers as 1.23457E+11, and drops the other digits. */
    private static final Pattern ROUNDED_NUMBER = Pattern.compile("[1-9][.,]\\d+[eE]\\+\\d\\d");

    private final Layout layout;
    private final Cell[] cells;
    private final Rows rows;
    private final Codes[] codes;
    private final DateReader[] dates;
    private final Map<String, Age> ages = new HashMap<>();
    private final List<Map<String, Boolean>> totals = new ArrayList<>();
    private long imputedDates;

    Records(Layout layout, TableFile.Range range) throws IOException {
        this.layout = layout;
        List<Layout.Slot> slots = layout.slots();
        cells = new Cell[slots.size()];
        codes = new Codes[slots.size()];
        dates = new DateReader[slots.size()];
        Arrays.setAll(cells, f -> Cell.of(slots.get(f).constant()));
        Arrays.setAll(codes, f -> new Codes());
        Arrays.setAll(dates, f -> new DateReader(slots.get(f).dates(), layout.zone()));
        slots.forEach(slot -> totals.add(new HashMap<>()));
        rows = layout.file()
                .open(range, slots.stream().mapToInt(Layout.Slot::column).toArray(), cells);
    }

    /** Moves to the next row that is not empty, and tells whether there is one. */
    public boolean next() throws IOException {
        return rows.next();
    }

    /** Returns a value as trimmed text, or null if it is empty. */
    public @Nullable String text(int f) {
        Field.Kind kind = kind(f);
        if (kind == Field.Kind.CODE) {
            int code = code(f);
            return code < 0 ? null : codeText(f, code);
        }
        String text = kind == Field.Kind.ID ? id(f) : decoded(f);
        return text.isEmpty() ? null : text;
    }

    /** Returns a small number that is the same for the same text within this cursor, from 0; -1 if it is empty. */
    public int code(int f) {
        Cell cell = cells[f];
        if (cell.type == Cell.Type.NULL) {
            return -1;
        }
        if (cell.meaning == Cell.UNREAD) {
            int code = codes[f].find(cell);
            cell.meaning = code == Codes.UNSEEN ? newCode(f) : code;
        }
        return cell.meaning;
    }

    public String codeText(int f, int code) {
        return codes[f].text(code);
    }

    /** Returns an identifier that is a decimal of at most 18 digits, with no sign or leading zero; else -1. */
    public long numericId(int f) {
        Cell cell = cells[f];
        if (cell.type == Cell.Type.INTEGER) {
            return cell.integer >= 0 && cell.integer < ID_LIMIT ? cell.integer : -1;
        }
        if (cell.type == Cell.Type.NULL) {
            return -1;
        }
        long id = digits(cell);
        return id >= 0 || isPlainId(cell) ? id : digits(Cell.of(id(f)));
    }

    /** Returns an identifier in UTF-8, or null if it is empty. */
    public byte @Nullable [] idBytes(int f) {
        Cell cell = cells[f];
        if (isPlainId(cell)) {
            return Arrays.copyOfRange(cell.bytes, cell.from, cell.to);
        }
        String id = id(f);
        return id.isEmpty() ? null : id.getBytes(StandardCharsets.UTF_8);
    }

    /** Returns a date as days since 1970-01-01, or {@link #MISSING}, {@link #BAD} or {@link #OPEN}. */
    public int day(int f) {
        Cell cell = cells[f];
        if (cell.type == Cell.Type.NULL) {
            return MISSING;
        }
        if (cell.meaning != Cell.UNREAD) {
            return cell.meaning;
        }
        DateReader reader = dates[f];
        int day = reader.read(cell);
        if (day == BAD) {
            day = cell.type == Cell.Type.TEXT && !cell.isAscii() ? reader.read(Cell.of(decoded(f))) : BAD;
            if (day == BAD && reader.suspectsOtherOrder(cell, row())) {
                throw refusal(
                        f,
                        "has day and month the other way round than the file's first rows, like many before it. Write"
                                + " the whole column in one format; no date_format can settle a mixture.");
            }
        }
        if (reader.wasImputed()) {
            imputedDates++;
        } else if (day != BAD) {
            cell.meaning = day;
        }
        return day;
    }

    /** Returns a number, or NaN if it is missing or unreadable; {@link #isMissing} tells which. */
    public double number(int f) {
        Cell cell = cells[f];
        return switch (cell.type) {
            case INTEGER -> (double) cell.integer;
            case REAL -> Double.isFinite(cell.real()) ? cell.real() : Double.NaN;
            case TEXT -> {
                long whole = digits(cell);
                yield whole >= 0 ? (double) whole : writtenNumber(f);
            }
            case NULL, DAY, INSTANT -> Double.NaN;
        };
    }

    /** Tells whether a value is empty or, in a column of dates, numbers or ages, one of NA, NULL and a point. */
    public boolean isMissing(int f) {
        Cell cell = cells[f];
        boolean isText = kind(f) == Field.Kind.ID || kind(f) == Field.Kind.CODE;
        return (isText ? cell.type == Cell.Type.NULL : cell.isMissing())
                || (cell.type == Cell.Type.TEXT
                        && cell.bytes[cell.from] < 0
                        && decoded(f).isEmpty());
    }

    /** Returns the ages of a label. A missing or unreadable one is refused, so ask {@link #isMissing} where it may be. */
    public Age age(int f) {
        Age age = ages.computeIfAbsent(decoded(f), AgeLabels::parse);
        if (age == null) {
            throw refusal(f, "is not an age. Write completed years, as 5, 5-9 or 85+.");
        }
        return age;
    }

    /**
     * Tells whether the row of a published table is a total of other rows: some column, be it a field or not, holds a
     * word for "total" here and something else elsewhere. Codes that {@code isReal} accepts are never such a word.
     */
    public boolean isTotal(Predicate<String> isReal) {
        for (int f = 0; f < cells.length; f++) {
            if (layout.slots().get(f).hasDetail() && holdsTotal(f) && !isReal.test(lenientText(f))) {
                return true;
            }
        }
        return false;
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

    /** Returns how many of the dates asked for so far had an unknown day or month. */
    public long imputedDates() {
        return imputedDates;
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
        return Refusal.data(place(row()) + ": " + problem);
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** Returns a value for a message: itself, or if it is personal its pattern, such as 99.99.99. */
    private static String shown(String value, boolean personal) {
        String brief = value.length() > MAX_SHOWN ? value.substring(0, MAX_SHOWN) + "..." : value;
        if (value.isEmpty()) {
            return "an empty value";
        }
        return personal
                ? "a value of the pattern "
                        + brief.replaceAll("[^\\p{N}\\p{Punct} ]", "A").replaceAll("\\p{N}", "9")
                : "'" + brief.replaceAll("\\p{Cc}", " ") + "'";
    }

    Cell cell(int f) {
        return cells[f];
    }

    String lenientText(int f) {
        return encoding(f).decodeLeniently(cells[f]);
    }

    /** Returns a way to refuse this value after the cursor has moved on or closed. */
    Function<String, Refusal> laterRefusal(int f) {
        long row = row();
        String value = shown(lenientText(f), layout.personal());
        String heading = layout.slots().get(f).heading();
        return problem -> Refusal.data(place(row) + ", column '"
                + (heading.isEmpty() ? layout.slots().get(f).field().name() : heading) + "': " + value + " " + problem);
    }

    boolean holdsTotal(int f) {
        Cell cell = cells[f];
        if (cell.type != Cell.Type.TEXT || Character.isDigit(cell.bytes[cell.from])) {
            return false;
        }
        Layout.Slot slot = layout.slots().get(f);
        return totals.get(f)
                .computeIfAbsent(lenientText(f), text -> TotalLabels.isTotal(slot.field(), slot.heading(), text));
    }

    private Encoding encoding(int f) {
        return layout.slots().get(f).column() < 0
                ? Encoding.UTF_8
                : layout.file().encoding();
    }

    private Field.Kind kind(int f) {
        return layout.slots().get(f).field().kind();
    }

    private String place(long row) {
        try {
            return String.format(Locale.ROOT, "%s, row %d", layout.file().name(), rows.rowsBefore() + row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String decoded(int f) {
        Encoding encoding = encoding(f);
        String text = encoding.decode(cells[f]);
        if (text == null) {
            throw refusal(
                    f,
                    "is not text in " + encoding.describe() + ". Name the file's encoding in " + layout.key()
                            + ".encoding, such as windows-1252, windows-1250, IBM850 or x-MacRoman; or, if its letters"
                            + " are already damaged, export it again.");
        }
        return text;
    }

    private int newCode(int f) {
        int code = codes[f].add(cells[f], decoded(f));
        if (code >= MAX_CODES) {
            throw refusal(f, "is beyond the limit of 1,000,000 different codes. Check that this is the right column.");
        }
        return code;
    }

    private double writtenNumber(int f) {
        String text = decoded(f);
        DecimalMark mark = layout.slots().get(f).decimal();
        if (mark == DecimalMark.UNKNOWN && DecimalMark.isAmbiguous(text)) {
            throw refusal(f, DecimalMark.ambiguity(layout.key()));
        }
        return mark.parse(text);
    }

    private String id(int f) {
        String id = decoded(f);
        if (cells[f].type == Cell.Type.TEXT && R_NUMBER.matcher(id).matches()) {
            return new BigDecimal(id).toPlainString();
        }
        if (cells[f].type == Cell.Type.REAL || ROUNDED_NUMBER.matcher(id).matches()) {
            throw refusal(
                    f,
                    "is an identifier that was saved as a rounded number, so persons cannot be told apart. Export the"
                            + " column as text or as whole numbers.");
        }
        return id;
    }

    /** Tells whether a cell's bytes are its identifier: ASCII that is no number in scientific notation. */
    private static boolean isPlainId(Cell cell) {
        return cell.type == Cell.Type.TEXT
                && (cell.to - cell.from < 5 || cell.bytes[cell.to - 3] != '+')
                && cell.isAscii();
    }

    private static long digits(Cell cell) {
        int length = cell.to - cell.from;
        if (cell.type != Cell.Type.TEXT || length > MAX_ID_DIGITS || (length > 1 && cell.bytes[cell.from] == '0')) {
            return -1;
        }
        long value = 0;
        for (int at = cell.from; at < cell.to; at++) {
            int digit = cell.bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }
}
