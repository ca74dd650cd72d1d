package org.sojourn.jobs.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Finds the header among the first lines of a table, and the labels that it gives each column.
 *
 * <p>A row that names the wanted fields is the header. A published table may have none; its header is then the rows above
 * its first figures, as many as it takes to tell their columns apart. Years and ages are figures too, so a row of them is
 * the header's only where the rows above it leave something unsaid.
 */
final class HeaderRows {
    static final int MAX_TITLE_ROWS = 100;

    private static final int MAX_ROWS = 6;
    private static final Set<Integer> AGE_STEPS = Set.of(1, 4, 5, 10);
    private static final Pattern THOUSANDS = Pattern.compile("1[ ,.]?000|'?000");

    private final List<Line> lines;
    private final ExpectedHeader expected;

    /** The first column that rows of figures fill, and the later ones in which most of them have a figure. */
    private final int left;

    private final int[] numeric;
    private final List<Line> body;
    private final boolean isNamed;
    private final boolean isTable;
    private int top;
    private int bottom;

    /** The rows below the labels that say more of each column, such as its frequency and identifier. */
    private int details;

    /** Looks at some lines, of which there is at least one. */
    HeaderRows(List<Line> lines, ExpectedHeader expected) {
        this.lines = lines;
        this.expected = expected;
        body = expected.published() ? rowsOfFigures(lines) : List.of();
        left = body.stream().mapToInt(Line::first).min().orElse(0);
        numeric = body.stream()
                .flatMapToInt(Line::figures)
                .distinct()
                .sorted()
                .filter(column -> 2 * count(column) >= body.size())
                .toArray();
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

    List<Line> rows() {
        return lines.subList(top, bottom + 1);
    }

    Line last() {
        return lines.get(bottom + details);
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
                        .anyMatch(line -> Line.form(line.cell(left)).equals(Line.form(last().cell(left))));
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
                .flatMapToInt(Line::figures)
                .count();
    }

    /** Returns the columns in which the rows of data have figures, but for their first. */
    int[] numeric() {
        return numeric.clone();
    }

    /** Returns each column's cells, from the top. */
    List<List<String>> labels() {
        return labels(top, bottom);
    }

    /** Returns each column's name: the label that names a field there alone; else all its labels, or of a key the lowest. */
    List<String> names() {
        return top == bottom ? lines.get(top).cells() : names(labels());
    }

    private List<String> names(List<List<String>> labels) {
        List<String> names = new ArrayList<>();
        for (List<String> column : labels) {
            List<String> words =
                    column.stream().filter(label -> !label.isEmpty()).distinct().toList();
            String joined = String.join(" ", words);
            String lowest = words.stream()
                    .filter(label -> !label.startsWith("("))
                    .reduce((upper, lower) -> lower)
                    .orElse(joined);
            names.add(words.stream()
                    .filter(label -> score(List.of(label)) > 0
                            && labels.stream()
                                            .filter(other -> other.contains(label))
                                            .count()
                                    == 1)
                    .reduce((upper, lower) -> lower)
                    .orElse(isNumeric(names.size()) || score(List.of(joined)) > 0 ? joined : lowest));
        }
        return names;
    }

    /** Returns the rows from the first that has as many figures as most, with the sparse ones just before it. */
    private static List<Line> rowsOfFigures(List<Line> lines) {
        long[] counts = lines.stream().mapToLong(line -> line.figures().count()).toArray();
        // The count of the row in which a figure typically stands, so that titles and notes weigh little.
        long typical = Arrays.stream(counts).map(count -> count * count).sum()
                / Math.max(1, Arrays.stream(counts).sum());
        int first = 0;
        while (first < counts.length && 2 * counts[first] <= typical) {
            first++;
        }
        while (first > 0
                && first < counts.length
                && counts[first - 1] > 0
                && lines.get(first).follows(lines.get(first - 1))) {
            first--;
        }
        return IntStream.range(first, counts.length)
                .filter(at -> counts[at] > 0)
                .mapToObj(lines::get)
                .toList();
    }

    /** Looks for a row of labels that several rows of details, each named in words, part from rows that start with dates. */
    private boolean findAboveSeries() {
        int first = body.stream()
                .filter(line -> Line.isTime(line.cell(left)))
                .findFirst()
                .map(lines::indexOf)
                .orElse(0);
        int above = first - 1;
        while (above > 0
                && lines.get(above).has(left)
                && !Line.hasDigit(lines.get(above).cell(left))) {
            above--;
        }
        List<Line> between = lines.subList(above + 1, first);
        if (between.size() < MAX_ROWS
                || between.stream().allMatch(Line::hasFigures)
                || !between.stream().allMatch(this::covers)
                || !tellsApart(above, above)) {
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
                .filter(at -> covers(lines.get(at)) && !isBlockLabel(at))
                .findFirst()
                .orElse(first);
        top = bottom;
        while (bottom + 1 < lines.size() && bottom - top < MAX_ROWS && continues(highest())) {
            // What seemed to be the header was a title, if the next row does all that a header does.
            Line next = lines.get(bottom + 1);
            if (next.has(left) && (next.hasFigures() || !next.follows(last())) && tellsApart(bottom + 1, bottom + 1)) {
                top = bottom + 1;
            }
            bottom++;
        }
        top = IntStream.iterate(top, at -> at >= highest(), at -> at - 1)
                .filter(at -> tellsApart(at, bottom))
                .findFirst()
                .orElse(top);
        while (top > 0 && bottom - top < MAX_ROWS && addsTo(lines.get(top - 1))) {
            top--;
        }
    }

    /** Returns the first row that the header may have: titles stand in the first column alone. */
    private int highest() {
        int at = top;
        while (at > 0 && bottom - at < MAX_ROWS && isOverFigures(lines.get(at - 1))) {
            at--;
        }
        return at;
    }

    /** Tells whether the row above a header that would do is a part of it: it has a name or a year, or stands clear of titles. */
    private boolean addsTo(Line above) {
        boolean isUnnamed = rows().stream().noneMatch(row -> row.has(left));
        if (!lines.get(top).follows(above) && !(isUnnamed && score(List.of(above.cell(left))) > 0)) {
            return false;
        }
        boolean bringsTime = hasTime(above) && rows().stream().noneMatch(this::hasTime);
        if (above.first() > left) {
            return !above.isLone() || bringsTime || above.first() <= numeric[0];
        }
        // A title that holds the separator has fewer cells.
        return above.cells().size() > numeric[numeric.length - 1]
                && (score(names(labels(top - 1, bottom))) > score() || (!above.isLone() && (bringsTime || isUnnamed)));
    }

    /** Tells whether the next row belongs to a header that may start at a row. */
    private boolean continues(int start) {
        Line next = lines.get(bottom + 1);
        // A value such as "State" comes again below, and a name does not.
        List<String> once = next.filled()
                .filter(column -> body.stream()
                        .noneMatch(line ->
                                line.row() > next.row() && line.cell(column).equals(next.cell(column))))
                .mapToObj(next::cell)
                .toList();
        boolean namesField = score(once) > 0 && !Line.hasDigit(next.cell(left));
        if (!isOverFigures(next) || isBlockLabel(bottom + 1)) {
            boolean isWords = next.cells().stream().noneMatch(Line::hasDigit);
            boolean isUnnamed = rows().stream().noneMatch(row -> row.has(left));
            // Where the labels' own key is named in the corner, that of the rows may follow, as in "Area (names)".
            boolean isSecondName =
                    expected.wide() && !isUnnamed && next.label().endsWith(")") && !isBlockLabel(bottom + 1);
            return isWords && (namesField || isSecondName || (isUnnamed && !next.isLone()));
        }
        List<String> figures = IntStream.range(left + 1, next.cells().size())
                .mapToObj(next::cell)
                .filter(Line::isFigure)
                .toList();
        boolean isUnfinished = !tellsApart(start, bottom);
        boolean isBare = !next.has(left);
        if (figures.isEmpty() || (isBare && figures.stream().noneMatch(Line::hasDigit))) {
            // Units or further labels; but a row of data may have words in place of its numbers.
            return isUnfinished || isBare || namesField || (!Line.hasDigit(next.cell(left)) && hasNumberedRows());
        }
        if (isBare && expected.wide() && (isUnfinished || figures.stream().allMatch(THOUSANDS.asMatchPredicate()))) {
            return true;
        }
        boolean areTimes = figures.stream().allMatch(Line::isTime);
        if (!areTimes && !areAges(figures)) {
            return namesField && score(next.cells()) > score();
        }
        boolean lacksTime = lines.subList(start, bottom + 1).stream().noneMatch(this::hasTime);
        return isUnfinished
                || (namesField && (lacksTime || score(next.cells()) > score()))
                || (areTimes && lacksTime && expected.wide() && isBare)
                || (areTimes
                        && lacksTime
                        && (score() == 0 || !next.follows(last()))
                        && !Line.hasDigit(next.cell(left))
                        && (areAges(figures) || (expected.wide() && hasNumberedRows())));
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
        Line line = lines.get(at);
        return line.isLone()
                && IntStream.range(at + 2, lines.size() - 1)
                        .anyMatch(later -> lines.get(later).isLone()
                                && lines.get(later).first() == line.first()
                                && lines.get(later - 1).hasFigures()
                                && lines.get(later + 1).hasFigures());
    }

    /** Tells whether some rows give each column of figures labels of its own, but for those of keys at the start. */
    private boolean tellsApart(int from, int to) {
        List<List<String>> labels = labels(from, to);
        List<String> names = IntStream.of(numeric)
                .mapToObj(column -> column < labels.size() ? String.join("\t", labels.get(column)) : "")
                .dropWhile(String::isBlank)
                .toList();
        return !names.isEmpty()
                && names.stream().noneMatch(String::isBlank)
                && Set.copyOf(names).size() == names.size();
    }

    private List<List<String>> labels(int from, int to) {
        List<Line> rows = lines.subList(from, to + 1);
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        List<List<String>> labels = new ArrayList<>();
        Line lowest = lines.get(to);
        List<List<String>> grid = new ArrayList<>();
        for (int at = 0; at < rows.size(); at++) {
            grid.add(atStartOfSpans(rows.get(at), lowest, width));
        }
        for (int column = 0; column < width; column++) {
            int place = column;
            List<String> own =
                    new ArrayList<>(grid.stream().map(row -> row.get(place)).toList());
            // A blank cell is spanned by its neighbour, if both have a label lower down and none higher up parts them.
            for (int at = 0; column > left + 1 && at < own.size(); at++) {
                List<String> before = labels.get(column - 1);
                if (own.get(at).isEmpty() && hasOtherBelow(own, at) && hasOtherBelow(before, at)) {
                    own.set(at, before.get(at));
                } else if (!own.get(at).equals(before.get(at))) {
                    break;
                }
            }
            // A unit may be written once, under the first column of figures.
            if (from < to
                    && lowest.isLone()
                    && column > lowest.first()
                    && !String.join("", own).isEmpty()
                    && isNumeric(lowest.first())
                    && score(labels.get(lowest.first())) == 0
                    && !Line.hasDigit(lowest.label())) {
                own.set(own.size() - 1, lowest.label());
            }
            labels.add(List.copyOf(own));
        }
        return labels;
    }

    private static boolean hasOtherBelow(List<String> labels, int at) {
        return labels.stream().skip(at + 1L).anyMatch(label -> !label.isEmpty() && !label.equals(labels.get(at)));
    }

    /** Returns a row's cells; those that stand in the middle of like groups of lower labels go to their starts. */
    private List<String> atStartOfSpans(Line row, Line lowest, int width) {
        List<String> cells =
                new ArrayList<>(IntStream.range(0, width).mapToObj(row::cell).toList());
        // A dash in a row of units says that there is none.
        cells.replaceAll(cell -> cell.matches("[-–—]") ? "" : cell);
        int[] at = row.filled().filter(column -> column > left).toArray();
        int step = at.length < 2 ? 0 : at[1] - at[0];
        int end = lowest.filled().max().orElse(0) + 1;
        int start = end - at.length * step;
        if (step > 1
                && start > left
                && start < at[0]
                && IntStream.range(0, at.length).allMatch(k -> at[k] == at[0] + k * step)
                && IntStream.range(start + step, end)
                        .allMatch(column -> lowest.cell(column).equals(lowest.cell(column - step)))) {
            Collections.rotate(cells.subList(start, end), start - at[0]);
        }
        return cells;
    }

    private boolean isNumeric(int column) {
        return Arrays.binarySearch(numeric, column) >= 0;
    }

    private boolean covers(Line line) {
        return line.has(numeric[numeric.length - 1])
                || 2 * IntStream.of(numeric).filter(line::has).count() > numeric.length;
    }

    private boolean isOverFigures(Line line) {
        return IntStream.of(numeric).anyMatch(line::has);
    }

    private boolean hasTime(Line line) {
        return IntStream.of(numeric).anyMatch(column -> Line.isTime(line.cell(column)));
    }

    /** Tells whether most rows of data start with an age, a year or a code. */
    private boolean hasNumberedRows() {
        return 2 * body.stream().filter(line -> Line.hasDigit(line.cell(left))).count() > body.size();
    }

    private long count(int column) {
        return body.stream().filter(line -> Line.isFigure(line.cell(column))).count();
    }

    private int score(List<String> names) {
        return expected.score().applyAsInt(names);
    }
}
