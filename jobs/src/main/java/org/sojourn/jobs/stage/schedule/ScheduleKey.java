package org.sojourn.jobs.stage.schedule;

import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;

/**
 * Whose schedule it is. A period schedule has a year and no cohort, a cohort schedule a cohort and no year, and given
 * rates without a year have neither. Keys are ordered as the tables are, with null last.
 */
public record ScheduleKey(
        Stratum stratum,
        @Nullable Integer year,
        @Nullable Integer cohort,
        @Nullable Integer yearWidth,
        @Nullable Integer cohortWidth)
        implements Comparable<ScheduleKey>, Serializable {

    private static final Comparator<Integer> NULL_LAST = Comparator.nullsLast(Comparator.naturalOrder());
    private static final Comparator<ScheduleKey> ORDER = Comparator.comparing(ScheduleKey::stratum)
            .thenComparing(ScheduleKey::year, NULL_LAST)
            .thenComparing(ScheduleKey::cohort, NULL_LAST);

    /** Returns the key of a stratum's only schedule. */
    static ScheduleKey of(Stratum stratum) {
        return new ScheduleKey(stratum, null, null, null, null);
    }

    public Cell line() {
        return new Cell(year, cohort, null, yearWidth, cohortWidth, null);
    }

    ScheduleKey in(Stratum other) {
        return new ScheduleKey(other, year, cohort, yearWidth, cohortWidth);
    }

    /** Returns "sex F, region 0301, year 2020", for messages. */
    @Override
    public String toString() {
        return stratum.toString() + (year != null ? ", year " + year : cohort != null ? ", cohort " + cohort : "");
    }

    @Override
    public int compareTo(ScheduleKey other) {
        return ORDER.compare(this, other);
    }
}
