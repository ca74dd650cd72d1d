package org.sojourn.model.lifetable;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.Status;

/**
 * An increment-decrement life table (Liaw and Ledent 1980, section 1): l(x + h) = l(x) P(x), as if nobody left by exit
 * or move. The open age group gives the person-years l (−Q)⁻¹.
 *
 * <p>Rows are given at whole ages, and found by their index in {@link #ages}. A table ends where its schedule does, or
 * at the open age if nobody is absorbed from there on; it is then {@link Status#INCOMPLETE}. What rests on
 * {@linkplain Status#MISSING missing} rates is NaN.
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
    final List<Subinterval> subintervals;

    /** The row of the radix's age. */
    final int radixRow;

    final StateShares shares;

    /** Whether the rates are estimates, even if they rest on no event and so have no variance. */
    final boolean estimated;

    /** Whether the rates are smoothed, so that the region's own persons do not decide what is thin. */
    final boolean smoothed;

    /** The number of factors behind the errors that the rates share. */
    final int factors;

    private final List<Integer> ages;
    private final List<Integer> startAges;
    private final int[] firstSubinterval;
    private final double endAge;

    /** The cuts are the ages of the rows. */
    private LifeTable(
            Schedule schedule, MatrixMethod method, NavigableSet<Double> cuts, List<Integer> startAges, Radix radix) {
        subintervals = Subinterval.of(schedule, cuts, method);
        ages = cuts.stream().map(Double::intValue).toList();
        this.startAges = startAges;
        states = radix.weights().size();
        endAge = schedule.endAge();
        smoothed = subintervals.stream().map(Subinterval::risks).anyMatch(Risks::isSmoothed);
        factors = subintervals.stream()
                .mapToInt(part -> part.risks().factors())
                .max()
                .orElse(0);
        estimated = subintervals.stream().map(Subinterval::risks).anyMatch(Risks::isEstimated)
                || schedule.intervals().stream()
                        .flatMap(interval -> interval.rates().stream())
                        .anyMatch(rates -> Double.isFinite(rates.exposure()));
        firstSubinterval = IntStream.rangeClosed(0, subintervals.size())
                .filter(s -> s == subintervals.size() || cuts.contains(subintervals.get(s).from))
                .toArray();
        radixRow = cuts.headSet((double) radix.age()).size();
        shares = StateShares.follow(radix, subintervals, firstSubinterval[radixRow]);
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
        List<AgeInterval> intervals = schedule.intervals();
        int last = intervals.size() - 1;
        AgeInterval oldest = intervals.get(last);
        boolean immortal = last > 0
                && oldest.isOpen()
                && !new Transitions(oldest).absorbs()
                && oldest.rates().stream().noneMatch(rates -> rates.status() == Status.MISSING);
        Schedule covered = immortal ? new Schedule(schedule.states(), intervals.subList(0, last)) : schedule;
        int first = (int) Math.ceil(covered.firstAge());
        double end = covered.endAge();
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
        return Optional.of(new LifeTable(covered, method, cuts, starts, radix));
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
        int row = Collections.binarySearch(ages, startAge);
        if (row < 0) {
            throw new IllegalArgumentException("The table has no row at age " + startAge);
        }
        return Survivorship.of(this, row);
    }

    public Expectancies expectancies() {
        return Expectancies.of(this);
    }

    boolean isComplete() {
        return endAge == Double.POSITIVE_INFINITY;
    }

    /** Returns the subinterval that begins at the age of a row; after the last row, their number. */
    int firstSubinterval(int row) {
        return firstSubinterval[row];
    }

    /** Returns the cohorts that start at a row: one for each state if asked for, and last the population, or nobody. */
    Block cohorts(int row, boolean byOrigin) {
        Block cohorts = byOrigin ? Block.identity(states, states + 1) : new Block(states, 1);
        for (int i = 0; row >= radixRow && i < states; i++) {
            cohorts.set(i, cohorts.columns() - 1, shares.at(firstSubinterval[row])[i]);
        }
        return cohorts;
    }
}
