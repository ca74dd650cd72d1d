package org.sojourn.jobs.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.FileBytes;
import org.sojourn.jobs.parquet.ColumnDecoder;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.parquet.ParquetInput;
import org.sojourn.jobs.parquet.PlainValues;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/** Reads the rows of one file of a table. A column that the catalogue gained after the file was written is NULL. */
public final class PartReader implements Iterator<Row>, Closeable {
    /**
     * The rows of one row group, by column.
     *
     * @param strata by the row at which each starts
     * @param columns those of the table; null where one was not read
     */
    public record Group(int rows, NavigableMap<Integer, Stratum> strata, List<@Nullable Chunk> columns) {}

    private static final String REWRITTEN = "a table of the output has been rewritten by another program";

    private final Table<?> table;
    private final List<Column> columns;
    private final List<String> by;
    private final ParquetInput file;
    private final Queue<Integer> groups = new ArrayDeque<>();
    private final @Nullable Chunk[] chunks;
    private final @Nullable String[] byValues;
    private final Selection wanted;
    private final int yearColumn;
    private boolean stratumIsWanted;
    private Stratum stratum = Stratum.WHOLE;
    private long rowsInGroup;
    private long row;

    /** Opens a file. Row groups whose statistics rule out all the wanted strata are not read. */
    PartReader(FileBytes bytes, StoredTable stored, Selection wanted) throws IOException {
        this.wanted = wanted;
        table = stored.table();
        columns = table.storedColumns(stored.headings());
        by = stored.by().subList(0, columns.size() - table.columns().size());
        file = new ParquetInput(bytes);
        for (int group = 0; group < file.groups().size(); group++) {
            if (wanted.strata() == null || mayHoldAny(group, wanted.strata())) {
                groups.add(group);
            }
        }
        chunks = new Chunk[columns.size()];
        byValues = new String[by.size()];
        yearColumn = wanted.years() == null ? -1 : byValues.length + table.indexOf("year");
    }

    @Override
    public boolean hasNext() {
        for (; ; row++) {
            if (row == rowsInGroup) {
                if (groups.isEmpty()) {
                    return false;
                }
                Uncheck.accept(this::startGroup, groups.remove());
            }
            entersStratum();
            if (stratumIsWanted && (wanted.years() == null || wanted.years().contains((Integer) value(yearColumn)))) {
                return true;
            }
        }
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        @Nullable Object[] values = new Object[chunks.length - byValues.length];
        for (int column = 0; column < values.length; column++) {
            values[column] = value(byValues.length + column);
        }
        row++;
        return new Row(table, stratum, values);
    }

    /** Returns the next row group whole, in place of its rows; null after the last. */
    public @Nullable Group nextGroup() {
        if (groups.isEmpty()) {
            return null;
        }
        Uncheck.accept(this::startGroup, groups.remove());
        NavigableMap<Integer, Stratum> strata = new TreeMap<>(Map.of(0, stratum));
        for (; row < rowsInGroup; row++) {
            if (entersStratum()) {
                strata.put((int) row, stratum);
            }
        }
        return new Group(
                (int) rowsInGroup, strata, Arrays.asList(Arrays.copyOfRange(chunks, byValues.length, chunks.length)));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Goes through every page in place of the rows, and returns their number. It fails on what Sojourn did not write. */
    long verify() throws IOException {
        if (!file.metadata().getSchema().getName().equals(table.name())) {
            throw new IOException(REWRITTEN);
        }
        long rows = 0;
        for (int group : groups) {
            startGroup(group);
            rows += rowsInGroup;
        }
        return rows;
    }

    private boolean mayHoldAny(int group, Set<Stratum> strata) {
        return strata.stream().map(Stratum::values).anyMatch(values -> {
            for (int column = 0; column < values.size(); column++) {
                String value = values.get(column);
                if (value != null && !file.mayHold(group, column, value)) {
                    return false;
                }
            }
            return true;
        });
    }

    private @Nullable Object value(int column) {
        Chunk chunk = chunks[column];
        return chunk == null ? null : chunk.get(row);
    }

    private boolean entersStratum() {
        for (int column = 0; column < byValues.length; column++) {
            if (!Objects.equals(value(column), byValues[column])) {
                readStratum();
                return true;
            }
        }
        return false;
    }

    private void readStratum() {
        Arrays.setAll(byValues, column -> (String) value(column));
        stratum = Stratum.of(by, byValues);
        stratumIsWanted = wanted.strata() == null || wanted.strata().contains(stratum);
    }

    private void startGroup(int group) throws IOException {
        MessageType schema = file.metadata().getSchema();
        int[] places = new int[columns.size()];
        for (int column = 0; column < places.length; column++) {
            String name = columns.get(column).name();
            int own = column - byValues.length;
            boolean read = own < table.keyCount()
                    || wanted.values() == null
                    || wanted.values().contains(table.columns().get(own).name());
            places[column] = read && schema.containsField(name) ? schema.getFieldIndex(name) : -1;
        }
        Map<Integer, ColumnDecoder> decoders =
                file.read(group, Arrays.stream(places).filter(place -> place >= 0));
        for (int column = 0; column < chunks.length; column++) {
            ColumnDecoder decoder = decoders.get(places[column]);
            chunks[column] =
                    decoder == null ? null : new Chunk(columns.get(column).type(), decoder);
        }
        rowsInGroup = file.groups().get(group).getRowCount();
        row = 0;
        readStratum();
    }

    /** One column of one row group, which is a single page, as the values of a {@link Row}. */
    public static final class Chunk {
        private final ColumnType type;
        private final PlainValues values;
        private final int[] places;

        /** Null where the values are plain. */
        private final Object @Nullable [] dictionary;

        /** Refuses what {@link PartWriter} would not have written: another program may have changed the order of the rows. */
        Chunk(ColumnType type, ColumnDecoder decoder) throws IOException {
            if (!decoder.isEncodedAs(type)) {
                throw new IOException(REWRITTEN);
            }
            this.type = type;
            values = decoder.values();
            places = decoder.places();
            dictionary = decoder.isCoded()
                    ? IntStream.range(0, values.size()).mapToObj(this::boxed).toArray()
                    : null;
        }

        /** Returns the values that a column of codes or integers holds, after a null. */
        public List<@Nullable Object> distinct() {
            List<@Nullable Object> distinct = new ArrayList<>();
            distinct.add(null);
            distinct.addAll(dictionary == null ? List.of() : Arrays.asList(dictionary));
            return distinct;
        }

        /** Returns the place of a row's value among the {@link #distinct} ones. */
        public int place(int row) {
            return places[row] - ColumnDecoder.NULL;
        }

        /** Returns a row's value in a column of amounts, which has no NULL. */
        public double amount(int row) {
            long bits = values.bits(places[row]);
            return type == ColumnType.DOUBLE ? Double.longBitsToDouble(bits) : (double) bits;
        }

        @Nullable
        Object get(long row) {
            int place = places[(int) row];
            if (place == ColumnDecoder.NULL) {
                return null;
            }
            return dictionary == null ? boxed(place) : dictionary[place];
        }

        private Object boxed(int place) {
            return switch (type) {
                case CODE, TEXT ->
                    new String(values.bytes(), values.start(place), values.length(place), StandardCharsets.UTF_8);
                case INT32, DATE -> (int) values.bits(place);
                case INT64 -> values.bits(place);
                case DOUBLE -> Double.longBitsToDouble(values.bits(place));
            };
        }
    }
}
