package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** The ages of one population, cut at every birthday, every exact age of entry and every year's changes of rates. */
final class AgeGrid {
    final ProjectionPlan plan;
    final ProjectionInput population;
    final int states;
    final BirthStates birthStates;
    final List<Segment> segments = new ArrayList<>();

    /** The lowest age that has rates in every year. */
    final double firstAge;

    /** The whole ages from and up to which children are born; the second is 0 if none are. */
    final int firstFertileAge;

    final int endOfFertility;

    /** Whether any stream of entrants is negative. */
    final boolean hasLeavers;

    private final int[] firstSegment;

    /** Makes the grid of a population; unless it is {@code fertile}, its rates of confinement are ignored. */
    AgeGrid(ProjectionPlan plan, ProjectionInput population, boolean fertile) {
        this.plan = plan;
        this.population = population;
        RateSurface surface = population.rates();
        states = surface.states().liveCount();
        if (states != plan.states()) {
            throw new IllegalArgumentException("The plan has " + plan.states() + " live states, the rates " + states);
        }
        birthStates = new BirthStates(plan);
        List<Integer> listedYears = IntStream.range(Segment.PAST, Math.max(1, plan.horizon()))
                .mapToObj(t -> surface.listedYear(plan.baseYear() + t))
                .toList();
        List<Integer> inUse = listedYears.stream().distinct().toList();
        List<Schedule> schedules = inUse.stream().map(surface::in).toList();
        firstAge = schedules.stream().mapToDouble(Schedule::firstAge).max().orElseThrow();
        firstSegment = new int[plan.maxAge() + 1];
        cut(
                schedules.stream()
                        .map(schedule -> byFirstAge(schedule, fertile))
                        .toList(),
                listedYears.stream().mapToInt(inUse::indexOf).toArray());
        population.arrivals().forEach(this::place);
        hasLeavers = population.arrivals().stream().anyMatch(arrival -> arrival.yearly() < 0);
        List<Segment> bearing = segments.stream().filter(Segment::isFertile).toList();
        firstFertileAge = bearing.isEmpty() ? 0 : bearing.get(0).age;
        endOfFertility = bearing.isEmpty() ? 0 : bearing.get(bearing.size() - 1).age + 1;
    }

    /** Returns the segments of one year of age. */
    List<Segment> at(int age) {
        return segments.subList(firstSegment[age], firstSegment[age + 1]);
    }

    /** Tells whether any rate or number of entrants has a sampling error. */
    boolean isEstimated() {
        return segments.stream().anyMatch(Segment::isEstimated);
    }

    /** Tells for each of the population's scalings whether it finds a rate or entrants. */
    List<Boolean> applied() {
        return population.scalings().stream()
                .map(scaling -> segments.stream().anyMatch(segment -> segment.feels(scaling)))
                .toList();
    }

    private void cut(List<NavigableMap<Double, Risks>> schedules, int[] scheduleOfYear) {
        TreeSet<Double> cuts = new TreeSet<>();
        IntStream.rangeClosed(1, plan.maxAge()).forEach(age -> cuts.add((double) age));
        schedules.forEach(byAge -> cuts.addAll(byAge.keySet()));
        population.arrivals().forEach(arrival -> cuts.add(arrival.age()));
        for (double to : cuts.subSet(0.0, false, (double) plan.maxAge(), true)) {
            double from = segments.isEmpty() ? 0 : segments.get(segments.size() - 1).to;
            Risks[] risks = new Risks[schedules.size()];
            Arrays.setAll(risks, k -> schedules.get(k).floorEntry(from).getValue());
            segments.add(new Segment(segments.size(), from, to, plan.baseYear(), risks, scheduleOfYear, population));
            firstSegment[(int) from + 1] = segments.size();
        }
    }

    private void place(Arrival arrival) {
        if (arrival.age() >= plan.maxAge() || arrival.age() < Math.floor(firstAge)) {
            throw new IllegalArgumentException("Entrants aged " + arrival.age() + " are outside the projection's ages");
        }
        for (Segment segment : at((int) arrival.age())) {
            if (arrival.spread() || segment.from == arrival.age()) {
                segment.arrivals.add(arrival);
            }
        }
    }

    /** Returns a schedule's intervals by their first age. Nothing happens to anyone below the first of them. */
    private static NavigableMap<Double, Risks> byFirstAge(Schedule schedule, boolean fertile) {
        List<AgeInterval> intervals = new ArrayList<>(schedule.intervals());
        if (schedule.firstAge() > 0) {
            List<StateRates> none = Collections.nCopies(schedule.states().liveCount(), StateRates.NONE);
            intervals.add(new AgeInterval(0, schedule.firstAge(), none));
        }
        NavigableMap<Double, Risks> byAge = new TreeMap<>();
        for (AgeInterval interval : intervals) {
            byAge.put(interval.from(), new Risks(interval, occurrence -> Flow.isProjected(occurrence, fertile)));
        }
        return byAge;
    }
}
