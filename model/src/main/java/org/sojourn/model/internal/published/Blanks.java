package org.sojourn.model.internal.published;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.Warning;
import org.sojourn.model.internal.quality.Warnings;

/** The rows of one published table that say that they have no value. */
final class Blanks implements Serializable {
    private static final Stratum ANY = Stratum.everyone(List.of());

    /** The strata of each row, which many of them share. */
    private final Map<Count, Set<Stratum>> rows = new HashMap<>();

    void add(Count row) {
        of(new Count(ANY, row.measure(), row.occurrence(), row.year(), row.cohort(), row.age(), 0, null, 0))
                .add(row.stratum());
    }

    void addAll(Blanks other) {
        other.rows.forEach((row, strata) -> of(row).addAll(strata));
    }

    /** Hands on each row with all its widths, in order of year and age. */
    void forEach(Grain grain, BiConsumer<Stratum, Count> action) {
        rows.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(Count::year).thenComparing(Count::age)))
                .forEach(listed -> {
                    Count row = grain.resolve(listed.getKey());
                    listed.getValue().forEach(stratum -> action.accept(stratum, row));
                });
    }

    /** Warns of the rows of a table that matter, and returns their years. */
    static Map<Stratum, NavigableSet<Integer>> tell(
            Sheet table, BiPredicate<Stratum, Count> matters, Warnings warnings) {
        Map<Stratum, NavigableSet<Integer>> years = new HashMap<>();
        Map<Stratum, NavigableSet<Integer>> ages = new HashMap<>();
        table.totals().blanks.forEach(table.grain(), (stratum, row) -> {
            if (matters.test(stratum, row)) {
                for (int year = row.year().from(); year < row.year().end(); year++) {
                    years.computeIfAbsent(stratum, added -> new TreeSet<>()).add(year);
                }
                if (!row.age().isAbsent()) {
                    ages.computeIfAbsent(stratum, added -> new TreeSet<>())
                            .add(row.age().from());
                }
            }
        });
        Warning warning = new Warning(
                Warning.Kind.MISSING_YEAR,
                table.file() + " has rows with no value",
                "What rests on them is missing, and is left out of any pooling. Take a table that has the values, or"
                        + " leave out those years with 'window' or those strata with 'except'.");
        String when = table.content() == Sheet.Content.STOCKS ? "on 1 January" : "in";
        years.forEach((stratum, lacking) -> warnings.add(
                warning,
                Holes.place(stratum, when, lacking)
                        + (ages.containsKey(stratum) ? " (age " + Holes.runs(ages.get(stratum)) + ")" : "")));
        return years;
    }

    private Set<Stratum> of(Count row) {
        return rows.computeIfAbsent(row, added -> new HashSet<>());
    }
}
