package org.sojourn.jobs.report;

import java.util.Comparator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Collects an excerpt within its room: it keeps the first strata of a ranking, as many as fit. It holds the rows of one
 * stratum at a time, and the others packed.
 */
final class Shelf {
    /** What a slice takes in the page beside its data and its stratum's values. */
    private static final int FRAME = 60;

    /** The length of a character that JSON has to escape. */
    private static final int ESCAPED = 6;

    private final Excerpt excerpt;
    private final Comparator<Stratum> order;
    private final int[] columns;
    private final int room;
    private final TreeMap<Stratum, Slice.Packed> slices;
    private @Nullable Stratum current;
    private @Nullable Slice open;
    private @Nullable Stratum firstLeftOut;
    private boolean sawAll = true;
    private long used;

    Shelf(Excerpt excerpt, Comparator<Stratum> order) {
        this.excerpt = excerpt;
        this.order = order;
        columns = excerpt.columns().stream().mapToInt(excerpt.table()::indexOf).toArray();
        room = excerpt.kilobytes() * 1000;
        slices = new TreeMap<>(order);
    }

    Excerpt excerpt() {
        return excerpt;
    }

    /** Takes a row of the table if it belongs to the excerpt. The rows of a stratum must come together. */
    void offer(Row row) {
        if (!row.stratum().equals(current)) {
            flush();
            current = row.stratum();
            open = firstLeftOut == null || order.compare(current, firstLeftOut) < 0 ? new Slice(excerpt) : null;
        }
        if (open != null && excerpt.rows().test(row)) {
            @Nullable Object[] values = new Object[columns.length];
            for (int column = 0; column < values.length; column++) {
                values[column] = row.get(columns[column]);
            }
            open.add(values);
        }
    }

    /** Notes that some strata of the table will not be offered. */
    void missStrata() {
        sawAll = false;
    }

    /** Packs the stratum that is being read. */
    void flush() {
        if (current != null && open != null && !open.isEmpty()) {
            // Half the room, so that both sexes fit.
            Slice.Packed packed = open.pack(room / 2 - frame(current));
            slices.put(current, packed);
            used += frame(current) + packed.data().length();
            while (used > room) {
                Map.Entry<Stratum, Slice.Packed> last = slices.pollLastEntry();
                used -= frame(last.getKey()) + last.getValue().data().length();
                firstLeftOut = last.getKey();
            }
        }
        open = null;
    }

    SortedMap<Stratum, Slice.Packed> slices() {
        return slices;
    }

    boolean hasAllStrata() {
        return sawAll && firstLeftOut == null;
    }

    boolean isWhole() {
        return hasAllStrata() && slices.values().stream().allMatch(slice -> slice.step() == 1);
    }

    private static int frame(Stratum stratum) {
        return FRAME + ESCAPED * stratum.values().toString().length();
    }
}
