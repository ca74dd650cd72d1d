package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** One file of an input table, with what its first or last bytes say about it. */
sealed interface TableFile extends Serializable permits CsvFile, ParquetFile {
    /** A part that can be read by itself: bytes of a text file, or row groups of a Parquet file. */
    record Range(long from, long to, long estimatedRows) implements Serializable {}

    /** Returns the file's path for messages. */
    String name();

    /** Returns the names of the columns, as written. */
    List<String> header();

    Encoding encoding();

    /** Says what kind of file this is, for {@code check}. */
    String describe();

    long estimatedRows();

    /** Tells whether the file's own types say all about a column's dates or numbers, so that no format is needed. */
    boolean isTyped(int column, Field.Kind kind);

    /** Returns the time zone that the file names for its timestamps. */
    Optional<ZoneId> zone();

    /** Returns parts of about so many rows, which cover the file in order. */
    List<Range> ranges(long rows) throws IOException;

    /** Opens a part. Each row sets {@code cells[i]} to its value in column {@code columns[i]}, unless that is negative. */
    Rows open(Range range, int[] columns, Cell[] cells) throws IOException;
}
