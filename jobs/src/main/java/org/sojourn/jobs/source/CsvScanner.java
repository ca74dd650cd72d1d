package org.sojourn.jobs.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts bytes into records and fields as RFC 4180 does, with any line end, and without decoding or copying them. A quote
 * that opens a field and never properly closes it is taken as an ordinary character, so it cannot swallow the next rows;
 * that field is {@linkplain #isBroken broken}.
 */
final class CsvScanner {
    static final int MAX_RECORD_BYTES = 1 << 20;
    static final int MAX_FIELDS = 20_000;

    /** A record is beyond one of the two limits. */
    static final class TooLong extends IOException {}

    private static final int NEEDS_MORE = -1;
    private static final int UNCLOSED = -2;
    private static final byte PLAIN = 0;
    private static final byte ESCAPED = 1;
    private static final byte MULTILINE = 2;
    private static final byte BROKEN = 4;

    private final InputStream in;
    private final byte separator;

    // buffer[limit] is always a line feed, so that the inner loops need no other check of their bounds.
    private byte[] buffer = new byte[(1 << 16) + 1];
    private int limit;
    private int position;
    private long dropped;
    private boolean exhausted;

    private int[] starts = new int[32];
    private int[] ends = new int[32];
    private byte[] flags = new byte[32];
    private int count;
    private int recordStart;
    private int recordEnd;
    private long linesBefore;
    private int lines;

    /** The offset of a quote that is still open where the bytes end, or -1. */
    private long openQuote = -1;

    CsvScanner(InputStream in, char separator) {
        this.in = in;
        this.separator = (byte) separator;
        buffer[0] = '\n';
    }

    boolean next() throws IOException {
        linesBefore += lines;
        lines = 0;
        while (true) {
            if (position == limit && exhausted) {
                return false;
            }
            if (scan()) {
                return true;
            }
            fill();
        }
    }

    int count() {
        return count;
    }

    /** Returns how many bytes lie before the next record. */
    long offset() {
        return dropped + position;
    }

    /** Returns the line on which this record starts, from 1. */
    long line() {
        return linesBefore + 1;
    }

    /** Returns how many lines lie before the next record. */
    long linesPassed() {
        return linesBefore + lines;
    }

    void field(int field, RawValue cell) {
        if ((flags[field] & ESCAPED) == 0) {
            cell.setText(buffer, starts[field], ends[field]);
            return;
        }
        byte[] text = new byte[ends[field] - starts[field]];
        int length = 0;
        for (int at = starts[field]; at < ends[field]; at += buffer[at] == '"' ? 2 : 1) {
            text[length++] = buffer[at];
        }
        cell.setText(text, 0, length);
    }

    /** Tells whether a field has an unclosed quote or a line break, as no identifier, code, date or number has. */
    boolean isBroken(int field) {
        return flags[field] >= MULTILINE;
    }

    /** Tells whether an unquoted field ends in a quote, as the rest of a quoted one does after a line break. */
    boolean endsInStrayQuote(int field) {
        return flags[field] == BROKEN
                || (flags[field] == PLAIN && ends[field] > starts[field] && buffer[ends[field] - 1] == '"');
    }

    /** Tells whether the bytes end in this record, before any line end. */
    boolean isUnended() {
        return recordEnd == limit;
    }

    /** Tells whether a quote that this record opens, or if asked an earlier one, is still open where the bytes end. */
    boolean hasOpenQuote(boolean orEarlier) {
        return openQuote >= (orEarlier ? 0 : dropped + recordStart);
    }

    boolean endsInQuote() {
        return recordEnd > recordStart && buffer[recordEnd - 1] == '"';
    }

    /** Tells quickly whether a field has the length and the first byte of a text. */
    boolean mayHold(int field, RawValue text) {
        return ends[field] - starts[field] == text.to() - text.from()
                && buffer[starts[field]] == text.bytes()[text.from()];
    }

    void record(RawValue cell) {
        cell.setUntrimmed(buffer, recordStart, recordEnd);
    }

    /** Tells whether the fields from one on hold nothing but spaces. */
    boolean isBlankFrom(int field) {
        for (; field < count; field++) {
            for (int at = starts[field]; at < ends[field]; at++) {
                if ((buffer[at] & 0xFF) > ' ') {
                    return false;
                }
            }
        }
        return true;
    }

    /** Reads the record at the position, unless the buffer ends before it does. */
    private boolean scan() throws TooLong {
        byte[] bytes = buffer;
        int at = position;
        count = 0;
        lines = 1;
        while (true) {
            if (count == starts.length) {
                grow();
            }
            int start = at;
            while (bytes[at] == ' ' && separator != ' ') {
                at++;
            }
            int after = bytes[at] == '"' ? quoted(at + 1) : UNCLOSED;
            if (after == NEEDS_MORE) {
                return false;
            }
            if (after == UNCLOSED) {
                flags[count] = bytes[at] == '"' ? BROKEN : PLAIN;
                for (byte next = bytes[at]; next != separator && next != '\n' && next != '\r'; next = bytes[at]) {
                    at++;
                }
                starts[count] = start;
                ends[count] = at;
            } else {
                at = after;
            }
            count++;
            if (bytes[at] != separator) {
                break;
            }
            at++;
        }
        if (at + 1 >= limit && !exhausted) {
            return false;
        }
        if (at - position > MAX_RECORD_BYTES) {
            throw new TooLong();
        }
        recordStart = position;
        recordEnd = at;
        position = Math.min(limit, at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1));
        return true;
    }

    /** Reads a field from after its opening quote, and returns the place of the separator or line end that follows. */
    private int quoted(int start) {
        byte[] bytes = buffer;
        int flag = PLAIN;
        int breaks = 0;
        for (int at = start; at < limit; at++) {
            if (bytes[at] == '"') {
                if (bytes[at + 1] != '"') {
                    return closed(start, at, flag, breaks);
                }
                flag |= ESCAPED;
                at++;
            } else if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
                flag |= MULTILINE;
                breaks++;
            }
        }
        openQuote = exhausted && limit - start <= MAX_RECORD_BYTES ? dropped + start : openQuote;
        return exhausted || limit - start > MAX_RECORD_BYTES ? UNCLOSED : NEEDS_MORE;
    }

    private int closed(int start, int end, int flag, int breaks) {
        int after = end + 1;
        while (buffer[after] == ' ' && separator != ' ') {
            after++;
        }
        if (buffer[after] != separator && buffer[after] != '\n' && buffer[after] != '\r') {
            return UNCLOSED;
        }
        starts[count] = start;
        ends[count] = end;
        flags[count] = (byte) flag;
        lines += breaks;
        return after;
    }

    private void grow() throws TooLong {
        if (count >= MAX_FIELDS) {
            throw new TooLong();
        }
        int size = Math.min(2 * count, MAX_FIELDS);
        starts = Arrays.copyOf(starts, size);
        ends = Arrays.copyOf(ends, size);
        flags = Arrays.copyOf(flags, size);
    }

    private void fill() throws IOException {
        int kept = limit - position;
        lines = 0;
        if (kept > MAX_RECORD_BYTES + 1) {
            throw new TooLong();
        }
        // The last size leaves room for a stray quote to be found unclosed, wherever in its line it stands.
        int size = kept < MAX_RECORD_BYTES / 2 ? 2 * kept + 1 : 2 * MAX_RECORD_BYTES + 2;
        byte[] target = size > buffer.length ? new byte[size] : buffer;
        System.arraycopy(buffer, position, target, 0, kept);
        buffer = target;
        dropped += position;
        position = 0;
        limit = kept + in.readNBytes(buffer, kept, buffer.length - 1 - kept);
        exhausted = limit < buffer.length - 1;
        buffer[limit] = '\n';
    }
}
