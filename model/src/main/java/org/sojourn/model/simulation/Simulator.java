package org.sojourn.model.simulation;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws independent life histories from known rates. A history depends on the seed and the person's number alone.
 *
 * <p>Everyone is followed from birth, at the rates of the window's first year until the window opens. Those present at
 * its start are the survivors of an even stream of births, so their ages, states and durations are those of the
 * stationary population. Where the rates start above age 0, reaching their first age takes the place of birth.
 */
public final class Simulator implements Serializable {
    private static final long serialVersionUID = 1;

    /** The births that may die before the window in a row before only younger persons are tried. */
    private static final int PATIENCE = 500;

    private final Hazards hazards;
    private final Lottery groups;
    private final Lottery regions;
    private final Lottery immigrantAges;
    private final @Nullable Double born;
    private final double immigrants;
    private final double twins;
    private final int start;
    private final int end;
    private final int lookBack;
    private final long firstSeed;

    /**
     * Prepares the draws.
     *
     * @throws IllegalArgumentException if the rates out of a state add up to more than one event a day
     */
    public Simulator(Population population, long seed) {
        hazards = new Hazards(population);
        if (hazards.highestRate() >= Hazards.COMMON_YEAR) {
            throw new IllegalArgumentException("The rates out of a state add up to " + hazards.highestRate()
                    + " a year, but a person has at most one event a day");
        }
        Population.Origins origins = population.origins();
        groups = new Lottery(
                population.groups().stream().map(Population.Group::weight).toList());
        regions = new Lottery(population.regions());
        immigrantAges = fromFirstAge(origins.immigrantAges(), hazards.firstAge());
        born = origins.born();
        immigrants = origins.immigrants();
        twins = population.twins();
        LocalDate opening = LocalDate.of(population.window().from(), 1, 1);
        start = (int) opening.toEpochDay();
        end = (int) opening.withYear(population.window().to()).toEpochDay();
        int years = Math.max(1, origins.maxAge() - hazards.firstAge());
        lookBack = start - (int) opening.minusYears(years).toEpochDay() - 1;
        firstSeed = new SplittableRandom(seed).nextLong();
    }

    /** Returns the life of the person with this number. */
    public Life draw(long person) {
        SplittableRandom random = new SplittableRandom(firstSeed + person);
        double origin = random.nextDouble();
        if (origin < immigrants) {
            return immigrant(random).record(end);
        }
        if (born != null && origin < immigrants + born) {
            return beginning(random.nextInt(start, end), random).record(end);
        }
        int span = lookBack;
        for (int tries = 1; ; tries++) {
            Walk walk = beginning(random.nextInt(start - span, born == null ? end : start), random);
            if (walk.reach(start, true)) {
                return walk.record(end);
            }
            if (tries % PATIENCE == 0) {
                span = Math.max(1, span / 2);
            }
        }
    }

    /** Immigrants have lived at the same rates abroad, where they could neither die nor leave. */
    private Walk immigrant(SplittableRandom random) {
        int entry = random.nextInt(start + 1, end);
        LocalDate birth = LocalDate.ofEpochDay(entry)
                .minusYears(hazards.firstAge() + (long) immigrantAges.draw(random))
                .minusDays(random.nextInt(1, Hazards.COMMON_YEAR));
        Walk walk = new Walk(hazards, regions, twins, random, groups.draw(random), birth);
        walk.reach(entry, false);
        return walk;
    }

    /** Returns someone who reaches the first age on a day; for a 29 February that is no birthday, on the day before. */
    private Walk beginning(int day, SplittableRandom random) {
        LocalDate birth = LocalDate.ofEpochDay(day).minusYears(hazards.firstAge());
        return new Walk(hazards, regions, twins, random, groups.draw(random), birth);
    }

    /** Where no immigrant is as old as the first age of the rates, they all come at that age. */
    private static Lottery fromFirstAge(List<Double> weights, int firstAge) {
        List<Double> kept =
                IntStream.range(firstAge, weights.size()).mapToObj(weights::get).toList();
        return new Lottery(kept.stream().anyMatch(weight -> weight > 0) ? kept : List.of(1.0));
    }
}
