package org.sojourn.jobs.input;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads what offices write in place of a year: dates, quarters, months and spans, with or without footnote marks. A label
 * must match a known form as a whole. What it then means depends on the table.
 */
final class YearLabels {
    /** The time that a label names, in or from its year. */
    enum Part {
        WHOLE,
        SPAN,
        /** Such as 2019/20 or 2015-2020, which may run from one summer to another. */
        DOUBTFUL_SPAN,
        FIRST_DAY,
        MIDDLE,
        LAST_DAY,
        /** The first quarter, month or half. */
        FIRST_PERIOD,
        LAST_PERIOD,
        /** Any other day or period. */
        OTHER,
        /** As 1959-: on the territory before a change. */
        BEFORE_CHANGE,
        AFTER_CHANGE
    }

    /** @param years how many calendar years a span has; else 1 */
    record Label(int year, Part part, int years) {}

    private record Form(Pattern pattern, Function<MatchResult, @Nullable Label> meaning) {
        /** Takes an expression in which Y is a year, and every space is optional. */
        static Form of(String regex, Function<MatchResult, @Nullable Label> meaning) {
            return new Form(Pattern.compile(regex.replace("Y", YEAR).replace(" ", " ?")), meaning);
        }
    }

    /** The names of the months, which are loaded only when a label may have one. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = new HashMap<>(Map.of("sept", 9, "janner", 1));

        static {
            for (String language : "en de nl sv nb da fi fr es pt it pl cs sl hu".split(" ", -1)) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                        String name = plain(month.getDisplayName(style, Locale.forLanguageTag(language)));
                        BY_NAME.putIfAbsent(StringUtils.stripEnd(name, "."), month.getValue());
                    }
                }
            }
        }
    }

    private static final int MAX_LENGTH = 60;
    private static final String YEAR = "([12]\\d{3})";
    private static final String N = "(\\d{1,2})";
    private static final String DAY = N + "(?:\\.|st|nd|rd|th|er|o|°|º)?";
    private static final String MONTH = "(\\p{L}{3,})\\.?";
    private static final String QUARTER = "(?:q|k|kv|kw|t|quarter|quartal|kvartal|kwartaal|trimestre)";
    private static final String MIDNIGHT = "(?:[t ]00:00(?::00(?:\\.0+)?)?(?:z| utc|[-+]\\d\\d:?\\d\\d)?)?";

    /** M and F are left out: beside a year they are the sexes. */
    private static final Pattern MARKS = Pattern.compile(
            "(?: ?[*†‡]+| ?⁽?[⁰¹²³⁴-⁹]+⁾?|(?<=\\d{4}) \\d{1,2}\\)"
                    + "|(?<=\\d) ?[bepr]{1,3}| ?[(\\[](?:[a-eg-ln-z]|\\d{1,2}|note \\d{1,2}|yr\\d{4}|(?:prov|prel|rev)[a-z]*\\.?)[)\\]])+$");

    private static final List<Form> FORMS = List.of(
            Form.of("(?:x|y|yr|year)? Y(?:\\.0|jj00)?", m -> label(m, 1, Part.WHOLE)),
            Form.of("Y-", m -> label(m, 1, Part.BEFORE_CHANGE)),
            Form.of("Y\\+", m -> label(m, 1, Part.AFTER_CHANGE)),
            Form.of("mid -? Y", m -> label(m, 1, Part.MIDDLE)),
            Form.of("Y (?:-|to|bis) Y", m -> span(number(m, 1), number(m, 2))),
            Form.of("Y[-/.](0[1-9]|1[0-2])", m -> period(number(m, 1), number(m, 2), 12)),
            Form.of("Y-(\\d\\d)", m -> shortSpan(number(m, 1), number(m, 2))),
            Form.of("Y / (?:\\d\\d){1,2}", m -> label(m, 1, Part.DOUBTFUL_SPAN)),
            Form.of("Y -? " + QUARTER + " " + N, m -> period(number(m, 1), number(m, 2), 4)),
            Form.of("Y (\\d)(?:\\.|e|st|nd|rd|th)? " + QUARTER, m -> period(number(m, 1), number(m, 2), 4)),
            Form.of(QUARTER + " (\\d) [-/]? Y", m -> period(number(m, 2), number(m, 1), 4)),
            Form.of("(\\d)(?:\\.|e|er|st|nd|rd|th)? " + QUARTER + " Y", m -> period(number(m, 2), number(m, 1), 4)),
            Form.of("Y-?mm?(\\d\\d)", m -> period(number(m, 1), number(m, 2), 12)),
            Form.of("Y-?[hs](\\d)", m -> period(number(m, 1), number(m, 2), 2)),
            Form.of("Y-?[wuv]\\d\\d", m -> label(m, 1, Part.OTHER)),
            Form.of(N + "[-/.]Y", m -> period(number(m, 2), number(m, 1), 12)),
            Form.of("Y[-/.]" + N + "[-/.]" + N + MIDNIGHT, m -> day(number(m, 1), number(m, 2), number(m, 3))),
            Form.of("Y(0101|1231)", m -> day(number(m, 1), number(m, 2) / 100, number(m, 2) % 100)),
            Form.of(N + "[-/.] " + N + "[-/.] Y" + MIDNIGHT, YearLabels::dayInAnyOrder),
            Form.of(
                    DAY + " (?:-|de\\b)? " + MONTH + " (?:[-,]|de\\b)? Y",
                    m -> day(number(m, 3), month(m, 2), number(m, 1))),
            Form.of(MONTH + " " + DAY + ",? Y", m -> day(number(m, 3), month(m, 1), number(m, 2))),
            Form.of("Y,? " + DAY + " " + MONTH, m -> day(number(m, 1), month(m, 3), number(m, 2))),
            Form.of(MONTH + " -? Y", m -> period(number(m, 2), month(m, 1), 12)),
            Form.of("Y -? " + MONTH, m -> period(number(m, 1), month(m, 2), 12)));

    private YearLabels() {}

    /** Tells whether a whole label names a year or a part of one, be it one that no table takes. */
    static boolean isYear(String label) {
        return parse(label) != null;
    }

    static @Nullable Label parse(String label) {
        if (label.length() > MAX_LENGTH) {
            return null;
        }
        String unmarked = MARKS.matcher(label.toLowerCase(Locale.ROOT)
                        .replaceAll("(?U)\\s+", " ")
                        .strip())
                .replaceFirst("");
        String text = plain(unmarked);
        for (Form form : FORMS) {
            Matcher match = form.pattern().matcher(text);
            Label found = match.matches() ? form.meaning().apply(match) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static String plain(String text) {
        return StringUtils.stripAccents(text.toLowerCase(Locale.ROOT)).replaceAll("[\\p{Pd}−]", "-");
    }

    private static int number(MatchResult match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static int month(MatchResult match, int group) {
        return Months.BY_NAME.getOrDefault(match.group(group), 0);
    }

    private static Label label(MatchResult match, int group, Part part) {
        return new Label(number(match, group), part, 1);
    }

    /** Between two round years, some count the last and some do not. */
    private static @Nullable Label span(int first, int last) {
        boolean isRound = last > first && first % 5 == 0 && last % 5 == 0;
        return last < first ? null : new Label(first, isRound ? Part.DOUBTFUL_SPAN : Part.SPAN, last - first + 1);
    }

    /** 2015-19 is five years; 2019-20 is mostly one, from July to June. */
    private static @Nullable Label shortSpan(int first, int digits) {
        int last = first + Math.floorMod(digits - first, 100);
        return last == first + 1
                ? new Label(first, Part.DOUBTFUL_SPAN, 2)
                : last - first < 30 ? span(first, last) : null;
    }

    private static @Nullable Label period(int year, int period, int periods) {
        Part part = period == 1 ? Part.FIRST_PERIOD : period == periods ? Part.LAST_PERIOD : Part.OTHER;
        return period >= 1 && period <= periods ? new Label(year, part, 1) : null;
    }

    /** The first and last day of a year read alike in both orders. */
    private static @Nullable Label dayInAnyOrder(MatchResult match) {
        int one = number(match, 1);
        int other = number(match, 2);
        boolean isMonthFirst = other > 12 || (one == 7 && other == 1);
        return isMonthFirst ? day(number(match, 3), one, other) : day(number(match, 3), other, one);
    }

    private static @Nullable Label day(int year, int month, int day) {
        Part part = switch (100 * month + day) {
            case 101 -> Part.FIRST_DAY;
            case 630, 701 -> Part.MIDDLE;
            case 1231 -> Part.LAST_DAY;
            default -> Part.OTHER;
        };
        return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? new Label(year, part, 1) : null;
    }
}
