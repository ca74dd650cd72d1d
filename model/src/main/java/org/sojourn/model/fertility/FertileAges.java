package org.sojourn.model.fertility;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Thinness;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixExponential;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * A schedule of parents, alive or dead, up to the end of its fertile ages: age 50, or the last interval with births if
 * that is later. Births in an open age group count as if it were as wide as the group before it.
 */
public final class FertileAges {
    static final StateSpace STATES = StateSpace.of(List.of("alive"), List.of("dead"));

    private static final int YOUNGEST = 15;
    private static final int END = 50;

    /** Closed intervals; none if the schedule is one open group without births. */
    final List<AgeInterval> intervals;

    private final double firstAge;
    private final Status status;

    private FertileAges(Schedule parents) {
        List<AgeInterval> all = parents.intervals();
        int count = all.size();
        while (count > 0
                && rates(all.get(count - 1)).childRate() == 0
                && (all.get(count - 1).from() >= END || all.get(count - 1).isOpen())) {
            count--;
        }
        firstAge = parents.firstAge();
        Status gravest = firstAge > 0 || parents.endAge() < END ? Status.INCOMPLETE : Status.OK;
        intervals = new ArrayList<>();
        for (AgeInterval interval : all.subList(0, count)) {
            gravest = gravest.or(rates(interval).status()).or(interval.isOpen() ? Status.INCOMPLETE : Status.OK);
            intervals.add(
                    new AgeInterval(interval.from(), interval.from() + width(parents, interval), interval.rates()));
        }
        // An open group without births says nothing of the fertile ages in it, if it is missing.
        boolean unknown =
                all.stream().anyMatch(ages -> ages.from() < END && rates(ages).status() == Status.MISSING);
        status = unknown ? Status.MISSING : gravest.or(parents.isSmoothed() ? Status.OK : thinness());
    }

    /** Judges the years from 15 to 50, and the births behind their total fertility. */
    private Status thinness() {
        double years = 0;
        double scarceYears = 0;
        double children = 0;
        double variance = 0;
        for (AgeInterval interval : intervals) {
            double fertile = Math.max(0, Math.min(END, interval.to()) - Math.max(YOUNGEST, interval.from()));
            years += fertile;
            scarceYears += fertile * Thinness.scarcity(interval, rates(interval));
            children += interval.width() * rates(interval).childRate();
            variance += interval.width() * interval.width() * rates(interval).childVariance();
        }
        return Thinness.ofYears(years, scarceYears).or(Thinness.ofEstimate(children, Math.sqrt(variance)));
    }

    /** Returns the fertile ages of a schedule with one live and one absorbing state. */
    public static FertileAges of(Schedule parents) {
        if (parents.states().liveCount() != 1 || parents.states().size() != 2) {
            throw new IllegalArgumentException("The parents must be alive or dead, not " + parents.states());
        }
        return new FertileAges(parents);
    }

    /**
     * Returns given rates as those of parents who are alive or dead. With no exposure to go by, the states are weighted
     * by the years that a life table from the first state spends in them.
     */
    public static Schedule overStates(Schedule given) {
        StateSpace states = given.states();
        double[] alive = new double[states.size()];
        alive[0] = 1;
        Status status = Status.OK;
        List<AgeInterval> intervals = new ArrayList<>();
        for (AgeInterval interval : given.intervals()) {
            Matrix generator = interval.generator(states);
            double width = width(given, interval);
            double[] weights =
                    liveShares(MatrixExponential.integral(generator, width).afterRow(alive), states, alive);
            boolean isMissing = interval.rates().stream().anyMatch(rates -> rates.status() == Status.MISSING);
            // Missing rates leave the weights of all later ages unknown.
            status = isMissing ? Status.MISSING : states.liveCount() > 1 ? status : Status.OK;
            StateRates.Builder mean = StateRates.builder().status(status);
            for (int state = 0; status == Status.OK && state < states.liveCount(); state++) {
                StateRates rates = interval.rates().get(state);
                mean.to(1, weights[state] * FertilityRate.mortality(rates, states));
                for (int k = 1; k <= rates.maxMultiplicity(); k++) {
                    mean.confinements(k, weights[state] * rates.confinementRate(k));
                }
            }
            intervals.add(new AgeInterval(interval.from(), interval.to(), List.of(mean.build())));
            alive = liveShares(MatrixExponential.of(generator.times(width)).afterRow(alive), states, weights);
        }
        return new Schedule(STATES, intervals);
    }

    /** Returns the years that an interval of a schedule counts as; for an open one, those of the one before, or 1. */
    public static double width(Schedule schedule, AgeInterval interval) {
        List<AgeInterval> all = schedule.intervals();
        return !interval.isOpen()
                ? interval.width()
                : all.size() == 1 ? 1 : all.get(all.size() - 2).width();
    }

    /** Tells whether there are no births, and no ages from 15 up to 50 at which to see any. */
    public boolean isEmpty() {
        return intervals.stream()
                .noneMatch(
                        interval -> interval.to() > YOUNGEST || rates(interval).childRate() > 0);
    }

    public double firstAge() {
        return firstAge;
    }

    public double endAge() {
        return intervals.isEmpty()
                ? firstAge
                : intervals.get(intervals.size() - 1).to();
    }

    /**
     * Returns the gravest status of the rates; {@code THIN} if they rest on few parents or births; and {@code INCOMPLETE} if
     * the ages begin after birth, end before 50 or have births in an open group.
     */
    public Status status() {
        return status;
    }

    static StateRates rates(AgeInterval interval) {
        return interval.rates().get(0);
    }

    private static double[] liveShares(double[] amounts, StateSpace states, double[] ifNobody) {
        double sum = IntStream.range(0, states.liveCount())
                .mapToDouble(state -> Math.max(0, amounts[state]))
                .sum();
        return sum > 0
                ? IntStream.range(0, states.size())
                        .mapToDouble(state -> states.isLive(state) ? Math.max(0, amounts[state]) / sum : 0)
                        .toArray()
                : ifNobody;
    }
}
