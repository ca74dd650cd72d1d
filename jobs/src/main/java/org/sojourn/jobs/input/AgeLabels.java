package org.sojourn.jobs.input;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Span;

/**
 * Reads the age labels of statistical offices and of R's {@code cut}. A label must match a known form as a whole, so that
 * "6 months" or "over 85", which some mean to include 85 and some not, is never taken for something else.
 */
final class AgeLabels {
    private static final int MAX_AGE = 200;
    private static final int MAX_LENGTH = 80;

    private static final Pattern FILLERS = Pattern.compile(
            "(?<![a-z])(years?|yrs?|y|olds?|of age|aged?|ages|jahren?|jahr"
                    + "|jahrige|alter|jaar|jarigen?|ar|aar|ans?|anos?|anni|anno|vuotta|let|lat|von|from|de|da|van|fra|fran)(?![a-z])\\.?");
    private static final String N = "(\\d{1,3})(?:[.,]00?)?";
    private static final String BELOW =
            "(?:<|lt|under|unter|below|less than|younger than|moins|menos|menor(?:es)?|meno di"
                    + "|jonger dan|minder dan|onder|yngre enn|alle)";
    private static final String TO = "(?:-+|to|through|bis|a|al|til|till|t/m|tot en met|\\.\\.|:)";
    private static final String AND = "(?:and|or|&|und|oder|u\\.|of|en|et|ou|e|o|og|och|eller|ja|tai|in|i)";
    private static final String MORE = "(?:\\+|over|older|above|more|up|upwards|plus|mehr|daruber|ouder|meer|mas|mais"
            + "|piu|oltre|eldre|aldre|mer|mere|derover|yli|vec|wiecej)";

    /** A way to write ages, and what its one or two numbers mean. */
    private record Form(Pattern pattern, BiFunction<Integer, Integer, @Nullable Span> meaning) {
        /** Takes an expression in which every space is optional. */
        static Form of(String regex, BiFunction<Integer, Integer, @Nullable Span> meaning) {
            return new Form(Pattern.compile(regex.replace(" ", " ?")), meaning);
        }
    }

    private static final List<Form> FORMS = List.of(
            Form.of(N, (age, none) -> age(age, Span.UNSTATED)),
            Form.of(N + " (?:-|" + AND + "? " + MORE + ")|(?:>=|ge|ab|vanaf) " + N, (age, none) -> age(age, Span.OPEN)),
            Form.of("\\[ " + N + " [,;-] \\+?inf [)\\]\\[]", (age, none) -> age(age, Span.OPEN)),
            Form.of(BELOW + " " + N, (end, none) -> span(0, end)),
            Form.of("(?:<=|le|fino a) " + N, (last, none) -> span(0, last + 1)),
            Form.of(N + " " + AND + " (?:under|younger|less|junger)", (last, none) -> span(0, last + 1)),
            Form.of(N + " (?:" + TO + "? " + BELOW + "|tot) " + N, AgeLabels::span),
            Form.of("\\[ " + N + " [,;-] " + N + " [)\\[]", AgeLabels::span),
            Form.of(N + " " + TO + "? (?<!\\d)" + N, (first, last) -> span(first, last + 1)),
            Form.of("\\[ " + N + " [,;-] " + N + " \\]", (first, last) -> span(first, last + 1)));

    private AgeLabels() {}

    /**
     * Returns the completed years that a label stands for, or null. A bare number has the width {@link Span#UNSTATED}, and
     * the label of a total row gives {@link Span#ABSENT}.
     */
    static @Nullable Span parse(String label) {
        if (label.length() > MAX_LENGTH) {
            return null;
        }
        if (TotalLabels.isTotal(Field.age("age"), "age", label)) {
            return Span.ABSENT;
        }
        double number = DecimalMark.UNKNOWN.parse(label);
        if (!Double.isNaN(number)) {
            return number >= 0 && number == Math.rint(number) ? age((int) number, Span.UNSTATED) : null;
        }
        String text = plain(label);
        for (Form form : FORMS) {
            Matcher match = form.pattern().matcher(text);
            if (match.matches()) {
                List<Integer> numbers = IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(match::group)
                        .filter(Objects::nonNull)
                        .map(Integer::valueOf)
                        .toList();
                return form.meaning().apply(numbers.get(0), numbers.get(numbers.size() - 1));
            }
        }
        return null;
    }

    /** Returns a label in lower-case ASCII, without its words for years and age. */
    private static String plain(String label) {
        String text = StringUtils.stripAccents(label.toLowerCase(Locale.ROOT))
                .replace("≥", ">=")
                .replace("≤", "<=")
                .replaceAll("[\\p{Pd}−]", "-")
                .replaceAll("(?U)[\\s_]+", " ")
                .replaceAll("(und|oder|u\\.) alter", "und mehr")
                .replaceAll("-(?=year|old|jahr|jarig)", " ");
        return FILLERS.matcher(text).replaceAll(" ").replaceAll(" +", " ").strip();
    }

    private static @Nullable Span span(int lower, int end) {
        return end > lower && end <= MAX_AGE + 1 ? age(lower, end - lower) : null;
    }

    private static @Nullable Span age(int lower, int width) {
        return lower <= MAX_AGE ? new Span(lower, width) : null;
    }
}
