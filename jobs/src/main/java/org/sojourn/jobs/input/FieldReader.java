package org.sojourn.jobs.input;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.Encoding;
import org.sojourn.jobs.source.RawValue;

/** Says what the cells of one field mean, for one cursor. The methods are those of {@link Records}. */
final class FieldReader {
    private static final int MAX_ID_DIGITS = 18;
    private static final long ID_LIMIT = 1_000_000_000_000_000_000L;
    private static final int MAX_CODES = 1_000_000;
    private static final int MAX_LABELS = 10_000;

    /** R writes the number 100000 as 1e+05, and drops no digit in doing so. */
    private static final Pattern R_NUMBER = Pattern.compile("[1-9](\\.\\d{1,9})?e\\+(0[5-9]|1[0-4])");

    /** A spreadsheet writes long numbers as 1.23457E+11, and drops the other digits. */
    private static final Pattern ROUNDED_NUMBER = Pattern.compile("[1-9][.,]\\d+[eE]\\+\\d\\d");

    private final String key;
    private final Layout.Slot slot;
    private final Field.Kind kind;
    private final boolean pointZero;
    private final Encoding encoding;
    private final Function<String, Refusal> refusal;
    private final Codes codes = new Codes();
    private final DateReader dates;
    private final Map<String, Age> ages = new HashMap<>();
    private final Map<String, Boolean> totals = new HashMap<>();
    private long imputedDates;

    /** Takes the way to refuse the current cell. */
    FieldReader(Layout layout, Layout.Slot slot, Function<String, Refusal> refusal) {
        this.slot = slot;
        this.refusal = refusal;
        key = layout.key();
        kind = slot.field().kind();
        pointZero = slot.pointZero();
        encoding = slot.column() < 0 ? Encoding.UTF_8 : layout.source().encoding();
        dates = new DateReader(slot.dates(), slot.clock());
    }

    @Nullable
    String text(RawValue cell) {
        if (kind == Field.Kind.CODE) {
            int code = code(cell);
            return code < 0 ? null : codeText(code);
        }
        String text = kind == Field.Kind.ID ? id(cell) : decoded(cell);
        return text.isEmpty() ? null : text;
    }

    String lenientText(RawValue cell) {
        return encoding.decodeLeniently(cell);
    }

    int code(RawValue cell) {
        if (cell.type() == RawValue.Type.NULL) {
            return -1;
        }
        if (cell.meaning() == RawValue.UNREAD) {
            int code = codes.find(cell);
            cell.remember(code == Codes.UNSEEN ? newCode(cell) : code);
        }
        return cell.meaning();
    }

    String codeText(int code) {
        return codes.text(code);
    }

    long numericId(RawValue cell) {
        if (cell.type() == RawValue.Type.INTEGER) {
            return cell.integer() >= 0 && cell.integer() < ID_LIMIT ? cell.integer() : -1;
        }
        if (cell.type() == RawValue.Type.NULL) {
            return -1;
        }
        long id = digits(cell);
        return id >= 0 || isPlainId(cell) ? id : digits(RawValue.of(id(cell)));
    }

    byte @Nullable [] idBytes(RawValue cell) {
        if (isPlainId(cell)) {
            return Arrays.copyOfRange(cell.bytes(), cell.from(), cell.to());
        }
        String id = id(cell);
        return id.isEmpty() ? null : id.getBytes(StandardCharsets.UTF_8);
    }

    int day(RawValue cell) {
        if (cell.type() == RawValue.Type.NULL) {
            return Records.MISSING;
        }
        if (cell.meaning() != RawValue.UNREAD) {
            return cell.meaning();
        }
        int day = dates.read(cell);
        if (day == Records.BAD) {
            return secondTry(cell);
        }
        if (dates.wasImputed()) {
            imputedDates++;
        } else {
            cell.remember(day);
        }
        return day;
    }

    long imputedDates() {
        return imputedDates;
    }

    double number(RawValue cell) {
        return switch (cell.type()) {
            case INTEGER -> (double) cell.integer();
            case REAL -> Double.isFinite(cell.real()) ? cell.real() : Double.NaN;
            case TEXT -> {
                long whole = digits(cell);
                yield whole >= 0 ? (double) whole : writtenNumber(decoded(cell));
            }
            case NULL, DAY, INSTANT -> Double.NaN;
        };
    }

    boolean isMissing(RawValue cell) {
        if (cell.type() != RawValue.Type.TEXT) {
            return cell.type() == RawValue.Type.NULL;
        }
        RawValue plain = cell.bytes()[cell.from()] < 0 || cell.bytes()[cell.to() - 1] < 0
                ? RawValue.of(lenientText(cell))
                : cell;
        boolean isText = kind == Field.Kind.ID || kind == Field.Kind.CODE;
        return isText ? plain.type() == RawValue.Type.NULL : plain.isMissing();
    }

    Age age(RawValue cell) {
        Age age = ages.computeIfAbsent(decoded(cell), AgeLabels::parse);
        if (age == null) {
            throw refusal.apply(
                    "is not an age that can be read one way only. Write completed years, as 5, 5-9 or 85+.");
        }
        return age;
    }

    boolean isTotal(RawValue cell) {
        if (cell.type() != RawValue.Type.TEXT || Character.isDigit(cell.bytes()[cell.from()])) {
            return false;
        }
        if (totals.size() > MAX_LABELS) {
            totals.clear();
        }
        return totals.computeIfAbsent(
                lenientText(cell), text -> TotalLabels.isTotal(slot.field(), slot.heading(), text));
    }

    private int secondTry(RawValue cell) {
        if (cell.type() == RawValue.Type.TEXT && !cell.isAscii()) {
            RawValue plain = RawValue.of(DateText.inAscii(lenientText(cell)));
            return plain.isAscii() ? day(plain) : Records.BAD;
        }
        if (dates.suspectsOtherOrder(cell)) {
            throw refusal.apply("has day and month the other way round than "
                    + slot.dates().pattern() + ", like many"
                    + " before it. Write the whole column in one format, and name that in " + key + ".date_format.");
        }
        return Records.BAD;
    }

    private String decoded(RawValue cell) {
        String text = encoding.decode(cell);
        if (text == null) {
            throw refusal.apply("is not text in " + encoding.describe() + ". Name the file's encoding in " + key
                    + ".encoding, such as windows-1252, windows-1250, IBM850 or x-MacRoman; or, if its letters are"
                    + " already damaged, export it again.");
        }
        return text;
    }

    private String name(RawValue cell) {
        String text = decoded(cell);
        return pointZero && cell.isPointZero() ? text.substring(0, text.length() - 2) : text;
    }

    private int newCode(RawValue cell) {
        int code = codes.add(cell, name(cell));
        if (code >= MAX_CODES) {
            throw refusal.apply(
                    "is beyond the limit of 1,000,000 different codes. Check that this is the right column.");
        }
        return code;
    }

    private double writtenNumber(String text) {
        if (slot.decimal() == DecimalMark.UNKNOWN && DecimalMark.isAmbiguous(text)) {
            throw refusal.apply(DecimalMark.ambiguity(key));
        }
        return slot.decimal().parse(text);
    }

    private String id(RawValue cell) {
        String id = name(cell);
        if (cell.type() == RawValue.Type.TEXT && R_NUMBER.matcher(id).matches()) {
            return new BigDecimal(id).toPlainString();
        }
        if (cell.type() == RawValue.Type.REAL || ROUNDED_NUMBER.matcher(id).matches()) {
            throw refusal.apply("is an identifier that was saved as a rounded number, so persons cannot be told apart."
                    + " Export the column as text or as whole numbers.");
        }
        return id;
    }

    /** Tells whether a cell's bytes are its identifier: ASCII that is no number in scientific notation. */
    private boolean isPlainId(RawValue cell) {
        return cell.type() == RawValue.Type.TEXT
                && (cell.to() - cell.from() < 5 || cell.bytes()[cell.to() - 3] != '+')
                && !(pointZero && cell.isPointZero())
                && cell.isAscii();
    }

    private static long digits(RawValue cell) {
        int length = cell.to() - cell.from();
        if (cell.type() != RawValue.Type.TEXT
                || length > MAX_ID_DIGITS
                || (length > 1 && cell.bytes()[cell.from()] == '0')) {
            return -1;
        }
        long value = 0;
        for (int at = cell.from(); at < cell.to(); at++) {
            int digit = cell.bytes()[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }
}
