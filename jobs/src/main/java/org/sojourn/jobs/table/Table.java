package org.sojourn.jobs.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.internal.geography.Stratum;

/**
 * The declaration of a table, which the writers, the readers and the reference page all follow.
 *
 * @param <R> the type of its rows, without their stratum
 */
public final class Table<R extends Record> implements Serializable {
    /** A table travels to the executors by its name. */
    private record Name(String name) implements Serializable {
        @SuppressWarnings("unused") // by Java's serialization
        private Object readResolve() {
            return Catalogue.find(name).orElseThrow();
        }
    }

    private final String name;
    private final @Nullable StageName stage;
    private final String meaning;
    private final List<Column> columns;
    private final int keyCount;
    private final Class<R> row;
    private final Map<String, Integer> indices = new HashMap<>();
    private volatile @Nullable RowType<R> type;

    private Table(
            Class<R> row, String name, @Nullable StageName stage, String meaning, List<Column> columns, int keyCount) {
        this.name = name;
        this.stage = stage;
        this.meaning = meaning;
        this.row = row;
        this.columns = columns;
        this.keyCount = keyCount;
        columns.forEach(column -> indices.put(column.name(), indices.size()));
    }

    /** Begins a declaration, which goes on with {@link #holding}, {@link #keys} and {@link #values}. */
    static <R extends Record> Table<R> of(Class<R> row, String name, @Nullable StageName stage) {
        return new Table<>(row, name, stage, "", List.of(), 0);
    }

    Table<R> holding(String what) {
        return new Table<>(row, name, stage, what, columns, keyCount);
    }

    /** Returns the table with these first columns. With no keys, its rows are in no order. */
    Table<R> keys(Column... keys) {
        return new Table<>(row, name, stage, meaning, List.of(keys), keys.length);
    }

    /** Returns the table with further columns. */
    Table<R> values(Column... more) {
        List<Column> all = Stream.concat(columns.stream(), Stream.of(more)).toList();
        return new Table<>(row, name, stage, meaning, all, keyCount);
    }

    public String name() {
        return name;
    }

    /** Returns the stage that writes the table; none if the table belongs to the whole output. */
    public Optional<StageName> stage() {
        return Optional.ofNullable(stage);
    }

    public String meaning() {
        return meaning;
    }

    /** Returns the keys and then the values. In the files, the {@code by} columns come before them. */
    public List<Column> columns() {
        return columns;
    }

    public int keyCount() {
        return keyCount;
    }

    /** Tells whether the table holds personal data. Such a table has one owner. */
    public boolean isPersonal() {
        return hasColumn("person_id");
    }

    /** Tells whether the table starts with the {@code by} columns. */
    public boolean hasStrata() {
        return stage != null && !isPersonal();
    }

    /** Tells whether the table is working data for later stages, and no part of what analysts may rely on. */
    public boolean isWorking() {
        return name.startsWith("_");
    }

    /**
     * Returns the columns as they stand in the files of a run with these {@code by} columns. A column that is called as
     * one of those gives way, and takes the table's name before its own.
     */
    public List<Column> storedColumns(List<String> by) {
        List<Column> stored = new ArrayList<>();
        List<String> strata = hasStrata() ? by : List.of();
        strata.forEach(column -> stored.add(Column.by(column)));
        for (Column column : columns) {
            boolean taken = strata.stream().map(Names::folded).anyMatch(column.name()::equals);
            stored.add(taken ? column.renamed(name + "_" + column.name()) : column);
        }
        return stored;
    }

    /** Returns a typed row as it is stored. */
    public Row write(Stratum stratum, R typed) {
        return new Row(this, stratum, type().values(typed));
    }

    /** Returns a stored row with its type. */
    public R read(Row stored) {
        return type().row(stored.values());
    }

    public boolean hasColumn(String column) {
        return indices.containsKey(column);
    }

    public int indexOf(String column) {
        Integer index = indices.get(column);
        if (index == null) {
            throw new IllegalArgumentException("The table " + name + " has no column " + column);
        }
        return index;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Binds the columns when they are first used: a command needs few tables, and binding takes time. */
    RowType<R> type() {
        RowType<R> bound = type;
        if (bound == null) {
            bound = new RowType<>(row, columns);
            type = bound;
        }
        return bound;
    }

    @SuppressWarnings("unused") // by Java's serialization
    private Object writeReplace() {
        return new Name(name);
    }
}
