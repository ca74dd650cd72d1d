package org.sojourn.jobs.input;

import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.source.Signs;

/** How a column writes its numbers. The other mark, a space or an apostrophe may part the thousands. */
enum DecimalMark {
    POINT,
    COMMA,
    /** Nothing has told: only numbers that cannot be taken two ways are read. */
    UNKNOWN;

    private static final String GAPS = " '’\u00A0\u2009\u202F";
    private static final Pattern WITH_POINT = pattern('.', ',');
    private static final Pattern WITH_COMMA = pattern(',', '.');
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final int MAX_LENGTH = 400;

    /** Returns a finite number, or NaN. */
    double parse(String text) {
        if (this == UNKNOWN) {
            double point = POINT.parse(text);
            return isAmbiguous(text) ? Double.NaN : Double.isNaN(point) ? COMMA.parse(text) : point;
        }
        if (text.length() > MAX_LENGTH
                || !(this == POINT ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return Double.NaN;
        }
        // The minus sign and the decimal mark become Java's; the signs between thousands go.
        String signs = (this == POINT ? "−.," : "−,.") + GAPS;
        double number = Double.parseDouble(StringUtils.replaceChars(text, signs, "-."));
        return Double.isFinite(number) ? number : Double.NaN;
    }

    /** Tells whether a text is a number, with or without flags, or a sign for zero or for no value. */
    static boolean isValue(String text) {
        String bare = Signs.bare(text);
        return Signs.isNoValue(bare) || !Double.isNaN(POINT.parse(bare)) || !Double.isNaN(COMMA.parse(bare));
    }

    /** Tells whether a number is a thousand times larger with the other mark, as 1.234 is. */
    static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(text).matches();
    }

    static String ambiguity(String key) {
        return "may have a decimal mark or a thousands mark, and the other numbers do not tell. Name the decimal mark in "
                + key + ".decimal: point or comma.";
    }

    String describe() {
        return switch (this) {
            case POINT -> "numbers with a decimal point";
            case COMMA -> "numbers with a decimal comma";
            case UNKNOWN -> "numbers";
        };
    }

    private static Pattern pattern(char decimal, char thousands) {
        String grouped = "[1-9]\\d{0,2}([" + thousands + GAPS + "])(\\d{2,3}\\2)*\\d{3}";
        return Pattern.compile(
                "[-+−]?(?=[" + decimal + "]?\\d)(" + grouped + "|\\d*)([" + decimal + "]\\d*)?([eE][-+]?\\d+)?");
    }
}
