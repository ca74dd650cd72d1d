package org.sojourn.model.internal.published;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.AbsentParts.Lack;
import org.sojourn.model.internal.published.Sheet.Content;

/** What {@link AbsentParts} found, by the strata of today's map and in the years that the tables cover. */
final class PartLacks {
    private final Coverage coverage;
    private final Map<Stratum, List<Lack>> byStratum;

    PartLacks(List<Lack> lacks, Coverage coverage) {
        this.coverage = coverage;
        byStratum = lacks.stream().collect(Collectors.groupingBy(Lack::stratum));
    }

    /** Returns some years in which a table lacks a stratum's persons, with those in which it lacks a part's. */
    Set<Integer> addTo(NavigableSet<Integer> years, Content table, Stratum stratum) {
        lacks(table, stratum).forEach(lack -> years.addAll(years(lack)));
        return years;
    }

    /** Returns the years in which a part of each of some strata lacks a series of events. */
    List<AbsentEvents.Finding> findings(Series series, Set<Stratum> strata) {
        return strata.stream()
                .filter(byStratum::containsKey)
                .map(stratum -> {
                    NavigableSet<Integer> years = new TreeSet<>();
                    lacks(series.table(), stratum)
                            .filter(lack -> series.equals(lack.series()))
                            .forEach(lack -> years.addAll(years(lack)));
                    return new AbsentEvents.Finding(stratum, List.of(stratum), years);
                })
                .toList();
    }

    /** Returns ", for its part 0104" where that is what a stratum lacks in some years. */
    String named(Content table, Stratum stratum, Set<Integer> years) {
        String codes = lacks(table, stratum)
                .filter(lack -> years(lack).stream().anyMatch(years::contains))
                .map(lack -> lack.part().code())
                .distinct()
                .sorted()
                .collect(Collectors.joining(" and "));
        return codes.isEmpty() ? "" : ", for its part " + codes;
    }

    private Stream<Lack> lacks(Content table, Stratum stratum) {
        return byStratum.getOrDefault(stratum, List.of()).stream().filter(lack -> lack.table() == table);
    }

    private Set<Integer> years(Lack lack) {
        NavigableSet<Integer> covered = lack.table() == Content.STOCKS ? coverage.stockYears() : coverage.flowYears();
        return lack.years().isAbsent()
                ? covered
                : covered.subSet(lack.years().from(), lack.years().end());
    }
}
