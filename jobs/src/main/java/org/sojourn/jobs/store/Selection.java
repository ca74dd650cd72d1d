package org.sojourn.jobs.store;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;

/**
 * The part of a stored table to read; null asks for all. Leaving something out here costs far less than filtering it.
 *
 * @param years the values of the column of calendar years
 * @param values the columns to read beside the keys; the others are NULL
 */
public record Selection(
        @Nullable Set<Stratum> strata,
        @Nullable Set<Integer> years,
        @Nullable Set<String> values) implements Serializable {
    public static final Selection ALL = new Selection(null, null, null);

    public static Selection ofStrata(Collection<Stratum> strata) {
        return new Selection(new HashSet<>(strata), null, null);
    }

    public static Selection ofYears(Collection<Integer> years) {
        return new Selection(null, new HashSet<>(years), null);
    }

    public Selection withValues(Collection<String> columns) {
        return new Selection(strata, years, new HashSet<>(columns));
    }
}
