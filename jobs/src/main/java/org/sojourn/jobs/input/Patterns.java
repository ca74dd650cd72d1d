package org.sojourn.jobs.input;

import java.util.regex.Pattern;

/** Describes a value without giving it away, and tells values from the names of columns. */
final class Patterns {
    /** R puts an X before a name that starts with a digit. */
    private static final Pattern VALUE = Pattern.compile("(?s)[xX]?\\P{L}*\\d\\P{L}*|(\\D*+\\d){5}.*");

    private static final Pattern NUMBER = Pattern.compile("(?s)[-+]?\\d.*");
    private static final Pattern THREE_DIGITS = Pattern.compile("(?s)(\\D*+\\d){3}.*");

    private Patterns() {}

    /** Returns a text with 9 for each digit and A for each letter. */
    static String of(String text) {
        char[] signs = text.toCharArray();
        for (int at = 0; at < signs.length; at++) {
            boolean isMark = signs[at] >= ' ' && signs[at] <= '~' && !Character.isLetter(signs[at]);
            signs[at] = Character.isDigit(signs[at]) ? '9' : isMark ? signs[at] : 'A';
        }
        return new String(signs);
    }

    /** Tells whether a column's name reads as a number, a date or an identifier, even among real names. */
    static boolean isValue(String name) {
        return VALUE.matcher(name).matches();
    }

    /** Tells whether a column's name could be a person's value, as P123 could. */
    static boolean mayBeValue(String name) {
        return isValue(name) || isNumber(name) || THREE_DIGITS.matcher(name).matches();
    }

    static boolean isNumber(String name) {
        return NUMBER.matcher(name).matches();
    }
}
