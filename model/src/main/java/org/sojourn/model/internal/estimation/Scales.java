package org.sojourn.model.internal.estimation;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The distinct years, cohorts and ages that a published table lists; {@link Span#ABSENT} if a row lacks one. */
public final class Scales implements Serializable {
    public final NavigableSet<Span> years = new TreeSet<>();
    public final NavigableSet<Span> cohorts = new TreeSet<>();
    public final NavigableSet<Span> ages = new TreeSet<>();

    /** The cohorts of stocks, counted from the year of their stock. */
    public final NavigableSet<Span> relativeCohorts = new TreeSet<>();

    /** The ages that have a value in each year. */
    public final Map<Span, Set<Span>> agesByYear = new HashMap<>();

    private boolean triangles = true;

    public Scales add(Count row) {
        years.add(row.year());
        cohorts.add(row.cohort());
        ages.add(row.age());
        if (!Double.isNaN(row.amount())) {
            agesByYear.computeIfAbsent(row.year(), added -> new HashSet<>()).add(row.age());
        }
        if (row.isStock() && !row.year().isAbsent() && !row.cohort().isAbsent()) {
            relativeCohorts.add(new Span(
                    row.cohort().from() - row.year().from(), row.cohort().width()));
        }
        long birthdaysAhead =
                (long) row.year().from() - row.cohort().from() - row.age().from();
        triangles &= (birthdaysAhead == 0 || birthdaysAhead == 1) && row.year().width() <= 1;
        return this;
    }

    public Scales addAll(Scales other) {
        years.addAll(other.years);
        cohorts.addAll(other.cohorts);
        ages.addAll(other.ages);
        other.agesByYear.forEach((year, some) ->
                agesByYear.computeIfAbsent(year, added -> new HashSet<>()).addAll(some));
        relativeCohorts.addAll(other.relativeCohorts);
        triangles &= other.triangles;
        return this;
    }

    public boolean isEmpty() {
        return years.isEmpty();
    }

    /** Tells whether every row is one Lexis triangle, as in the tables of {@code aggregate}. */
    public boolean isByTriangle() {
        return triangles && !isEmpty();
    }

    public boolean hasYears() {
        return !years.contains(Span.ABSENT);
    }

    public boolean hasCohorts() {
        return !cohorts.contains(Span.ABSENT);
    }

    public boolean hasAges() {
        return !ages.contains(Span.ABSENT);
    }

    /** Returns where some spans start, in rising order. */
    public static List<Integer> starts(NavigableSet<Span> spans) {
        return spans.stream()
                .filter(span -> !span.isAbsent())
                .map(Span::from)
                .distinct()
                .toList();
    }
}
