package org.sojourn.jobs.source;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;

/**
 * One value as its source holds it. A reader fills the same instance for row after row, so that nothing is allocated; or it
 * keeps one for each entry of a dictionary, which then remembers what the parser made of it.
 */
public final class RawValue {
    public enum Type {
        NULL,
        /** Bytes in the file's encoding, without spaces at the ends; never empty. */
        TEXT,
        INTEGER,
        /** A number that is not whole, or too large to be exactly so. */
        REAL,
        /** Days since 1970-01-01. */
        DAY,
        /** Seconds since 1970-01-01T00:00Z. */
        INSTANT
    }

    public static final int UNREAD = Integer.MAX_VALUE - 1;
    static final RawValue EMPTY = new RawValue();

    private static final byte[] NO_BYTES = {};
    private static final int MAX_DIGITS = 18;
    private static final long MAX_DAY = 3_000_000;

    private Type type = Type.NULL;
    private byte[] bytes = NO_BYTES;
    private int from;
    private int to;
    private long integer;
    private int meaning = UNREAD;
    private boolean unicode;

    /** Returns a text that is read as it is here, whatever the encoding of the file among whose values it stands. */
    public static RawValue of(String text) {
        RawValue value = new RawValue();
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        value.setText(bytes, 0, bytes.length);
        value.unicode = true;
        return value;
    }

    public Type type() {
        return type;
    }

    /** Returns the array in which a text lies, between {@link #from} and {@link #to}. It must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    /** Returns a whole number, a day or an instant. */
    public long integer() {
        return integer;
    }

    /** Returns what {@link #remember} was told of this value, or {@link #UNREAD}. */
    public int meaning() {
        return meaning;
    }

    public void remember(int found) {
        meaning = found;
    }

    /** Returns a copy that stays as it is when the reader moves on. */
    public RawValue detached() {
        RawValue copy = new RawValue();
        copy.set(type, integer);
        if (type == Type.TEXT) {
            copy.setUntrimmed(Arrays.copyOfRange(bytes, from, to), 0, to - from);
        }
        copy.unicode = unicode;
        return copy;
    }

    boolean isUnicode() {
        return unicode;
    }

    public void setText(byte[] source, int start, int end) {
        while (start < end && (source[start] & 0xFF) <= ' ') {
            start++;
        }
        while (start < end && (source[end - 1] & 0xFF) <= ' ') {
            end--;
        }
        setUntrimmed(source, start, end);
    }

    public void setText(String ascii) {
        setText(ascii.getBytes(StandardCharsets.US_ASCII), 0, ascii.length());
    }

    void setUntrimmed(byte[] source, int start, int end) {
        type = start == end ? Type.NULL : Type.TEXT;
        bytes = source;
        from = start;
        to = end;
        meaning = UNREAD;
        unicode = false;
    }

    public void set(Type newType, long value) {
        type = newType;
        integer = value;
        meaning = UNREAD;
    }

    /** Takes a floating-point number, whose type holds every whole number below {@code exactBelow}. */
    public void setReal(double value, double exactBelow) {
        if (Double.isNaN(value)) {
            set(Type.NULL, 0);
        } else if (value == Math.rint(value) && Math.abs(value) < exactBelow) {
            set(Type.INTEGER, (long) value);
        } else {
            set(Type.REAL, Double.doubleToRawLongBits(value));
        }
    }

    /** Takes a decimal. A whole one stays exact at any length, since it may be an identifier. */
    public void setDecimal(BigDecimal value) {
        if (value.scale() > 0 && value.stripTrailingZeros().scale() > 0) {
            setReal(value.doubleValue(), 0);
        } else if (value.toBigInteger().bitLength() < Long.SIZE) {
            set(Type.INTEGER, value.longValue());
        } else {
            setText(value.toBigInteger().toString());
        }
    }

    public double real() {
        return Double.longBitsToDouble(integer);
    }

    public boolean isAscii() {
        for (int at = from; at < to; at++) {
            if (bytes[at] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns the number that a text of at most 18 digits spells, with no sign or leading zero; else -1. */
    public long digits() {
        if (type != Type.TEXT || to - from > MAX_DIGITS || (to - from > 1 && bytes[from] == '0')) {
            return -1;
        }
        long value = 0;
        for (int at = from; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    /** Tells whether the value is a whole number written as a decimal, such as 301.0. */
    public boolean isPointZero() {
        if (type != Type.TEXT || to - from < 3 || bytes[to - 2] != '.' || bytes[to - 1] != '0') {
            return false;
        }
        int at = from;
        while (bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at == to - 2 && (bytes[from] != '0' || to - from == 3);
    }

    /** Tells whether the value is empty, or a word that programs write for no value. */
    public boolean isMissing() {
        return type == Type.NULL
                || (type == Type.TEXT && to - from <= 4 && (is("NA") || is(".") || is("NULL") || is("\\N")));
    }

    /** Returns the value as text. Bytes beyond ASCII are left to {@link Encoding}. */
    public String plainText() {
        return switch (type) {
            case NULL -> "";
            case TEXT -> new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
            case INTEGER -> Long.toString(integer);
            case REAL -> Double.toString(real());
            case DAY -> LocalDate.ofEpochDay(within(MAX_DAY)).toString();
            case INSTANT -> Instant.ofEpochSecond(within(MAX_DAY * 86_400)).toString();
        };
    }

    private long within(long limit) {
        return Math.max(-limit, Math.min(limit, integer));
    }

    private boolean is(String word) {
        if (to - from != word.length()) {
            return false;
        }
        for (int at = 0; at < word.length(); at++) {
            int letter = bytes[from + at];
            if ((letter >= 'a' ? letter - ' ' : letter) != word.charAt(at)) {
                return false;
            }
        }
        return true;
    }
}
