package org.sojourn.jobs.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.source.RawValue;

/**
 * Cuts a written date into its parts and its time of day, without saying which part is which. One instance serves value
 * after value, and allocates nothing.
 */
final class DateText {
    /** The months in English, German, Dutch and the Scandinavian languages, as SAS and Excel write them. */
    private static final List<String> MONTHS = List.of(
            "jan january januar januari",
            "feb february februar februari",
            "mar march marz mrz mrt mars marts maart",
            "apr april",
            "may mai maj mei",
            "jun june juni",
            "jul july juli",
            "aug august augusti augustus",
            "sep sept september",
            "oct october okt oktober",
            "nov november",
            "dec december dez dezember des desember");

    private static final int MAX_NAME = 9;
    private static final int MAX_DIGITS = 14;
    private static final long[] NAME_KEYS;
    private static final int[] NAME_MONTHS;

    static {
        Map<Long, Integer> months = new TreeMap<>();
        for (int month = 1; month <= MONTHS.size(); month++) {
            for (String name : MONTHS.get(month - 1).split(" ", -1)) {
                months.put(name.chars().asLongStream().reduce(0, (key, letter) -> key << 5 | (letter & 31)), month);
            }
        }
        NAME_KEYS = months.keySet().stream().mapToLong(Long::longValue).toArray();
        NAME_MONTHS = months.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The number of parts: 1 for a compact date, 2 or 3. */
    int count;

    final int[] values = new int[3];

    /** The number of digits of each part; 0 for a month's name. */
    final int[] digits = new int[3];

    /** As in {@link DateFormat}. */
    char separator;

    /** The second of the day if the value says that it is in UTC; else -1. */
    int utcSecond;

    private byte[] bytes = {};
    private int at;
    private int end;

    /** Returns a date without the accents and the special spaces and dashes of word processors. */
    static RawValue inAscii(String text) {
        String bare = StringUtils.stripAccents(text);
        return RawValue.of(bare.replaceAll("\\p{Z}", " ").replaceAll("\\p{Pd}", "-"));
    }

    /** Tells whether a cell has the shape of a date. */
    boolean scan(RawValue cell) {
        utcSecond = -1;
        count = 0;
        separator = DateFormat.COMPACT;
        if (cell.type() == RawValue.Type.INTEGER) {
            int length = 1;
            for (long rest = cell.integer(); rest > 9; rest /= 10) {
                length++;
            }
            return cell.integer() >= 0 && compact(cell.integer(), length);
        }
        if (cell.type() != RawValue.Type.TEXT) {
            return false;
        }
        bytes = cell.bytes();
        at = cell.from();
        end = cell.to();
        boolean named = false;
        while (true) {
            int start = at;
            long value = number(MAX_DIGITS);
            if (count == 0 && at - start > 4) {
                return compact(value, at - start) && (at == end || isPointZero() || time());
            }
            digits[count] = at - start;
            values[count] = at > start ? (int) value : month();
            if (digits[count] > 4 || (digits[count] == 0 && (named || values[count] == 0))) {
                return false;
            }
            named |= digits[count] == 0;
            if (++count == 3 || at == end) {
                break;
            }
            int sign = peek();
            if (sign == '-' || sign == '.' || sign == '/' || sign == ' ' || sign == ',') {
                at++;
                skip(' ');
                if (count == 2 && sign != separator && !named) {
                    return false;
                }
                separator = (char) sign;
            }
        }
        separator = named ? DateFormat.NAMED : separator;
        return at == end || (peek() == '.' && at + 1 == end) || time();
    }

    /** Takes a run of digits, which may have lost a leading zero or may end in the time of day. */
    private boolean compact(long value, int length) {
        count = 1;
        values[0] = (int) (length == 14 ? value / 1_000_000 : length == 12 ? value / 10_000 : value);
        digits[0] = Math.min(length, 8);
        return length <= 8 || length == 12 || length == 14;
    }

    /** pandas writes 19991231.0 where a column of whole numbers has gaps. */
    private boolean isPointZero() {
        return end - at == 2 && bytes[at] == '.' && bytes[at + 1] == '0';
    }

    private boolean time() {
        skip(',');
        if (!(skip(' ') || skip('T') || skip(':') || skip('_') || skip('-'))) {
            return false;
        }
        skip(' ');
        int start = at;
        long hour = number(2);
        boolean hasHour = at > start;
        boolean parted = skip(':') || skip('.');
        start = at;
        long minute = number(2);
        if (!hasHour || at - start != 2 || hour > 23 || minute > 59) {
            return false;
        }
        long second = !parted || skip(':') || skip('.') ? number(2) : 0;
        if (skip('.') || skip(',')) {
            number(MAX_DIGITS);
        }
        skip(' ');
        boolean isUtc = skip('Z') || skip("UTC") || skip("GMT");
        if (skip('+') || skip('-')) {
            long offset = number(4);
            while (skip(':')) {
                offset += number(2);
            }
            isUtc = offset == 0;
        }
        // AM, PM or the name of a local zone: the written day stands.
        for (int letters = 0; letters < 4 && isLetter(peek()); letters++) {
            at++;
        }
        utcSecond = isUtc ? (int) (3_600 * hour + 60 * minute + Math.min(59, second)) : -1;
        return at == end;
    }

    private long number(int maxDigits) {
        long value = 0;
        int stop = Math.min(end, at + maxDigits);
        int place = at;
        for (; place < stop && bytes[place] >= '0' && bytes[place] <= '9'; place++) {
            value = 10 * value + (bytes[place] - '0');
        }
        at = place;
        return value;
    }

    private int month() {
        long key = 0;
        for (int letters = 0; letters <= MAX_NAME && isLetter(peek()); letters++) {
            key = key << 5 | (bytes[at++] & 31);
        }
        int found = Arrays.binarySearch(NAME_KEYS, key);
        return found < 0 ? 0 : NAME_MONTHS[found];
    }

    private static boolean isLetter(int sign) {
        return (sign | ' ') >= 'a' && (sign | ' ') <= 'z';
    }

    private int peek() {
        return at < end ? bytes[at] : -1;
    }

    private boolean skip(char sign) {
        boolean found = peek() == sign;
        at += found ? 1 : 0;
        return found;
    }

    private boolean skip(String word) {
        for (int letter = 0; letter < word.length(); letter++) {
            if (at + letter >= end || bytes[at + letter] != word.charAt(letter)) {
                return false;
            }
        }
        at += word.length();
        return true;
    }
}
