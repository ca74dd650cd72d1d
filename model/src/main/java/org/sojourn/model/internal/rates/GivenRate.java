package org.sojourn.model.internal.rates;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * One row of a table of rates. It holds up to the next age that its stratum and year list, and the last one from there
 * on; what is not listed at an age has the rate 0.
 *
 * @param value NaN if the row says that it has none; all the rates of its state and age are then missing
 */
public record GivenRate(ScheduleKey key, int age, int from, Occurrence occurrence, double value)
        implements Serializable {
    public boolean hasValue() {
        return !Double.isNaN(value);
    }

    /** Returns the schedule of some rates of one key, in which no rate is listed twice. */
    public static Schedule schedule(StateSpace states, Iterable<GivenRate> listed) {
        NavigableMap<Integer, List<StateRates.Builder>> byAge = new TreeMap<>();
        for (GivenRate rate : listed) {
            List<StateRates.Builder> byState = byAge.computeIfAbsent(rate.age, age -> new ArrayList<>());
            while (byState.size() < states.liveCount()) {
                byState.add(StateRates.builder());
            }
            if (rate.hasValue()) {
                byState.get(rate.from).add(rate.occurrence, rate.value);
            } else {
                byState.get(rate.from).status(Status.MISSING);
            }
        }
        List<AgeInterval> intervals = new ArrayList<>();
        byAge.forEach((age, rates) -> {
            Integer next = byAge.higherKey(age);
            double end = next == null ? Double.POSITIVE_INFINITY : next;
            intervals.add(new AgeInterval(
                    age,
                    end,
                    rates.stream()
                            .map(StateRates.Builder::build)
                            .map(all -> all.status() == Status.MISSING ? KnownAges.MISSING : all)
                            .toList()));
        });
        return new Schedule(states, intervals);
    }

    /** Returns the first age at which a schedule has rates that are missing. */
    public static Optional<Integer> firstMissingAge(Schedule schedule) {
        return schedule.intervals().stream()
                .filter(ages -> ages.rates().stream().anyMatch(rates -> rates.status() == Status.MISSING))
                .map(ages -> (int) ages.from())
                .findFirst();
    }
}
