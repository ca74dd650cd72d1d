package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/** What stands in each column at the start of a file, as text. Empty values are left out. */
record FirstRows(List<List<String>> columns) {
    private static final int ROWS = 300;
    private static final int SHOWN_COLUMNS = 10;
    private static final int SHOWN_LETTERS = 30;

    static FirstRows of(Source file) throws IOException {
        int[] read = IntStream.range(0, file.header().size())
                .map(column -> file.content(column) == Source.Content.UNREADABLE ? -1 : column)
                .toArray();
        RawValue[] cells = Stream.generate(RawValue::new).limit(read.length).toArray(RawValue[]::new);
        List<List<String>> columns =
                Stream.<List<String>>generate(ArrayList::new).limit(read.length).toList();
        try (Source.Rows rows = file.open(file.ranges(Long.MAX_VALUE).get(0), read, cells)) {
            for (int row = 0; row < ROWS && rows.next(); row++) {
                for (int column = 0; column < read.length && !rows.isMalformed() && !rows.isNote(); column++) {
                    if (cells[column].type() != RawValue.Type.NULL) {
                        columns.get(column).add(file.encoding().decodeLeniently(cells[column]));
                    }
                }
            }
        }
        return new FirstRows(columns);
    }

    List<String> of(int column) {
        return columns.get(column);
    }

    /** Returns a sentence with the first value of the first columns, or nothing where there is no row. */
    String describe() {
        List<String> first = columns.stream()
                .limit(SHOWN_COLUMNS)
                .map(column -> column.isEmpty() ? "" : StringUtils.abbreviate(column.get(0), SHOWN_LETTERS))
                .toList();
        return first.stream().allMatch(String::isEmpty)
                ? ""
                : "Its first values are " + String.join(" | ", first) + ". ";
    }

    /** Tells whether more than half of a column's values pass a test. */
    boolean mostly(int column, Predicate<String> test) {
        return 2 * of(column).stream().filter(test).count() > of(column).size();
    }

    boolean holdsNumbers(int column) {
        return mostly(column, DecimalMark::isValue);
    }
}
