package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.Hole;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;

/** Collects what the strata lack, in whole years or at some ages. */
final class Holes {
    private final NavigableSet<Integer> covered;
    private final Set<Integer> joined;
    private final Map<Stratum, Map<What, NavigableSet<Integer>>> whole = new TreeMap<>();
    private final Map<Stratum, Set<Hole>> partial = new HashMap<>();

    /** @param joined the years that cannot be used without the year before */
    Holes(NavigableSet<Integer> covered, Set<Integer> joined) {
        this.covered = covered;
        this.joined = joined;
    }

    /** Returns the strata that lack something at all ages. */
    Set<Stratum> strata() {
        return whole.keySet();
    }

    /** Returns the years in which a stratum lacks something at all ages, to add to. */
    NavigableSet<Integer> years(Stratum stratum, What what) {
        return whole.computeIfAbsent(stratum, added -> new EnumMap<>(What.class))
                .computeIfAbsent(what, added -> new TreeSet<>());
    }

    boolean has(Stratum stratum, What what, int year) {
        NavigableSet<Integer> years = whole.getOrDefault(stratum, Map.of()).get(what);
        return years != null && years.contains(year);
    }

    void lose(Stratum stratum, What what, Collection<Integer> lacking) {
        lose(stratum, what, lacking, Span.ALL_AGES);
    }

    /** A year takes with it those that share a row or a step with it. */
    void lose(Stratum stratum, What what, Collection<Integer> lacking, Span ages) {
        for (int year : lacking) {
            int from = year;
            int to = year + 1;
            while (joined.contains(from)) {
                from--;
            }
            while (joined.contains(to)) {
                to++;
            }
            for (int lost : covered.subSet(from, to)) {
                if (ages.equals(Span.ALL_AGES)) {
                    years(stratum, what).add(lost);
                } else {
                    partial.computeIfAbsent(stratum, added -> new LinkedHashSet<>())
                            .add(new Hole(lost, ages, what));
                }
            }
        }
    }

    Missing missing() {
        Map<Stratum, List<Hole>> listed = new HashMap<>();
        whole.forEach((stratum, all) -> all.forEach((what, years) -> years.stream()
                .filter(year -> what == What.OUTSIDE || what == What.STOCKS || !has(stratum, What.OUTSIDE, year))
                .forEach(year -> listed.computeIfAbsent(stratum, added -> new ArrayList<>())
                        .add(new Hole(year, what == What.CHILDBIRTH ? Missing.FERTILE_AGES : Span.ALL_AGES, what)))));
        partial.forEach((stratum, all) -> all.stream()
                .filter(hole -> !has(stratum, hole.what(), hole.year()) && !has(stratum, What.OUTSIDE, hole.year()))
                .forEach(listed.computeIfAbsent(stratum, added -> new ArrayList<>())::add));
        return new Missing(listed);
    }

    /** Returns "region B in 2019 to 2021, 2023". */
    static String place(Stratum stratum, String when, NavigableSet<Integer> years) {
        return stratum + " " + when + " " + runs(years);
    }

    /** Returns "2019 to 2021, 2023". */
    static String runs(NavigableSet<Integer> numbers) {
        StringJoiner spans = new StringJoiner(", ");
        for (int first : numbers) {
            int last = first;
            while (numbers.contains(last + 1)) {
                last++;
            }
            if (!numbers.contains(first - 1)) {
                spans.add(last == first ? Integer.toString(first) : first + " to " + last);
            }
        }
        return spans.toString();
    }
}
