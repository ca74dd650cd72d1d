package org.sojourn.jobs.table;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;

/** A row as it is stored, with its values by column. Stages see it through {@link Table#read}. */
@SuppressWarnings("ArrayRecordComponent") // handed on, never shared
public record Row(Table<?> table, Stratum stratum, @Nullable Object[] values) {

    /** Returns the value at a place in {@link Table#columns}. */
    public @Nullable Object get(int column) {
        return values[column];
    }

    public String text(String column) {
        return Objects.requireNonNull((String) values[table.indexOf(column)], column);
    }

    public @Nullable Integer optionalInteger(String column) {
        return (Integer) values[table.indexOf(column)];
    }

    public int integer(String column) {
        return Objects.requireNonNull(optionalInteger(column), column);
    }

    /** Returns a number of any type; NaN for NULL. */
    public double number(String column) {
        return values[table.indexOf(column)] instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Orders two rows of one table by stratum and keys, with NULL last. */
    public static int compareKeys(Row first, Row second) {
        int order = first.stratum.compareTo(second.stratum);
        for (int column = 0; order == 0 && column < first.table.keyCount(); column++) {
            order = compare(first.values[column], second.values[column]);
        }
        return order;
    }

    @SuppressWarnings("ReferenceEquality") // a shortcut: neighbouring rows share most of their keys
    private static int compare(@Nullable Object first, @Nullable Object second) {
        if (first == second) {
            return 0;
        }
        if (first == null || second == null) {
            return first == null ? 1 : -1;
        }
        if (first instanceof Integer one && second instanceof Integer other) {
            return Integer.compare(one, other);
        }
        return first instanceof String text
                ? text.compareTo((String) second)
                : Double.compare(((Number) first).doubleValue(), ((Number) second).doubleValue());
    }
}
