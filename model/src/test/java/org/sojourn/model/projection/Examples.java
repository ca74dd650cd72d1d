package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/** Short ways to write a projection's input. The state after the live ones is death. */
final class Examples {
    private Examples() {}

    /** Returns rates by the number of the interval and the state; the last interval is open. */
    static Schedule schedule(int states, double[] ages, BiFunction<Integer, Integer, StateRates.Builder> rates) {
        List<AgeInterval> intervals = new ArrayList<>();
        for (int k = 0; k < ages.length; k++) {
            int interval = k;
            intervals.add(new AgeInterval(
                    ages[k],
                    k + 1 < ages.length ? ages[k + 1] : Double.POSITIVE_INFINITY,
                    IntStream.range(0, states)
                            .mapToObj(state -> rates.apply(interval, state).build())
                            .toList()));
        }
        List<String> live =
                IntStream.range(0, states).mapToObj(state -> "s" + state).toList();
        return new Schedule(StateSpace.of(live, List.of("dead")), intervals);
    }

    static Schedule constant(StateRates.Builder rates) {
        return schedule(1, new double[] {0}, (interval, state) -> rates);
    }

    /** Returns a direct plan from the year 2000, in which all children are born into the first state. */
    static ProjectionPlan plan(int states, int width, int maxAge, Integer... years) {
        return new ProjectionPlan(2000, List.of(years), width, maxAge, false, Collections.nCopies(states, 0));
    }

    static Population closed(Schedule schedule, Headcount... base) {
        return new Population(schedule, List.of(base), List.of(), List.of());
    }

    static Snapshot last(Projection projection) {
        List<Snapshot> snapshots = projection.strata().get(0).snapshots();
        return snapshots.get(snapshots.size() - 1);
    }
}
