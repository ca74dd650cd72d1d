package org.sojourn.model.internal.calendar;

import java.time.LocalDate;

/**
 * The day on which, each year, the completed years since some origin rise by one: a birthday, or the anniversary of
 * entering a state. That of 29 February falls on 1 March in common years.
 *
 * @param year the year of the origin
 * @param inCommonYear how many days of a common year lie before the anniversary
 * @param inLeapYear the same in a leap year
 */
public record Anniversary(int year, int inCommonYear, int inLeapYear) {
    /** Returns the anniversary of a day, counted from 1 January 1970. */
    public static Anniversary of(int origin) {
        LocalDate date = LocalDate.ofEpochDay(origin);
        int inCommonYear = date.getMonth().firstDayOfYear(false) - 1 + date.getDayOfMonth() - 1;
        int leapDay = date.getMonthValue() > 2 ? 1 : 0;
        return new Anniversary(date.getYear(), inCommonYear, inCommonYear + leapDay);
    }

    /** Returns how many days of a year lie before the anniversary. */
    public int dayOfYear(boolean leap) {
        return leap ? inLeapYear : inCommonYear;
    }

    /** Returns the day on which so many years since an origin are completed. */
    public static LocalDate after(LocalDate origin, int years) {
        return origin.withDayOfMonth(1).plusYears(years).plusDays(origin.getDayOfMonth() - 1L);
    }

    /** Returns the completed years on a day. */
    public int completedOn(int day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return date.getYear() - year - (date.getDayOfYear() <= dayOfYear(date.isLeapYear()) ? 1 : 0);
    }

    public static int completedBetween(LocalDate origin, LocalDate date) {
        return date.getYear() - origin.getYear() - (monthAndDay(date) < monthAndDay(origin) ? 1 : 0);
    }

    private static int monthAndDay(LocalDate date) {
        return 32 * date.getMonthValue() + date.getDayOfMonth();
    }
}
