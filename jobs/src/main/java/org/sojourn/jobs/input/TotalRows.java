package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;

/**
 * Makes sure that skipping a table's total rows loses nothing: each that is not zero must have a row of detail, one that
 * agrees with it wherever it names no total. It reads the table twice, on the driver.
 */
final class TotalRows {
    private static final Set<String> AMOUNTS = Set.of("count", "confinements", "person_years", "person_days", "rate");
    private static final Set<String> WIDTHS = Set.of("year_width", "cohort_width", "age_width");

    private final InputEntry table;
    private final Predicate<String> isReal;

    /** The totals with no detail so far: by the fields that they name, then by their values there. */
    private final Map<List<Integer>, Map<List<String>, Function<String, Refusal>>> unmatched = new LinkedHashMap<>();

    TotalRows(InputEntry table, Predicate<String> isReal) {
        this.table = table;
        this.isReal = isReal;
    }

    void refuseAnyWithoutDetail() throws IOException {
        visit(true);
        if (!unmatched.isEmpty()) {
            visit(false);
        }
        for (Map<List<String>, Function<String, Refusal>> rows : unmatched.values()) {
            if (!rows.isEmpty()) {
                Function<String, Refusal> first = rows.values().iterator().next();
                throw first.apply(
                        "marks a total, but no other row gives its parts, so skipping it would lose it. Add the"
                                + " parts or remove the row; or, if this is a code like any other, rename it.");
            }
        }
    }

    private void visit(boolean totals) throws IOException {
        for (InputSplit split : table.splits(Long.MAX_VALUE)) {
            try (Records records = split.open()) {
                while (records.next()) {
                    int marked = records.totalField(isReal);
                    if (totals && marked >= 0 && !records.isMalformed()) {
                        note(records, marked);
                    } else if (!totals && marked < 0) {
                        unmatched.forEach((named, rows) -> rows.remove(values(records, named)));
                    }
                }
            }
        }
    }

    private void note(Records records, int marked) {
        List<Integer> named = new ArrayList<>();
        boolean hasAmount = false;
        for (int f = 0; f < table.fields().size(); f++) {
            String name = table.fields().get(f).name();
            if (AMOUNTS.contains(name)) {
                hasAmount |= records.lenientText(f).matches(".*[1-9].*");
            } else if (!WIDTHS.contains(name) && !records.isMissing(f) && !records.holdsTotal(f)) {
                named.add(f);
            }
        }
        if (hasAmount) {
            unmatched
                    .computeIfAbsent(named, key -> new LinkedHashMap<>())
                    .putIfAbsent(values(records, named), records.laterRefusal(marked));
        }
    }

    private static List<String> values(Records records, List<Integer> named) {
        return named.stream().map(f -> Names.folded(records.lenientText(f))).toList();
    }
}
