package org.sojourn.jobs.input;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.sojourn.jobs.source.RawValue;

/**
 * Reads the dates of one column in its one format. A day of 00 or 99, or none, is the 15th; such a month is 1 July.
 * Placeholders for an open end and for no date are known in any format.
 */
final class DateReader {
    private static final int FIRST_YEAR = 1000;
    private static final int FIRST_OPEN_YEAR = 9001;
    private static final long FIRST_DAY = LocalDate.of(FIRST_YEAR, 1, 1).toEpochDay();
    private static final long FIRST_PLACEHOLDER = LocalDate.of(2262, 4, 11).toEpochDay();
    private static final long FIRST_OPEN_DAY =
            LocalDate.of(FIRST_OPEN_YEAR, 1, 1).toEpochDay();
    private static final long FIRST_DAY_OF_ERA = LocalDate.of(1, 1, 1).toEpochDay();
    private static final long EXCEL_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();
    private static final long SAS_ZERO = LocalDate.of(1960, 1, 1).toEpochDay();

    private static final int LAST_CENTURY_MONTH = 12 * (2200 - 1900);
    private static final int MIN_SWAPPED = 20;

    private final DateFormat format;
    private final Clock clock;
    private final DateText text = new DateText();
    /** The months that the last date stood for: 0 if it had its day, else 1 or 12. */
    private int months;

    private int swapped;
    private long seen;

    DateReader(DateFormat format, Clock clock) {
        this.format = format;
        this.clock = clock;
    }

    /** Returns a day as {@link Records#day} does. */
    int read(RawValue cell) {
        months = 0;
        seen++;
        if (cell.type() == RawValue.Type.DAY) {
            return classified(cell.integer());
        } else if (cell.type() == RawValue.Type.INSTANT) {
            return dayOfInstant(cell.integer());
        } else if (cell.isMissing()) {
            return Records.MISSING;
        }
        int day = format.isNumber() ? fromNumber(cell) : text.scan(cell) ? read(text, format) : Records.BAD;
        return day == Records.BAD ? placeholder(cell) : day;
    }

    /** Tells whether the last date had an unknown day or month. */
    boolean wasImputed() {
        return months > 0;
    }

    /** Returns the date after the last, which {@linkplain #wasImputed stood for a month or a year}: the next of these. */
    int after(int imputed) {
        return (int) LocalDate.ofEpochDay(imputed).plusMonths(months).toEpochDay();
    }

    /**
     * Notes a bad date, and tells whether so many have been good with day and month swapped that a part of the column
     * must be written so. There, the dates up to the 12th of a month would be misread.
     */
    boolean suspectsOtherOrder(RawValue cell) {
        if (format.canBeSwapped() && text.scan(cell) && read(text, format.swapped()) != Records.BAD) {
            swapped++;
        }
        return swapped >= MIN_SWAPPED && swapped > seen / 1_000;
    }

    /** Returns the day that a scanned value is in some format. */
    int read(DateText parts, DateFormat as) {
        if (parts.separator != as.separator()) {
            return Records.BAD;
        }
        DateFormat.Order order = as.order();
        int day = parts.count == 1 ? compact(parts, as) : parts.count == 2 ? yearAndMonth(parts, as) : Records.BAD;
        if (parts.count == 3) {
            int y = order == DateFormat.Order.YMD || order == DateFormat.Order.YDM ? 0 : 2;
            int m = order == DateFormat.Order.MDY ? 0 : order == DateFormat.Order.YDM ? 2 : 1;
            int d = 3 - y - m;
            if (parts.digits[y] > 0 && parts.digits[d] > 0 && parts.digits[d] <= 2 && parts.digits[m] <= 2) {
                day = day(year(parts.values[y], parts.digits[y], as), parts.values[m], parts.values[d]);
            }
        }
        return parts.utcSecond >= 0 && Records.isDate(day)
                ? dayOfInstant((long) day * Clock.SECONDS_PER_DAY + parts.utcSecond)
                : day;
    }

    private int compact(DateText parts, DateFormat as) {
        int yearDigits = as.firstYear() == 0 ? 4 : 2;
        int scale = as.firstYear() == 0 ? 10_000 : 100;
        int value = parts.values[0];
        int lost = yearDigits + 4 - parts.digits[0];
        if (lost < 0 || lost > (as.firstYear() == 0 ? 1 : 3)) {
            return Records.BAD;
        }
        return switch (as.order()) {
            case YMD -> day(year(value / 10_000, yearDigits, as), value / 100 % 100, value % 100);
            case YDM -> day(year(value / 10_000, yearDigits, as), value % 100, value / 100 % 100);
            case DMY -> day(year(value % scale, yearDigits, as), value / scale % 100, value / scale / 100);
            default -> day(year(value % scale, yearDigits, as), value / scale / 100, value / scale % 100);
        };
    }

    private int yearAndMonth(DateText parts, DateFormat as) {
        int y = as.order() == DateFormat.Order.YMD ? 0 : 1;
        // With a point, these would be decimal years.
        return parts.digits[y] == 4 && parts.digits[1 - y] <= 2 && (y == 1 || parts.separator != '.')
                ? day(parts.values[y], parts.values[1 - y], 0)
                : Records.BAD;
    }

    private static int year(int value, int digits, DateFormat as) {
        if (digits == 2 && as.firstYear() > 0) {
            return as.firstYear() + Math.floorMod(value - as.firstYear(), 100);
        }
        return digits == 4 ? value : -1;
    }

    private int day(int year, int month, int day) {
        boolean noMonth = month == 0 || month == 99;
        boolean noDay = day == 0 || day == 99;
        if (year < FIRST_YEAR) {
            return year >= 0 && year <= 1 && month <= 1 && day <= 1 ? Records.MISSING : Records.BAD;
        }
        if ((!noMonth && month > 12)
                || (!noDay && day > (noMonth ? 31 : Month.of(month).length(Year.isLeap(year))))) {
            return Records.BAD;
        }
        int result = classified(LocalDate.of(year, noMonth ? 7 : month, noMonth ? 1 : noDay ? 15 : day)
                .toEpochDay());
        months = !Records.isDate(result) ? 0 : noMonth ? 12 : noDay ? 1 : 0;
        return result;
    }

    private int dayOfInstant(long second) {
        int inUtc = classified(Math.floorDiv(second, Clock.SECONDS_PER_DAY));
        return Records.isDate(inUtc) ? classified(clock.day(second)) : inUtc;
    }

    private int fromNumber(RawValue cell) {
        double number = cell.type() == RawValue.Type.INTEGER
                ? (double) cell.integer()
                : cell.type() == RawValue.Type.REAL
                        ? cell.real()
                        : DecimalMark.POINT.parse(cell.plainText().replace(',', '.'));
        if (!(Math.abs(number) < 1e7)) {
            return Records.BAD;
        }
        int whole = (int) Math.floor(number);
        boolean isYear = whole >= FIRST_YEAR && whole <= 9999;
        return switch (format.order()) {
            case YEAR -> isYear && whole == number ? day(whole, 0, 0) : Records.BAD;
            case DECIMAL_YEAR -> {
                int days = Year.isLeap(whole) ? 366 : 365;
                long passed = Math.min(days - 1, Math.round((number - whole) * days));
                yield isYear ? classified(LocalDate.of(whole, 1, 1).toEpochDay() + passed) : Records.BAD;
            }
            // Excel counts a 29 February 1900, as day 60.
            case EXCEL ->
                whole < 1 || whole == 60 ? Records.BAD : classified(EXCEL_ZERO + whole + (whole < 60 ? 1 : 0));
            // Surveys write 9997 to 9999 for a date that is not known.
            case CENTURY_MONTH ->
                whole == number && whole >= 1 && whole <= LAST_CENTURY_MONTH
                        ? day(1900 + (whole - 1) / 12, (whole - 1) % 12 + 1, 0)
                        : Records.BAD;
            case SAS -> classified(SAS_ZERO + whole);
            default -> classified(whole);
        };
    }

    private int placeholder(RawValue cell) {
        return switch (cell.plainText()) {
            case "9999-12-31",
                    "99991231",
                    "31.12.9999",
                    "31/12/9999",
                    "12/31/9999",
                    "31DEC9999",
                    "99999999",
                    "infinity",
                    "Inf" -> Records.OPEN;
            case "0000-00-00", "00.00.0000", "00000000", "NaT", "NaN", "nan" -> Records.MISSING;
            case "0" -> format.separator() == DateFormat.COMPACT ? Records.MISSING : Records.BAD;
            default -> Records.BAD;
        };
    }

    /** Tells real days from the last days of pandas (2262), Oracle (4712) and others, and from .NET's first (0001). */
    private static int classified(long day) {
        if (day >= FIRST_DAY && day < FIRST_PLACEHOLDER) {
            return (int) day;
        } else if (day < FIRST_DAY) {
            return Math.abs(day - FIRST_DAY_OF_ERA) <= 2 ? Records.MISSING : Records.BAD;
        } else if (day >= FIRST_OPEN_DAY || day == FIRST_PLACEHOLDER) {
            return Records.OPEN;
        }
        LocalDate date = LocalDate.ofEpochDay(day);
        boolean isEdge = date.getDayOfYear() == 1 || date.getDayOfYear() == date.lengthOfYear();
        int year = date.getYear();
        return isEdge && (year % 1000 == 999 || year % 1000 == 0 || year == 4712 || year == 8888)
                ? Records.OPEN
                : (int) day;
    }
}
