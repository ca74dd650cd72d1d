package org.sojourn.jobs.source;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells the notes below a table from its rows. A row of figures is no note, so a second table is never taken for one.
 * A row without them may be data whose numbers are blank or wrong, so it takes more to start the notes than to go on.
 *
 * @param numeric the columns of a published table's figures; none in a table of persons
 * @param forms for each column, its first labels, with 9 for each number
 */
record Notes(List<Integer> numeric, List<Set<String>> forms) implements Serializable {
    private static final Pattern SPOKEN = Pattern.compile("(?s)[#*_(].*|--.*|.*[ :].*");
    private static final Pattern MARKED =
            Pattern.compile("(?s)\"?([#*©]|Copyright |\\d\\) |\\p{L}+( \\p{L}+){0,2} ?: |\\(\\d+ rows?).*");
    private static final Pattern CAPTION = Pattern.compile("(?s)\\p{L}+( \\p{L}+){0,2} ?:( .*)?");
    private static final Pattern SENTENCE = Pattern.compile("(?s)(\\S+\\s+){3}.*");

    private static final Pattern HEADING = Pattern.compile(
            "(?iu)((foot)?not(e|es|er|as?)|sources?|quellen?|källa|kilde|lähde|bron|fuente|fonte|fußnoten?|anmerkungen)( ?\\d+)? ?:?");

    private static final int SAMPLED_ROWS = 300;

    static Notes of(int[] numeric, List<TextRow> lines, int width) {
        List<TextRow> data = lines.stream()
                .limit(numeric.length == 0 ? 0 : SAMPLED_ROWS)
                .filter(line ->
                        line.hasFigures() && !CAPTION.matcher(line.label()).matches())
                .toList();
        return new Notes(
                IntStream.of(numeric).boxed().toList(),
                IntStream.range(0, width)
                        .mapToObj(column -> data.stream()
                                .map(line -> TextRow.form(line.cell(column)))
                                .collect(Collectors.toSet()))
                        .toList());
    }

    /** Tells whether a row reads as a note wherever it stands: some words in the first column, or a marked text. */
    static boolean looksLikeOne(TextRow line, boolean isMalformed, String record) {
        return (line.isLone() && SPOKEN.matcher(line.cell(0)).matches()) || (isMalformed && isMarked(record));
    }

    /** Returns the last column of figures, or -1. */
    int lastFigure() {
        return numeric.isEmpty() ? -1 : numeric.get(numeric.size() - 1);
    }

    static boolean isMarked(String text) {
        return MARKED.matcher(text).matches();
    }

    /** Tells whether a row has figures, be it only one under blank stubs. */
    private boolean isData(TextRow line) {
        return line.hasFigures() || (numeric.contains(line.first()) && line.isLone() && TextRow.isFigure(line.label()));
    }

    /**
     * Tells whether a row of a published table is surely a note.
     *
     * @param afterNote whether the row before it is one
     * @param afterGap whether an empty line stands before it
     */
    boolean isOne(TextRow line, boolean afterNote, boolean afterGap) {
        boolean isStranger = isNew(line, line.first());
        boolean hasWords = line.filled()
                .skip(1)
                .anyMatch(column -> numeric.contains(column) && !TextRow.isFigure(line.cell(column)));
        if (HEADING.matcher(line.label()).matches() && (line.isLone() || hasWords)) {
            return true;
        }
        if (isData(line)) {
            boolean isDated =
                    afterNote && hasWords && line.figures().allMatch(column -> TextRow.isTime(line.cell(column)));
            return isDated
                    || ((afterNote || afterGap)
                            && isStranger
                            && CAPTION.matcher(line.label()).matches()
                            && line.figures().count() == 1);
        }
        if (afterNote) {
            return true;
        }
        int[] rest = line.filled().skip(1).toArray();
        if (!IntStream.of(rest).allMatch(column -> isNew(line, column))) {
            return false;
        }
        // A footnote's number may look like an age, but its text fills one column where data would fill them all.
        boolean isFootnote = rest.length == 1
                && ((afterGap && numeric.size() > 1)
                        || SENTENCE.matcher(line.cell(rest[0])).matches());
        boolean isNarrow = hasWords && line.cells().size() <= lastFigure() && !TextRow.hasDigit(line.label());
        return isFootnote || (isStranger && (afterGap || isNarrow || isMarked(line.label())));
    }

    private boolean isNew(TextRow line, int column) {
        return column >= forms.size() || !forms.get(column).contains(TextRow.form(line.cell(column)));
    }
}
