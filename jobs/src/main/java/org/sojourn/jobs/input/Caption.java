package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.model.internal.geography.SexWords;
import org.sojourn.model.internal.geography.Stratum;

/**
 * The header above one column of a wide table, taken apart: {@code 1998 Males} holds a year and a sex.
 *
 * @param found the labels of the keys that can be known by their form: a year, a cohort, a sex or an age
 * @param rest what else each row of the header says
 */
record Caption(Map<String, String> found, List<String> rest) {
    private static final Pattern WORD = Pattern.compile("(?U)[^\\s_,;()|]+");
    private static final Pattern LETTERS = Pattern.compile("\\p{L}+");
    private static final Pattern JOINED_WORD = Pattern.compile("\\p{Lu}?\\p{Ll}{2,}");
    private static final Pattern FOUR_DIGITS = Pattern.compile("(?<!\\d)(1[5-9]|2[0-4])\\d\\d(?!\\d)");
    private static final int MAX_WORDS = 30;

    /** Takes the cells above a column, from the top, and the keys that they should hold. */
    static Caption of(List<String> labels, List<String> keys) {
        Caption caption = new Caption(new HashMap<>(), new ArrayList<>(labels));
        List<String> years = keys.stream().filter(Caption::isOfYears).toList();
        if (years.size() == 1) {
            caption.takeYear(years.get(0));
        }
        if (keys.contains(Stratum.SEX)) {
            caption.takeSex(keys.contains("age"));
        }
        if (keys.contains("age")) {
            // A part of an age's label, such as the 85 of "over 85", is another age.
            var unused = caption.takeRow("age", label -> AgeLabels.parse(label) != null);
        }
        return caption;
    }

    static boolean isOfYears(String key) {
        return key.equals("year") || key.equals("cohort");
    }

    static boolean isTotal(String key, String label) {
        return TotalLabels.isTotal(key.equals(Stratum.SEX) ? Field.code(key) : Field.number(key), key, label);
    }

    /** Tells whether a key was found that is no total. */
    boolean isKeyed() {
        return found.entrySet().stream().anyMatch(label -> !isTotal(label.getKey(), label.getValue()));
    }

    /** Tells whether it names men or women. */
    boolean isOfOneSex() {
        return SexWords.isSex(found.getOrDefault(Stratum.SEX, ""));
    }

    /**
     * Reads it again beside the caption of one sex: next to "Males Deaths", "Total Deaths" is of the sex "Total".
     *
     * @param isSex whether the words that the other lacks may stand for a sex
     */
    Optional<Caption> beside(Caption other, Predicate<String> isSex) {
        List<String> own = words(Stream.concat(Stream.ofNullable(found.get(Stratum.SEX)), rest.stream()));
        if (!words(other.rest.stream()).stream().allMatch(own::remove) || !isSex.test(String.join(" ", own))) {
            return Optional.empty();
        }
        Map<String, String> labels = new HashMap<>(found);
        labels.put(Stratum.SEX, String.join(" ", own));
        return Optional.of(new Caption(labels, other.rest));
    }

    private static List<String> words(Stream<String> texts) {
        return texts.flatMap(text -> WORD.matcher(text).results())
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A sex may be joined to other words, as in PopMale and Female1, and its letter to an age, as in F15. */
    private void takeSex(boolean hasAge) {
        Predicate<String> isTotal = label -> isTotal(Stratum.SEX, label) && !label.matches(".*\\d.*");
        var unused = take(Stratum.SEX, hasAge ? LETTERS : WORD, SexWords::isSex)
                || take(Stratum.SEX, JOINED_WORD, SexWords::isSex)
                || take(Stratum.SEX, WORD, isTotal)
                || take(Stratum.SEX, JOINED_WORD, isTotal);
    }

    private void takeYear(String key) {
        if (take(key, WORD, label -> FOUR_DIGITS.matcher(label).find() && YearLabels.isYear(label))) {
            return;
        }
        // As in pop2020, and R's X2020. What follows a year without a space, as in 2020W05, may be a part of it.
        for (int row = rest.size() - 1; row >= 0 && !found.containsKey(key); row--) {
            List<MatchResult> years =
                    FOUR_DIGITS.matcher(rest.get(row)).results().toList();
            if (years.size() == 1
                    && !rest.get(row).substring(years.get(0).end()).matches("\\W?\\p{L}?\\d.*")) {
                cut(key, row, years.get(0).start(), years.get(0).end());
            }
        }
    }

    private boolean takeRow(String key, Predicate<String> isLabel) {
        for (int row = rest.size() - 1; row >= 0; row--) {
            if (!rest.get(row).isEmpty() && isLabel.test(rest.get(row))) {
                return cut(key, row, 0, rest.get(row).length());
            }
        }
        return false;
    }

    /** Takes the lowest row that is a label; else the longest run of words that is one, unless it has a rival. */
    private boolean take(String key, Pattern word, Predicate<String> isLabel) {
        if (takeRow(key, isLabel)) {
            return true;
        }
        for (int row = rest.size() - 1; row >= 0; row--) {
            String text = rest.get(row);
            List<MatchResult> words =
                    word.matcher(text).results().limit(MAX_WORDS).toList();
            for (int length = words.size(); length > 0; length--) {
                List<int[]> runs = new ArrayList<>();
                for (int first = 0; first + length <= words.size(); first++) {
                    runs.add(new int[] {
                        words.get(first).start(), words.get(first + length - 1).end()
                    });
                }
                runs.removeIf(run -> !isLabel.test(text.substring(run[0], run[1])));
                if (!runs.isEmpty()) {
                    return runs.size() == 1 && cut(key, row, runs.get(0)[0], runs.get(0)[1]);
                }
            }
        }
        return false;
    }

    private boolean cut(String key, int row, int from, int to) {
        String text = rest.get(row);
        found.put(key, text.substring(from, to));
        String left = (text.substring(0, from) + " " + text.substring(to)).replaceAll("\\(\\s*\\)", " ");
        rest.set(row, StringUtils.strip(StringUtils.normalizeSpace(left), " _,;|"));
        return true;
    }
}
