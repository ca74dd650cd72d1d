package org.sojourn.model.internal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.geography.Levels;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.lifetable.Radix;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.Schedule;

/**
 * Holds one smoothed year of synthetic towns with four live states against their truth. {@code -Dtowns.seed=N} draws other
 * towns, and prints the scores.
 */
class TownsTest {
    private static final double[] SINGLE_AGES = bounds(IntStream.rangeClosed(0, 100));
    private static final double[] FIVE_YEARS = bounds(
            IntStream.concat(IntStream.of(0, 1), IntStream.rangeClosed(1, 18).map(k -> 5 * k)));

    private final RandomGenerator random = new Well19937c(Integer.getInteger("towns.seed", 1));
    private final Map<String, List<Miss>> misses = new TreeMap<>();

    private record Miss(double error, double standardError) {}

    /**
     * A town of 5,000 has 2,500 women. Eight countries of 250 towns leave the bias of e0 an error of about 0.04 years. The
     * years of widowhood get wider limits than they need, since here, as in life, wives and husbands die early in the same
     * towns, and the limits take the two rates as independent.
     */
    @Test
    void townsOfFiveThousandAreUnbiasedAndTheirLimitsHold() {
        for (int country = 0; country < 8; country++) {
            score(250, 2500, country % 2 == 0 ? 1 / 3.0 : 1, SINGLE_AGES);
        }
        print("towns of 5,000");
        assertThat(bias("e0")).isBetween(-0.2, 0.2);
        assertThat(bias("tfr")).isBetween(-0.03, 0.03);
        for (String state : List.of("single", "married", "widowed", "divorced")) {
            assertThat(bias(state)).as(state).isBetween(-0.3, 0.3);
        }
        for (String what : misses.keySet()) {
            assertThat(held(what)).as(what).isBetween(92.0, what.equals("widowed") ? 99.9 : 99.0);
        }
    }

    /** Three regions teach little, so the prior decides. Among 300, chance moves a share of 95% by 1.3 points. */
    @Test
    void theLimitsHoldInAFewRegionsWithAgesInGroups() {
        for (int country = 0; country < 100; country++) {
            score(3, 10_000, 1, FIVE_YEARS);
        }
        print("three regions");
        misses.keySet().forEach(what -> assertThat(held(what)).as(what).isGreaterThan(88));
    }

    @Test
    void largeRegionsKeepTheirOwnResults() {
        for (int country = 0; country < 20; country++) {
            score(12, 200_000, 1, SINGLE_AGES);
        }
        print("large regions");
        misses.keySet().forEach(what -> assertThat(held(what)).as(what).isGreaterThan(88));
        // Their true e0 differ by 2 years. Raw, each would miss by about 13 / √2,500 deaths = 0.26.
        assertThat(rootMeanSquare("e0")).isLessThan(0.3);
    }

    private void score(int count, double women, double spread, double[] bounds) {
        List<SimulatedTown> towns = Stream.generate(() -> new SimulatedTown(random, spread))
                .limit(count)
                .toList();
        List<Experience> seen =
                towns.stream().map(town -> town.observe(random, women, bounds)).toList();
        RegionalSpace space = RegionalSpace.of(RegionalSpace.Kind.STATE, SimulatedTown.STATES, List.of());
        List<Schedule> byState = smooth(new Pooling(space, (from, to) -> true), bounds, seen);
        List<Schedule> parents = smooth(
                Pooling.OVER_STATES,
                bounds,
                seen.stream().map(own -> own.overStates(space.states())).toList());
        for (int town = 0; town < count; town++) {
            Expectancies found = expectancies(byState.get(town));
            Expectancies truth = expectancies(towns.get(town).truth);
            for (int state = LifeTable.ALL; state < 4; state++) {
                Expectancies.Expectancy years = found.get(0, LifeTable.ALL, state);
                note(
                        state == LifeTable.ALL ? "e0" : space.states().name(state),
                        years.years() - truth.get(0, LifeTable.ALL, state).years(),
                        years.standardError());
            }
            Reproduction.Measure tfr =
                    Reproduction.of(FertileAges.of(parents.get(town)), 1).tfr();
            note("tfr", tfr.value() - towns.get(town).totalFertility(), tfr.standardError());
        }
    }

    private static List<Schedule> smooth(Pooling pooling, double[] bounds, List<Experience> regions) {
        Smoother smoother = new Smoother(pooling, bounds, Experience.sum(regions));
        List<Smoother.Fit> fits = Smoother.fit(
                regions.stream().map(own -> smoother.evidence(null, own)).toList(), Levels.NONE);
        return IntStream.range(0, regions.size())
                .mapToObj(k -> smoother.smooth(regions.get(k), fits.get(k)).schedule())
                .toList();
    }

    private static Expectancies expectancies(Schedule schedule) {
        Radix newborn = new Radix(0, List.of(1.0, 0.0, 0.0, 0.0));
        return LifeTable.of(schedule, MatrixMethod.EXPONENTIAL, List.of(), List.of(0), newborn)
                .orElseThrow()
                .expectancies();
    }

    private void note(String what, double error, double standardError) {
        misses.computeIfAbsent(what, added -> new ArrayList<>()).add(new Miss(error, standardError));
    }

    private double bias(String what) {
        return mean(what, Miss::error);
    }

    private double rootMeanSquare(String what) {
        return Math.sqrt(mean(what, miss -> miss.error * miss.error));
    }

    private double held(String what) {
        return mean(what, miss -> Math.abs(miss.error) <= 1.96 * miss.standardError ? 100 : 0);
    }

    private double mean(String what, ToDoubleFunction<Miss> of) {
        return misses.getOrDefault(what, List.of()).stream()
                .mapToDouble(of)
                .average()
                .orElseThrow();
    }

    private void print(String title) {
        for (String what : System.getProperty("towns.seed") == null ? List.<String>of() : misses.keySet()) {
            System.out.printf(
                    Locale.ROOT,
                    "%s, %s: bias %.3f, error %.3f, held %.1f%%%n",
                    title,
                    what,
                    bias(what),
                    rootMeanSquare(what),
                    held(what));
        }
    }

    private static double[] bounds(IntStream ages) {
        return DoubleStream.concat(ages.asDoubleStream(), DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
    }
}
