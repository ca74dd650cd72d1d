package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Boundaries.Tenure;
import org.sojourn.model.internal.geography.CodeChange;
import org.sojourn.model.internal.published.Sheet.Content;

/**
 * Works out which codes make up each of today's regions in each year of each published table.
 *
 * <p>The changes say when a code ends. They do not say whether the code that it leads to is new or was there before, nor
 * whether an office has carried that code back to earlier years, so the counts must show it. Years here are those of the codes.
 */
final class Mergers {
    /** Sums that differ by less than this share are the same persons. */
    private static final double SAME = 0.002;

    private static final List<Content> POPULATIONS = List.of(Content.EXPOSURES, Content.STOCKS);

    /** A tenure that leads to another, and how. */
    private record Source(Tenure tenure, CodeChange change) {}

    private final Boundaries map;
    private final Map<Content, NavigableMap<Integer, Span>> years = new EnumMap<>(Content.class);
    private final Map<List<?>, Yearly> sums = new HashMap<>();
    private final Map<List<?>, Boolean> decided = new HashMap<>();
    private final Map<Tenure, List<?>> places = new HashMap<>();
    private final Map<Source, Integer> ends = new HashMap<>();

    /** @param period how many years a row spans that does not say, if the listed years lie that far apart */
    Mergers(PartSums written, Boundaries map, int period) {
        this.map = map;
        written.years.forEach((table, listed) -> {
            boolean isWide = table != Content.STOCKS
                    && listed.keySet().stream()
                                    .filter(year -> !listed.containsKey(year + period))
                                    .count()
                            == 1
                    && listed.keySet().stream().noneMatch(year -> listed.containsKey(year + 1));
            NavigableMap<Integer, Span> spans = new TreeMap<>(listed);
            spans.replaceAll((used, span) -> span.isAbsent() || span.width() != Span.UNSTATED
                    ? span
                    : new Span(span.from(), isWide ? period : 1));
            years.put(table, spans);
        });
        written.sums.forEach((key, sum) -> {
            if (key.series() == null) {
                sums.computeIfAbsent(List.of(key.table(), tenure(key)), added -> new Yearly())
                        .add(key.used(), sum);
            }
        });
    }

    Tenure tenure(PartSums.Key key) {
        return map.tenure(map.code(String.valueOf(key.stratum().region())), key.used());
    }

    /** Returns what is equal for the tenures that a change only restates: the code, and where it ends today. */
    List<?> place(Tenure tenure) {
        return places.computeIfAbsent(
                tenure,
                added -> List.of(
                        tenure.code(),
                        map.today(tenure.code().code(), Math.min(tenure.until(), CodeChange.ALWAYS) - 1)));
    }

    Set<Content> tables() {
        return years.keySet();
    }

    NavigableSet<Integer> years(Content table) {
        return years.getOrDefault(table, Collections.emptyNavigableMap()).navigableKeySet();
    }

    /** Returns the calendar years that the rows of a year span; for stocks, their date. */
    Span span(Content table, int year) {
        return years.getOrDefault(table, Collections.emptyNavigableMap()).getOrDefault(year, Span.ABSENT);
    }

    static boolean isPopulation(Content table) {
        return POPULATIONS.contains(table);
    }

    /** Returns the table that tells the size of the population. */
    Content population() {
        return POPULATIONS.stream().filter(years::containsKey).findFirst().orElse(Content.STOCKS);
    }

    /** Returns what the rows of a tenure itself add to. */
    double own(Content table, Tenure tenure, int year) {
        Yearly own = sums.get(List.of(table, tenure));
        return own == null ? 0 : own.get(year);
    }

    /** Returns what the rows of a tenure and of all that lead to it add to. */
    double size(Content table, Tenure tenure, int year) {
        return own(table, tenure, year) + earlier(table, tenure, year);
    }

    /** Tells whether any table counts something under a tenure, or under one that leads to it. */
    boolean isSeen(Tenure tenure) {
        return decided.computeIfAbsent(
                List.of(tenure),
                added -> tables().stream()
                        .anyMatch(table -> years(table).stream().anyMatch(year -> size(table, tenure, year) > 0)));
    }

    /** Returns the tenures whose rows make up a tenure in one year of a table. */
    Set<Tenure> of(Content table, Tenure whole, int year) {
        List<Source> sources = sources(whole, year);
        if (sources.stream().map(Source::tenure).noneMatch(this::isSeen) || repeats(table, whole, year)) {
            return Set.of(whole);
        }
        int start =
                sources.stream().mapToInt(source -> end(source, whole)).min().orElseThrow();
        boolean isKept = isKept(whole, start);
        if (year < start && !isKept && isCarriedBack(table, whole, year, start)) {
            return Set.of(whole);
        }
        // Persons may be counted once more under the old codes, as on the day of the change.
        int late = sources.stream()
                .filter(source -> isPopulation(table) && size(table, source.tenure, year) > 0)
                .mapToInt(source -> end(source, whole))
                .filter(end -> end <= year && own(table, whole, year) == 0)
                .min()
                .orElse(Integer.MAX_VALUE);
        boolean exists = isKept || (year >= start && late > start);
        // A code that is kept may hold the others in all years.
        boolean mayHoldAll = exists || sources.stream().anyMatch(source -> source.change.keepsCode());
        Set<Tenure> parts = new HashSet<>(exists ? Set.of(whole) : Set.of());
        for (Source source : sources) {
            int end = end(source, whole);
            if ((year < end || end >= late) && (!mayHoldAll || isSeen(source.tenure))) {
                parts.addAll(of(table, source.tenure, year));
            }
        }
        return parts;
    }

    /** Tells whether the rows of a tenure hold those of the ones before it, which the table lists too. */
    boolean repeats(Content table, Tenure whole, int year) {
        double earlier = earlier(table, whole, year);
        boolean mayBeLate = !isPopulation(table)
                && sources(whole, year).stream()
                        .anyMatch(source -> source.change.isDated() && source.change.year() <= year);
        return earlier > 0
                && own(table, whole, year) > earlier / 2
                && !mayBeLate
                && decided.computeIfAbsent(
                        List.of("sum", whole), added -> POPULATIONS.stream().anyMatch(one -> isSum(one, whole)));
    }

    /**
     * Tells whether a population that is not known to repeat its old codes may do so: it equals their sum to the end of
     * the table, or it has risen by just what they still count after they ceased.
     */
    boolean mayRepeat(Content table, Tenure whole, int year) {
        if (!isPopulation(table) || !overlaps(table, whole, year)) {
            return false;
        }
        long parts = allSources(whole, year).stream()
                .filter(source -> size(table, source.tenure, year) > 0)
                .count();
        if (parts > 1 && yearsAsLargeAsParts(table, whole).contains(years(table).last())) {
            return true;
        }
        Integer before = years(table).lower(year);
        return before != null
                && sources(whole, year).stream().allMatch(source -> source.change.year() <= year)
                && Math.abs(own(table, whole, year) - size(table, whole, before)) < earlier(table, whole, year) / 4;
    }

    /** Returns the tenures that lead straight to one. A row without a year counts only if its code is used. */
    private List<Source> sources(Tenure tenure, int year) {
        return allSources(tenure, year).stream()
                .filter(source -> source.change.isDated() || isSeen(source.tenure))
                .toList();
    }

    /** Returns all the tenures that lead to one. */
    Stream<Tenure> ancestors(Tenure tenure, int year) {
        return allSources(tenure, year).stream()
                .flatMap(source -> Stream.concat(Stream.of(source.tenure), ancestors(source.tenure, year)));
    }

    private List<Source> allSources(Tenure tenure, int year) {
        List<Source> sources = new ArrayList<>();
        for (CodeChange change : map.into(tenure.code())) {
            if (map.next(change, year).equals(tenure)) {
                sources.add(new Source(new Tenure(change.from(), change.year()), change));
            }
        }
        return sources;
    }

    private double earlier(Content table, Tenure tenure, int year) {
        return allSources(tenure, year).stream()
                .mapToDouble(source -> source.change.share() * size(table, source.tenure, year))
                .sum();
    }

    /** Returns the year of a change. One that has none took place when the whole was as large without its part. */
    private int end(Source source, Tenure whole) {
        return source.change.isDated()
                ? source.change.year()
                : ends.computeIfAbsent(source, added -> {
                    Content table = population();
                    int last = years(table).descendingSet().stream()
                            .filter(year -> size(table, source.tenure, year) > 0)
                            .findFirst()
                            .orElse(Integer.MAX_VALUE);
                    double least =
                            size(table, whole, last) - source.change.share() * size(table, source.tenure, last) / 2;
                    return years(table).tailSet(last, false).stream()
                            .filter(year -> size(table, whole, year) >= least || repeats(table, whole, last))
                            .findFirst()
                            .orElse(Integer.MAX_VALUE);
                });
    }

    /** A code was there before the first change that leads to it, if it has persons beside those of its sources. */
    private boolean isKept(Tenure whole, int start) {
        List<?> question = List.of("kept", whole, start);
        if (!decided.containsKey(question)) {
            decided.put(
                    question,
                    POPULATIONS.stream()
                            .anyMatch(table -> years(table).stream()
                                    .anyMatch(year -> year + span(table, year).width() <= start
                                            && overlaps(table, whole, year)
                                            && !repeats(table, whole, year))));
        }
        return decided.getOrDefault(question, false);
    }

    /** Tells whether a table has gone over to a new code by some year, ahead of its start. */
    private boolean isCarriedBack(Content table, Tenure whole, int year, int start) {
        return years(table).tailSet(year).stream().noneMatch(later -> earlier(table, whole, later) > 0)
                && years(table).headSet(start).stream()
                        .anyMatch(any -> own(table, whole, any) > 0 && earlier(table, whole, any) == 0);
    }

    /** Two places may be of one size, but then their merger doubles the count. */
    private boolean isSum(Content table, Tenure whole) {
        List<Integer> equal = yearsAsLargeAsParts(table, whole);
        if (equal.isEmpty()) {
            return false;
        }
        int last = equal.get(equal.size() - 1);
        Integer next = years(table).higher(last);
        if (next != null) {
            return own(table, whole, next) > 0 && own(table, whole, next) < 1.5 * own(table, whole, last);
        }
        Integer before = years(table).lower(equal.get(0));
        return before != null && own(table, whole, before) == 0;
    }

    /** Returns the years in which a tenure stands beside its parts, if it is as large as their sum in each of them. */
    private List<Integer> yearsAsLargeAsParts(Content table, Tenure whole) {
        List<Integer> both = years(table).stream()
                .filter(year -> overlaps(table, whole, year))
                .toList();
        boolean isEqual = both.stream()
                .allMatch(year -> Math.abs(earlier(table, whole, year) / own(table, whole, year) - 1) <= SAME
                        && allSources(whole, year).stream().allMatch(source -> source.change.share() == 1));
        return isEqual ? both : List.of();
    }

    private boolean overlaps(Content table, Tenure whole, int year) {
        return own(table, whole, year) > 0 && earlier(table, whole, year) > 0;
    }
}
