package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Span;

/**
 * Reads the age labels of statistical offices and of R's {@code cut}. A label must match a known form as a whole, so that
 * "6 months" or "over 85", which some mean to include 85 and some not, is never taken for something else.
 */
final class AgeLabels {
    /** What a label says by itself. The ages of some kinds depend on the labels beside them. */
    enum Kind {
        /** Ages that need no more. */
        STATED,
        /** As 12-, which is 12 and under if it is the lowest, and else 12 and over. */
        DASH_AFTER,
        /** As -14, which ends where the next group starts. */
        DASH_BEFORE,
        /** An open class with no bound. */
        OPEN,
        UNKNOWN,
        UNREADABLE,
        /** No age, or a word for all ages. */
        NONE
    }

    /** @param text tells unreadable labels apart; otherwise it is empty, so that two spellings are one label */
    record Label(Kind kind, Span ages, String text) implements Serializable {
        static final Label NONE = new Label(Kind.NONE, Span.ABSENT, "");
        static final Label UNKNOWN = new Label(Kind.UNKNOWN, Span.ABSENT, "");
    }

    private static final Pattern OPEN =
            Pattern.compile("open(-? ?ended)?( (class|group|interval))?|offene altersklasse|classe d. ?ouverte");
    private static final Pattern UNKNOWN =
            Pattern.compile("unk\\.?|uns|\\?|un(known|specified|stated|reported|determined)|n\\.? ?s\\.?|missing"
                    + "|not (known|stated|specified|reported|recorded|given|available)"
                    + "|unbekannt(es|en)?( alters)?|nicht (bekannt|angegeben)|(ohne|keine) angaben?|ungeklart|onbekende?|niet (bekend|opgegeven)"
                    + "|okand|uppgift saknas|ej angiven|ukjen[td]|uoppgitt|ukendt|uoplyst|ikke (oppgitt|oplyst)|tuntematon|ei tietoa"
                    + "|inconnue?|indetermine|non (declare|precise|specifie|renseigne|disponible)e?"
                    + "|desconocid[oa]|no (consta|especificad[oa]|declarad[oa])|sin (especificar|informacion)|ignorad[oa]|desconhecid[oa]|nao (declarad|especificad)[oa]"
                    + "|sconosciut[oa]|ignot[oa]|non (indicat|specificat|not)[oa]"
                    + "|neznan[oa]?|nieznany|nieustalony|nezjisten[oy]?|neznamy|neuvedeno");

    /** The word for age, as it stands beside those for an unknown one. */
    private static final Pattern AGE = Pattern.compile(
            "\\b(leeftijd|alder|ika|edad|idade|eta|starost|wiek|vek|at (time of )?death)\\b|^d['’]|[(),:]");

    private static final Pattern DASHED = Pattern.compile("- ?([1-9]\\d)|\\d+ ?-");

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

    /** Returns what kind of label a text is, with the ages that it has if nothing else is known. */
    static Label label(String written) {
        Span ages = parse(written);
        if (written.isEmpty() || Span.ABSENT.equals(ages)) {
            return Label.NONE;
        }
        String text = plain(written);
        Matcher dashed = DASHED.matcher(text);
        if (ages != null) {
            return new Label(dashed.matches() ? Kind.DASH_AFTER : Kind.STATED, ages, "");
        }
        if (dashed.matches() && dashed.group(1) != null) {
            return new Label(Kind.DASH_BEFORE, new Span(0, Integer.parseInt(dashed.group(1))), "");
        }
        String words = AGE.matcher(text).replaceAll(" ").replaceAll(" +", " ").replaceAll("^[ -]+|[ -]+$", "");
        if (Stream.of(words.split(" ?/ ?| or ", -1)).allMatch(UNKNOWN.asMatchPredicate()) || written.equals("_U")) {
            return Label.UNKNOWN;
        }
        return OPEN.matcher(words).matches()
                ? new Label(Kind.OPEN, Span.ABSENT, "")
                : new Label(Kind.UNREADABLE, Span.ABSENT, written);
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
