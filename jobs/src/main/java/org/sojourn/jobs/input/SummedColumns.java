package org.sojourn.jobs.input;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.input.RowSample.Column;
import org.sojourn.jobs.input.RowSample.Row;
import org.sojourn.model.internal.quality.Warning;

/** Finds the unused columns that tell rows apart, and warns of those whose rows are added up unasked. */
final class SummedColumns {
    private static final int MAX_SHOWN = 5;
    private static final int MAX_LENGTH = 60;

    /** Parts that come this near to their total are all of it. */
    private static final double NEAR = 0.01;

    private final RowSample sample;
    private final InputSpec spec;
    private final List<Column> keys;

    SummedColumns(RowSample sample) {
        this.sample = sample;
        spec = sample.entry.spec();
        spec.shape().sumOver().forEach(this::requireUnused);
        ImpliedStates.check(sample);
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

        for (Column column : unused) {
            TotalRows.Largest whole = totals.largest(column).orElse(null);
            boolean exceeds = whole != null && whole.isTotal() && whole.share() > 1 + NEAR;
            if (whole != null && exceeds && isListed(column) && !whole.isAll()) {
                sample.entry
                        .decisions()
                        .add("the sum over '" + heading(column) + "' is " + Math.round(100 * whole.share()) + "% of '"
                                + whole.label() + "', which is right only if the rest lie outside that");
            } else if (!isListed(column) || exceeds) {
                String seen = spec.key() + " adds up rows that differ only in the unused column '" + heading(column)
                        + "', which holds " + firstValues(column, added);
                String doubt = doubt(column, whole);
                sample.entry
                        .warnings()
                        .add(new Warning(
                                Warning.Kind.SUMMED_COLUMN, seen, doubt != null ? doubt : remedy(column, whole)));
            }
        }
    }

    private String remedy(Column column, TotalRows.@Nullable Largest whole) {
        // The line to paste adds this column alone, for another may not add up.
        List<String> safe = Stream.concat(spec.shape().sumOver().stream(), Stream.of(heading(column)))
                .toList();
        String sum = "write sum_over: " + Yaml.of(safe) + " beside the path";
        String ofOneKind = ImpliedStates.lacksDestination(sample.entry) ? ", of one kind of event" : "";
        return whole != null && whole.isTotal()
                ? "They make up '" + whole.label() + "': " + sum + ", or " + where(column, whole.label()) + "."
                : "If these are parts that do not overlap" + ofOneKind + ", " + sum
                        + ". If one of them is the whole, or they are different measures or versions, choose one with "
                        + where(column, "VALUE") + ".";
    }

    /** Returns why a sum would be wrong, and what to do instead; null if nothing says so. */
    private @Nullable String doubt(Column column, TotalRows.@Nullable Largest whole) {
        if (Across.holdsStocks(spec)
                && !sample.entry.has(CountSchema.YEAR)
                && Advice.mayNameYears(column.slot.heading())
                && column.texts.values().stream().allMatch(Advice::isYear)) {
            return "If these are the dates of the counts, each person counts once for each: write"
                    + Yaml.line("columns", spec.columns(), "year", heading(column))
                            .substring(2) + " beside the path.";
        }
        if (whole == null) {
            return null;
        }
        String pick = "write " + where(column, whole.label()) + " beside the path";
        if (!whole.isTotal()) {
            // The largest is among those that are read, so a total makes the share 2.
            return Math.abs(whole.share() - 2) > NEAR
                    ? null
                    : "'" + whole.label() + "' is about as large as all the others together. If it is their total, "
                            + pick + "; only if it is not, list the column under sum_over.";
        }
        return Math.abs(whole.share() - 1) <= NEAR
                ? null
                : "They come to " + Math.round(100 * whole.share()) + "% of '" + whole.label() + "', so "
                        + (whole.share() > 1 ? "some may lie within others and count twice" : "they are not all of it")
                        + ". To read that total alone, " + pick
                        + "; or list there values that do not overlap, and the column under sum_over.";
    }

    private static String firstValues(Column column, List<Row> rows) {
        List<String> values = rows.stream()
                .map(row -> row.label(column))
                .distinct()
                .limit(MAX_SHOWN + 1)
                .map(label -> "'" + StringUtils.abbreviate(column.text(label), MAX_LENGTH) + "'")
                .toList();
        return values.size() > MAX_SHOWN
                ? String.join(", ", values.subList(0, MAX_SHOWN)) + " and more"
                : String.join(", ", values);
    }

    /** Returns the key {@code where} as it would be with one value in a column. */
    private String where(Column column, String value) {
        Map<String, Object> picks = new LinkedHashMap<>(spec.shape().where());
        picks.keySet().removeIf(column.slot::isCalled);
        picks.put(heading(column), value);
        return "where: " + Yaml.of(picks);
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
                    + (unused.isEmpty()
                            ? "Remove it."
                            : Names.suggestion(listed, unused) + " Correct it, or remove it."));
        }
    }

    private static String heading(Column column) {
        return column.name.matches(".*#[1-9]\\d*") ? "#" + (column.slot.column() + 1) : column.slot.heading();
    }
}
