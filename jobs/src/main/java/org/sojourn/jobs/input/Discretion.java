package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/**
 * Keeps data out of messages about a header. A file that has none has a row of data in its place.
 *
 * @param isPersonal whether the table's rows are of persons
 */
record Discretion(Headings headings, boolean isPersonal) {
    private static final int COMPARED_ROWS = 100;

    /** Returns a file's names as messages may show them. What looks like a person's data is a pattern. */
    List<String> shown(Source file) {
        boolean isData = isPersonal && looksLikeData(file.header());
        return file.header().stream()
                .map(name -> isData ? Patterns.of(name) : shown(name))
                .toList();
    }

    String shown(String name) {
        return isPersonal && Patterns.isValue(name) ? Patterns.of(name) : name;
    }

    /** Tells whether a file has a row of data where its header should be. */
    boolean isHeadless(Source file) throws IOException {
        return looksLikeData(file.header()) || (isPersonal && !namesFields(file.header()) && resemblesRows(file));
    }

    private boolean looksLikeData(List<String> names) {
        return isPersonal
                ? !namesFields(names) && names.stream().anyMatch(Patterns::mayBeValue)
                : headings.score(names) == 0
                        && names.stream().anyMatch(name -> Patterns.isNumber(name) && DecimalMark.isValue(name));
    }

    /** A person's row may hold a word such as "region", but hardly two. */
    private boolean namesFields(List<String> names) {
        return headings.score(
                        names.stream().filter(name -> !Patterns.isValue(name)).toList())
                > 1;
    }

    /** Tells whether a name comes again as a value of its column, or has the digits of one. */
    private static boolean resemblesRows(Source file) throws IOException {
        int[] columns = IntStream.range(0, file.header().size())
                .filter(column -> file.content(column) == Source.Content.TEXT)
                .toArray();
        RawValue[] cells = Stream.generate(RawValue::new).limit(columns.length).toArray(RawValue[]::new);
        try (Source.Rows rows = file.open(file.ranges(Long.MAX_VALUE).get(0), columns, cells)) {
            for (int row = 0; row < COMPARED_ROWS && rows.next(); row++) {
                for (int k = 0; k < columns.length; k++) {
                    String name = file.header().get(columns[k]).replaceAll("\\d", "9");
                    if (!name.isEmpty()
                            && name.equals(
                                    file.encoding().decodeLeniently(cells[k]).replaceAll("\\d", "9"))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
