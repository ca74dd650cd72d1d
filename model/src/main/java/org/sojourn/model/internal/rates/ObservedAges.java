package org.sojourn.model.internal.rates;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RegionalSpace;

/** What some strata together have observed: the ages of each period and cohort, and the ways of dying. */
public final class ObservedAges implements Serializable {
    private final SortedSet<Stratum> strata = new TreeSet<>();
    private final Map<Cell, NavigableSet<Ages>> byLine = new HashMap<>();

    /** The pairs of a person's own live state and an absorbing one. */
    private final Set<List<Integer>> deaths = new HashSet<>();

    public ObservedAges add(ScheduleKey key, Experience experience, RegionalSpace space) {
        strata.add(key.stratum());
        of(key.line()).addAll(experience.ages());
        for (int from = 0; from < space.states().liveCount(); from++) {
            for (int to = space.states().liveCount(); to < space.states().size(); to++) {
                List<Integer> death = List.of(space.baseState(from), space.baseState(to));
                if (!deaths.contains(death) && experience.hasTransitions(from, to)) {
                    deaths.add(death);
                }
            }
        }
        return this;
    }

    public ObservedAges add(ObservedAges other) {
        strata.addAll(other.strata);
        other.byLine.forEach((line, ages) -> of(line).addAll(ages));
        deaths.addAll(other.deaths);
        return this;
    }

    public SortedSet<Stratum> strata() {
        return Collections.unmodifiableSortedSet(strata);
    }

    /** Returns the periods and cohorts that any of the strata has. */
    public Set<Cell> lines() {
        return Collections.unmodifiableSet(byLine.keySet());
    }

    /** Returns the years that the cells show to be observed: their periods, or the fewest that give the cohorts' ages. */
    public Years years() {
        IntSummaryStatistics years = new IntSummaryStatistics();
        IntSummaryStatistics latestStarts = new IntSummaryStatistics();
        IntSummaryStatistics earliestEnds = new IntSummaryStatistics();
        byLine.forEach((line, groups) -> {
            if (line.year() != null) {
                years.accept(line.year());
                years.accept(line.year() + Objects.requireNonNull(line.yearWidth()) - 1);
            } else if (line.cohort() != null && !groups.isEmpty()) {
                int lastBorn = line.cohort() + Objects.requireNonNull(line.cohortWidth()) - 1;
                latestStarts.accept((int) (lastBorn + groups.first().to()));
                earliestEnds.accept((int) (line.cohort() + groups.last().from()));
            }
        });
        if (years.getCount() > 0) {
            return new Years(years.getMin(), years.getMax() + 1);
        }
        int last = Math.max(0, earliestEnds.getMax());
        return new Years(Math.min(latestStarts.getMin(), last), last + 1);
    }

    public boolean isEmpty() {
        return byLine.values().stream().allMatch(Set::isEmpty);
    }

    /** Returns the pooling in which a way of dying is possible if it is configured, or was seen. */
    public Pooling pooling(RegionalSpace space, BiPredicate<Integer, Integer> configured) {
        return new Pooling(space, (from, to) -> deaths.contains(List.of(from, to)) || configured.test(from, to));
    }

    boolean hasOpenGroup() {
        return byLine.values().stream()
                .anyMatch(ages -> !ages.isEmpty() && ages.last().to() == Double.POSITIVE_INFINITY);
    }

    /** Returns the ages of one of the {@link #lines}. */
    NavigableSet<Ages> ages(Cell line) {
        return Objects.requireNonNull(byLine.get(line));
    }

    private NavigableSet<Ages> of(Cell line) {
        return byLine.computeIfAbsent(line, added -> new TreeSet<>());
    }
}
