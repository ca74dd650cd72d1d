package org.sojourn.jobs.table;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;

/**
 * A column of a table, and how a typed row gives its value. Null, NaN and infinity stand for NULL.
 *
 * @param unit the unit of a number; empty for a code or a pure number
 * @param meaning one sentence without its full stop, for the file's metadata and the reference page
 * @param <R> the rows that have this column
 */
public record Column<R>(String name, Type type, String unit, String meaning, Value<R, Object> value) {
    /** The Parquet types in use. Every column may hold NULL. */
    public enum Type {
        TEXT,
        INT32,
        INT64,
        DOUBLE
    }

    /** Takes a value from a row. */
    @FunctionalInterface
    interface Value<R, V> {
        @Nullable
        V of(R row);
    }

    /** A row of a cell of the Lexis diagram, or of a period or a cohort, which is a cell without ages. */
    interface InCell {
        Cell cell();
    }

    static final Column<InCell> YEAR = year("First calendar year of the cell; NULL where it is not cut by year");
    static final Column<InCell> COHORT = cohort("First year of birth of the cell; NULL where it is not cut by cohort");
    static final Column<InCell> AGE = integer(
            "age",
            "years",
            "Lowest age of the cell; NULL where it is not cut by age",
            r -> r.cell().age());
    static final Column<InCell> YEAR_WIDTH = integer(
            "year_width", "years", "Calendar years in the cell", r -> r.cell().yearWidth());
    static final Column<InCell> COHORT_WIDTH = integer(
            "cohort_width", "years", "Years of birth in the cell", r -> r.cell().cohortWidth());
    static final Column<InCell> AGE_WIDTH = integer(
            "age_width",
            "years",
            "Ages in the cell; NULL in the open age group",
            r -> r.cell().ageWidth());

    static Column<InCell> year(String meaning) {
        return integer("year", "year", meaning, r -> r.cell().year());
    }

    static Column<InCell> cohort(String meaning) {
        return integer("cohort", "year", meaning, r -> r.cell().cohort());
    }

    @SuppressWarnings("unchecked") // a value is only ever taken out
    private static <R> Column<R> of(String name, Type type, String unit, String meaning, Value<R, ?> value) {
        return new Column<>(name, type, unit, meaning, (Value<R, Object>) value);
    }

    static <R> Column<R> text(String name, String meaning, Value<R, String> value) {
        return of(name, Type.TEXT, "", meaning, value);
    }

    /** Returns a column of text that names a constant as users write it. */
    static <R> Column<R> label(String name, String meaning, Function<R, Enum<?>> constant) {
        return text(name, meaning, row -> Names.of(constant.apply(row)));
    }

    static <R> Column<R> integer(String name, String unit, String meaning, Value<R, Integer> value) {
        return of(name, Type.INT32, unit, meaning, value);
    }

    static <R> Column<R> count(String name, String unit, String meaning, Value<R, Long> value) {
        return of(name, Type.INT64, unit, meaning, value);
    }

    static <R> Column<R> number(String name, String unit, String meaning, Value<R, Double> value) {
        return of(name, Type.DOUBLE, unit, meaning, value);
    }

    static Column<Stratum> by(String name) {
        String meaning = "Stratum: the value of the 'by' column " + name + "; NULL where the rows are not cut by it";
        return text(name, meaning, stratum -> stratum.get(name));
    }

    Column<R> renamed(String other) {
        return new Column<>(other, type, unit, meaning, value);
    }
}
