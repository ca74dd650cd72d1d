package org.sojourn.jobs.output;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The declaration of an output table, which the writers, the readers and the reference page all follow. */
public final class Table implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final StageName stage;
    private final String meaning;
    private final List<Column> columns;
    private final int keyCount;
    private final Map<String, Integer> indices = new HashMap<>();

    Table(String name, StageName stage, String meaning, List<Column> keys, List<Column> values) {
        this.name = name;
        this.stage = stage;
        this.meaning = meaning;
        columns = Stream.concat(keys.stream(), values.stream()).toList();
        keyCount = keys.size();
        columns.forEach(column -> indices.put(column.name(), indices.size()));
    }

    public String name() {
        return name;
    }

    public StageName stage() {
        return stage;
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

    /** Tells whether the table holds personal data. Such a table has no {@code by} columns, and one owner. */
    public boolean isPersonal() {
        return indices.containsKey("person_id");
    }

    /** Returns the columns as they stand in the files of a run with these {@code by} columns. */
    public List<Column> storedColumns(List<String> by) {
        return isPersonal()
                ? columns
                : Stream.concat(by.stream().map(Column::by), columns.stream()).toList();
    }

    boolean hasColumn(String column) {
        return indices.containsKey(column);
    }

    int indexOf(String column) {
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
}
