package org.sojourn.model.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

/** A population's rates, arranged for quick look-up, with the ceilings that thinning needs. */
final class Hazards implements Serializable {
    static final int COMMON_YEAR = 365;

    /** The years of age ahead over which a ceiling holds. */
    static final int CEILING_YEARS = 10;

    private final StateSpace states;
    private final int firstYear;
    private final int firstAge;
    private final int lastAge;
    private final DurationFactor[][] factors;

    /** By group, region, year of the window, age and state. Equal schedules share their arrays. */
    private final InState[][][][][] rates;

    /** By state and age, the highest sum of rates in any stratum, year and duration. */
    private final double[][] highest;

    private final Ceiling[][] ceilings;

    /**
     * A chance per day that is no less than that of all events together.
     *
     * @param meanWait the mean of the exponential whose whole part is the days up to the next success at that chance
     */
    record Ceiling(double chance, double meanWait) implements Serializable {}

    /** The rates of a state, with those that would be searched for at every draw taken out. */
    record InState(StateRates transitions, double exit, double children, double move) implements Serializable {}

    Hazards(Population population) {
        List<List<RateSurface>> surfaces =
                population.groups().stream().map(Population.Group::surfaces).toList();
        List<Schedule> all = surfaces.stream()
                .flatMap(List::stream)
                .flatMap(surface -> surface.listed().values().stream())
                .toList();
        states = all.get(0).states();
        firstYear = population.window().from();
        firstAge = (int)
                Math.ceil(all.stream().mapToDouble(Schedule::firstAge).max().orElseThrow());
        lastAge = (int) Math.ceil(all.stream()
                .mapToDouble(schedule -> schedule.intervals()
                        .get(schedule.intervals().size() - 1)
                        .from())
                .max()
                .orElseThrow());
        factors = new DurationFactor[states.liveCount()][];
        Arrays.setAll(
                factors,
                state -> population.durationFactors().stream()
                        .filter(factor -> factor.from() == state)
                        .toArray(DurationFactor[]::new));
        highest = new double[states.liveCount()][lastAge + 1];
        IdentityHashMap<Schedule, InState[][]> arranged = new IdentityHashMap<>();
        rates = surfaces.stream()
                .map(byRegion -> byRegion.stream()
                        .map(surface -> arrange(surface, population.window(), arranged))
                        .toArray(InState[][][][]::new))
                .toArray(InState[][][][][]::new);
        ceilings = Arrays.stream(highest)
                .map(byAge -> IntStream.rangeClosed(0, lastAge)
                        .mapToObj(age -> ceiling(byAge, age))
                        .toArray(Ceiling[]::new))
                .toArray(Ceiling[][]::new);
    }

    StateSpace states() {
        return states;
    }

    /** Returns the lowest age that every schedule covers. */
    int firstAge() {
        return firstAge;
    }

    /** Returns the rates in a year of the window; before it, those of its first year. */
    InState at(int group, int region, int year, int age, int state) {
        return rates[group][region][Math.max(0, year - firstYear)][Math.min(age, lastAge)][state];
    }

    boolean dependOnDuration(int state) {
        return factors[state].length > 0;
    }

    double factor(int from, int to, int duration) {
        for (DurationFactor factor : factors[from]) {
            if (factor.to() == to) {
                return factor.at(duration);
            }
        }
        return 1;
    }

    /** Returns the ceiling for this age and the next {@link #CEILING_YEARS}. */
    Ceiling ceiling(int state, int age) {
        return ceilings[state][Math.min(age, lastAge)];
    }

    double highestRate() {
        return Arrays.stream(highest).flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    private static Ceiling ceiling(double[] rates, int age) {
        double chance = Arrays.stream(rates, age, Math.min(age + CEILING_YEARS + 1, rates.length))
                        .max()
                        .orElseThrow()
                / COMMON_YEAR;
        return new Ceiling(chance, -1 / StrictMath.log1p(-chance));
    }

    private InState[][][] arrange(RateSurface surface, Years window, IdentityHashMap<Schedule, InState[][]> arranged) {
        return IntStream.range(window.from(), window.to())
                .mapToObj(year -> arranged.computeIfAbsent(surface.in(year), this::arrange))
                .toArray(InState[][][]::new);
    }

    private InState[][] arrange(Schedule schedule) {
        InState[][] byAge = new InState[lastAge + 1][states.liveCount()];
        for (int age = firstAge; age <= lastAge; age++) {
            List<StateRates> byState = schedule.at(age).rates();
            for (int state = 0; state < states.liveCount(); state++) {
                StateRates all = byState.get(state);
                InState own = new InState(all, all.exitRate(), all.childRate(), all.moveRate());
                byAge[age][state] = own;
                double sum = all.transitionRate() + own.exit + own.move + own.children;
                for (DurationFactor factor : factors[state]) {
                    sum += (factor.largest() - 1) * all.rateTo(factor.to());
                }
                highest[state][age] = Math.max(highest[state][age], sum);
            }
        }
        return byAge;
    }
}
