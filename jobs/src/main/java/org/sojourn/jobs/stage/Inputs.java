package org.sojourn.jobs.stage;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.InputSplit;
import org.sojourn.jobs.input.InputTable;
import org.sojourn.jobs.input.Records;

/**
 * Reads aggregate tables: published counts, rates, a projection's base and its entrants. Total rows and footnotes are skipped. A row
 * with the wrong number of values, an unreadable number or age, or none in a required column is refused.
 */
public final class Inputs {
    /** Turns the cursor's row into a value, or into null to leave it out. */
    @FunctionalInterface
    public interface Parser<T> extends Serializable {
        @Nullable
        T parse(Records records);
    }

    private static final long ROWS_PER_SPLIT = 500_000;

    private Inputs() {}

    /** Returns the rows in file order, read on the executors, and notes the table in the manifest. */
    public static <T> JavaRDD<T> read(StageRun run, InputTable table, Parser<T> parser) throws IOException {
        run.noteInput(table.spec().key(), table.spec().path(), table.fileCount(), table.bytes());
        List<InputSplit> splits = table.splits(ROWS_PER_SPLIT);
        List<Field> fields = table.fields();
        States states = run.config().states();
        table.checkTotals(code -> states.find(code) >= 0);
        int partitions = Math.min(splits.size(), run.partitions((double) table.estimatedRows(), ROWS_PER_SPLIT));
        return run.spark().parallelize(splits, partitions).flatMap(split -> {
            Values<T> values = new Values<>(split.open(), fields, states, parser);
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) done -> values.close());
            return values;
        });
    }

    /** Returns the rows in file order, read on the driver: for a table that is known to be small. */
    public static <T> List<T> collect(States states, InputTable table, Parser<T> parser) throws IOException {
        table.checkTotals(code -> states.find(code) >= 0);
        List<T> rows = new ArrayList<>();
        for (InputSplit split : table.splits(Long.MAX_VALUE)) {
            try (Records records = split.open()) {
                new Values<>(records, table.fields(), states, parser).forEachRemaining(rows::add);
            }
        }
        return rows;
    }

    private static final class Values<T> implements Iterator<T> {
        private final Records records;
        private final List<Field> fields;
        private final States states;
        private final Parser<T> parser;
        private @Nullable T ahead;
        private @Nullable Refusal note;
        private boolean closed;

        Values(Records records, List<Field> fields, States states, Parser<T> parser) {
            this.records = records;
            this.fields = fields;
            this.states = states;
            this.parser = parser;
        }

        @Override
        public boolean hasNext() {
            try {
                while (ahead == null && !closed) {
                    if (!records.next()) {
                        close();
                    } else if (records.isNote()) {
                        note = note != null
                                ? note
                                : records.refusal(
                                        "text stands among the rows of the table. Remove it, or"
                                                + " make it a column: only above the header and below the last row is it passed over.");
                    } else if (note != null) {
                        throw note;
                    } else if (!records.isTotal(code -> states.find(code) >= 0)) {
                        checkRow();
                        ahead = parser.parse(records);
                    }
                }
                return ahead != null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public T next() {
            T value = hasNext() ? ahead : null;
            if (value == null) {
                throw new NoSuchElementException();
            }
            ahead = null;
            return value;
        }

        void close() {
            try {
                if (!closed) {
                    closed = true;
                    records.close();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void checkRow() {
            if (records.isMalformed()) {
                throw records.refusal("the row has more or fewer values than the header has names. Correct it, and put"
                        + " quotes round any value that holds the separator.");
            }
            for (int f = 0; f < fields.size(); f++) {
                Field field = fields.get(f);
                if (field.kind() != Field.Kind.NUMBER && field.kind() != Field.Kind.AGE) {
                    continue;
                }
                if (records.isMissing(f)) {
                    if (field.required()) {
                        throw records.refusal(f, "stands where a number is needed. Fill it in, or remove the row.");
                    }
                } else if (field.kind() == Field.Kind.AGE) {
                    if (records.age(f).isTotal()) {
                        throw records.refusal(f, "is a total, and the table has no ages beside it. Give it by age.");
                    }
                } else if (Double.isNaN(records.number(f))) {
                    throw records.refusal(
                            f,
                            "is not a number as this column writes them. Correct it, or name the decimal mark with the"
                                    + " key 'decimal' beside the table's path.");
                }
            }
        }
    }
}
