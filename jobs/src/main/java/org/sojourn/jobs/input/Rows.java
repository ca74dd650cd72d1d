package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;

/** Moves through a part of a file, and puts each row's values into the array of cells that it was opened with. */
interface Rows extends Closeable {
    boolean next() throws IOException;

    /** Returns the row on which the current record starts, from 1 within this part. */
    long row();

    /** Returns the number of rows passed so far, with titles, the header and empty ones. */
    long rowsSpanned();

    /** Returns the number of the file's rows before this part. It may have to read them, so it is for messages. */
    long rowsBefore() throws IOException;

    boolean isMalformed();

    /** Tells whether the row holds nothing but some words in its first column. */
    boolean isLoneText();

    /** Returns the current row as text. */
    String record();
}
