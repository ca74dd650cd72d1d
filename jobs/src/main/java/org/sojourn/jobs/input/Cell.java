package org.sojourn.jobs.input;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;

/**
 * One value as its file holds it. A reader fills the same cell for row after row, so that nothing is allocated; or it
 * keeps one for each entry of a dictionary, which then remembers its code and day.
 */
final class Cell {
    enum Type {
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

    static final int UNREAD = Integer.MAX_VALUE - 1;
    static final Cell EMPTY = new Cell();

    private static final byte[] NO_BYTES = {};
    private static final long MAX_DAY = 3_000_000;

    Type type = Type.NULL;
    byte[] bytes = NO_BYTES;
    int from;
    int to;
    long integer;

    /** The code or the day that the value was found to stand for, or {@link #UNREAD}. */
    int meaning = UNREAD;

    static Cell of(String text) {
        Cell cell = new Cell();
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        cell.setText(bytes, 0, bytes.length);
        return cell;
    }

    void setText(byte[] source, int start, int end) {
        while (start < end && (source[start] & 0xFF) <= ' ') {
            start++;
        }
        while (start < end && (source[end - 1] & 0xFF) <= ' ') {
            end--;
        }
        type = start == end ? Type.NULL : Type.TEXT;
        bytes = source;
        from = start;
        to = end;
        meaning = UNREAD;
    }

    void set(Type newType, long value) {
        type = newType;
        integer = value;
        meaning = UNREAD;
    }

    void copy(Cell other) {
        set(other.type, other.integer);
        bytes = other.bytes;
        from = other.from;
        to = other.to;
    }

    /** Takes a floating-point number, whose type holds every whole number below {@code exactBelow}. */
    void setReal(double value, double exactBelow) {
        if (Double.isNaN(value)) {
            set(Type.NULL, 0);
        } else if (value == Math.rint(value) && Math.abs(value) < exactBelow) {
            set(Type.INTEGER, (long) value);
        } else {
            set(Type.REAL, Double.doubleToRawLongBits(value));
        }
    }

    double real() {
        return Double.longBitsToDouble(integer);
    }

    boolean isAscii() {
        for (int at = from; at < to; at++) {
            if (bytes[at] < 0) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the cell is a whole number written as a decimal, such as 301.0. */
    boolean isPointZero() {
        if (type != Type.TEXT || to - from < 3 || bytes[to - 2] != '.' || bytes[to - 1] != '0') {
            return false;
        }
        int at = from;
        while (bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at == to - 2 && (bytes[from] != '0' || to - from == 3);
    }

    /** Tells whether the cell stands for no value in a column of dates or numbers. */
    boolean isMissing() {
        return type == Type.NULL
                || (type == Type.TEXT && to - from <= 4 && (is("NA") || is(".") || is("NULL") || is("\\N")));
    }

    /** Returns the value as text. Bytes beyond ASCII are left to {@link Encoding}. */
    String plainText() {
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
