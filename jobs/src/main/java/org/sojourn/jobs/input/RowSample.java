package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.States;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.sums.Rounding;

/**
 * What one pass over an entry of a published table shows: its labels of age, and its rows. Of a large one it keeps whole
 * slices, each of one year, cohort, age and state and chosen by their hash, so that all that may add up stays together.
 */
final class RowSample {
    /**
     * @param labels the hash of its label in each column
     * @param isTotal whether a word marks it as a total
     * @param isUsed whether the run uses its year
     * @param place its number among the rows of its split
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are many, and never compared.
    record Row(long[] labels, double amount, boolean isTotal, boolean isUsed, int split, long place) {
        long label(Column column) {
            return labels[column.index];
        }

        long hash(List<Column> columns) {
            long hash = 0;
            for (Column column : columns) {
                hash += label(column);
            }
            return hash;
        }
    }

    /** A column of any of the files, with what the sample has of its labels, by their hashes. */
    static final class Column {
        final int index;
        final String name;
        final Layout.Slot slot;

        /** Whether its labels are places or groups, of which one may be the sum of others. */
        final boolean mayNest;

        final Map<Long, String> texts = new LinkedHashMap<>();
        final Set<Long> totalWords = new HashSet<>();

        private Column(int index, String name, Layout.Slot slot, List<String> by) {
            this.index = index;
            this.name = name;
            this.slot = slot;
            mayNest = slot.isUnused() || by.contains(name) || slot.field().equals(CountSchema.TO_REGION);
        }

        boolean holdsRegions() {
            return !slot.isUnused()
                    && (name.equals(Region.COLUMN) || slot.field().equals(CountSchema.TO_REGION));
        }

        String text(long label) {
            return texts.getOrDefault(label, "");
        }
    }

    private static final int MOST_ROWS = 400_000;
    private static final int FEWEST_SLICES = 4;

    final InputEntry entry;
    final List<InputSplit> splits;
    final List<Column> columns = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    /** The labels of age of all rows, by their {@link RowLabels#kind}. */
    final Map<Long, Set<AgeLabels.Label>> agesByKind = new HashMap<>();

    final States states;
    final Predicate<String> isState;
    final UsedYears years;
    final Rounding rounding;

    private final List<Column> sliced;
    private int room = MOST_ROWS;
    private long highestSlice = Long.MAX_VALUE;

    RowSample(InputEntry entry, Config config) throws IOException {
        this.entry = entry;
        splits = entry.splits(Long.MAX_VALUE);
        years = new UsedYears(config, entry.spec());
        states = config.states();
        isState = code -> config.states().find(code) >= 0;
        Set<String> known = new HashSet<>(Set.of(""));
        for (InputSplit split : splits) {
            List<String> names = RowLabels.names(split.layout());
            for (int f = 0; f < names.size(); f++) {
                if (known.add(names.get(f))) {
                    columns.add(new Column(
                            columns.size(), names.get(f), split.layout().slots().get(f), config.by()));
                }
            }
        }
        sliced = columns.stream().filter(column -> !column.mayNest).toList();
        // The counts of a register hold no totals and no labels, so many of them are not worth a pass.
        boolean isSkipped = entry.isOwnOutput() && entry.estimatedRows() > MOST_ROWS;
        for (int split = 0; split < splits.size() && !isSkipped; split++) {
            read(split);
        }
        rounding = Rounding.of(rows.stream().mapToDouble(Row::amount).toArray());
    }

    static List<String> names(List<Column> columns) {
        return columns.stream().map(column -> column.name).toList();
    }

    /** Returns how many different rows there are in some columns. */
    static int distinct(List<Row> rows, List<Column> columns) {
        long[] hashes =
                rows.stream().mapToLong(row -> row.hash(columns)).sorted().toArray();
        int distinct = 0;
        for (int k = 0; k < hashes.length; k++) {
            distinct += k == 0 || hashes[k] != hashes[k - 1] ? 1 : 0;
        }
        return distinct;
    }

    Set<AgeLabels.Label> ages() {
        return agesByKind.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** Returns a test of whether a row is in an open class of age with no bound. */
    Predicate<Row> inOpenClass() {
        List<Column> age = columns.stream()
                .filter(column -> column.slot.field().kind() == Field.Kind.AGE)
                .toList();
        Set<Long> open = age.stream()
                .flatMap(column -> column.texts.entrySet().stream())
                .filter(label -> AgeLabels.label(label.getValue()).kind() == AgeLabels.Kind.OPEN)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        return row -> open.contains(row.hash(age));
    }

    boolean isWhole() {
        return highestSlice == Long.MAX_VALUE;
    }

    /** Reads up to a row once more, to refuse one of its labels. */
    Refusal refusal(Row row, Column column, String problem) throws IOException {
        try (RowLabels again = new RowLabels(splits.get(row.split))) {
            for (long place = 0; place <= row.place; place++) {
                again.next();
            }
            return again.records.refusal(again.places(List.of(column.name))[0], problem);
        }
    }

    private void read(int split) throws IOException {
        try (RowLabels row = new RowLabels(splits.get(split))) {
            int[] all = row.places(names(columns));
            int[] slice = row.places(names(sliced));

            for (long place = 0; row.next(); place++) {
                agesByKind.computeIfAbsent(row.kind(), added -> new HashSet<>()).add(row.age());
                if (row.hash(slice) <= highestSlice) {
                    long[] labels = new long[all.length];
                    Arrays.setAll(labels, column -> note(columns.get(column), row, all[column]));
                    boolean isTotal = row.records.isTotal(isState);
                    rows.add(new Row(labels, row.amount(), isTotal, years.has(row.years()), split, place));
                    if (rows.size() == room) {
                        thin();
                    }
                }
            }
        }
    }

    private long note(Column column, RowLabels row, int f) {
        RowLabels.Label label = row.label(f);
        if (column.texts.size() < RowLabels.MOST_LABELS
                && column.texts.putIfAbsent(label.hash(), label.text()) == null
                && f >= 0
                && row.records.marksTotal(f, isState)) {
            column.totalWords.add(label.hash());
        }
        return label.hash();
    }

    /** Drops half of the slices. Where a few fill the sample by themselves, it grows fourfold, and then stops. */
    private void thin() {
        long[] slices = rows.stream()
                .mapToLong(row -> row.hash(sliced))
                .distinct()
                .sorted()
                .toArray();
        if (slices.length >= 2 * FEWEST_SLICES) {
            highestSlice = slices[slices.length / 2 - 1];
            rows.removeIf(row -> row.hash(sliced) > highestSlice);
        } else if (room < 4 * MOST_ROWS) {
            room *= 2;
        } else {
            highestSlice = Long.MIN_VALUE;
        }
    }
}
