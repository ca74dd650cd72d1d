package org.sojourn.model.internal.calendar;

import java.time.LocalDate;
import java.time.Year;

/**
 * The day on which, each year, the completed years since some origin rise by one: a birthday, or the anniversary of
 * entering a state. That of 29 February falls on 1 March in common years.
 *
 * @param year the year of the origin
 * @param inCommonYear how many days of a common year lie before the anniversary
 * @param inLeapYear the same in a leap year
 */
public record Anniversary(int year, int inCommonYear, int inLeapYear) {
    private static final int DAYS_BEFORE_MARCH = 31 + 28;

    /** Returns the anniversary of a day, counted from 1 January 1970. */
    public static Anniversary of(int origin) {
        return of(LocalDate.ofEpochDay(origin));
    }

    public static Anniversary of(LocalDate date) {
        int before = date.getDayOfYear() - 1;
        if (date.isLeapYear()) {
            return new Anniversary(date.getYear(), before > DAYS_BEFORE_MARCH ? before - 1 : before, before);
        }
        return new Anniversary(date.getYear(), before, before >= DAYS_BEFORE_MARCH ? before + 1 : before);
    }

    /** Returns how many days of a year lie before the anniversary. */
    public int dayOfYear(boolean leap) {
        return leap ? inLeapYear : inCommonYear;
    }

    /** Returns the day on which so many years are completed. */
    public LocalDate after(int years) {
        return LocalDate.ofYearDay(year + years, dayOfYear(Year.isLeap((long) year + years)) + 1);
    }

    /** Returns the completed years on a day. */
    public int completedOn(int day) {
        return completedOn(LocalDate.ofEpochDay(day));
    }

    public int completedOn(LocalDate date) {
        return date.getYear() - year - (date.getDayOfYear() - 1 < dayOfYear(date.isLeapYear()) ? 1 : 0);
    }
}
