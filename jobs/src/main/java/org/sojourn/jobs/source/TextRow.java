package org.sojourn.jobs.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row of text as a reader sees it, by which the layout of a table is judged. It is not empty.
 *
 * @param row the line on which it starts, from 1
 * @param lastRow the line on which it ends
 * @param end the offset of the next row
 */
record TextRow(List<String> cells, long row, long lastRow, long end) implements Serializable {
    /** More than can be read, so that a row with an odd number or flag is refused, and not passed over as a title or a note. */
    private static final Pattern FIGURE = Pattern.compile(
            "([-+−(\\[]?[.,]?\\d[\\d.,'’\\p{Z}]*([eE][-+]?\\d+)?[)\\]]?|[-–—.:…·*/xX]{1,4})([b-fnsuz]| [A-Z]| ?[(\\[]\\w{1,2}[)\\]])?"
                    + "|NA|NaN|NULL|n[./]?a\\.?|\\[[a-z]]|#[A-Z/0]+[!?]?");

    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern TIME =
            Pattern.compile("(\\d\\d?[./]\\d\\d?[./])?(1[6-9]|2[01])\\d\\d(-\\d\\d-\\d\\d|\\.0)?\\D{0,4}");

    /** Returns the record at which a scanner stands, which started at an offset. */
    static TextRow of(CsvScanner scanner, Encoding encoding, long start) {
        List<String> cells = new ArrayList<>(scanner.count());
        RawValue cell = new RawValue();
        for (int field = 0; field < scanner.count(); field++) {
            scanner.field(field, cell);
            cells.add(encoding.decodeLeniently(cell));
        }
        return new TextRow(cells, scanner.line(), scanner.linesPassed(), start + scanner.offset());
    }

    /** Tells whether a text is a number, or a sign that tables print in place of one. */
    static boolean isFigure(String text) {
        String bare = Signs.bare(text);
        return FIGURE.matcher(bare).matches() || Signs.isNoValue(bare);
    }

    /** Tells whether a text is a year or a date. */
    static boolean isTime(String text) {
        return TIME.matcher(Signs.bare(text)).matches();
    }

    /** Returns a label with 9 for each of its numbers, which makes "5 years" and "10 years" alike. */
    static String form(String label) {
        return DIGITS.matcher(label).replaceAll("9");
    }

    static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    TextRow with(Stream<String> others) {
        return new TextRow(others.toList(), row, lastRow, end);
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean has(int column) {
        return !cell(column).isEmpty();
    }

    /** Returns the columns that are not blank. */
    IntStream filled() {
        return IntStream.range(0, cells.size()).filter(this::has);
    }

    int first() {
        return filled().findFirst().orElse(0);
    }

    String label() {
        return cell(first());
    }

    boolean isLone() {
        return filled().limit(2).count() < 2;
    }

    /** Returns the columns of the figures that follow the row's first cell. */
    IntStream figures() {
        return filled().skip(1).filter(column -> isFigure(cell(column)));
    }

    boolean hasFigures() {
        return figures().findAny().isPresent();
    }

    /** Tells whether no empty line stands between another row and this one. */
    boolean follows(TextRow above) {
        return row == above.lastRow + 1;
    }
}
