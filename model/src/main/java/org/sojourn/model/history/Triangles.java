package org.sojourn.model.history;

import org.sojourn.model.internal.calendar.Anniversary;

/**
 * The persons on each 1 January, and the days lived before and after an anniversary in each year, of stays whose
 * anniversaries count from the same year.
 *
 * <p>A stay is a presence without end from its first day, less one from its end. Such a presence touches two places,
 * however long it is: the part of its first year, and the change that it makes to every later year, in which it adds one
 * person and that person's days before the anniversary. A running sum over the years gives the rest.
 */
final class Triangles {
    /** Receives one year's totals; the year after the window has persons alone. */
    @FunctionalInterface
    interface Totals {
        void accept(int year, long persons, long daysBefore, long daysAfter);
    }

    private static final int PERSONS = 0;
    private static final int BEFORE_IF_COMMON = 1;
    private static final int BEFORE_IF_LEAP = 2;
    private static final int PART_BEFORE = 3;
    private static final int PART_AFTER = 4;
    private static final int FIELDS = 5;

    private final WindowDays window;
    private final long[] cells;

    Triangles(WindowDays window) {
        this.window = window;
        cells = new long[(window.years() + 1) * FIELDS];
    }

    /** Adds the stay from one day up to another; it is in the stock of 1 January if it began before that day. */
    void add(int start, int end, Anniversary anniversary) {
        addPresence(start, anniversary, 1);
        addPresence(end, anniversary, -1);
    }

    void forEachYear(Totals totals) {
        long persons = 0;
        long beforeIfCommon = 0;
        long beforeIfLeap = 0;
        for (int year = 0; year < window.years(); year++) {
            int cell = year * FIELDS;
            persons += cells[cell + PERSONS];
            beforeIfCommon += cells[cell + BEFORE_IF_COMMON];
            beforeIfLeap += cells[cell + BEFORE_IF_LEAP];
            long before = window.isLeap(year) ? beforeIfLeap : beforeIfCommon;
            long after = persons * window.lengthOf(year) - before;
            totals.accept(year, persons, before + cells[cell + PART_BEFORE], after + cells[cell + PART_AFTER]);
        }
        totals.accept(window.years(), persons + cells[window.years() * FIELDS + PERSONS], 0, 0);
    }

    private void addPresence(int day, Anniversary anniversary, int sign) {
        if (day >= window.end()) {
            return;
        }
        int firstWhole = 0;
        if (day >= window.start()) {
            int year = window.yearOf(day);
            int passed = day - window.startOf(year);
            int turn = anniversary.dayOfYear(window.isLeap(year));
            cells[year * FIELDS + PART_BEFORE] += (long) sign * Math.max(0, turn - passed);
            cells[year * FIELDS + PART_AFTER] += (long) sign * (window.lengthOf(year) - Math.max(passed, turn));
            firstWhole = year + 1;
        }
        cells[firstWhole * FIELDS + PERSONS] += sign;
        cells[firstWhole * FIELDS + BEFORE_IF_COMMON] += (long) sign * anniversary.inCommonYear();
        cells[firstWhole * FIELDS + BEFORE_IF_LEAP] += (long) sign * anniversary.inLeapYear();
    }
}
