package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Boundaries.Tenure;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.published.Sheet.Content;

/**
 * Finds the years in which a table lacks one part of a merged region, which the sum of the parts would hide. A part is
 * judged much as {@link AbsentPopulation} and {@link AbsentEvents} judge a whole.
 */
public final class AbsentParts {
    /**
     * What a stratum on today's map lacks.
     *
     * @param series null in a population
     * @param years those of the rows; for stocks, their date
     */
    public record Lack(
            Content table, Stratum stratum, @Nullable Series series, Region part, Span years) {}

    /** The rows of one kind that a part has for persons who are alike but for their region. */
    private record Line(
            Content table, Stratum alike, @Nullable Series series) {}

    private final Mergers mergers;
    private final Map<List<?>, Map<Line, Yearly>> lines = new HashMap<>();
    private final Map<List<?>, Map<Integer, ListedAges>> ages = new HashMap<>();
    private final double evidenceNeeded;

    /** @param exists tells whether a code existed in the year of a sum, so that a zero says something */
    AbsentParts(Mergers mergers, PartSums written, Predicate<PartSums.Key> exists) {
        this.mergers = mergers;
        written.sums.forEach((key, sum) -> {
            if (sum > 0 || exists.test(key)) {
                lines.computeIfAbsent(mergers.place(mergers.tenure(key)), added -> new HashMap<>())
                        .computeIfAbsent(line(key), added -> new Yearly())
                        .add(key.used(), sum);
            }
        });
        written.ages.forEach((key, listed) -> ages.computeIfAbsent(
                        List.of(mergers.place(mergers.tenure(key)), line(key)), added -> new TreeMap<>())
                .merge(key.used(), listed, ListedAges::addAll));
        evidenceNeeded = Math.log(written.sums.keySet().stream()
                        .filter(key -> key.series() == null)
                        .count()
                / AbsentEvents.FALSE_ALARMS);
    }

    /** Returns what one of today's regions lacks in a year of a table, in which it consists of some parts. */
    List<Lack> in(Content table, Region today, Set<Tenure> members, int year) {
        List<Lack> lacks = new ArrayList<>();
        List<Line> all = members.stream()
                .flatMap(part -> lines.getOrDefault(mergers.place(part), Map.of()).keySet().stream())
                .filter(line -> line.table == table && (line.series == null) == Mergers.isPopulation(table))
                .distinct()
                .toList();
        for (Tenure part : members) {
            for (Line line : all) {
                if (line.series == null ? lacksPersons(part, line, year) : lacksEvents(part, line, members, year)) {
                    lacks.add(
                            new Lack(table, line.alike.in(today), line.series, part.code(), mergers.span(table, year)));
                }
            }
        }
        return lacks;
    }

    private boolean lacksPersons(Tenure part, Line line, int year) {
        Yearly persons = get(part, line);
        if (persons.get(year) > 0) {
            return Sheet.yearsInPart(ages.getOrDefault(List.of(mergers.place(part), line), Map.of()))
                    .contains(year);
        }
        List<Integer> near = nearest(persons, year).stream()
                .filter(other -> persons.get(other) > 0)
                .toList();
        if (near.isEmpty()) {
            return get(part, new Line(Content.FLOWS, line.alike, null)).sum() >= AbsentPopulation.MANY_PERSONS
                    || get(part, new Line(Content.FLOWS, line.alike, null)).get(year)
                            >= AbsentPopulation.MANY_DEPARTURES;
        }
        boolean isSilent = mergers.own(line.table, part, year) == 0;
        return Math.max(isSilent ? mergers.own(line.table, part, near.get(0)) : 0, persons.get(near.get(0)))
                >= AbsentPopulation.MANY_PERSONS;
    }

    private boolean lacksEvents(Tenure part, Line line, Set<Tenure> members, int year) {
        Yearly events = get(part, line);
        Series series = line.series;
        if (series == null || events.has(year)) {
            return false;
        }
        if (events.isEmpty()) {
            double all = members.stream()
                    .mapToDouble(other -> get(other, line).sum())
                    .sum();
            double others = members.stream()
                    .filter(other -> !get(other, line).isEmpty())
                    .mapToDouble(other -> population(other, line))
                    .sum();
            double share = AbsentEvents.SHARE_OF_OTHERS * population(part, line) / others;
            return series.from() == Series.ANY
                    && !series.isMigration()
                    && others > 0
                    && all * Math.log1p(share) > evidenceNeeded;
        }
        double[] counts = nearest(events, year).stream()
                .limit(AbsentEvents.NEIGHBOURS)
                .mapToDouble(other -> events.get(other) * shrinking(part, line, other, year))
                .toArray();
        long absent = mergers.years(line.table).stream()
                .filter(other -> mergers.own(line.table, part, other) > 0 && !events.has(other))
                .count();
        if (series.isMigration() && counts.length < Math.max(AbsentEvents.YEARS_OF_MIGRATION, absent + 1)) {
            return false;
        }
        double usual = Math.min(Dense.lowerMedian(counts), 2 * counts[0]);
        return usual * counts.length * Math.log1p(1.0 / counts.length) > evidenceNeeded;
    }

    /** A code that is kept may have had far fewer persons in one year than in another. */
    private double shrinking(Tenure part, Line line, int from, int to) {
        Yearly persons = get(part, new Line(mergers.population(), line.alike, null));
        double[] sizes = IntStream.of(from, to)
                .mapToDouble(year -> persons.years()
                        .filter(listed -> listed <= year)
                        .mapToDouble(persons::get)
                        .reduce(0, (last, next) -> next))
                .toArray();
        return sizes[0] > sizes[1] && sizes[1] > 0 ? sizes[1] / sizes[0] : 1;
    }

    private double population(Tenure part, Line line) {
        return get(part, new Line(mergers.population(), line.alike, null)).sum();
    }

    private Yearly get(Tenure part, Line line) {
        return lines.getOrDefault(mergers.place(part), Map.of()).getOrDefault(line, new Yearly());
    }

    private static List<Integer> nearest(Yearly listed, int year) {
        return listed.years()
                .boxed()
                .sorted(Comparator.comparing(other -> Math.abs(other - year)))
                .toList();
    }

    private static Line line(PartSums.Key key) {
        return new Line(key.table(), key.stratum().acrossRegions(), key.series());
    }
}
