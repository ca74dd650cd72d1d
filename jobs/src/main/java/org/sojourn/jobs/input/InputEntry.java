package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.files.Storage;

/**
 * A table of counts, rates or persons, and what its rows mean. Total rows and footnotes are passed over. A small table
 * is parsed once, on the driver, whoever asks for it.
 */
public final class InputEntry<T extends Serializable> {
    /** Turns a row into a value, or into null to leave it out. */
    @FunctionalInterface
    public interface Meaning<T> extends Serializable {
        @Nullable
        T of(InputRow row);
    }

    /** A part of the table that a task can read by itself. */
    public record Part<T>(InputSplit split, List<Field> fields, States states, List<String> by, Meaning<T> meaning)
            implements Serializable {
        public Values<T> open() throws IOException {
            return new Values<>(this);
        }
    }

    private static final long FEW_ROWS = 100_000;
    private static final String NOTE_AMONG_ROWS =
            "text stands among the rows of the table. Remove it, or make it a column:"
                    + " only above the header and below the last row is it passed over.";

    private final InputTable table;
    private final Config config;
    private final Meaning<T> meaning;
    private @Nullable List<T> rows;

    public InputEntry(InputTable table, Config config, Meaning<T> meaning) {
        this.table = table;
        this.config = config;
        this.meaning = meaning;
    }

    public InputTable table() {
        return table;
    }

    /** Returns the table's path, for messages. */
    public String file() {
        return Storage.shown(table.spec().path());
    }

    public boolean isSmall() {
        return table.estimatedRows() <= FEW_ROWS;
    }

    /** Returns all the values in file order, read in this process. */
    public List<T> rows() throws IOException {
        if (rows == null) {
            List<T> read = new ArrayList<>();
            for (Part<T> part : parts(Long.MAX_VALUE)) {
                try (Values<T> values = part.open()) {
                    values.stream().forEach(read::add);
                }
            }
            rows = read;
        }
        return rows;
    }

    /** Returns parts of about so many rows, in file order. */
    public List<Part<T>> parts(long rowsPerPart) throws IOException {
        table.checkTotals(code -> config.states().find(code) >= 0);
        return table.splits(rowsPerPart).stream()
                .map(split -> new Part<>(split, table.fields(), config.states(), config.by(), meaning))
                .toList();
    }

    /** The values of a part. */
    public static final class Values<T> implements Closeable {
        private final Part<T> part;
        private final Records records;
        private final InputRow row;
        private boolean closed;

        private Values(Part<T> part) throws IOException {
            this.part = part;
            records = part.split.open();
            row = new InputRow(records, part.fields, part.states, part.by);
        }

        public Stream<T> stream() {
            return Stream.generate(this::next).takeWhile(Objects::nonNull);
        }

        /** Returns null after the last value, and then closes the file. */
        private @Nullable T next() {
            try {
                Refusal note = null;
                while (records.next()) {
                    if (records.isNote()) {
                        note = note != null ? note : records.refusal(NOTE_AMONG_ROWS);
                    } else if (note != null) {
                        throw note;
                    } else if (!records.isTotal(code -> part.states.find(code) >= 0)) {
                        row.check();
                        T value = part.meaning.of(row);
                        if (value != null) {
                            return value;
                        }
                    }
                }
                close();
                return null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            if (!closed) {
                closed = true;
                records.close();
            }
        }
    }
}
