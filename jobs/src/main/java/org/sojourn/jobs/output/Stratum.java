package org.sojourn.jobs.output;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The values of the {@code by} columns. A value is null where rows are not cut by its column. */
public final class Stratum implements Comparable<Stratum>, Serializable {
    private static final long serialVersionUID = 1;
    private static final Comparator<String> VALUE_ORDER = Comparator.nullsLast(Comparator.naturalOrder());

    /** The stratum of a run without {@code by} columns. */
    public static final Stratum WHOLE = of();

    private final @Nullable String[] values;
    private final int hash;

    private Stratum(@Nullable String[] values) {
        this.values = values;
        hash = Arrays.hashCode(values);
    }

    public static Stratum of(@Nullable String... values) {
        return new Stratum(values.clone());
    }

    public int size() {
        return values.length;
    }

    public @Nullable String get(int column) {
        return values[column];
    }

    /** Returns this stratum with another value in one column; with a column of -1, this stratum itself. */
    public Stratum with(int column, @Nullable String value) {
        if (column < 0) {
            return this;
        }
        @Nullable String[] changed = values.clone();
        changed[column] = value;
        return new Stratum(changed);
    }

    /** Returns "sex F, region 0301", or "the whole population". */
    public String describe(List<String> by) {
        StringJoiner text = new StringJoiner(", ").setEmptyValue("the whole population");
        for (int column = 0; column < values.length; column++) {
            if (values[column] != null) {
                text.add(by.get(column) + " " + values[column]);
            }
        }
        return text.toString();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // a shortcut: neighbouring rows share one instance
    public int compareTo(Stratum other) {
        return this == other ? 0 : Arrays.compare(values, other.values, VALUE_ORDER);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stratum stratum && Arrays.equals(values, stratum.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
