package org.sojourn.jobs.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The block of figures among the first lines of a published table. Its first rows may turn out to be the header's. */
final class Figures {
    private final List<TextRow> body;
    private final int left;
    private final int[] numeric;

    Figures(List<TextRow> lines) {
        body = rowsOfFigures(lines);
        left = body.stream().mapToInt(TextRow::first).min().orElse(0);
        numeric = body.stream()
                .flatMapToInt(TextRow::figures)
                .distinct()
                .sorted()
                .filter(column -> 2 * count(column) >= body.size())
                .toArray();
    }

    List<TextRow> rows() {
        return body;
    }

    /** Returns the first column that the rows fill, which holds labels. */
    int left() {
        return left;
    }

    /** Returns the later columns in which most rows have a figure. */
    int[] numeric() {
        return numeric.clone();
    }

    /** Returns the rows from the first that has as many figures as most, with the sparse ones just before it. */
    private static List<TextRow> rowsOfFigures(List<TextRow> lines) {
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

    boolean isNumeric(int column) {
        return Arrays.binarySearch(numeric, column) >= 0;
    }

    boolean covers(TextRow line) {
        return line.has(numeric[numeric.length - 1])
                || 2 * IntStream.of(numeric).filter(line::has).count() > numeric.length;
    }

    boolean isOverFigures(TextRow line) {
        return IntStream.of(numeric).anyMatch(line::has);
    }

    boolean hasTime(TextRow line) {
        return IntStream.of(numeric).anyMatch(column -> TextRow.isTime(line.cell(column)));
    }

    /** Tells whether most rows of data start with an age, a year or a code. */
    boolean hasNumberedRows() {
        return 2
                        * body.stream()
                                .filter(line -> TextRow.hasDigit(line.cell(left)))
                                .count()
                > body.size();
    }

    private long count(int column) {
        return body.stream().filter(line -> TextRow.isFigure(line.cell(column))).count();
    }
}
