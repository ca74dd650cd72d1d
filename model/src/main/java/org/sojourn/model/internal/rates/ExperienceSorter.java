package org.sojourn.model.internal.rates;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.RegionalSpace;

/**
 * Sums cells, or counts, into the experience of the schedules that they belong to.
 *
 * <p>A period-cohort cell belongs to a period and to a cohort. It stands for the ages centred on its mean age, which are
 * as wide as its cohorts in the period's schedule, and as wide as its years in the cohort's.
 */
public final class ExperienceSorter {
    private static final double OPEN = Double.POSITIVE_INFINITY;

    private final Map<ScheduleKey, Experience.Builder> sums = new HashMap<>();
    private final boolean poolsYears;

    /** Starts with no sums. With {@code poolsYears}, each stratum gets one sum of all its periods, and no cohorts. */
    public ExperienceSorter(boolean poolsYears) {
        this.poolsYears = poolsYears;
    }

    /** Returns the cell that stands for some ages in a period's schedule, or in a cohort's if it is cut by age. */
    public static Cell cellOf(Cell line, Ages ages, boolean cutByAge) {
        Integer width = ages.to() == OPEN ? null : (int) (ages.to() - ages.from());
        if (cutByAge) {
            return new Cell(line.year(), line.cohort(), (int) ages.from(), line.yearWidth(), line.cohortWidth(), width);
        }
        int cohort = (int) Math.round(middleYear(line) - ages.from()) - Objects.requireNonNullElse(width, 1);
        return new Cell(line.year(), cohort, null, line.yearWidth(), width, null);
    }

    /** Returns the one or two sums that a state's counts in a cell go to, each ready to take them. */
    public List<Experience.Builder> at(Stratum stratum, Cell cell, int state) {
        ScheduleKey period = poolsYears ? ScheduleKey.of(stratum) : ScheduleKey.ofPeriod(stratum, cell);
        if (cell.age() != null) {
            ScheduleKey key = cell.year() != null ? period : ScheduleKey.ofCohort(stratum, cell);
            return List.of(of(key).at(new Ages(cell.age(), cell.age() + cell.span()), state));
        }
        double cohorts = Objects.requireNonNullElse(cell.cohortWidth(), 1);
        double mean = middleYear(cell) - (Objects.requireNonNull(cell.cohort()) + cohorts / 2);
        Experience.Builder ofPeriod = of(period)
                .at(new Ages(mean - cohorts / 2, cell.cohortWidth() == null ? OPEN : mean + cohorts / 2), state);
        if (poolsYears || cell.cohortWidth() == null) {
            return List.of(ofPeriod);
        }
        Ages ages = new Ages(mean - cell.span() / 2, mean + cell.span() / 2);
        return List.of(ofPeriod, of(ScheduleKey.ofCohort(stratum, cell)).at(ages, state));
    }

    /** Adds exposure or events with a rate, at their own ages, to the only sum of their stratum in a model. */
    public void add(Count count) {
        add(count, List.of());
    }

    /** Adds a count as the tables list it, unless its year is missing. */
    public void add(Count count, Missing missing, RegionalSpace space) {
        Predicate<What> lacks =
                what -> missing.spoils(count.stratum(), count.year().from(), count.age(), what);
        Occurrence occurrence = count.occurrence();
        if (missing.isEmpty()) {
            add(count.within(space));
        } else if (lacks.test(What.EXPOSURES) || (occurrence != null && lacks.test(What.of(occurrence.kind())))) {
            of(ScheduleKey.of(count.stratum().within(space)));
        } else {
            add(
                    count.within(space),
                    Missing.ALONE.stream()
                            .filter(alone -> lacks.test(What.of(alone.kind())))
                            .toList());
        }
    }

    private void add(Count count, List<Occurrence> unseen) {
        Span age = count.age();
        Experience.Builder sum = of(ScheduleKey.of(count.stratum()))
                .at(new Ages(age.from(), age.isOpen() ? OPEN : age.end()), count.state());
        Occurrence occurrence = count.occurrence();
        if (occurrence == null) {
            sum.exposure(count.amount());
            unseen.forEach(alone -> sum.unseen(alone.kind(), count.amount()));
        } else if (!occurrence.equals(Occurrence.transition(count.state()))) {
            sum.add(occurrence, count.amount());
        }
    }

    /** Returns the sum of a schedule, which from now on exists, if only as an empty one. */
    public Experience.Builder of(ScheduleKey key) {
        return sums.computeIfAbsent(key, added -> Experience.builder());
    }

    public Map<ScheduleKey, Experience> built() {
        Map<ScheduleKey, Experience> built = new HashMap<>();
        sums.forEach((key, sum) -> built.put(key, sum.build()));
        return built;
    }

    private static double middleYear(Cell cell) {
        return Objects.requireNonNull(cell.year()) + Objects.requireNonNull(cell.yearWidth()) / 2.0;
    }
}
