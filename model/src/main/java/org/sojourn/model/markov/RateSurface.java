package org.sojourn.model.markov;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.sojourn.model.lexis.Years;

/**
 * Rates over age and calendar time: a schedule for every year. Each schedule holds from 1 January of its listed year up
 * to the next listed one, and the first also before its year.
 *
 * @param listed the schedules by the year from which they hold: at least one, all with the same states
 */
public record RateSurface(NavigableMap<Integer, Schedule> listed) implements Serializable {
    public RateSurface {
        if (listed.values().stream().map(Schedule::states).distinct().count() != 1) {
            throw new IllegalArgumentException("A surface needs a schedule, and the same states in every year");
        }
        listed = Collections.unmodifiableNavigableMap(new TreeMap<>(Map.copyOf(listed)));
    }

    /** Returns the surface on which one schedule holds in every year. */
    public static RateSurface constant(Schedule schedule) {
        return of(Map.of(Integer.MIN_VALUE, schedule));
    }

    public static RateSurface of(Map<Integer, Schedule> listed) {
        return new RateSurface(new TreeMap<>(listed));
    }

    public Schedule in(int year) {
        return listed.floorEntry(listedYear(year)).getValue();
    }

    /** Returns the year under which the schedule of a year is listed. */
    public int listedYear(int year) {
        return listed.floorKey(Math.max(year, listed.firstKey()));
    }

    public StateSpace states() {
        return listed.firstEntry().getValue().states();
    }

    /**
     * Returns the {@linkplain Schedule#mean mean} of the given schedules that are listed within some years. If none is,
     * it is the latest earlier one; empty if there is none of those either.
     */
    public Optional<Schedule> meanOver(Years years) {
        return Optional.ofNullable(listed.lowerKey(years.to()))
                .map(latest -> listed.subMap(Math.min(years.from(), latest), years.to()))
                .map(within -> Schedule.mean(List.copyOf(within.values())));
    }
}
