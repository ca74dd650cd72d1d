package org.sojourn.model.internal.rates;

import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;

/**
 * Whose schedule it is. Keys are ordered as the tables are, with null last.
 *
 * @param line a cell without ages: a period, a cohort, or neither for rates that have no year or pool several
 */
public record ScheduleKey(Stratum stratum, Cell line) implements Comparable<ScheduleKey>, Serializable {
    private static final Comparator<Integer> NULL_LAST = Comparator.nullsLast(Comparator.naturalOrder());
    private static final Comparator<ScheduleKey> ORDER = Comparator.comparing(ScheduleKey::stratum)
            .thenComparing(ScheduleKey::year, NULL_LAST)
            .thenComparing(ScheduleKey::cohort, NULL_LAST);

    /** Returns the key of a stratum's only schedule. */
    public static ScheduleKey of(Stratum stratum) {
        return new ScheduleKey(stratum, new Cell(null, null, null, null, null, null));
    }

    /** Returns the key of the period that a cell lies in. */
    public static ScheduleKey ofPeriod(Stratum stratum, Cell cell) {
        return new ScheduleKey(stratum, new Cell(cell.year(), null, null, cell.yearWidth(), null, null));
    }

    /** Returns the key of the cohort that a cell lies in. */
    public static ScheduleKey ofCohort(Stratum stratum, Cell cell) {
        return new ScheduleKey(stratum, new Cell(null, cell.cohort(), null, null, cell.cohortWidth(), null));
    }

    public @Nullable Integer year() {
        return line.year();
    }

    public @Nullable Integer cohort() {
        return line.cohort();
    }

    /** Returns the key of the pool that this schedule borrows from. */
    public ScheduleKey acrossRegions() {
        return new ScheduleKey(stratum.acrossRegions(), line);
    }

    @Override
    public int compareTo(ScheduleKey other) {
        return ORDER.compare(this, other);
    }

    /** Returns "sex F, region 0301, year 2020", for messages. */
    @Override
    public String toString() {
        return stratum + (year() != null ? ", year " + year() : cohort() != null ? ", cohort " + cohort() : "");
    }
}
