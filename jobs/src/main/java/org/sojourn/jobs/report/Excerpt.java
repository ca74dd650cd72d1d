package org.sojourn.jobs.report;

import java.util.List;
import java.util.function.Predicate;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;

/**
 * The part of a table that a chart needs.
 *
 * @param name how the page's scripts ask for it
 * @param kilobytes the most room that it takes in the file
 * @param rows which rows belong to it; it is shown the keys of the rows of a stratum, in their order
 */
record Excerpt(String name, Table<?> table, Kind kind, int kilobytes, List<String> columns, Predicate<Row> rows) {
    enum Kind {
        /** Few rows a stratum, so that it is worth reading all of a large table. */
        OVERVIEW,
        /** Many rows a stratum, so that only the largest strata of a large table are read. */
        DETAIL,
        /** Like {@code DETAIL}, but with numbers that the page computes with, which are not rounded. */
        PARAMETERS
    }

    /** Returns an excerpt of every row, with columns whose names are parted by spaces. */
    static Excerpt of(String name, Table<?> table, Kind kind, int kilobytes, String columns) {
        return new Excerpt(name, table, kind, kilobytes, List.of(columns.split(" ")), row -> true);
    }

    /** Returns the rows of this excerpt that pass a further test. */
    Excerpt where(Predicate<Row> test) {
        return new Excerpt(name, table, kind, kilobytes, columns, rows.and(test));
    }
}
