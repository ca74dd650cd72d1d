package org.sojourn.jobs.input;

import java.util.LinkedHashMap;
import java.util.Map;
import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.input.RowSample.Column;
import org.sojourn.jobs.input.RowSample.Row;
import org.sojourn.model.internal.quality.Warning;

/** Finds the unused columns that tell rows apart, and warns of those whose rows are added up unasked. */
final class SummedColumns {
    private static final int MAX_SHOWN = 5;

    /** Parts that come this near to their total are all of it. */
    private static final double NEAR = 0.01;

    private final RowSample sample;
    private final InputSpec spec;
    private final List<Column> keys;

    SummedColumns(RowSample sample) {
        this.sample = sample;
        spec = sample.entry.spec();
        spec.shape().sumOver().forEach(this::requireUnused);
        keys = needed(sample.columns, sample.rows);
    }

    /** Returns the fields, and the unused columns that do not merely follow them, as names, flags and measures do. */
    List<Column> keys() {
        return keys;
    }

    void warn(TotalRows totals) {
        if (!sample.entry.mayHaveSums()) {
            return;
        }
        List<Row> added = sample.rows.stream()
                .filter(row -> !totals.isTotal(row) && (row.isUsed() || !sample.isWhole()))
                .toList();
        List<Column> unused = needed(keys, added).stream()
                .filter(column -> column.slot.isUnused() && !isOverridden(column))
                .toList();
        List<Column> unlisted = unused.stream().filter(column -> !isListed(column)).toList();
        // The line to paste names no column that has more to it than parts.
        List<String> safe = Stream.concat(
                        spec.shape().sumOver().stream(),
                        unlisted.stream()
                                .filter(column -> totals.whole(column).stream().allMatch(SummedColumns::addsUp))
                                .map(SummedColumns::heading))
                .toList(); for (Column column : unused) {
            Optional<TotalRows.Whole> whole = totals.whole(column);
            if (unlisted.contains(column) || whole.filter(SummedColumns::isExceeded).isPresent()) {
                List<String> values = added.stream()
                        .map(row -> row.label(column))
                        .distinct()
                        .limit(MAX_SHOWN + 1)
                        .map(label -> "'" + column.text(label) + "'")
                        .toList();
                String seen = spec.key() + " adds up rows that differ only in the unused column '" + heading(column)
                        + "', which holds " + String.join(", ", values.subList(0, Math.min(MAX_SHOWN, values.size())))
                        + (values.size() > MAX_SHOWN ? " and more" : "");
                sample.entry.warnings().add(new Warning(Warning.Kind.SUMMED_COLUMN, seen, remedy(column, whole, safe)));
            }
        }
    }

    private String remedy(Column column, Optional<TotalRows.Whole> found, List<String> safe) {
        String sum = "sum_over: " + Yaml.of(safe) + " beside the path";
        if (found.isEmpty()) {
            return "If these are parts that do not overlap, write " + sum + ". If one of them is the whole, or they"
                    + " are different measures or versions, choose one with " + where(column, "VALUE") + ".";
        }
        TotalRows.Whole whole = found.get();
        String pick = where(column, whole.label());
        if (addsUp(whole)) {
            return "They make up '" + whole.label() + "': write " + sum + ", or " + pick + ".";
        }
        return "They come to " + Math.round(100 * whole.share()) + "% of '" + whole.label() + "', so "
                + (isExceeded(whole) ? "some may lie within others and count twice" : "they are not all of it")
                + ". To read that total alone, write " + pick + " beside the path; or list there values that do not"
                + " overlap, and the column under sum_over.";
    }

    /** Returns the key {@code where} as it would be with one value in a column. */
    private String where(Column column, String value) {
        Map<String, Object> picks = new LinkedHashMap<>(spec.shape().where());
picks.keySet().removeIf(column.slot::isCalled);
picks.put(heading(column), value);
return "where: " + Yaml.of(picks);
    }

    private static boolean addsUp(TotalRows.Whole whole) {
        return Math.abs(whole.share() - 1) <= NEAR;
    }

    private static boolean isExceeded(TotalRows.Whole whole) {
        return whole.share() > 1 + NEAR;
    }

    /**
     * Leaves out each unused column without which the rows are as distinct. Those with the most labels go first, since a
     * measure tells nearly all rows apart; of a code and its name, the one that the options name stays, or else the first.
     */
    private List<Column> needed(List<Column> columns, List<Row> rows) {
        List<Column> doubtful = columns.stream()
                .filter(column -> column.slot.isUnused())
                .sorted(comparing((Column column) -> isListed(column) || isOverridden(column))
                        .thenComparing(column -> -column.texts.size())
                        .thenComparing(column -> column.slot.isPicked(spec))
                        .thenComparing(column -> -column.index))
                .toList();
        List<Column> needed = new ArrayList<>(columns);
        int distinct = doubtful.isEmpty() ? 0 : RowSample.distinct(rows, columns);
        for (Column column : doubtful) {
            needed.remove(column);
            if (column.texts.size() > 1 && RowSample.distinct(rows, needed) < distinct) {
                needed.add(column);
            }
        }
        return columns.stream().filter(needed::contains).toList();
    }

    private boolean isListed(Column column) {
        return spec.shape().sumOver().stream().anyMatch(column.slot::isCalled);
    }

    private boolean isOverridden(Column column) {
        return spec.shape().values().keySet().stream().anyMatch(column.slot::isCalled);
    }

    private void requireUnused(String listed) {
        List<Layout.Slot> slots = sample.splits.stream()
                .flatMap(split -> split.layout().slots().stream())
                .filter(Layout.Slot::isPresent)
                .toList();
        // A column that is in 'by' may stay listed, so that runs with and without it can share an entry.
        if (slots.stream().noneMatch(slot -> slot.isCalled(listed) && (slot.isUnused() || slot.isName()))) {
            Set<String> unused = slots.stream()
                    .filter(Layout.Slot::isUnused)
                    .map(Layout.Slot::heading)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            throw Refusal.data(spec.key() + ".sum_over lists '" + listed + "', but " + sample.entry.file()
                    + " has no such column among those that are not used. "
                    + (unused.isEmpty() ? "Remove it." : Names.suggestion(listed, unused) + " Correct it, or remove it."));
        }
    }

    private static String heading(Column column) {
        return column.name.matches(".*#[1-9]\\d*") ? "#" + (column.slot.column() + 1) : column.slot.heading();
    }
}
