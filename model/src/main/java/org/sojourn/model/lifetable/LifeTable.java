package org.sojourn.model.lifetable;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * An increment-decrement life table (Liaw and Ledent 1980, section 1): l(x + h) = l(x) P(x), as if nobody left by exit
 * or move. The open age group gives the person-years l (−Q)⁻¹.
 *
 * <p>Rows are given at whole ages, and found by their place in {@link #ages}. A table ends where its schedule does, or
 * at the open age if nobody is absorbed from there on; it is then {@link Status#INCOMPLETE}.
 */
public final class LifeTable {
    /** In place of a live state: the total over them or, as an origin, the population that the radix gives. */
    public static final int ALL = -1;

    /** The most live states for which every origin has all its rows. */
    public static final int MAX_STATES_IN_FULL = 50;

    /** The most live states for which every origin has its expectancies by state at the start ages. */
    static final int MAX_STATES_BY_ORIGIN = 128;

    /** The most live states for which every expectancy has a standard error. */
    public static final int MAX_STATES_WITH_ERRORS = 16;

    final int states;
    final List<Stretch> stretches;
    /** The first stretch from each age on, and then the number of stretches. */
    final int[] firstStretch;
    /** The place of the radix's age. */
    final int radixPlace;
    /** The population's share in each state, at the start of each stretch from the radix on. */
    final double[][] population;
    /** Whether an improper matrix went into those shares. */
    final boolean[] improperPopulation;

    final boolean estimated;

    private final List<Integer> ages;
    private final List<Integer> startAges;
    private final double endAge;

    private LifeTable(
            StateSpace space,
            List<AgeInterval> intervals,
            MatrixMethod method,
            NavigableSet<Double> cuts,
            List<Integer> startAges,
            Radix radix) {
        states = space.liveCount();
        stretches = Stretch.of(space, intervals, cuts, method);
        ages = cuts.stream().map(Double::intValue).toList();
        this.startAges = startAges;
        endAge = intervals.get(intervals.size() - 1).to();
        estimated = intervals.stream()
                .flatMap(interval -> interval.rates().stream())
                .anyMatch(rates -> Double.isFinite(rates.exposure()));
        firstStretch = new int[ages.size() + 1];
        for (int s = 0, place = 0; s < stretches.size(); s++) {
            if (place < ages.size() && stretches.get(s).from == ages.get(place)) {
                firstStretch[place++] = s;
            }
        }
        firstStretch[ages.size()] = stretches.size();
        radixPlace = (int) ages.stream().filter(age -> age < radix.age()).count();
        population = new double[stretches.size()][];
        improperPopulation = new boolean[stretches.size()];
        follow(radix);
    }

    /**
     * Returns the life table of a schedule, unless that covers no whole age.
     *
     * @param ages the ages to give rows at, beside the start ages and the first whole age; those outside are ignored
     * @param startAges the ages from which cohorts are followed; one below the first whole age is raised to it
     */
    public static Optional<LifeTable> of(
            Schedule schedule,
            MatrixMethod method,
            Collection<Integer> ages,
            Collection<Integer> startAges,
            Radix radix) {
        if (radix.weights().size() != schedule.states().liveCount()) {
            throw new IllegalArgumentException("The radix must have a weight for each live state");
        }
        List<AgeInterval> intervals = new ArrayList<>(schedule.intervals());
        AgeInterval last = intervals.get(intervals.size() - 1);
        if (last.isOpen() && intervals.size() > 1 && !new Transitions(last, schedule.states()).absorbs()) {
            intervals.remove(intervals.size() - 1);
        }
        int first = (int) Math.ceil(schedule.firstAge());
        double end = intervals.get(intervals.size() - 1).to();
        if (first >= end) {
            return Optional.empty();
        }
        List<Integer> starts = startAges.stream()
                .map(age -> Math.max(age, first))
                .filter(age -> age < end)
                .distinct()
                .sorted()
                .toList();
        NavigableSet<Double> cuts = new TreeSet<>();
        for (Collection<Integer> listed : List.of(ages, starts, List.of(first, radix.age()))) {
            listed.stream().filter(age -> age >= first && age < end).forEach(age -> cuts.add((double) age));
        }
        return Optional.of(new LifeTable(schedule.states(), intervals, method, cuts, starts, radix));
    }

    public List<Integer> ages() {
        return ages;
    }

    /** Returns the start ages that the table covers. */
    public List<Integer> startAges() {
        return startAges;
    }

    /** Returns the exact age at which the table ends; infinite if it covers all of life. */
    public double endAge() {
        return endAge;
    }

    /** Follows the cohorts that start at one of the {@link #ages}. */
    public Survivorship from(int startAge) {
        int place = Collections.binarySearch(ages, startAge);
        if (place < 0) {
            throw new IllegalArgumentException("The table has no row at age " + startAge);
        }
        return new Survivorship(this, place);
    }

    public Expectancies expectancies() {
        return new Expectancies(this);
    }

    boolean isComplete() {
        return endAge == Double.POSITIVE_INFINITY;
    }

    /** Returns a block of cohorts at a place: one for each state if asked for, and last the population, or nobody. */
    double[] cohorts(int place, boolean byOrigin) {
        double[] block = byOrigin ? Passage.identity(states, 1) : new double[states];
        int columns = block.length / states;
        for (int i = 0; place >= radixPlace && i < states; i++) {
            block[(i + 1) * columns - 1] = population[firstStretch[place]][i];
        }
        return block;
    }

    private void follow(Radix radix) {
        double[] shares = Radix.normalized(
                radix.weights().stream().mapToDouble(weight -> weight).toArray());
        boolean improper = false;
        for (int s = firstStretch[radixPlace]; s < stretches.size(); s++) {
            population[s] = shares;
            improperPopulation[s] = improper;
            if (states > 1) {
                for (int i = 0; i < states; i++) {
                    improper |= shares[i] != 0 && stretches.get(s).statuses[i] == Status.IMPROPER;
                }
                // Where the survivors are too few for a double, the shares stay as they were.
                double[] next = Radix.normalized(stretches.get(s).passage.forth(shares).survivors);
                shares = Double.isFinite(next[0]) ? next : shares;
            }
        }
    }
}
