package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;

/**
 * How a column writes its dates. A time of day may follow any format with a day and a month.
 *
 * @param separator the sign between the parts, or {@link #COMPACT} or {@link #NAMED}
 * @param firstYear the first of the hundred years that a two-digit year stands for; 0 where years have four digits
 */
record DateFormat(Order order, char separator, int firstYear) implements Serializable {
    /** The order of year, month and day; or what a date that is one number counts. */
    enum Order {
        YMD,
        YDM,
        DMY,
        MDY,
        YEAR,
        DECIMAL_YEAR,
        EXCEL,
        SAS,
        UNIX,
        CENTURY_MONTH
    }

    /** Digits alone, as in 19991231. */
    static final char COMPACT = '0';

    /** A month by its name, with any signs or none around it, as in 31DEC1999. */
    static final char NAMED = 'A';

    static final DateFormat ISO = new DateFormat(Order.YMD, '-', 0);

    private static final Map<String, Order> NUMBERS = Map.of(
            "yyyy",
            Order.YEAR,
            "decimal-year",
            Order.DECIMAL_YEAR,
            "decimal-years",
            Order.DECIMAL_YEAR,
            "decimal",
            Order.DECIMAL_YEAR,
            "excel",
            Order.EXCEL,
            "sas",
            Order.SAS,
            "stata",
            Order.SAS,
            "unix-days",
            Order.UNIX,
            "century-month",
            Order.CENTURY_MONTH);
    private static final Pattern PATTERN = Pattern.compile(
            "(y++|m++|d++)([-./, ]*+)(y++|m++|d++)([-./, ]*+)(y++|m++|d++)(?:[ :_t']*(?:h|%[hit]).*?)?(?: from (\\d{4}))?");

    /** Reads the value of {@code date_format}, in the letters of Java, SQL or strftime. */
    static DateFormat parse(String key, String given) {
        String text = given.strip()
                .replace("%Y", "yyyy")
                .replace("%y", "yy")
                .replace("%F", "yyyy-mm-dd")
                .replace("%m", "mm")
                .replaceAll("%[de]", "dd")
                .replaceAll("%[bB]|(?i)(?<!century.)mon(th)?", "mmm")
                .toLowerCase(Locale.ROOT)
                .replace("uuuu", "yyyy");
        Order number = NUMBERS.get(text.replaceAll("[ _]", "-"));
        if (number != null) {
            return new DateFormat(number, COMPACT, 0);
        }
        Matcher parts = PATTERN.matcher(text.equals("iso") ? "yyyy-mm-dd" : text);
        String letters = parts.matches()
                ? "" + parts.group(1).charAt(0) + parts.group(3).charAt(0)
                        + parts.group(5).charAt(0)
                : "";
        if (!letters.matches("ymd|ydm|dmy|mdy")) {
            throw Refusal.usage(key + ".date_format is '" + given + "'. Write a pattern such as dd.MM.yyyy, MM/dd/yyyy,"
                    + " yyyyMMdd, ddMMMyyyy or 'dd.MM.yy from 1925'; or one of yyyy, decimal-year, century-month, excel,"
                    + " sas, unix-days.");
        }
        boolean twoDigits = parts.group(2 * letters.indexOf('y') + 1).length() == 2;
        if (twoDigits && parts.group(6) == null) {
            throw Refusal.usage(key + ".date_format is '" + given + "', which leaves the century open. Add the first of"
                    + " the hundred years that the dates lie in: '" + given
                    + " from 1925' reads 25 as 1925 and 24 as 2024.");
        }
        char separator = parts.group(2 * letters.indexOf('m') + 1).length() > 2
                ? NAMED
                : parts.group(2).isEmpty() ? COMPACT : parts.group(2).charAt(0);
        return new DateFormat(
                Order.valueOf(letters.toUpperCase(Locale.ROOT)),
                separator,
                twoDigits ? Integer.parseInt(parts.group(6)) : 0);
    }

    /** Tells whether a date is one number, and not a day, a month and a year. */
    boolean isNumber() {
        return order.compareTo(Order.YEAR) >= 0;
    }

    /** Tells whether a day and a month, both as numbers, come before the year. */
    boolean canBeSwapped() {
        return (order == Order.DMY || order == Order.MDY) && separator != NAMED;
    }

    /** Returns the format with day and month the other way round. */
    DateFormat swapped() {
        return new DateFormat(order == Order.DMY ? Order.MDY : Order.DMY, separator, firstYear);
    }

    /** Returns the format as {@code date_format} would give it. */
    String pattern() {
        if (isNumber()) {
            return order == Order.YEAR ? "yyyy" : order == Order.UNIX ? "unix-days" : Names.of(order);
        }
        String sign = separator == NAMED || separator == COMPACT ? "" : String.valueOf(separator);
        return String.join(sign, order.name().split("", 3))
                        .replace("Y", firstYear == 0 ? "yyyy" : "yy")
                        .replace("D", "dd")
                        .replace("M", separator == NAMED ? "MMM" : "MM")
                + (firstYear == 0 ? "" : " from " + firstYear);
    }
}
