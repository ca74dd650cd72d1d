package org.sojourn.jobs.source;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Finds the header among the first lines of a table.
 *
 * <p>A row that names the wanted fields is the header. A published table may have none; its header is then the rows above
 * its first figures, as many as it takes to tell their columns apart. Years and ages are figures too, so a row of them is
 * the header's only where the rows above it leave something unsaid.
 */
final class HeaderRows {
    static final int MAX_TITLE_ROWS = 100;

    private static final int MAX_ROWS = 6;
    private static final Set<Integer> AGE_STEPS = Set.of(1, 4, 5, 10);

    private final List<TextRow> lines;
    private final ExpectedHeader expected;

    private final Figures block;
    private final int left;

    private final int[] numeric;
    private final List<TextRow> body;
    private final boolean isNamed;
    private final boolean isTable;
    private int top;
    private int bottom;

    /** The rows below the labels that say more of each column, such as its frequency and identifier. */
    private int details;

    /** Looks at some lines, of which there is at least one. */
    HeaderRows(List<TextRow> lines, ExpectedHeader expected) {
        this.lines = lines;
        this.expected = expected;
        block = new Figures(expected.published() ? lines : List.of());
        body = block.rows();
        left = block.left();
        numeric = block.numeric();
        int enough = Math.max(2, expected.required());
        top = IntStream.range(0, Math.min(lines.size(), MAX_TITLE_ROWS))
                .boxed()
                .max(Comparator.<Integer>comparingInt(at -> score(lines.get(at).cells()))
                        .thenComparingLong(
                                at -> Math.min(enough, lines.get(at).filled().count()))
                        .thenComparingInt(at -> -at))
                .orElseThrow();
        bottom = top;
        isNamed = !expected.wide() && score() >= Math.max(expected.published() ? 2 : 1, expected.required());
        isTable = isNamed || (numeric.length > 0 && lines.indexOf(body.get(0)) < MAX_TITLE_ROWS);
        if (isNamed && numeric.length > 0) {
            while (bottom + 1 < lines.size() && !lines.get(bottom + 1).has(left) && continues(top)) {
                bottom++;
            }
        } else if (isTable && !isNamed && !findAboveSeries()) {
            findAboveFigures();
        }
    }

    /** Tells whether the lines have a header with the wanted names, or a block of figures. */
    boolean isTable() {
        return isTable;
    }

    List<TextRow> rows() {
        return lines.subList(top, bottom + 1);
    }

    TextRow last() {
        return lines.get(bottom + details);
    }

    /** Returns the titles, the header and the details below it. */
    List<TextRow> beforeData() {
        return List.copyOf(lines.subList(0, bottom + details + 1));
    }

    /** Tells whether one row names all the wanted fields. */
    boolean isNamed() {
        return isNamed;
    }

    /** Tells whether the header is nothing but the first row of figures, which starts as the others do. */
    boolean isData() {
        return isTable
                && !isNamed
                && last().equals(body.get(0))
                && top == bottom
                && last().has(left)
                && score() == 0
                && body.stream()
                        .skip(1)
                        .anyMatch(line -> TextRow.form(line.cell(left)).equals(TextRow.form(last().cell(left))));
    }

    /** Returns how many of the wanted fields the header names. */
    int score() {
        return score(names());
    }

    /** Returns how many figures there are in the rows that fit the header, which is greatest where they are cut rightly. */
    long figures() {
        int width = isData() ? 0 : names().size();
        return body.stream()
                .filter(line -> line.row() > last().row() && line.filled().allMatch(column -> column < width))
                .flatMapToInt(TextRow::figures)
                .count();
    }

    /** Returns the columns in which the rows of data have figures, but for their first. */
    int[] numeric() {
        return numeric.clone();
    }

    /** Returns each column's cells, from the top. */
    List<List<String>> labels() {
        return labels(top, bottom).cells();
    }

    List<String> names() {
        return top == bottom ? lines.get(top).cells() : labels(top, bottom).names();
    }

    /** Looks for a row of labels that several rows of details, each named in words, part from rows that start with dates. */
    private boolean findAboveSeries() {
        int first = body.stream()
                .filter(line -> TextRow.isTime(line.cell(left)))
                .findFirst()
                .map(lines::indexOf)
                .orElse(0);
        int above = first - 1;
        while (above > 0
                && lines.get(above).has(left)
                && !TextRow.hasDigit(lines.get(above).cell(left))) {
            above--;
        }
        List<TextRow> between = lines.subList(above + 1, first);
        if (between.size() < MAX_ROWS
                || between.stream().allMatch(TextRow::hasFigures)
                || !between.stream().allMatch(block::covers)
                || !labels(above, above).tellApart()) {
            return false;
        }
        top = above;
        bottom = above;
        details = between.size();
        return true;
    }

    private void findAboveFigures() {
        int first = lines.indexOf(body.get(0));
        bottom = IntStream.iterate(first - 1, at -> at >= 0, at -> at - 1)
                .filter(at -> block.covers(lines.get(at)) && !isBlockLabel(at))
                .findFirst()
                .orElse(first);
        top = bottom;
        while (bottom + 1 < lines.size() && bottom - top < MAX_ROWS && continues(highest())) {
            // What seemed to be the header was a title, if the next row does all that a header does.
            TextRow next = lines.get(bottom + 1);
            if (next.has(left)
                    && (next.hasFigures() || !next.follows(last()))
                    && labels(bottom + 1, bottom + 1).tellApart()) {
                top = bottom + 1;
            }
            bottom++;
        }
        top = IntStream.iterate(top, at -> at >= highest(), at -> at - 1)
                .filter(at -> labels(at, bottom).tellApart())
                .findFirst()
                .orElse(top);
        while (top > 0 && bottom - top < MAX_ROWS && addsTo(lines.get(top - 1))) {
            top--;
        }
    }

    /** Returns the first row that the header may have: titles stand in the first column alone. */
    private int highest() {
        int at = top;
        while (at > 0 && bottom - at < MAX_ROWS && block.isOverFigures(lines.get(at - 1))) {
            at--;
        }
        return at;
    }

    /** Tells whether the row above a header that would do is a part of it: it has a name or a year, or stands clear of titles. */
    private boolean addsTo(TextRow above) {
        boolean isUnnamed = rows().stream().noneMatch(row -> row.has(left));
        if (!lines.get(top).follows(above) && !(isUnnamed && score(List.of(above.cell(left))) > 0)) {
            return false;
        }
        boolean bringsTime = block.hasTime(above) && rows().stream().noneMatch(block::hasTime);
        if (above.first() > left) {
            return !above.isLone() || bringsTime || above.first() <= numeric[0];
        }
        // A title that holds the separator has fewer cells.
        return above.cells().size() > numeric[numeric.length - 1]
                && (score(labels(top - 1, bottom).names()) > score() || (!above.isLone() && (bringsTime || isUnnamed)));
    }

    /** Tells whether the next row belongs to a header that may start at a row. */
    private boolean continues(int start) {
        TextRow next = lines.get(bottom + 1);
        // A value such as "State" comes again below, and a name does not.
        List<String> once = next.filled()
                .filter(column -> body.stream()
                        .noneMatch(line ->
                                line.row() > next.row() && line.cell(column).equals(next.cell(column))))
                .mapToObj(next::cell)
                .toList();
        boolean namesField = score(once) > 0 && !TextRow.hasDigit(next.cell(left));
        if (!block.isOverFigures(next) || isBlockLabel(bottom + 1)) {
            boolean isWords = next.cells().stream().noneMatch(TextRow::hasDigit);
            boolean isUnnamed = rows().stream().noneMatch(row -> row.has(left));
            // Where the labels' own key is named in the corner, that of the rows may follow, as in "Area (names)".
            boolean isSecondName =
                    expected.wide() && !isUnnamed && next.label().endsWith(")") && !isBlockLabel(bottom + 1);
            return isWords && (namesField || isSecondName || (isUnnamed && !next.isLone()));
        }
        List<String> figures = IntStream.range(left + 1, next.cells().size())
                .mapToObj(next::cell)
                .filter(TextRow::isFigure)
                .toList();
        boolean isUnfinished = !labels(start, bottom).tellApart();
        boolean isBare = !next.has(left);
        if (figures.isEmpty() || (isBare && figures.stream().noneMatch(TextRow::hasDigit))) {
            // Units or further labels; but a row of data may have words in place of its numbers.
            return isUnfinished
                    || isBare
                    || namesField
                    || (!TextRow.hasDigit(next.cell(left)) && block.hasNumberedRows());
        }
        if (isBare
                && ((expected.wide() && isUnfinished)
                        || figures.stream().allMatch(HeaderLabels.THOUSANDS.asMatchPredicate()))) {
            return true;
        }
        boolean areTimes = figures.stream().allMatch(TextRow::isTime);
        if (!areTimes && !areAges(figures)) {
            return namesField && score(next.cells()) > score();
        }
        boolean lacksTime = lines.subList(start, bottom + 1).stream().noneMatch(block::hasTime);
        return isUnfinished
                || (namesField && (lacksTime || score(next.cells()) > score()))
                || (areTimes && lacksTime && expected.wide() && isBare)
                || (areTimes
                        && lacksTime
                        && (score() == 0 || !next.follows(last()))
                        && !TextRow.hasDigit(next.cell(left))
                        && (areAges(figures) || (expected.wide() && block.hasNumberedRows())));
    }

    /** Tells whether figures count upwards as ages do, perhaps several times over. */
    private static boolean areAges(List<String> figures) {
        int[] ages = figures.stream()
                .mapToInt(figure -> NumberUtils.toInt(figure, -1))
                .toArray();
        long rising = IntStream.range(1, ages.length)
                .filter(at -> ages[at - 1] >= 0 && AGE_STEPS.contains(ages[at] - ages[at - 1]))
                .count();
        long restarts = IntStream.range(2, ages.length)
                .filter(at -> ages[at] == ages[0])
                .count();
        return rising > restarts && rising > 1 && rising + restarts == ages.length - 1;
    }

    /** Tells whether a row is the first of several that stand alone in one column, each above rows of figures. */
    private boolean isBlockLabel(int at) {
        TextRow line = lines.get(at);
        return line.isLone()
                && IntStream.range(at + 2, lines.size() - 1)
                        .anyMatch(later -> lines.get(later).isLone()
                                && lines.get(later).first() == line.first()
                                && lines.get(later - 1).hasFigures()
                                && lines.get(later + 1).hasFigures());
    }

    private HeaderLabels labels(int from, int to) {
        return new HeaderLabels(lines.subList(from, to + 1), block, expected);
    }

    private int score(List<String> names) {
        return expected.score().applyAsInt(names);
    }
}
