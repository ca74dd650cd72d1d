package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Signs;
import org.sojourn.jobs.source.Source;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Span;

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

    private static final long ID_LIMIT = 1_000_000_000_000_000_000L;
    private static final int MAX_CODES = 1_000_000;
    private static final int MAX_LABELS = 10_000;
    private static final int MAX_SHOWN = 60;

    /** R writes the number 100000 as 1e+05, and drops no digit in doing so. */
    private static final Pattern R_NUMBER = Pattern.compile("[1-9](\\.\\d{1,9})?e\\+(0[5-9]|1[0-4])");

    /** A spreadsheet writes long numbers as 1.23457E+11, and drops the other digits. */
    private static final Pattern ROUNDED_NUMBER = Pattern.compile("[1-9][.,]\\d+[eE]\\+\\d\\d");

    private final Layout layout;
    private final Layout.Slot[] slots;
    private final RawValue[] cells;
    private final Codes[] codes;
    private final DateReader[] dates;
    private final Map<String, Span> ages = new HashMap<>();

    /** For each field, whether the labels that were lately seen mark a total. */
    private final List<Map<String, Boolean>> totals = new ArrayList<>();

    /** For each field, whether a whole number is a code or identifier that ends in .0. */
    private final boolean[] addsPoint;

    private final @Nullable YearReader[] years;

    /** For each field, whether it is the amount of a published table, which may have {@link Signs}. */
    private final boolean[] hasSigns;

    /** The place of the year of stocks, by which rows are passed over; else -1. */
    private int dateOfStocks = -1;

    private final boolean isSettled;
    private final Source.Rows rows;
    private Source.Range range;
    private long imputedDates;

    /** @param isSettled whether the layout has its formats, by which a last row can be judged */
    Records(Layout layout, Source.Range range, boolean isSettled) throws IOException {
        this.isSettled = isSettled;
        this.layout = layout;
        this.range = range;
        slots = layout.slots().toArray(Layout.Slot[]::new);
        cells = new RawValue[slots.length];
        codes = new Codes[slots.length];
        dates = new DateReader[slots.length];
        addsPoint = new boolean[slots.length];
        years = new YearReader[slots.length];
        hasSigns = new boolean[slots.length];
        for (int f = 0; f < slots.length; f++) {
            addsPoint[f] = !slots[f].pointZero() && layout.content(slots[f]) == Source.Content.FLOATING;
            cells[f] = RawValue.of(slots[f].constant());
            codes[f] = new Codes();
            dates[f] = new DateReader(slots[f].dates(), slots[f].clock());
            totals.add(new HashMap<>());
            hasSigns[f] = !layout.personal() && slots[f].field().isAmount();
            if (slots[f].field().isYear()) {
                years[f] = new YearReader(layout, slots[f]);
                dateOfStocks = isSettled && reader(f).rule.use() == YearRule.Use.STOCKS ? f : dateOfStocks;
            }
        }
        int[] columns = Arrays.stream(slots).mapToInt(Layout.Slot::column).toArray();
        rows = layout.source().open(range, columns, cells);
    }

    /**
     * Moves to the next row that is neither empty nor a stock from within a year, and tells whether there is one. A row that
     * was cut short is refused.
     */
    public boolean next() throws IOException {
        while (rows.next()) {
            Source.Unended last = rows.unended();
            if (last != null && isSettled) {
                LastRow.refuseIfCut(layout, this, last);
            }
            if (dateOfStocks < 0 || isMalformed() || !reader(dateOfStocks).passesOver(cells[dateOfStocks])) {
                return true;
            }
        }
        return false;
    }

    /** Returns a value as trimmed text, or null if it is empty. */
    public @Nullable String text(int f) {
        Field.Kind kind = slots[f].field().kind();
        if (kind == Field.Kind.CODE) {
            int code = code(f);
            return code < 0 ? null : codeText(f, code);
        }
        String text = kind == Field.Kind.ID ? id(f) : decoded(f);
        return text.isEmpty() ? null : text;
    }

    /** Returns a small number that is the same for the same text within this cursor, from 0; -1 if it is empty. */
    public int code(int f) {
        RawValue cell = cells[f];
        if (cell.type() == RawValue.Type.NULL) {
            return -1;
        }
        if (cell.meaning() == RawValue.UNREAD) {
            int code = codes[f].find(cell);
            cell.remember(code == Codes.UNSEEN ? newCode(f) : code);
        }
        return cell.meaning();
    }

    public String codeText(int f, int code) {
        return codes[f].text(code);
    }

    /** Returns an identifier that is a decimal of at most 18 digits, with no sign or leading zero; else -1. */
    public long numericId(int f) {
        RawValue cell = cells[f];
        if (cell.type() == RawValue.Type.INTEGER && !addsPoint[f]) {
            return cell.integer() >= 0 && cell.integer() < ID_LIMIT ? cell.integer() : -1;
        }
        long id = cell.digits();
        return id >= 0 || isPlainId(f) ? id : RawValue.of(id(f)).digits();
    }

    /** Returns an identifier in UTF-8, or null if it is empty. */
    public byte @Nullable [] idBytes(int f) {
        if (isPlainId(f)) {
            return Arrays.copyOfRange(cells[f].bytes(), cells[f].from(), cells[f].to());
        }
        String id = id(f);
        return id.isEmpty() ? null : id.getBytes(StandardCharsets.UTF_8);
    }

    /** Returns a date as days since 1970-01-01, or {@link #MISSING}, {@link #BAD} or {@link #OPEN}. */
    public int day(int f) {
        return day(f, cells[f]);
    }

    /** Returns the day after a {@link #day}; after a date that has no day or month, the next month or year. */
    public int dayAfter(int f) {
        long imputedBefore = imputedDates;
        int day = day(f);
        return !isDate(day) ? day : imputedDates > imputedBefore ? dates[f].after(day) : day + 1;
    }

    /** Tells whether a {@link #day} is one of the calendar. */
    public static boolean isDate(int day) {
        return day != MISSING && day != BAD && day != OPEN;
    }

    /**
     * Returns a number, or NaN if it is missing or unreadable; {@link #isMissing} tells which. A year is the first of its
     * {@link #years}.
     */
    public double number(int f) {
        return years[f] == null ? plainNumber(f) : reader(f).first(cells[f]);
    }

    /**
     * Returns the years or cohorts of a label; a single one has the width {@link Span#UNSTATED}, and a stock of 31 December
     * the next year. A missing or unreadable one is refused.
     */
    public Span years(int f) {
        return reader(f).years(cells[f], problem -> refusal(f, problem));
    }

    /** Returns which years a stock opens and closes, by the label of its year: both, unless the territory changes. */
    public Measure side(int f) {
        return reader(f).side(cells[f]);
    }

    /** Returns what is equal for two values that mean the same, however their numbers or years are written. */
    Object key(int f) {
        double number = slots[f].field().kind() == Field.Kind.NUMBER ? number(f) : Double.NaN;
        return Double.isNaN(number) ? lenientText(f) : years[f] == null ? number : List.of(years(f), side(f));
    }

    /** Returns what a field of years says, or null if it is empty, unreadable or of another field. */
    YearLabels.@Nullable Label label(int f) {
        YearReader reader = years[f];
        return reader == null ? null : reader.read(cells[f]);
    }

    private YearReader reader(int f) {
        return Objects.requireNonNull(years[f]);
    }

    private double plainNumber(int f) {
        RawValue cell = cells[f];
        return switch (cell.type()) {
            case INTEGER -> (double) cell.integer();
            case REAL -> Double.isFinite(cell.real()) ? cell.real() : Double.NaN;
            case TEXT -> {
                long whole = cell.digits();
                yield whole >= 0 ? (double) whole : writtenNumber(f);
            }
            case NULL, DAY, INSTANT -> Double.NaN;
        };
    }

    /** Tells whether a value is empty or, in a column of dates, numbers or ages, one of NA, NULL and a point; or, as an amount of a published table, any sign for no value. */
    public boolean isMissing(int f) {
        RawValue cell = cells[f];
        if (cell.type() != RawValue.Type.TEXT) {
            return cell.type() == RawValue.Type.NULL;
        }
        if (hasSigns[f]
                && !Character.isDigit(cell.bytes()[cell.from()])
                && Signs.isNoValue(Signs.bare(lenientText(f)))) {
            return true;
        }
        boolean mayBePadded = cell.bytes()[cell.from()] < 0 || cell.bytes()[cell.to() - 1] < 0;
        RawValue plain = mayBePadded ? RawValue.of(lenientText(f)) : cell;
        return slots[f].isName() ? plain.type() == RawValue.Type.NULL : plain.isMissing();
    }

    /**
     * Returns the ages of a label, as {@link AgeLabels#parse} does. A missing or unreadable one is refused, so ask {@link
     * #isMissing} where it may be.
     */
    public Span age(int f) {
        Span age = ages.computeIfAbsent(decoded(f), AgeLabels::parse);
        if (age == null) {
            throw refusal(
                    f,
                    "is not an age that can be read one way only. Give it as completed years, as 5, 5-9 or 85+, or as Unknown; "
                            + layout.key()
                            + ".recode can put such a label in its place. If it is no age at all, drop it with 'except'.");
        }
        return age;
    }

    /**
     * Tells whether the row of a published table is a total of other rows: some column, be it a field or not, holds a
     * word for "total" here and something else elsewhere. Codes that {@code isReal} accepts are never such a word.
     */
    public boolean isTotal(Predicate<String> isReal) {
        for (int f = 0; f < cells.length; f++) {
            if (marksTotal(f, isReal)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the row reads as a note or a source, as below a published table, and not as values. */
    public boolean isNote() {
        return rows.isNote();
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
        String text = brief(f);
        return text.isEmpty() ? "an empty value" : "a value of the pattern " + Patterns.of(text);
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

    /** Returns the text of a number without its flags. */
    String figures(int f) {
        return hasSigns[f] ? Signs.bare(lenientText(f)) : lenientText(f);
    }

    String lenientText(int f) {
        return layout.source().encoding().decodeLeniently(cells[f]);
    }

    /** Returns a way to refuse this value after the cursor has moved on or closed. */
    Function<String, Refusal> laterRefusal(int f) {
        Source.Range within = range;
        long row = row();
        String text = brief(f);
        String value = layout.personal() || text.isEmpty() ? pattern(f) : "'" + text.replaceAll("\\p{Cc}", " ") + "'";
        String heading = StringUtils.firstNonEmpty(
                rows.heading(slots[f].column()),
                slots[f].heading(),
                slots[f].field().name());
        return problem -> Refusal.data(place(within, row) + ", column '" + heading + "': " + value + " " + problem);
    }

    boolean marksTotal(int f, Predicate<String> isReal) {
        return slots[f].totals() != Layout.Totals.KEPT && holdsTotal(f) && !isReal.test(lenientText(f));
    }

    boolean holdsTotal(int f) {
        if (cells[f].type() != RawValue.Type.TEXT || Character.isDigit(cells[f].bytes()[cells[f].from()])) {
            return false;
        }
        Map<String, Boolean> seen = totals.get(f);
        if (seen.size() > MAX_LABELS) {
            seen.clear();
        }
        return seen.computeIfAbsent(
                lenientText(f), text -> TotalLabels.isTotal(slots[f].field(), slots[f].heading(), text));
    }

    private int day(int f, RawValue cell) {
        if (cell.type() == RawValue.Type.NULL) {
            return MISSING;
        }
        if (cell.meaning() != RawValue.UNREAD) {
            return cell.meaning();
        }
        int day = dates[f].read(cell);
        if (day == BAD) {
            return secondTry(f, cell);
        }
        if (dates[f].wasImputed()) {
            imputedDates++;
        } else {
            cell.remember(day);
        }
        return day;
    }

    private int secondTry(int f, RawValue cell) {
        if (cell.type() == RawValue.Type.TEXT && !cell.isAscii()) {
            RawValue plain = DateText.inAscii(lenientText(f));
            return plain.isAscii() ? day(f, plain) : BAD;
        }
        if (dates[f].suspectsOtherOrder(cell)) {
            throw refusal(
                    f,
                    "has day and month the other way round than "
                            + slots[f].dates().pattern() + ", like many"
                            + " before it. Write the whole column in one format, and name that in " + layout.key()
                            + ".date_format.");
        }
        return BAD;
    }

    private String decoded(int f) {
        String text = layout.source().encoding().decode(cells[f]);
        if (text == null) {
            throw refusal(
                    f,
                    "is not text in " + layout.source().encoding().describe() + ". Name the file's encoding in "
                            + layout.key()
                            + ".encoding, such as windows-1252, windows-1250, IBM850 or x-MacRoman; or, if its letters are"
                            + " already damaged, export it again.");
        }
        return text;
    }

    private String name(int f) {
        String text = decoded(f);
        if (cells[f].type() == RawValue.Type.INTEGER && addsPoint[f]) {
            return text + ".0";
        }
        if (cells[f].type() == RawValue.Type.REAL && (float) cells[f].real() == cells[f].real()) {
            // In single precision, the code 1.1 is 1.100000023841858.
            return Float.toString((float) cells[f].real());
        }
        return slots[f].pointZero() && cells[f].isPointZero() ? text.substring(0, text.length() - 2) : text;
    }

    private int newCode(int f) {
        int code = codes[f].add(cells[f], name(f));
        if (code >= MAX_CODES) {
            throw refusal(f, "is beyond the limit of 1,000,000 different codes. Check that this is the right column.");
        }
        return code;
    }

    private double writtenNumber(int f) {
        String text = hasSigns[f] ? Signs.bare(decoded(f)) : decoded(f);
        if (slots[f].decimal() == DecimalMark.UNKNOWN && DecimalMark.isAmbiguous(text)) {
            throw refusal(f, DecimalMark.ambiguity(layout.key()));
        }
        return slots[f].decimal().parse(text);
    }

    private String id(int f) {
        String id = name(f);
        if (cells[f].type() == RawValue.Type.TEXT && R_NUMBER.matcher(id).matches()) {
            return new BigDecimal(id).toPlainString();
        }
        if (cells[f].type() == RawValue.Type.REAL || ROUNDED_NUMBER.matcher(id).matches()) {
            throw refusal(
                    f,
                    "is an identifier that was saved as a rounded number, so persons cannot be told apart."
                            + " Export the column as text or as whole numbers.");
        }
        return id;
    }

    /** Tells whether a cell's bytes are its identifier: ASCII that is no number in scientific notation. */
    private boolean isPlainId(int f) {
        RawValue cell = cells[f];
        return cell.type() == RawValue.Type.TEXT
                && (cell.to() - cell.from() < 5 || cell.bytes()[cell.to() - 3] != '+')
                && !(slots[f].pointZero() && cell.isPointZero())
                && cell.isAscii();
    }

    private String brief(int f) {
        String text = lenientText(f);
        return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
    }

    private String place(Source.Range within, long row) {
        long before = Uncheck.getAsLong(() -> layout.source().rowsBefore(within));
        return layout.source().name() + ", row " + (before + row);
    }
}
