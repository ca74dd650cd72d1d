package org.sojourn.model.internal.rates;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.CellDesign;
import org.sojourn.model.internal.smoothing.Smoother;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Experience.Ages;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * The one place where experience becomes schedules. It settles the ages that each period and cohort covers, which all
 * strata share, and has {@link Pooling} or a {@link Smoother} turn the counts into rates with their variances.
 */
public final class ScheduleMaker implements Serializable {
    /** A register in which someone is younger than this covers childhood, and lacks the ages below by chance. */
    private static final int CHILDHOOD = 10;

    /** Likewise, data that reach this age cover old age. */
    private static final int OLD_AGE = 80;

    private final Pooling pooling;
    private final Map<Cell, double[]> bounds;
    private final boolean smooths;

    /** The states that are summed over, if the schedules are those of parents. */
    private final @Nullable StateSpace parentStates;

    private ScheduleMaker(
            Pooling pooling, Map<Cell, double[]> bounds, boolean smooths, @Nullable StateSpace parentStates) {
        this.pooling = pooling;
        this.bounds = bounds;
        this.smooths = smooths;
        this.parentStates = parentStates;
    }

    private ScheduleMaker(Pooling pooling, ObservedAges observed, BiFunction<Cell, NavigableSet<Ages>, double[]> axis) {
        this(pooling, new HashMap<>(), false, null);
        observed.lines().forEach(line -> bounds.put(line, axis.apply(line, observed.ages(line))));
    }

    /**
     * Returns the maker of the schedules of periods and cohorts.
     *
     * @param window the years of observation, if they are stated
     * @param isRegister whether an age without counts had nobody, and is not just left out of a table
     */
    public static ScheduleMaker ofLines(
            Pooling pooling, ObservedAges observed, CellDesign cells, @Nullable Years window, boolean isRegister) {
        boolean byAge = cells.shape().isCutByAge();
        boolean coversOldAge = isRegister || !byAge || observed.hasOpenGroup();
        return new ScheduleMaker(pooling, observed, (line, ages) -> {
            Integer cohort = line.cohort();
            double end = ages.stream().mapToDouble(Ages::to).max().orElseThrow();
            boolean fromBirth = isRegister && cohort == null && ages.first().from() < CHILDHOOD;
            boolean old = end >= cells.ages().openAge() || (end >= OLD_AGE && coversOldAge);
            // A cohort has died out if even its youngest would have passed the last observed age within the window.
            boolean over = cohort == null || (window != null && cohort + cells.cohorts() + end <= window.to());
            AgeAxis axis = new AgeAxis(ages, cells.ages(), fromBirth, old && over);
            if (byAge) {
                return axis.ofAgeGroups();
            }
            return cohort == null
                    ? axis.ofCentredCells(cells.cohorts(), Objects.requireNonNull(line.yearWidth()))
                    : axis.ofCentredCells(cells.years(), cells.cohorts());
        });
    }

    /** Returns the maker of schedules that pool several years, and run from birth to an open age group. */
    public static ScheduleMaker lifelong(Pooling pooling, ObservedAges observed, CellDesign cells, boolean byAge) {
        return new ScheduleMaker(pooling, observed, (line, ages) -> {
            AgeAxis axis = new AgeAxis(ages, cells.ages(), true, true);
            return byAge ? axis.ofAgeGroups() : axis.ofCentredCells(cells.cohorts(), cells.years());
        });
    }

    /** Returns the schedule of another stratum as one that is wholly borrowed. */
    public static Schedule borrowed(Schedule schedule) {
        List<AgeInterval> intervals = new ArrayList<>();
        for (AgeInterval interval : schedule.intervals()) {
            List<StateRates> byState = new ArrayList<>();
            for (StateRates own : interval.rates()) {
                StateRates.Builder rates = StateRates.builder()
                        .exposure(own.exposure())
                        .status(own.status().or(Status.POOLED));
                own.all()
                        .forEach(rate -> rates.add(new Rate(
                                rate.occurrence(),
                                rate.value(),
                                rate.variance(),
                                Rate.Origin.BORROWED,
                                rate.shared())));
                byState.add(rates.build());
            }
            intervals.add(new AgeInterval(interval.from(), interval.to(), byState));
        }
        return new Schedule(schedule.states(), intervals);
    }

    /** Returns this maker with or without smoothing across regions. */
    public ScheduleMaker smoothing(boolean regional) {
        return new ScheduleMaker(pooling, bounds, regional, parentStates);
    }

    public boolean smooths() {
        return smooths;
    }

    /** Returns this maker for parents, who are alive or dead, from the experience of some states. */
    public ScheduleMaker ofParentsIn(StateSpace states) {
        return new ScheduleMaker(Pooling.OVER_STATES, bounds, smooths, states);
    }

    /** Returns what makes the schedule of any region in a period or cohort, given the sum over those regions. */
    public RegionPool within(Cell line, Experience allRegions) {
        StateSpace states = parentStates;
        UnaryOperator<Experience> view =
                cells -> states == null ? cells : cells.ofParents().overStates(states);
        return new RegionPool(pooling, Objects.requireNonNull(bounds.get(line)), allRegions, view, smooths);
    }
}
