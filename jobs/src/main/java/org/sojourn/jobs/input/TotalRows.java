package org.sojourn.jobs.input;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.input.RowSample.Column;
import org.sojourn.jobs.input.RowSample.Row;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.quality.Recodings;
import org.sojourn.model.internal.sums.Subtotals;
import org.sojourn.model.internal.sums.Subtotals.Sum;

/** The totals of an entry: it finds those that no word marks, and makes sure that skipping any of them loses nothing. */
final class TotalRows {
    /**
     * The largest label of a column, and what share of it the labels that are read come to.
     *
     * @param isAll whether any excess over it counts twice: it is read itself, or its word or zeros say that it is everyone
     */
    record Largest(String label, boolean isTotal, boolean isAll, double share) {}

    private static final int MAX_SPELT = 4;
    private static final int MAX_NAMED = 50;
    private static final int MANY_CELLS = 20;
    private static final int MOST_CELLS = 2_000;
    private static final int MOST_COUNTS = 2_000_000;

    private final RowSample sample;
    private final List<Column> keys;
    private final RegionLabels regions;
    private final Map<String, Subtotals> counts = new HashMap<>();
    private final Map<String, List<Sum>> found = new HashMap<>();
    private final Map<Column, Set<Long>> skipped = new LinkedHashMap<>();

    TotalRows(RowSample sample, List<Column> keys, RegionLabels regions) {
        this.regions = regions;
        this.sample = sample;
        this.keys = keys;
        if (!sample.entry.mayHaveSums()) {
            return;
        }
        for (Column column : keys) {
            if (column.mayNest && column.texts.size() > 2 && column.texts.size() < RowLabels.MOST_LABELS) {
                Set<Long> marked = marked(column);
                Subtotals unmarked = counts(column, Set.of());
                found.put(column.name, column.holdsRegions() ? ofRegions(column, unmarked) : unmarked.find());
                counts.put(column.name, marked.isEmpty() ? unmarked : counts(column, marked));
            }
        }
    }

    /** Returns the unused columns whose words for a total only name a code that {@code where} has picked as data. */
    static List<String> namesOfPicks(RowSample sample) {
        List<Column> picked = sample.columns.stream()
                .filter(column -> column.slot.isPicked(sample.entry.spec()))
                .toList();
        return RowSample.names(sample.columns.stream()
                .filter(names -> names.slot.isUnused() && !names.totalWords.isEmpty())
                .filter(names -> picked.stream()
                        .anyMatch(codes -> RowSample.distinct(sample.rows, List.of(codes, names))
                                == RowSample.distinct(sample.rows, List.of(codes))))
                .toList());
    }

    /**
     * Decides with the other tables of the run. What one proves holds for all that have its parts, since events may be too
     * sparse to show it; and what one refutes must be certain.
     */
    void settle(List<TotalRows> all) {
        for (Column column : keys) {
            Set<String> listed = new HashSet<>(column.texts.values());
            Map<String, Sum> sums = new LinkedHashMap<>();
            Stream.concat(Stream.of(this), all.stream())
                    .flatMap(table -> table.found.getOrDefault(column.name, List.of()).stream())
                    .filter(sum ->
                            listed.contains(sum.total()) && sum.parts().stream().anyMatch(listed::contains))
                    .filter(sum -> sum.isCertain() || all.stream().noneMatch(table -> table.refutes(column.name, sum)))
                    .forEach(sum -> sums.putIfAbsent(sum.total(), sum));
            List<String> units = column.holdsRegions() ? regions.units(listed) : List.of();
            if (column.slot.isPicked(sample.entry.spec()) || (sums.isEmpty() && units.isEmpty())) {
                continue;
            }
            skipped.put(
                    column,
                    column.texts.keySet().stream()
                            .filter(label -> sums.containsKey(column.text(label)) || units.contains(column.text(label)))
                            .collect(toSet()));
            units.forEach(sums::remove);
            List<String> decisions = sample.entry.decisions();
            if (!sums.isEmpty()) {
                decisions.add("totals in '" + column.slot.heading() + "' are skipped: "
                        + describe(new ArrayList<>(sums.values())));
            }
            if (!units.isEmpty()) {
                decisions.add("units of regions.levels in '" + column.slot.heading() + "' are skipped: "
                        + Recodings.some(new TreeSet<>(units)));
            }
        }
    }

    /** Returns the totals that were found by their sums: the hashes of their labels, by column. */
    Map<String, Set<Long>> labels() {
        return skipped.entrySet().stream()
                .collect(Collectors.toMap(column -> column.getKey().name, Map.Entry::getValue));
    }

    boolean isTotal(Row row) {
        return row.isTotal() || skipped.keySet().stream().anyMatch(column -> isTotal(row, column));
    }

    Optional<Largest> largest(Column column) {
        Subtotals sizes = counts.get(column.name);
        if (sizes == null) {
            return Optional.empty();
        }
        Set<String> totals = found.getOrDefault(column.name, List.of()).stream()
                .map(Sum::total)
                .collect(toCollection(HashSet::new));
        Set<String> read = sample.rows.stream()
                .filter(row -> !isTotal(row))
                .map(row -> column.text(row.label(column)))
                .collect(toSet());
        Set<String> worded = marked(column).stream().map(column::text).collect(toSet());
        return sizes.largest()
                .map(label -> new Largest(
                        label,
                        totals.contains(label) || !read.contains(label),
                        worded.contains(label) || read.contains(label) || label.matches("0+( .*)?"),
                        sizes.share(read)));
    }

    /** Each total that is not zero must have a row of detail, one that agrees with it wherever it names no total. */
    void refuseAnyWithoutDetail() throws IOException {
        if (!sample.isWhole()) {
            return;
        }
        List<Column> fields = sample.columns.stream()
                .filter(column -> !column.slot.isUnused() && !column.name.endsWith("_width"))
                .toList();
        List<Row> details = sample.rows.stream().filter(row -> !isTotal(row)).toList();
        Map<List<Column>, Set<Long>> given = new HashMap<>();
        for (Row row : sample.rows) {
            if (isTotal(row) && row.isUsed() && Math.abs(row.amount()) > 0) {
                List<Column> named = fields.stream()
                        .filter(column -> row.label(column) != 0 && !isTotal(row, column))
                        .toList();
                Set<Long> cells = given.computeIfAbsent(
                        named,
                        key -> details.stream()
                                .map(detail -> detail.hash(named))
                                .collect(toSet()));
                if (!cells.contains(row.hash(named))) {
                    Column marked = sample.columns.stream()
                            .filter(column -> isTotal(row, column))
                            .findFirst()
                            .orElse(sample.columns.get(0));
                    throw sample.refusal(
                            row,
                            marked,
                            "marks a total, but no other row gives its parts, so skipping it would lose it. Add the parts,"
                                    + " or leave out such rows with 'window' or 'except'. To read this label as data,"
                                    + " pick it with 'where'.");
                }
            }
        }
    }

    /** A region on the map is no total. Another label may be a county whose towns change, or the sum of all regions. */
    private List<Sum> ofRegions(Column column, Subtotals sizes) {
        Boundaries map = regions.boundaries();
        List<Sum> sums = new ArrayList<>(sizes.find());
        sums.removeIf(sum -> map.knows(sum.total()));
        if (map.hasChanges()) {
            column.texts.values().stream()
                    .filter(label -> !label.isEmpty() && !map.knows(label))
                    .forEach(label -> sizes.proveByCode(label).ifPresent(sums::add));
        }
        if (!regions.levels().places().isEmpty()) {
            sizes.largest()
                    .filter(label -> !map.knows(label))
                    .flatMap(label -> sizes.prove(label, map::knows))
                    .ifPresent(sums::add);
        }
        return sums;
    }

    /** Returns the rows, with 0 for no value in the years before a region's first and after its last, where codes change. */
    private List<Row> filled(Column column) {
        Column year = keys.stream()
                .filter(key -> key.slot.field().isYear())
                .findFirst()
                .orElse(null);
        if (year == null || !column.holdsRegions() || !regions.boundaries().hasChanges()) {
            return sample.rows;
        }
        Map<Long, TreeSet<String>> lives = new HashMap<>();
        sample.rows.stream()
                .filter(row -> row.amount() > 0)
                .forEach(row -> lives.computeIfAbsent(row.label(column), added -> new TreeSet<>())
                        .add(year.text(row.label(year))));
        return sample.rows.stream()
                .map(row -> {
                    TreeSet<String> life = lives.getOrDefault(row.label(column), new TreeSet<>());
                    String now = year.text(row.label(year));
                    return Double.isNaN(row.amount()) && (life.floor(now) == null || life.ceiling(now) == null)
                            ? new Row(row.labels(), 0, row.isTotal(), row.isUsed(), row.split(), row.place())
                            : row;
                })
                .toList();
    }

    private boolean isTotal(Row row, Column column) {
        return column.totalWords.contains(row.label(column))
                || skipped.getOrDefault(column, Set.of()).contains(row.label(column));
    }

    private boolean refutes(String column, Sum sum) {
        Subtotals here = counts.get(column);
        return here != null && here.refutes(sum);
    }

    /** Returns the labels that a word marks as totals, be it in their own column or in that of their names. */
    private Set<Long> marked(Column column) {
        Set<Long> marked = new HashSet<>(column.texts.keySet());
        sample.rows.stream().filter(row -> !row.isTotal()).forEach(row -> marked.remove(row.label(column)));
        return marked;
    }

    /**
     * Lays out the counts of a column's labels by the cells of the other keys. It leaves out the labels that mostly have no
     * value, then the cells in which one has none, and of very many cells the smallest.
     */
    private Subtotals counts(Column column, Set<Long> withTotals) {
        List<Column> others = keys.stream().filter(other -> other != column).toList();
        Collection<List<Row>> all = filled(column).stream()
                .filter(row -> !row.isTotal() || withTotals.contains(row.label(column)))
                .collect(groupingBy(row -> row.hash(others), LinkedHashMap::new, Collectors.toList()))
                .values();
        List<List<Row>> cells = all.stream()
                .filter(cell -> cell.stream().anyMatch(row -> !row.isTotal() && Math.abs(row.amount()) > 0))
                .toList();
        Map<Long, Long> blanks = cells.stream()
                .flatMap(List::stream)
                .filter(row -> Double.isNaN(row.amount()))
                .collect(groupingBy(row -> row.label(column), Collectors.counting()));
        Map<Long, Integer> places = new LinkedHashMap<>();
        column.texts.keySet().stream()
                .filter(label -> 2 * blanks.getOrDefault(label, 0L) <= cells.size())
                .forEach(label -> places.put(label, places.size()));
        // An open class with no bound may start at another age for each label, so it is compared only for want of
        // others.
        Predicate<Row> isOpen = blanks.isEmpty() && cells.size() < MANY_CELLS ? row -> false : sample.inOpenClass();
        List<List<Row>> known = cells.stream()
                .filter(cell -> !isOpen.test(cell.get(0)))
                .map(cell -> cell.stream()
                        .filter(row -> places.containsKey(row.label(column)))
                        .toList())
                .map(cell ->
                        Map.entry(cell, cell.stream().mapToDouble(Row::amount).sum()))
                .filter(cell -> !cell.getValue().isNaN())
                .sorted(comparingDouble(cell -> -Math.abs(cell.getValue())))
                .limit(Math.min(MOST_CELLS, MOST_COUNTS / Math.max(1, places.size())))
                .map(Map.Entry::getKey)
                .toList();
        double[][] amounts = new double[places.size()][known.size()];
        for (int cell = 0; cell < known.size(); cell++) {
            for (Row row : known.get(cell)) {
                amounts[places.getOrDefault(row.label(column), 0)][cell] += row.amount();
            }
        }
        return new Subtotals(places.keySet().stream().map(column::text).toList(), amounts, sample.rounding);
    }

    /** Spells out the largest sums, and names the others. */
    private static String describe(List<Sum> sums) {
        Collections.reverse(sums);
        return IntStream.range(0, Math.min(MAX_NAMED, sums.size()))
                        .mapToObj(k -> k < MAX_SPELT
                                ? describe(sums.get(k))
                                : "'" + sums.get(k).total() + "'")
                        .collect(Collectors.joining("; "))
                + (sums.size() > MAX_NAMED ? "; and " + (sums.size() - MAX_NAMED) + " more" : "");
    }

    private static String describe(Sum sum) {
        List<String> parts = sum.parts().stream().map(part -> "'" + part + "'").toList();
        return "'" + sum.total() + "' = "
                + (parts.size() > 3
                        ? parts.get(0) + " + " + (parts.size() - 1) + " others"
                        : String.join(" + ", parts));
    }
}
