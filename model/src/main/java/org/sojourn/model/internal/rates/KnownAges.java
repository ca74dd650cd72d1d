package org.sojourn.model.internal.rates;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.model.internal.estimation.Coverage;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * Holds a schedule to what the data know: the rates of missing years are missing, and a cohort has the ages at which it
 * was wholly observed.
 *
 * @param byAge whether the cells are cut by age, and not centred on their mean age
 */
public record KnownAges(Coverage coverage, RegionalSpace space, boolean byAge) implements Serializable {
    static final StateRates MISSING =
            StateRates.builder().status(Status.MISSING).build();

    /** Returns the schedule of the model's states, given the sum over the regions that it was made with. */
    public Schedule ofStates(ScheduleKey key, Schedule schedule, Experience allRegions) {
        Schedule known = withMissing(schedule, (ages, state) -> lacks(key, ages, state, What.YEAR));
        return cut(key, known, allRegions, false);
    }

    /** Returns the schedule of parents, who are alive or dead. Where regions are states, it is that of the known ones. */
    public Schedule ofParents(ScheduleKey key, Schedule parents, Experience allRegions) {
        Schedule known = withMissing(
                parents,
                (ages, alive) -> IntStream.range(0, space.states().liveCount())
                        .allMatch(state -> lacks(key, ages, state, What.CHILDBIRTH)));
        return cut(key, known, allRegions, true);
    }

    /** Returns the occurrences that are not known of a live state in an interval. The ways of dying stand for all. */
    public List<Occurrence> unknown(ScheduleKey key, AgeInterval interval, int state) {
        if (coverage.missing().isEmpty()) {
            return List.of();
        }
        return interval.rates().get(state).status() == Status.MISSING
                ? unknown(space.states(), interval, state)
                : Missing.ALONE.stream()
                        .filter(alone -> lacks(key, interval, state, What.of(alone.kind())))
                        .toList();
    }

    /** Returns the ways of dying if all the rates of a state are missing in an interval; else none. */
    public static List<Occurrence> unknown(StateSpace states, AgeInterval interval, int state) {
        return interval.rates().get(state).status() == Status.MISSING
                ? IntStream.range(states.liveCount(), states.size())
                        .mapToObj(Occurrence::transition)
                        .toList()
                : List.of();
    }

    private boolean lacks(ScheduleKey key, AgeInterval interval, int state, What what) {
        Stratum stratum = key.stratum().ofState(space, state);
        Cell line = key.line();
        Span ages = Span.around(interval.from(), interval.to());
        if (line.cohort() == null) {
            Span period = new Span(Objects.requireNonNull(line.year()), Objects.requireNonNull(line.yearWidth()));
            return coverage.lacks(stratum, period, ages, what);
        }
        int born = line.cohort();
        double width = Objects.requireNonNull(line.cohortWidth());
        double first = byAge || interval.from() == 0 ? born : born + width / 2;
        Span years = Span.around(first + interval.from(), born + (byAge ? width : width / 2) + interval.to());
        // Infants die in their first days, so some of the years of the first interval do not stand for the rest.
        IntPredicate lacking = year -> coverage.lacks(stratum, Span.of(year), ages, what);
        return coverage.lacks(stratum, years, ages, what)
                || (interval.from() == 0
                        && IntStream.rangeClosed(born, born + (int) width)
                                .filter(year -> year < years.end())
                                .anyMatch(lacking));
    }

    private interface Lack {
        boolean at(AgeInterval ages, int state);
    }

    private Schedule withMissing(Schedule schedule, Lack lack) {
        if (coverage.missing().isEmpty()) {
            return schedule;
        }
        List<AgeInterval> intervals = new ArrayList<>();
        for (AgeInterval ages : schedule.intervals()) {
            List<StateRates> rates = IntStream.range(0, ages.rates().size())
                    .mapToObj(state ->
                            lack.at(ages, state) ? MISSING : ages.rates().get(state))
                    .toList();
            intervals.add(new AgeInterval(ages.from(), ages.to(), rates));
        }
        return new Schedule(schedule.states(), intervals);
    }

    private Schedule cut(ScheduleKey key, Schedule schedule, Experience allRegions, boolean ofParents) {
        return key.cohort() == null
                ? schedule
                : CohortAges.of(key.line(), coverage.knownYears(key.stratum()), byAge)
                        .cut(schedule, () -> allRegions.overStates(space.states()), ofParents);
    }
}
