package org.sojourn.jobs.stage.stored;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.store.PartReader;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Grouping;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.KeyedSums;

/**
 * Summed rows of one table of counts and one stratum. The values that tell a row from the others are packed into one
 * number, with a digit for each column, so that no object is made for a row that is only added.
 */
final class CountBlock implements Serializable {
    private static final String TO_REGION = "to_region";

    @SuppressWarnings("unchecked") // a column holds texts alone, or integers alone
    private static final Comparator<@Nullable Object> KEY_ORDER =
            Comparator.nullsLast((one, other) -> ((Comparable<Object>) one).compareTo(other));

    /** A name, since Spark would go through all of a table's declaration to weigh a block. */
    final String table;

    /** For each column, the value that each digit stands for. Keys sort as the table's rows do. */
    private final @Nullable Object[][] digits;

    private final KeyedSums.Sorted sums;

    private CountBlock(String table, @Nullable Object[][] digits, KeyedSums sums) {
        this.table = table;
        this.digits = digits;
        this.sums = sums.sorted();
    }

    /** Returns the sums of a row group for each stratum of a total, without the moves that stay within one. */
    static Map<Stratum, CountBlock> of(Table<?> table, PartReader.Group group, Grouping grouping) {
        int width = amountColumn(table);
        int destination = table.hasColumn(TO_REGION) ? table.indexOf(TO_REGION) : -1;
        @Nullable Object[][] digits = new Object[width][];
        // No key may be zero.
        long[] keys = new long[group.rows()];
        Arrays.fill(keys, 1);
        for (int column = 0; column < width; column++) {
            PartReader.Chunk chunk = column(group, column);
            List<@Nullable Object> values = chunk.distinct();
            if (column == destination) {
                values.replaceAll(code -> Objects.toString(grouping.of(Region.of((String) code)), null));
            }
            digits[column] = inOrder(values.stream());
            int[] digitAt = digitsOf(values, digits[column]);
            for (int row = 0; row < keys.length; row++) {
                keys[row] = append(keys[row], digits[column], digitAt[chunk.place(row)]);
            }
        }
        PartReader.Chunk amounts = column(group, width);
        PartReader.Chunk moves = destination < 0 ? null : column(group, destination);
        List<@Nullable Object> regions = moves == null ? List.of() : moves.distinct();
        Map<Stratum, KeyedSums> sums = new HashMap<>();
        group.strata().forEach((first, part) -> {
            KeyedSums sum = sums.computeIfAbsent(grouping.of(part), added -> new KeyedSums(64));
            int end = Objects.requireNonNullElse(group.strata().higherKey(first), group.rows());
            for (int row = first; row < end; row++) {
                Region to = moves == null ? null : Region.of((String) regions.get(moves.place(row)));
                if (to == null || grouping.separates(part.region(), to)) {
                    sum.add(keys[row], amounts.amount(row));
                }
            }
        });
        Map<Stratum, CountBlock> blocks = new HashMap<>();
        sums.forEach((stratum, sum) -> blocks.put(stratum, new CountBlock(table.name(), digits, sum)));
        return blocks;
    }

    /** Returns the sum of blocks of one table, which neither their order nor their number changes by a bit. */
    static CountBlock sum(List<CountBlock> blocks) {
        CountBlock first = blocks.get(0);
        if (blocks.size() == 1) {
            return first;
        }
        @Nullable Object[][] digits = new Object[first.digits.length][];
        Arrays.setAll(digits, column -> inOrder(blocks.stream().flatMap(block -> Arrays.stream(block.digits[column]))));
        KeyedSums sums = new KeyedSums(first.size());
        for (CountBlock block : blocks) {
            int[][] inSum = new int[digits.length][];
            Arrays.setAll(inSum, column -> digitsOf(Arrays.asList(block.digits[column]), digits[column]));
            for (int entry = 0; entry < block.size(); entry++) {
                int[] own = block.digitsAt(entry);
                long key = 1;
                for (int column = 0; column < digits.length; column++) {
                    key = append(key, digits[column], inSum[column][own[column]]);
                }
                sums.add(key, block.sums, entry);
            }
        }
        return new CountBlock(first.table, digits, sums);
    }

    /** Returns the column that adds up. Published counts have no keys, and theirs is the last. */
    static int amountColumn(Table<?> table) {
        return table.keyCount() > 0 ? table.keyCount() : table.columns().size() - 1;
    }

    int size() {
        return sums.size();
    }

    /** Hands on each row in order: so many columns, filled up to the amount, and that amount. */
    void forEach(int columns, ObjDoubleConsumer<@Nullable Object[]> action) {
        for (int entry = 0; entry < size(); entry++) {
            int[] own = digitsAt(entry);
            @Nullable Object[] values = new Object[columns];
            for (int column = 0; column < own.length; column++) {
                values[column] = digits[column][own[column]];
            }
            action.accept(values, sums.sum(entry));
        }
    }

    private int[] digitsAt(int entry) {
        int[] own = new int[digits.length];
        long key = sums.key(entry);
        for (int column = own.length - 1; column >= 0; column--) {
            own[column] = (int) (key % digits[column].length);
            key /= digits[column].length;
        }
        return own;
    }

    private static long append(long key, @Nullable Object[] digits, int digit) {
        return Math.addExact(Math.multiplyExact(key, digits.length), digit);
    }

    private static @Nullable Object[] inOrder(Stream<@Nullable Object> values) {
        return values.distinct().sorted(KEY_ORDER).toArray();
    }

    private static int[] digitsOf(List<@Nullable Object> values, @Nullable Object[] digits) {
        return values.stream()
                .mapToInt(value -> Arrays.binarySearch(digits, value, KEY_ORDER))
                .toArray();
    }

    private static PartReader.Chunk column(PartReader.Group group, int column) {
        return Objects.requireNonNull(group.columns().get(column));
    }
}
