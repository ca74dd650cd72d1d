package org.sojourn.model.history;

import java.time.LocalDate;

/**
 * The day on which, each year, the completed years since some origin rise by one: a birthday, or the anniversary of
 * entering a state. That of 29 February falls on 1 March in common years.
 *
 * @param year the year of the origin
 * @param inCommonYear how many days of a common year lie before the anniversary
 * @param inLeapYear the same in a leap year
 */
record Anniversary(int year, int inCommonYear, int inLeapYear) {
    private static final int DAYS_BEFORE_MARCH = 31 + 28;

    static Anniversary of(int origin) {
        LocalDate date = LocalDate.ofEpochDay(origin);
        int before = date.getDayOfYear() - 1;
        if (date.isLeapYear()) {
            return new Anniversary(date.getYear(), before > DAYS_BEFORE_MARCH ? before - 1 : before, before);
        }
        return new Anniversary(date.getYear(), before, before >= DAYS_BEFORE_MARCH ? before + 1 : before);
    }

    /** Returns how many days of a year lie before the anniversary. */
    int dayOfYear(boolean leap) {
        return leap ? inLeapYear : inCommonYear;
    }

    /** Returns the completed years on a day. */
    int completedOn(int day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return date.getYear() - year - (date.getDayOfYear() - 1 < dayOfYear(date.isLeapYear()) ? 1 : 0);
    }
}
