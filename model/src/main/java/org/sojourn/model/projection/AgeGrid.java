package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** The ages of one population, cut at every birthday, every exact age of entry and every year's changes of rates. */
final class AgeGrid {
    final ProjectionPlan plan;
    final int states;
    final BirthStates birthStates;
    final List<Segment> segments;

    /** The lowest age that has rates in every year. */
    final double firstAge;

    /** The whole ages from and up to which children are born; the second is 0 if none are. */
    final int firstFertileAge;

    final int endOfFertility;

    private final int[] firstSegment;

    private AgeGrid(ProjectionPlan plan, double firstAge, List<Segment> segments) {
        this.plan = plan;
        this.firstAge = firstAge;
        this.segments = segments;
        states = plan.states();
        birthStates = new BirthStates(plan);
        firstSegment = new int[plan.maxAge() + 1];
        segments.forEach(segment -> firstSegment[segment.age + 1] = segment.index + 1);
        List<Segment> fertile = segments.stream().filter(Segment::isFertile).toList();
        firstFertileAge = fertile.isEmpty() ? 0 : fertile.get(0).age;
        endOfFertility = fertile.isEmpty() ? 0 : fertile.get(fertile.size() - 1).age + 1;
    }

    /** Returns the grid of a population; unless it is {@code fertile}, its rates of confinement are ignored. */
    static AgeGrid of(ProjectionPlan plan, ProjectionInput input, boolean fertile) {
        RateSurface surface = input.rates();
        if (surface.states().liveCount() != plan.states()) {
            throw new IllegalArgumentException("The plan has " + plan.states() + " live states, the rates "
                    + surface.states().liveCount());
        }
        int[] listedYears = IntStream.range(Segment.PAST, Math.max(1, plan.horizon()))
                .map(t -> surface.listedYear(plan.baseYear() + t))
                .toArray();
        NavigableMap<Integer, NavigableMap<Double, Risks>> listed = new TreeMap<>();
        double firstAge = 0;
        for (int year : listedYears) {
            listed.computeIfAbsent(year, key -> byFirstAge(surface.in(key), fertile));
            firstAge = Math.max(firstAge, surface.in(year).firstAge());
        }
        TreeSet<Double> cuts = new TreeSet<>();
        IntStream.rangeClosed(1, plan.maxAge()).forEach(age -> cuts.add((double) age));
        listed.values().forEach(byAge -> cuts.addAll(byAge.keySet()));
        for (Arrival arrival : input.arrivals()) {
            if (arrival.age() >= plan.maxAge() || arrival.age() < Math.floor(firstAge)) {
                throw new IllegalArgumentException(
                        "Entrants aged " + arrival.age() + " are outside the projection's ages");
            }
            cuts.add(arrival.age());
        }
        Map<Integer, List<Arrival>> arrivals =
                input.arrivals().stream().collect(Collectors.groupingBy(arrival -> (int) arrival.age()));
        List<Segment> segments = new ArrayList<>();
        for (double to : cuts.subSet(0.0, false, (double) plan.maxAge(), true)) {
            double from = segments.isEmpty() ? 0 : segments.get(segments.size() - 1).to;
            List<Arrival> entering = new ArrayList<>(arrivals.getOrDefault((int) from, List.of()));
            entering.removeIf(arrival -> !arrival.spread() && arrival.age() != from);
            Risks[] risks = risksAt(from, listedYears, listed);
            segments.add(new Segment(segments.size(), from, to, plan.baseYear(), risks, entering, input.scalings()));
        }
        return new AgeGrid(plan, firstAge, segments);
    }

    /** Returns the segments of one year of age. */
    List<Segment> at(int age) {
        return segments.subList(firstSegment[age], firstSegment[age + 1]);
    }

    /** Tells whether any rate or number of entrants has a sampling error. */
    boolean isEstimated() {
        return segments.stream().anyMatch(Segment::isEstimated);
    }

    /** Returns a schedule's intervals by their first age. Nothing happens to anyone below the first of them. */
    private static NavigableMap<Double, Risks> byFirstAge(Schedule schedule, boolean fertile) {
        List<AgeInterval> intervals = new ArrayList<>(schedule.intervals());
        if (schedule.firstAge() > 0) {
            intervals.add(new AgeInterval(
                    0,
                    schedule.firstAge(),
                    Collections.nCopies(schedule.states().liveCount(), StateRates.NONE)));
        }
        NavigableMap<Double, Risks> byAge = new TreeMap<>();
        for (AgeInterval interval : intervals) {
            byAge.put(interval.from(), new Risks(interval, occurrence -> Flow.isProjected(occurrence, fertile)));
        }
        return byAge;
    }

    /** Returns the risks of an age in each year, given the year under which that year's schedule is listed. */
    private static Risks[] risksAt(
            double age, int[] listedYears, NavigableMap<Integer, NavigableMap<Double, Risks>> listed) {
        Risks[] risks = new Risks[listedYears.length];
        for (int k = 0; k < risks.length; k++) {
            risks[k] = k > 0 && listedYears[k] == listedYears[k - 1]
                    ? risks[k - 1]
                    : listed.floorEntry(listedYears[k])
                            .getValue()
                            .floorEntry(age)
                            .getValue();
        }
        return risks;
    }
}
