package org.sojourn.jobs.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** Rows of raw values under a header, such as those of one file. It is made on the driver, and can be read in any task. */
public interface Source extends Serializable {
    /** A part that can be read by itself: bytes of a text file, or row groups of a Parquet file. */
    record Range(long from, long to) implements Serializable {}

    /** What the source itself declares a column to hold. */
    enum Content {
        TEXT,
        /** Days, or times as a clock showed them, which need neither a format nor a zone. */
        CALENDAR_DAYS,
        /** Lists, structures, times of day or intervals. */
        UNREADABLE,
        OTHER
    }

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

        /** Tells whether the row holds nothing but some words in its first column. */
        default boolean isLoneText() {
            return false;
        }

        /** Returns the current row as text. */
        String record();
    }

    /** Returns what messages call it: a file's path. */
    String name();

    /** Returns the names of the columns, as written. */
    List<String> header();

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

    /** Returns the time zone that the source names for its timestamps. */
    default Optional<ZoneId> zone() {
        return Optional.empty();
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
