package org.sojourn.jobs.table;

import org.sojourn.jobs.parquet.ColumnType;

/**
 * A column of an output table.
 *
 * @param unit the unit of a number; empty for a code or a pure number
 * @param meaning one sentence without its full stop, for the file's metadata and the reference page
 * @param path the accessors that lead from a typed row to the value, spelled as columns, with dots between them; empty for the one that is
 *     called as the column is, in the row or in a record within it
 */
public record Column(String name, ColumnType type, String unit, String meaning, String path) {

    static final Column YEAR =
            integer("year", "year", "First calendar year of the cell; NULL where it is not cut by year");
    static final Column COHORT =
            integer("cohort", "year", "First year of birth of the cell; NULL where it is not cut by cohort");
    static final Column AGE = integer("age", "years", "Lowest age of the cell; NULL where it is not cut by age");
    static final Column YEAR_WIDTH = integer("year_width", "years", "Calendar years in the cell");
    static final Column COHORT_WIDTH = integer("cohort_width", "years", "Years of birth in the cell");
    static final Column AGE_WIDTH = integer("age_width", "years", "Ages in the cell; NULL in the open age group");

    static Column text(String name, String meaning) {
        return new Column(name, ColumnType.CODE, "", meaning, "");
    }

    /** Returns a column of texts that few rows share. */
    static Column longText(String name, String meaning) {
        return new Column(name, ColumnType.TEXT, "", meaning, "");
    }

    static Column integer(String name, String unit, String meaning) {
        return new Column(name, ColumnType.INT32, unit, meaning, "");
    }

    static Column count(String name, String unit, String meaning) {
        return new Column(name, ColumnType.INT64, unit, meaning, "");
    }

    static Column number(String name, String unit, String meaning) {
        return new Column(name, ColumnType.DOUBLE, unit, meaning, "");
    }

    Column at(String accessors) {
        return new Column(name, type, unit, meaning, accessors);
    }

    Column renamed(String other) {
        return new Column(other, type, unit, meaning, path);
    }

    static Column by(String name) {
        return text(name, "Stratum: the value of the 'by' column " + name + "; NULL where the rows are not cut by it");
    }
}
