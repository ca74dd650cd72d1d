package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.source.Encoding;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/**
 * A file as a long table: filtered, unpivoted and recoded. Its columns keep their places; after the last come the
 * keys of the headers, their other words, and the number.
 *
 * @param spent the columns that cannot be read any more, since their numbers have become rows
 * @param tests the conditions on the file's own columns
 * @param across the columns that each give a row; none if the file is long already
 * @param recoded the new labels, by column
 */
record Reshaped(
        Source file,
        List<String> header,
        Set<Integer> spent,
        List<Test> tests,
        List<Across.Column> across,
        Map<Integer, Map<String, String>> recoded,
        long estimatedRows)
        implements Source {

    record Test(int column, RowFilter.Condition condition) implements Serializable {}

    /** Returns the file that lies under a source. */
    static Source fileOf(Source source) {
        return source instanceof Reshaped reshaped ? reshaped.file : source;
    }

    /** Returns the column of a source in which the values of one of its file's are found. */
    static int placeOf(Source source, int column) {
        return source instanceof Reshaped all && all.spent.contains(column) ? all.header.size() - 1 : column;
    }

    /** Returns a source with the rows that its conditions would drop. */
    static Source unfiltered(Source source) {
        return source instanceof Reshaped all
                ? new Reshaped(
                        all.file, all.header, all.spent, List.of(), all.across, all.recoded, all.file.estimatedRows())
                : source;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Content content(int column) {
        if (spent.contains(column)) {
            return Content.UNREADABLE;
        }
        if (column < width()) {
            return file.content(column);
        }
        // Numbers that are text in any of the columns need a decimal mark.
        return column < header.size() - 1 || across.stream().anyMatch(one -> file.content(one.place()) == Content.TEXT)
                ? Content.TEXT
                : Content.OTHER;
    }

    @Override
    public List<String> remarks(int column) {
        return column < width()
                ? file.remarks(column)
                : across.stream()
                        .flatMap(one -> file.remarks(one.place()).stream())
                        .distinct()
                        .toList();
    }

    @Override
    public Encoding encoding() {
        return file.encoding();
    }

    @Override
    public Optional<Character> separator() {
        return file.separator();
    }

    @Override
    public Optional<String> zone(int column) {
        return column < width() ? file.zone(column) : Optional.empty();
    }

    @Override
    public Optional<Range> unendedTail() throws IOException {
        return file.unendedTail();
    }

    @Override
    public boolean isOwnOutput() {
        return file.isOwnOutput();
    }

    @Override
    public String describe() {
        return file.describe();
    }

    @Override
    public List<Range> ranges(long rows) throws IOException {
        return file.ranges(Math.max(1, rows / (rows == Long.MAX_VALUE ? 1 : Math.max(1, across.size()))));
    }

    @Override
    public long rowsBefore(Range range) throws IOException {
        return file.rowsBefore(range);
    }

    @Override
    public Rows open(Range range, int[] columns, RawValue[] values) throws IOException {
        return new LongRows(range, columns, values);
    }

    private int width() {
        return file.header().size();
    }

    /** A note or a malformed row passes once and unfiltered, since none of its values can be trusted. */
    private final class LongRows implements Rows {
        private final int[] columns;
        private final RawValue[] values;

        /** The file's values: those asked for, then those of the tests, then the numbers. */
        private final RawValue[] read;

        private final Rows rows;
        private int next;
        private int current;

        LongRows(Range range, int[] columns, RawValue[] values) throws IOException {
            this.columns = columns;
            this.values = values;
            int[] own = Stream.of(
                            IntStream.of(columns).map(column -> column < width() ? column : -1),
                            tests.stream().mapToInt(Test::column),
                            across.stream().mapToInt(Across.Column::place))
                    .flatMapToInt(some -> some)
                    .toArray();
            read = new RawValue[own.length];
            Arrays.setAll(read, place -> place < values.length ? values[place] : new RawValue());
            rows = file.open(range, own, read);
            next = across.size();
        }

        @Override
        public boolean next() throws IOException {
            if (next < across.size()) {
                current = next++;
            } else if (nextOfFile()) {
                current = 0;
                next = isData() ? 1 : across.size();
                for (int f = 0; f < columns.length; f++) {
                    values[f] = recoded(read[f], columns[f]);
                }
            } else {
                return false;
            }
            if (!across.isEmpty()) {
                setKeysAndNumber();
            }
            return true;
        }

        @Override
        public void moveTo(Range range) throws IOException {
            rows.moveTo(range);
            next = across.size();
        }

        @Override
        public long row() {
            return rows.row();
        }

        @Override
        public long rowsSpanned() {
            return rows.rowsSpanned();
        }

        @Override
        public boolean isMalformed() {
            return rows.isMalformed();
        }

        @Override
        public boolean isNote() {
            return rows.isNote();
        }

        @Override
        public @Nullable Unended unended() {
            return current == 0 ? rows.unended() : null;
        }

        @Override
        public String record() {
            return rows.record();
        }

        @Override
        public @Nullable String heading(int column) {
            return column < width() ? null : across.get(current).name();
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }

        private boolean nextOfFile() throws IOException {
            while (rows.next()) {
                if (passes() || !isData()) {
                    return true;
                }
            }
            return false;
        }

        private boolean isData() {
            return !rows.isMalformed() && !rows.isNote();
        }

        private boolean passes() {
            for (int t = 0; t < tests.size(); t++) {
                if (!tests.get(t).condition().passes(encoding().decodeLeniently(read[columns.length + t]))) {
                    return false;
                }
            }
            return true;
        }

        private RawValue recoded(RawValue value, int column) {
            Map<String, String> labels = recoded.get(column);
            String label = labels == null ? null : labels.get(encoding().decodeLeniently(value));
            return label == null ? value : RawValue.of(label);
        }

        private void setKeysAndNumber() {
            for (int f = 0; f < columns.length; f++) {
                if (columns[f] == header.size() - 1) {
                    values[f] = recoded(read[columns.length + tests.size() + current], columns[f]);
                } else if (columns[f] >= width()) {
                    values[f] =
                            recoded(RawValue.of(across.get(current).labels().get(columns[f] - width())), columns[f]);
                }
            }
        }
    }
}
