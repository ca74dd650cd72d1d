package org.sojourn.model.history;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.sojourn.model.internal.calendar.Anniversary;
import org.sojourn.model.lexis.Years;

/** The days of a window's years, which are numbered from 0. */
final class WindowDays {
    private final int[] newYears;

    WindowDays(Years window) {
        newYears = IntStream.rangeClosed(window.from(), window.to())
                .map(WindowDays::newYear)
                .toArray();
    }

    static int newYear(int calendarYear) {
        return (int) LocalDate.of(calendarYear, 1, 1).toEpochDay();
    }

    int years() {
        return newYears.length - 1;
    }

    int start() {
        return newYears[0];
    }

    int end() {
        return newYears[years()];
    }

    boolean contains(int day) {
        return day >= start() && day < end();
    }

    /** Returns the year of a day within the window. */
    int yearOf(int day) {
        int year = (day - start()) / 366;
        while (newYears[year + 1] <= day) {
            year++;
        }
        return year;
    }

    int startOf(int year) {
        return newYears[year];
    }

    int lengthOf(int year) {
        return newYears[year + 1] - newYears[year];
    }

    boolean isLeap(int year) {
        return lengthOf(year) == 366;
    }

    /** Tells whether a day, which is in the given year, lies on or after that year's anniversary. */
    boolean isAfter(Anniversary anniversary, int year, int day) {
        return day - startOf(year) >= anniversary.dayOfYear(isLeap(year));
    }
}
