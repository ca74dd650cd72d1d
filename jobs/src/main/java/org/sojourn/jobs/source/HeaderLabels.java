package org.sojourn.jobs.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What some rows of a header say of each column, where a label may span several. */
final class HeaderLabels {
    static final Pattern THOUSANDS = Pattern.compile("1[ ,.]?000|'?000");

    private final Figures figures;
    private final ExpectedHeader expected;
    private final List<List<String>> labels;

    HeaderLabels(List<TextRow> rows, Figures figures, ExpectedHeader expected) {
        this.figures = figures;
        this.expected = expected;
        labels = spread(rows);
    }

    /** Returns each column's cells, from the top. */
    List<List<String>> cells() {
        return labels;
    }

    /** Returns each column's name: the label that names a field there alone; else all its labels, or of a key the lowest. */
    List<String> names() {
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
                    .orElse(figures.isNumeric(names.size()) || score(List.of(joined)) > 0 ? joined : lowest));
        }
        return names;
    }

    /** Tells whether the rows give each column of figures labels of its own, but for those of keys at the start. */
    boolean tellApart() {
        List<String> names = IntStream.of(figures.numeric())
                .mapToObj(column -> column < labels.size() ? String.join("\t", labels.get(column)) : "")
                .dropWhile(String::isBlank)
                .toList();
        return !names.isEmpty()
                && names.stream().noneMatch(String::isBlank)
                && Set.copyOf(names).size() == names.size();
    }

    private List<List<String>> spread(List<TextRow> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        List<List<String>> columns = new ArrayList<>();
        TextRow lowest = rows.get(rows.size() - 1);
        List<List<String>> grid = new ArrayList<>();
        for (int at = 0; at < rows.size(); at++) {
            grid.add(atStartOfSpans(rows.get(at), lowest, width));
        }
        for (int column = 0; column < width; column++) {
            int place = column;
            List<String> own =
                    new ArrayList<>(grid.stream().map(row -> row.get(place)).toList());
            // A blank cell is spanned by its neighbour, if both have a label lower down and none higher up parts them.
            for (int at = 0; column > figures.left() + 1 && at < own.size(); at++) {
                List<String> before = columns.get(column - 1);
                if (own.get(at).isEmpty() && hasOtherBelow(own, at) && hasOtherBelow(before, at)) {
                    own.set(at, before.get(at));
                } else if (!own.get(at).equals(before.get(at))) {
                    break;
                }
            }
            // A unit may be written once, under the first column of figures.
            if (rows.size() > 1
                    && lowest.isLone()
                    && column > lowest.first()
                    && !String.join("", own).isEmpty()
                    && figures.isNumeric(lowest.first())
                    && score(columns.get(lowest.first())) == 0
                    && !TextRow.hasDigit(THOUSANDS.matcher(lowest.label()).replaceAll(""))) {
                own.set(own.size() - 1, lowest.label());
            }
            columns.add(List.copyOf(own));
        }
        return columns;
    }

    private static boolean hasOtherBelow(List<String> labels, int at) {
        return labels.stream().skip(at + 1L).anyMatch(label -> !label.isEmpty() && !label.equals(labels.get(at)));
    }

    /** Returns a row's cells; those that stand in the middle of like groups of lower labels go to their starts. */
    private List<String> atStartOfSpans(TextRow row, TextRow lowest, int width) {
        List<String> cells =
                new ArrayList<>(IntStream.range(0, width).mapToObj(row::cell).toList());
        // A dash in a row of units says that there is none.
        cells.replaceAll(cell -> cell.matches("[-–—]") ? "" : cell);
        int[] at = row.filled().filter(column -> column > figures.left()).toArray();
        int step = at.length < 2 ? 0 : at[1] - at[0];
        int end = lowest.filled().max().orElse(0) + 1;
        int start = end - at.length * step;
        if (step > 1
                && start > figures.left()
                && start < at[0]
                && IntStream.range(0, at.length).allMatch(k -> at[k] == at[0] + k * step)
                && IntStream.range(start + step, end)
                        .allMatch(column -> lowest.cell(column).equals(lowest.cell(column - step)))) {
            Collections.rotate(cells.subList(start, end), start - at[0]);
        }
        return cells;
    }

    private int score(List<String> names) {
        return expected.score().applyAsInt(names);
    }
}
