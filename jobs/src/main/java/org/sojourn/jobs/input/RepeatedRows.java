package org.sojourn.jobs.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.jobs.Refusal;
import org.sojourn.model.internal.quality.Warning;

/**
 * Finds the rows that a table of counts holds twice. Rows with the same keys add up, but where nearly all of those also have
 * the same amounts, they are copies. One export in two forms is refused, and downloads that overlap are warned of.
 */
final class RepeatedRows {
    /** Smaller amounts, or fewer rows, may agree by chance. */
    private static final double LARGE_AMOUNT = 20;

    private static final int MANY_ROWS = 4;

    /** One row in so many may have been revised. */
    private static final int ROWS_PER_REVISION = 10;

    private record Amount(String file, double value) {}

    /** The keys that two files share, or that one has twice. */
    private static final class Overlap {
        int rows;
        int same;
        int sameAndLarge;

        void add(double first, double second) {
            rows++;
            same += first == second ? 1 : 0;
            sameAndLarge += first == second && first >= LARGE_AMOUNT ? 1 : 0;
        }

        boolean isRepeat() {
            return sameAndLarge >= MANY_ROWS && (rows - same) * ROWS_PER_REVISION <= sameAndLarge;
        }
    }

    private final Map<Long, Amount> latest = new HashMap<>();
    private final Map<List<String>, Overlap> overlaps = new LinkedHashMap<>();
    private final Map<String, Integer> rows = new HashMap<>();

    private RepeatedRows() {}

    /** Takes the samples of a table's entries. */
    static void check(InputTable table, List<RowSample> samples) {
        RepeatedRows search = new RepeatedRows();
        samples.stream().filter(sample -> !sample.entry.hasRates()).forEach(search::read);
        search.overlaps.forEach((files, overlap) -> search.judge(table, files.get(0), files.get(1), overlap));
    }

    private void judge(InputTable table, String first, String second, Overlap overlap) {
        String key = table.key();
        if (!overlap.isRepeat()) {
            return;
        }

        String remedy = "If they are to add up, add a column that tells them apart.";
        if (Stream.of(first, second).allMatch(file -> rows.getOrDefault(file, 0) == overlap.same)) {
            throw Refusal.data(key + " holds the same rows twice, in " + first + " and in " + second
                    + ", so they would count twice. Remove one. " + remedy);
        }
        Warning twice = new Warning(
                Warning.Kind.REPEATED_ROWS,
                key + " has rows that come again with the same amounts, and count twice",
                "Remove the copies. " + remedy);
        table.warn(twice, overlap.same + " of " + first + (first.equals(second) ? "" : " in " + second));
    }

    private void read(RowSample sample) {
        List<RowSample.Column> keys = sample.columns.stream()
                .filter(column -> !column.slot.isIdleFolder())
                .toList();
        // A column that cannot be read, such as a list in Parquet, may tell the rows apart.
        List<Boolean> isRead = sample.splits.stream()
                .map(InputSplit::layout)
                .map(file -> file.source() instanceof Reshaped
                        || file.slots().stream()
                                        .filter(slot -> slot.column() >= 0)
                                        .count()
                                >= file.source().header().size())
                .toList();
        for (RowSample.Row row : sample.rows) {
            if (isRead.get(row.split()) && !row.isTotal() && !Double.isNaN(row.amount())) {
                Amount now = new Amount(sample.splits.get(row.split()).file(), row.amount());
                rows.merge(now.file, 1, Integer::sum);
                Amount before = latest.put(row.hash(keys), now);
                if (before != null) {
                    overlaps.computeIfAbsent(List.of(before.file, now.file), added -> new Overlap())
                            .add(before.value, now.value);
                }
            }
        }
    }
}
