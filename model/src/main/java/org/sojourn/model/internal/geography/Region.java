package org.sojourn.model.internal.geography;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A place where persons live, by its code in the data. It is the one part of a stratum that changes in a life. */
public record Region(String code) implements Comparable<Region>, Serializable {
    /** The name of the column that holds it. */
    public static final String COLUMN = "region";

    /** The remedy for two spellings of one code. */
    static final String WRITE_ALIKE =
            "Write them alike: a spreadsheet drops leading zeros unless the column is text, and the option 'recode' can put them back.";

    /** Returns a code without case, spaces, leading zeros or the .0 of a number. */
    public static String plain(String code) {
        return code.replaceAll("(?U)\\s", "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(\\d+)\\.0$", "$1")
                .replaceFirst("^0+(?=.)", "");
    }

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
