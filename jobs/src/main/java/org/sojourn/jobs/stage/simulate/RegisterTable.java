package org.sojourn.jobs.stage.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The name and columns of one file of a register. */
record RegisterTable(String name, List<Column> columns) {
    /** What a column holds, and as which Java type. */
    enum Kind {
        /** A {@code Long}. */
        NUMERIC_ID,
        /** A {@code String} that few other rows share. */
        TEXT_ID,
        /** A {@code String} that many rows share. */
        CODE,
        /** An {@code Integer} of days from 1 January 1970. */
        DATE,
        /** An {@code Integer}. */
        COUNT
    }

    record Column(String name, Kind kind) {}

    /** Takes the rows of one part of the file. */
    interface Rows extends Closeable {
        void add(List<@Nullable Object> values) throws IOException;
    }
}
