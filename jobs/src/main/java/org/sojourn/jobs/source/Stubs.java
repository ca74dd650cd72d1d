package org.sojourn.jobs.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The labels that a published table writes once for a block of rows. A blank code may mean other things, so each kind
 * needs evidence from the first rows.
 *
 * @param columns the columns whose blanks repeat the label above
 * @param raised those of them whose labels stand on rows of their own
 * @param doubtful the columns whose blanks might do so, but lack the evidence
 * @param blocks the labels on rows of their own that share a column with other values, or null
 */
record Stubs(
        List<Integer> columns,
        List<Integer> raised,
        List<Integer> doubtful,
        @Nullable Blocks blocks) implements Serializable {
    private static final Stubs NONE = new Stubs(List.of(), List.of(), List.of(), null);

    /** A label may be written again, as at the top of a page, once for so many blanks. */
    private static final int BLANKS_PER_REPEAT = 20;

    /**
     * Labels such as "Men" above the ages of men. They become further columns.
     *
     * @param depth how many stand above the first block
     * @param kinds what they look like
     * @param inner the labels that rows of data have in that column
     */
    record Blocks(int column, int depth, Set<Kind> kinds, Set<String> inner) implements Serializable {
        /** Tells whether a row is such a label, and not one of data whose numbers are blank. */
        boolean isLabel(TextRow line) {
            return line.isLone()
                    && line.first() == column
                    && kinds.contains(Kind.of(line.label()))
                    && !inner.contains(line.label())
                    && !Notes.isMarked(line.label());
        }
    }

    enum Kind {
        TIME,
        NUMBERED,
        WORDS;

        static Kind of(String label) {
            return TextRow.isTime(label) ? TIME : TextRow.hasDigit(label) ? NUMBERED : WORDS;
        }
    }

    /** Looks at the lines below a header that has some names. */
    static Stubs of(List<TextRow> lines, Notes notes, List<String> names, ExpectedHeader expected) {
        IntPredicate isNamed = column -> expected.score().applyAsInt(List.of(names.get(column))) > 0;
        List<TextRow> data = lines.stream()
                .filter(line -> line.hasFigures() && !notes.isOne(line, true, true))
                .toList();
        if (data.isEmpty() || notes.numeric().isEmpty()) {
            return NONE;
        }
        List<TextRow> above = lines.subList(0, lines.indexOf(data.get(0)));
        int first = data.get(0).first();
        List<Integer> raised = IntStream.range(0, Math.min(first, names.size()))
                .filter(column -> above.stream()
                        .anyMatch(line -> line.has(column) && line.filled().allMatch(at -> at < first)))
                .boxed()
                .toList();
        List<TextRow> table = lines.subList(0, lines.lastIndexOf(data.get(data.size() - 1)) + 1);
        int last = Math.min(notes.lastFigure(), names.size() - 1);
        List<Integer> columns = new ArrayList<>(raised);
        List<Integer> doubtful = new ArrayList<>();
        for (int column = 0; column < last; column++) {
            if (!raised.contains(column)
                    && !expected.hasDefault().test(names.get(column), column)
                    && hasBlankBelowLabel(table, column)) {
                (column < last - 1 && isStub(table, column, last, isNamed) ? columns : doubtful).add(column);
            }
        }
        List<TextRow> labels = above.stream()
                .filter(line -> line.isLone() && !raised.contains(line.first()))
                .toList();
        return new Stubs(
                columns.stream().sorted().toList(),
                raised,
                doubtful,
                labels.isEmpty() ? null : blocks(labels, table, data));
    }

    /** Tells whether a row has a blank where the one above has a label, and nothing new to the left of it. */
    private static boolean hasBlankBelowLabel(List<TextRow> table, int column) {
        return IntStream.range(1, table.size()).anyMatch(row -> {
            TextRow above = table.get(row - 1);
            TextRow line = table.get(row);
            return above.has(column)
                    && !line.has(column)
                    && line.filled().anyMatch(at -> at > column)
                    && line.filled().allMatch(at -> at > column || line.cell(at).equals(above.cell(at)));
        });
    }

    /**
     * Tells whether a column's blanks repeat the label above. It has a label wherever a column to its left changes, hardly
     * ever the same twice, and mostly one for several rows, which the labels to its right tell apart.
     */
    private static boolean isStub(List<TextRow> table, int column, int last, IntPredicate isNamed) {

        int[] keys = innerKeys(table, column, last, isNamed);
        String[] held = new String[last];
        Arrays.fill(held, "");
        Set<String> labels = new HashSet<>();
        Set<List<String>> block = new HashSet<>();
        boolean isOpen = false;
        int blocks = 0;
        int longBlocks = 0;
        int blanks = 0;
        int repeats = 0;

        for (TextRow line : table) {
            for (int at = 0; at < column; at++) {
                if (line.has(at) && !line.cell(at).equals(held[at])) {
                    held[at] = line.cell(at);
                    labels.clear();
                    isOpen = false;
                }
            }
            IntStream.of(keys).filter(line::has).forEach(at -> held[at] = line.cell(at));
            List<String> key = IntStream.of(keys).mapToObj(at -> held[at]).toList();
            if (line.isLone()) {
                labels.clear();
            } else if (line.has(column)) {
                isOpen = true;
                repeats += labels.add(line.cell(column)) ? 0 : 1;
                blocks++;
                block.clear();
                block.add(key);
            } else if (IntStream.of(keys).anyMatch(line::has)) {
                if (!isOpen || !block.add(key)) {
                    return false;
                }
                blanks++;
                longBlocks += block.size() == 2 ? 1 : 0;
            }
        }
        // A single blank will do only in the first block, as in the smallest of tables.
        boolean hasBlanks = blanks > 1 || (blanks == 1 && !table.get(1).has(column));
        return hasBlanks && 2 * longBlocks >= blocks && repeats * BLANKS_PER_REPEAT <= blanks;
    }

    /** Returns the columns to the right of a stub that tell its rows apart: the next, fields, and those of labels. */
    private static int[] innerKeys(List<TextRow> table, int stub, int last, IntPredicate isNamed) {
        List<TextRow> data = table.stream().filter(TextRow::hasFigures).toList();
        int next = IntStream.range(stub + 1, last)
                .filter(column -> data.stream().allMatch(line -> line.has(column) || line.has(stub)))
                .findFirst()
                .orElse(stub + 1);
        return IntStream.range(stub + 1, last)
                .filter(column -> column <= next
                        || isNamed.test(column)
                        || data.stream().anyMatch(line -> line.has(column) && !TextRow.isFigure(line.cell(column)))
                        || 2
                                        * data.stream()
                                                .map(line -> line.cell(column))
                                                .distinct()
                                                .count()
                                <= data.size())
                .toArray();
    }

    /** Believes in blocks if their labels are of another kind than the rows', or if several start with the same row. */
    private static @Nullable Blocks blocks(List<TextRow> labels, List<TextRow> table, List<TextRow> data) {
        int column = labels.get(0).first();
        Set<String> inner = data.stream().map(line -> line.cell(column)).collect(Collectors.toSet());
        Set<Kind> kinds = labels.stream().map(line -> Kind.of(line.label())).collect(Collectors.toSet());
        Blocks blocks = new Blocks(column, labels.size(), kinds, inner);
        List<String> starts = IntStream.range(1, table.size())
                .filter(at -> blocks.isLabel(table.get(at - 1)) && table.get(at).hasFigures())
                .mapToObj(at -> table.get(at).label())
                .toList();
        long alike = data.stream()
                .filter(line -> kinds.contains(Kind.of(line.cell(column))))
                .count();
        boolean isEvident = 2 * alike < data.size()
                || (starts.size() > 1 && Set.copyOf(starts).size() == 1);
        return isEvident && labels.stream().allMatch(blocks::isLabel) ? blocks : null;
    }

    /** Tells whether each row has its own labels. */
    boolean isEmpty() {
        return columns.isEmpty() && blocks == null;
    }

    /** Returns the names of the columns that the labels of blocks add. */
    List<String> added() {
        return IntStream.rangeClosed(1, blocks == null ? 0 : blocks.depth())
                .mapToObj(level -> level == 1 ? "block" : "block " + level)
                .toList();
    }

    /** Says what was found, for {@code check}. */
    String describe(List<String> header) {
        String names = columns.stream()
                .map(column -> "'" + (header.get(column).isEmpty() ? "#" + (column + 1) : header.get(column)) + "'")
                .collect(Collectors.joining(", "));
        return (columns.isEmpty() ? "" : "; blanks in " + names + " repeat the label above")
                + (blocks == null
                        ? ""
                        : "; labels on rows of their own are read as '" + String.join("', '", added()) + "'");
    }

    /** Returns a keeper of labels for a file of so many columns, or null if none is needed. */
    @Nullable
    Carried carried(int width) {
        return isEmpty() ? null : new Carried(width);
    }

    /** Keeps the labels that hold for the current row, as the file has them. */
    final class Carried {
        private final int width;
        private final RawValue[] labels;
        private final List<RawValue> waiting = new ArrayList<>();

        private Carried(int width) {
            this.width = width;
            labels = new RawValue[width + added().size()];
            Arrays.fill(labels, RawValue.EMPTY);
        }

        /** Keeps a row that holds nothing but labels for those below it, and tells whether it is one. */
        boolean takesLabels(TextRow line, IntFunction<RawValue> cells) {
            if (blocks != null && blocks.isLabel(line)) {
                waiting.add(cells.apply(line.first()));
                return true;
            }
            if (line.filled().allMatch(raised::contains) && !Notes.isMarked(line.label())) {
                carry(line, cells);
                return true;
            }
            return false;
        }

        /** Moves to a row of data. Tells whether the labels before it have a place, which too many have not. */
        boolean moveTo(TextRow line, IntFunction<RawValue> cells) {
            int level = labels.length - waiting.size();
            if (level < width) {
                return false;
            }
            for (RawValue label : waiting) {
                labels[level++] = label;
                Arrays.fill(labels, 0, width, RawValue.EMPTY);
            }
            waiting.clear();
            carry(line, cells);
            return true;
        }

        /** Tells whether a column's value is the one that {@link #label} gives. */
        boolean fills(int column) {
            return column >= width ? column < labels.length : columns.contains(column);
        }

        RawValue label(int column) {
            return labels[column];
        }

        /** A new label ends the blocks of the stubs to its right. */
        private void carry(TextRow line, IntFunction<RawValue> cells) {
            for (int column = 0; !columns.isEmpty() && column <= columns.get(columns.size() - 1); column++) {
                RawValue cell = line.has(column) ? cells.apply(column) : labels[column];
                if (!cell.plainText().equals(labels[column].plainText())) {
                    Arrays.fill(labels, column, width, RawValue.EMPTY);
                    labels[column] = cell;
                }
            }
        }
    }
}
