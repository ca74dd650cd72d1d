package org.sojourn.model.internal.calendar;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * The day on which, each year, the completed years since some origin rise by one: a birthday, or the anniversary of
 * entering a state. That of 29 February falls on 1 March in common years.
 *
 * @param year the year of the origin
 * @param monthAndDay those of the origin, as one number that rises through the year
 * @param inCommonYear how many days of a common year lie before the anniversary
 * @param inLeapYear the same in a leap year
 */
public record Anniversary(int year, int monthAndDay, int inCommonYear, int inLeapYear) {
    /** Returns the anniversary of a day, counted from 1 January 1970. */
    public static Anniversary of(int origin) {
        return of(LocalDate.ofEpochDay(origin));
    }

    public static Anniversary of(LocalDate date) {
        Month month = date.getMonth();
        int day = date.getDayOfMonth() - 1;
        return new Anniversary(
                date.getYear(),
                monthAndDay(date),
                month.firstDayOfYear(false) - 1 + day,
                month.firstDayOfYear(true) - 1 + day);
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
        return date.getYear() - year - (monthAndDay(date) < monthAndDay ? 1 : 0);
    }

    private static int monthAndDay(LocalDate date) {
        return 32 * date.getMonthValue() + date.getDayOfMonth();
    }
}
