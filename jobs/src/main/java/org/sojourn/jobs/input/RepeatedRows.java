package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.Listing;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/**
 * Finds the rows that a table of counts holds twice. Rows with the same keys add up, but where nearly all of those also have
 * the same amounts, they are copies. One export in two forms is refused, and downloads that overlap are warned of.
 */
final class RepeatedRows {
    private static final Set<String> AMOUNTS = Set.of("count", "confinements", "person_years", "person_days");

    /** Smaller amounts, or fewer rows, may agree by chance. */
    private static final double LARGE_AMOUNT = 20;

    private static final int MANY_ROWS = 4;

    /** One row in so many may have been revised. */
    private static final int ROWS_PER_REVISION = 10;

    /** Copies seldom lie within one file, so a larger one is not read once more for them. */
    private static final int MAX_ROWS_OF_ONE_FILE = 20_000;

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

    private final Map<List<Object>, Amount> latest = new HashMap<>();
    private final Map<List<String>, Overlap> overlaps = new LinkedHashMap<>();
    private final Map<String, Integer> rows = new HashMap<>();

    private RepeatedRows() {}

    static void check(InputTable table, Predicate<String> isReal, Warnings warnings) throws IOException {
        InputEntry first = table.entries().get(0);
        List<Field> fields = first.fields();
        int amount = IntStream.range(0, fields.size())
                .filter(f -> AMOUNTS.contains(fields.get(f).name()))
                .findFirst()
                .orElse(-1);
        boolean isSmall = table.estimatedRows() <= MAX_ROWS_OF_ONE_FILE && first.bytes() <= Listing.MAX_HELD_BYTES;
        if (amount < 0 || (table.entries().size() == 1 && first.fileCount() == 1 && !isSmall)) {
            return;
        }
        RepeatedRows search = new RepeatedRows();
        for (InputSplit split : table.splits(Long.MAX_VALUE)) {
            Layout file = split.layout();
            long read = file.slots().stream().filter(slot -> slot.column() >= 0).count();
            // A column that is not read at all, such as a month in Parquet, may tell the rows apart.
            if (read >= file.source().header().size()) {
                search.read(split, amount, isReal);
            }
        }
        search.overlaps.forEach(
                (files, overlap) -> search.judge(table.key(), files.get(0), files.get(1), overlap, warnings));
    }

    private void judge(String key, String first, String second, Overlap overlap, Warnings warnings) {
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
        warnings.add(twice, overlap.same + " of " + first + (first.equals(second) ? "" : " in " + second));
    }

    private void read(InputSplit split, int amount, Predicate<String> isReal) throws IOException {
        String file = split.layout().source().name();
        try (Records records = split.open()) {
            while (records.next()) {
                if (!records.isMalformed()
                        && !records.isNote()
                        && !records.isTotal(isReal)
                        && !records.isMissing(amount)) {
                    rows.merge(file, 1, Integer::sum);
                    Amount now = new Amount(file, records.number(amount));
                    Amount before = latest.put(keys(split.layout(), records, amount), now);
                    if (before != null) {
                        overlaps.computeIfAbsent(List.of(before.file, file), added -> new Overlap())
                                .add(before.value, now.value);
                    }
                }
            }
        }
    }

    private static List<Object> keys(Layout layout, Records records, int amount) {
        List<Object> keys = new ArrayList<>();
        for (int f = 0; f < layout.slots().size(); f++) {
            Layout.Slot slot = layout.slots().get(f);
            if (f != amount && !slot.isIdleFolder()) {
                keys.add(records.key(f));
            }
        }
        return keys;
    }
}
