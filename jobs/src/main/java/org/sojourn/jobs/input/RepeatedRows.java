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
import org.sojourn.jobs.Refusal;

/**
 * Refuses a table of counts of which two files overlap, as two downloads do, or one export in two formats. Rows with the
 * same keys add up, but where nearly all those of two files also have the same amounts, they are the same rows.
 */
final class RepeatedRows {
    private static final Set<String> AMOUNTS = Set.of("count", "confinements", "person_years", "person_days");

    /** Smaller amounts, or fewer rows, may agree by chance. */
    private static final double LARGE_AMOUNT = 20;

    private static final int MANY_ROWS = 4;

    /** One row in so many may have been revised. */
    private static final int ROWS_PER_REVISION = 10;

    private record Amount(String file, double value) {}

    /** The keys that two files share. */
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

    private RepeatedRows() {}

    static void refuse(InputTable table, Predicate<String> isReal) throws IOException {
        List<Field> fields = table.fields();
        int amount = IntStream.range(0, fields.size())
                .filter(f -> AMOUNTS.contains(fields.get(f).name()))
                .findFirst()
                .orElse(-1);
        if (amount < 0 || table.fileCount() == 1) {
            return;
        }
        RepeatedRows search = new RepeatedRows();
        for (InputSplit split : table.splits(Long.MAX_VALUE)) {
            // A column that is not read at all, such as a month in Parquet, may tell the rows apart.
            if (split.layout().slots().stream()
                            .filter(slot -> slot.column() >= 0)
                            .count()
                    >= split.layout().source().header().size()) {
                search.read(split, amount, isReal);
            }
        }
        search.overlaps.forEach((files, overlap) -> {
            if (overlap.isRepeat()) {
                throw Refusal.data(table.spec().key() + " holds the same rows twice: " + overlap.same + " of "
                        + files.get(0) + " come again in " + files.get(1) + ", and would count twice. Remove them from"
                        + " one; or, if they are to add up, give each file a column that tells them apart.");
            }
        });
    }

    private void read(InputSplit split, int amount, Predicate<String> isReal) throws IOException {
        String file = split.layout().source().name();
        try (Records records = split.open()) {
            while (records.next()) {
                if (!records.isMalformed() && !records.isNote() && !records.isTotal(isReal)) {
                    Amount now = new Amount(file, records.number(amount));
                    Amount before = latest.put(keys(split.layout(), records, amount), now);
                    if (before != null && !before.file.equals(file)) {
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
                boolean isNumber = slot.field().kind() == Field.Kind.NUMBER && !records.isMissing(f);
                keys.add(isNumber ? records.number(f) : records.lenientText(f));
            }
        }
        return keys;
    }
}
