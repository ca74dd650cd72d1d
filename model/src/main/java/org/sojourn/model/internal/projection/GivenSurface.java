package org.sojourn.model.internal.projection;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.ProjectionPlan;

/** The rates that a projection follows where they are given by year. */
public final class GivenSurface {
    private GivenSurface() {}

    /**
     * Returns the surface on which each schedule of the base year or later holds from its year up to the next listed one.
     * Before the first of them, the mean of the earlier ones holds; if there are none, that first one does.
     *
     * @param past the years of that mean, which end by the base year if any schedule is earlier
     */
    public static RateSurface of(NavigableMap<Integer, Schedule> listed, Years past, ProjectionPlan plan) {
        int base = plan.baseYear();
        NavigableMap<Integer, Schedule> surface = new TreeMap<>();
        Schedule before = listed.firstKey() < base
                ? RateSurface.of(listed.headMap(base)).meanOver(past).orElseThrow()
                : listed.firstEntry().getValue();
        surface.put(Integer.MIN_VALUE, extended(before, listed.getOrDefault(base, before)));
        listed.subMap(base, base + plan.horizon())
                .forEach((year, schedule) ->
                        surface.put(year, extended(schedule, surface.lastEntry().getValue())));
        return new RateSurface(surface);
    }

    /** Returns a schedule that below its first age has the rates of another. */
    private static Schedule extended(Schedule schedule, Schedule other) {
        double first = schedule.firstAge();
        Stream<AgeInterval> younger = other.intervals().stream()
                .filter(ages -> ages.from() < first)
                .map(ages -> new AgeInterval(ages.from(), Math.min(ages.to(), first), ages.rates()));
        return new Schedule(
                schedule.states(),
                Stream.concat(younger, schedule.intervals().stream()).toList());
    }
}
