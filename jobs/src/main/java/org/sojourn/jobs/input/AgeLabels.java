package org.sojourn.jobs.input;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the age labels of statistical offices and of R's {@code cut}. A label must match a known form as a whole, so that
 * "6 months" or "over 85", which some mean to include 85 and some not, is never taken for something else.
 */
final class AgeLabels {
    private static final int MAX_AGE = 200;
    private static final int MAX_LENGTH = 80;

    private static final Pattern FILLERS = Pattern.compile(
            "(?<![a-z])(years?|yrs?|y|old|of age|aged?|ages|jahren?|jahr"
                    + "|jahrige|alter|jaar|jarigen?|ar|aar|ans?|anos?|anni|anno|vuotta|let|lat|von|from|de|da|van|fra|fran)(?![a-z])\\.?");
    private static final String N = "(\\d{1,3})(?:[.,]0+)?";
    private static final String BELOW =
            "(?:<|lt|under|unter|below|less than|younger than|moins|menos|menor(?:es)?|meno di"
                    + "|jonger dan|minder dan|onder|yngre enn|alle)";
    private static final String TO = "(?:-+|to|through|bis|a|al|til|till|t/m|tot en met|\\.\\.|:)";
    private static final String AND = "(?:and|or|&|und|oder|u\\.|of|en|et|ou|e|o|og|och|eller|ja|tai|in|i)";
    private static final String MORE =
            "(?:\\+|over|older|above|more|up|upwards|plus|mehr|elder|daruber|ouder|meer|mas|mais"
                    + "|piu|oltre|eldre|aldre|mer|mere|derover|yli|vec|wiecej)";

    private static final Pattern SINGLE = form(N);
    private static final Pattern UP_TO_BELOW = form(N + " (?:" + TO + "? " + BELOW + "|tot) " + N);
    private static final Pattern UP_TO = form(N + " " + TO + "? (?<!\\d)" + N);
    private static final Pattern INTERVAL = form("\\[ " + N + " [,;-] " + N + " [)\\[]");
    private static final Pattern CLOSED_INTERVAL = form("\\[ " + N + " [,;-] " + N + " \\]");
    private static final Pattern UNDER = form(BELOW + " " + N);
    private static final Pattern AT_MOST =
            form("(?:<=|le|fino a) " + N + "|" + N + " " + AND + " (?:under|younger|less|junger)");
    private static final Pattern OPEN = form(
            N + " (?:-|" + AND + "? " + MORE + ")|(?:>=|ge|ab|vanaf) " + N + "|\\[ " + N + " [,;-] \\+?inf [)\\]\\[]");

    private AgeLabels() {}

    /** Returns the ages that a label stands for, or null. */
    static @Nullable Age parse(String label) {
        if (label.length() > MAX_LENGTH) {
            return null;
        }
        if (TotalLabels.isTotal(Field.age("age"), "age", label)) {
            return Age.TOTAL;
        }
        String text = StringUtils.stripAccents(
                        label.toLowerCase(Locale.ROOT).replace("älter", "elder").replace("und alter", "und elder"))
                .replace("≥", ">=")
                .replace("≤", "<=")
                .replaceAll("[\\p{Pd}−]", "-")
                .replaceAll("(?U)[\\s_]+", " ");
        text = FILLERS.matcher(text).replaceAll(" ").replaceAll(" +", " ").strip();
        Matcher match;
        if ((match = OPEN.matcher(text)).matches()) {
            // In "5-jährige" and "5-year-olds" the dash says nothing.
            return text.endsWith("-") && label.matches(".*-\\p{L}.*") ? null : age(first(match), Age.OPEN);
        } else if ((match = SINGLE.matcher(text)).matches()) {
            return age(first(match), Age.UNSTATED);
        } else if ((match = UNDER.matcher(text)).matches()) {
            return span(0, first(match));
        } else if ((match = AT_MOST.matcher(text)).matches()) {
            return span(0, first(match) + 1);
        } else if ((match = UP_TO_BELOW.matcher(text)).matches() || (match = INTERVAL.matcher(text)).matches()) {
            return span(first(match), Integer.parseInt(match.group(2)));
        } else if ((match = UP_TO.matcher(text)).matches() || (match = CLOSED_INTERVAL.matcher(text)).matches()) {
            return span(first(match), Integer.parseInt(match.group(2)) + 1);
        }
        return null;
    }

    private static int first(Matcher match) {
        int group = 1;
        while (match.group(group) == null) {
            group++;
        }
        return Integer.parseInt(match.group(group));
    }

    private static @Nullable Age span(int lower, int end) {
        return end > lower && end <= MAX_AGE + 1 ? age(lower, end - lower) : null;
    }

    private static @Nullable Age age(int lower, int width) {
        return lower <= MAX_AGE ? new Age(lower, width) : null;
    }

    /** Compiles a form in which every space is optional. */
    private static Pattern form(String regex) {
        return Pattern.compile(regex.replace(" ", " ?"));
    }
}
