package org.sojourn.jobs.input;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Tells a slip in the name of a column from the name of another column. */
final class Misspellings {
    private static final int SHORT = 5;
    private static final int LONG = 8;

    /** Words that lie a slip or two from one in a wanted name, and mean something else. */
    private static final Set<String> OTHER_WORDS = Set.of(
            "age agg ago ave county date kid kids kin king legion rate reentry religion send slate stage start state statue update"
                    .split(" ", -1));

    private Misspellings() {}

    /**
     * Tells whether a heading is a name but for one letter that is added, dropped, changed or swapped with the next; but
     * for two that change its length, if the name is long; or with its words in another order.
     */
    static boolean isSlip(String heading, String name) {
        List<String> written = words(heading);
        List<String> wanted = words(name);
        if (written.stream()
                .filter(word -> !word.equals("of"))
                .sorted()
                .toList()
                .equals(wanted.stream().sorted().toList())) {
            return true;
        }
        boolean isOtherWord = written.stream().anyMatch(word -> OTHER_WORDS.contains(word) && !wanted.contains(word));
        // "region" is no slip for "to_region".
        if (isOtherWord || wanted.containsAll(written)) {
            return false;
        }
        String got = String.join("", written);
        String want = String.join("", wanted);
        // Two changed letters too often make another word: year_birth, entry_note, child_sex.
        int slips = want.length() >= LONG && got.length() != want.length() ? 2 : 1;
        return (want.length() > SHORT || got.charAt(0) == want.charAt(0))
                && new DamerauLevenshteinDistance(slips).apply(got, want) >= 0;
    }

    private static List<String> words(String name) {
        return Stream.of(name.split("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
