package org.sojourn.model.internal.estimation;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** Turns the days of a published row into years as a register's are turned: each calendar year counts as one. */
public final class PersonDays {
    private static final double MEAN_YEAR = 365.25;

    private PersonDays() {}

    /** Divides days by the mean length of the calendar years in which they were lived; by 365.25 if those are absent. */
    public static double inYears(double days, Span years) {
        if (years.isAbsent()) {
            return days / MEAN_YEAR;
        }
        long length = ChronoUnit.DAYS.between(LocalDate.of(years.from(), 1, 1), LocalDate.of(years.end(), 1, 1));
        return days / ((double) length / years.width());
    }
}
