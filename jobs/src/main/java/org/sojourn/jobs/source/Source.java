package org.sojourn.jobs.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rows of raw values under a header, such as those of one file. It is made on the driver, and can be read in any task. */
public interface Source extends Serializable {
    /** A part that can be read by itself: bytes of a text file, or row groups of a Parquet file. */
    record Range(long from, long to) implements Serializable {}

    /** What the source itself declares a column to hold. */
    enum Content {
        TEXT,
        /** Days, or times as a clock showed them, which need neither a format nor a zone. */
        CALENDAR_DAYS,
        /** Numbers that may have a fraction. */
        FLOATING,
        /** Lists, structures, times of day or intervals. */
        UNREADABLE,
        OTHER
    }

    /** Where a text stops. */
    enum End {
        IN_QUOTES,
        AFTER_QUOTES,
        UNQUOTED
    }

    /**
     * The last row of a text that stops without a line end.
     *
     * @param values its values, with a character for each byte
     * @param lacking how many fewer they are than the header's names; negative if they are more
     */
    record Unended(List<String> values, int lacking, End end) {}

    /** Moves through a range, and puts each row's values into the array that it was opened with. */
    interface Rows extends Closeable {
        boolean next() throws IOException;

        /** Goes to the start of a range, without opening the source again. */
        void moveTo(Range range) throws IOException;

        /** Returns the row on which the current record starts, from 1 within the range. */
        long row();

        /** Returns the number of rows passed so far, with titles, the header and empty ones. */
        default long rowsSpanned() {
            return row();
        }

        default boolean isMalformed() {
            return false;
        }

        /** Tells whether the row reads as a note or a source, as below a published table, and not as values. */
        default boolean isNote() {
            return false;
        }

        /** Returns the current row if it has no line end. */
        default @Nullable Unended unended() {
            return null;
        }

        /** Returns the header above a column's current value, where that differs from row to row. */
        default @Nullable String heading(int column) {
            return null;
        }

        /** Returns the current row as text. */
        String record();
    }

    /** Returns what messages call it: a file's path. */
    String name();

    /** Returns the names of the columns, as written. */
    List<String> header();

    /** Returns the cells of the header above a column, from the top. One that spans columns stands above each of them. */
    default List<String> labels(int column) {
        return List.of(header().get(column));
    }

    /** Returns all that stands above the rows and may speak of a column: its labels, its unit, and the titles. */
    default List<String> remarks(int column) {
        return labels(column);
    }

    /** Tells whether a column's blanks are left blank although they might repeat the label above. */
    default boolean mayBeStub(int column) {
        return false;
    }

    default Content content(int column) {
        return Content.TEXT;
    }

    default Encoding encoding() {
        return Encoding.UNSTATED;
    }

    /** Returns the sign between the values, if the source is separated text. */
    default Optional<Character> separator() {
        return Optional.empty();
    }

    /** Returns the name of the time zone that the source notes for a column's timestamps. */
    default Optional<String> zone(int column) {
        return Optional.empty();
    }

    /** Returns the last rows of a text that stops without a line end, if they can be reached quickly. */
    default Optional<Range> unendedTail() throws IOException {
        return Optional.empty();
    }

    /** Tells whether it is one of the tables of counts that {@code aggregate} writes. */
    default boolean isOwnOutput() {
        return false;
    }

    /** Says what kind of source this is, for {@code check}. */
    String describe();

    long estimatedRows();

    /** Returns ranges of about so many rows, which cover the source in order. */
    List<Range> ranges(long rows) throws IOException;

    /** Returns the number of rows before a range. It may have to read them, so it is for messages. */
    long rowsBefore(Range range) throws IOException;

    /** Opens a range. Each row sets {@code values[i]} to its value in column {@code columns[i]}, unless that is negative. */
    Rows open(Range range, int[] columns, RawValue[] values) throws IOException;
}
