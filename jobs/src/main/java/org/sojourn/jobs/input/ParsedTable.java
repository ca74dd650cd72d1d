package org.sojourn.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.States;

/**
 * A table of counts, rates or persons, and what its rows mean. A small table is parsed once, on the driver, whoever asks
 * for it.
 */
public final class ParsedTable<T extends Serializable> {
    /** Turns a row into a value, or into null to leave it out. */
    @FunctionalInterface
    public interface Meaning<T> extends Serializable {
        @Nullable
        T of(InputRow row);
    }

    /** A part of the table that a task can read by itself. */
    public record Part<T>(InputSplit split, Sieve sieve, States states, List<String> by, Meaning<List<T>> meaning)
            implements Serializable {
        public InputRow open() throws IOException {
            return new InputRow(split, sieve, states, by);
        }

        public Stream<T> values(InputRow row) {
            return Stream.generate(() -> Uncheck.apply(row::next, meaning))
                    .takeWhile(Objects::nonNull)
                    .flatMap(List::stream);
        }

        private boolean hasValue() throws IOException {
            try (InputRow row = open()) {
                return row.next(meaning) != null;
            }
        }
    }

    private static final long FEW_ROWS = 100_000;

    private final InputTable table;
    private final Config config;
    private final Meaning<List<T>> meaning;
    private @Nullable List<T> rows;
    private boolean isProbed;

    public ParsedTable(InputTable table, Config config, Meaning<T> meaning) {
        this(
                row -> {
                    T value = meaning.of(row);
                    return value == null ? null : List.of(value);
                },
                table,
                config);
    }

    private ParsedTable(Meaning<List<T>> meaning, InputTable table, Config config) {
        this.table = table;
        this.config = config;
        this.meaning = meaning;
    }

    /** Returns a table of which a row may mean several values. */
    public static <T extends Serializable> ParsedTable<T> ofSeveral(
            InputTable table, Config config, Meaning<List<T>> meaning) {
        return new ParsedTable<>(meaning, table, config);
    }

    public InputTable table() {
        return table;
    }

    public boolean isSmall() {
        return table.estimatedRows() <= FEW_ROWS;
    }

    /** Returns all the values in file order, read in this process. */
    public List<T> rows() {
        if (rows == null) {
            rows = stream().toList();
            if (rows.isEmpty()) {
                table.entries().forEach(InputEntry::warnOfSkippedRows);
            }
        }
        return rows;
    }

    /** Reads the values in this process, and keeps none. */
    Stream<T> stream() {
        return cut(Long.MAX_VALUE).stream().flatMap(part -> {
            InputRow row = Uncheck.get(part::open);
            return part.values(row).onClose(() -> Uncheck.run(row::close));
        });
    }

    /** Returns parts of about so many rows, in file order. */
    public List<Part<T>> parts(long rowsPerPart) {
        List<Part<T>> parts = cut(rowsPerPart);
        if (!isProbed && parts.stream().noneMatch(part -> Uncheck.get(part::hasValue))) {
            table.entries().forEach(InputEntry::warnOfSkippedRows);
        }
        isProbed = true;
        return parts;
    }

    private List<Part<T>> cut(long rowsPerPart) {
        Sifting.of(config, List.of(table));
        return table.entries().stream()
                .flatMap(entry -> entry.splits(rowsPerPart).stream()
                        .map(split -> new Part<>(split, entry.sieve(), config.states(), config.by(), meaning)))
                .toList();
    }
}
