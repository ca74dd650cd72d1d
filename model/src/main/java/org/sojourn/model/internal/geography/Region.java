package org.sojourn.model.internal.geography;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A place where persons live, by its code in the data. It is the one part of a stratum that changes in a life. */
public record Region(String code) implements Comparable<Region>, Serializable {
    /** The name of the column that holds it. */
    public static final String COLUMN = "region";

    public static @Nullable Region of(@Nullable String code) {
        return code == null ? null : new Region(code);
    }

    @Override
    public int compareTo(Region other) {
        return code.compareTo(other.code);
    }

    @Override
    public String toString() {
        return code;
    }
}
