package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** The ages of one population, cut at every birthday, every change of rates and every exact age of entry. */
final class AgeAxis {
    final ProjectionPlan plan;
    final int states;
    final double firstAge;
    final List<Segment> segments = new ArrayList<>();

    /** The states at birth, and for each state the place among them of its children's. */
    final int[] origins;

    final int[] originOf;

    /** The whole ages from and up to which children are born; the second is 0 if none are. */
    final int firstFertileAge;

    final int endOfFertility;

    private final int[] firstSegment;

    AgeAxis(ProjectionPlan plan, Population population, boolean fertile) {
        this.plan = plan;
        Schedule schedule = population.schedule();
        states = schedule.states().liveCount();
        if (states != plan.states()) {
            throw new IllegalArgumentException("The plan has " + plan.states() + " live states, the rates " + states);
        }
        firstAge = schedule.firstAge();
        origins = plan.origins();
        originOf = plan.birthStates().stream()
                .mapToInt(state -> Arrays.binarySearch(origins, state))
                .toArray();
        firstSegment = new int[plan.maxAge() + 1];
        cut(population, fertile);
        population.arrivals().forEach(this::place);
        int[] fertileAges = segments.stream()
                .filter(segment -> segment.regime(Segment.UNSCALED).fertile)
                .mapToInt(segment -> segment.age)
                .toArray();
        firstFertileAge = fertileAges.length == 0 ? 0 : fertileAges[0];
        endOfFertility = fertileAges.length == 0 ? 0 : fertileAges[fertileAges.length - 1] + 1;
    }

    /** Returns the segments of one year of age. */
    List<Segment> at(int age) {
        return segments.subList(firstSegment[age], firstSegment[age + 1]);
    }

    /** Tells whether any rate or number of entrants has a sampling error. */
    boolean isEstimated() {
        return segments.stream()
                .anyMatch(segment -> segment.channels.estimated
                        || segment.arrivals.stream().anyMatch(arrival -> arrival.variance() > 0));
    }

    private void cut(Population population, boolean fertile) {
        List<AgeInterval> intervals = population.schedule().intervals();
        TreeSet<Double> cuts = new TreeSet<>();
        for (int age = 1; age <= plan.maxAge(); age++) {
            cuts.add((double) age);
        }
        intervals.forEach(interval -> cuts.add(interval.from()));
        population.arrivals().forEach(arrival -> cuts.add(arrival.age()));
        Channels channels = new Channels(0, Collections.nCopies(states, StateRates.NONE), false);
        int next = 0;
        double from = 0;
        for (double to : cuts.subSet(0.0, false, (double) plan.maxAge(), true)) {
            if (next < intervals.size() && intervals.get(next).from() <= from) {
                channels = new Channels(from, intervals.get(next++).rates(), fertile);
            }
            segments.add(new Segment(segments.size(), from, to, channels, population.scalings()));
            firstSegment[(int) from + 1] = segments.size();
            from = to;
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
}
