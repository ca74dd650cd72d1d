package org.sojourn.model.internal.quality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction.Measure;
import org.sojourn.model.lifetable.Expectancies.Expectancy;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * Finds rates and results that no human population has, which mostly come from a wrong unit.
 *
 * <p>The events of a schedule, over all its ages, are compared with those that a {@link HumanRange} gives on the same
 * exposure. They must pass it by more than chance can, so the noise of a small population raises nothing.
 */
public final class Plausibility {
    /** In so many years lived from age 20 to 40, a total fertility of a half gives 12 births. */
    private static final long YEARS_WITH_BIRTHS = 500;

    private static final Warning NO_BIRTHS =
            warning("The input has no childbirth, so every fertility rate is 0", "Check the events, births or rates.");

    /** By how many standard errors a count must pass its limit. */
    private static final double BEYOND_CHANCE = 6;

    /** The highest rate into absorbing states that are not death: a stay of a week. */
    private static final double FASTEST_EXIT = 52;

    /** A rate that is this many times higher after age 70 than from 20 to 50 is taken for one of death. */
    private static final double RISE_OF_MORTALITY = 10;

    private static final double HIGHEST_MEAN_AGE_AT_DEATH = 120;
    private static final double LOWEST_LIFE_EXPECTANCY = 5;
    private static final double LOWEST_TOTAL_FERTILITY = 0.1;

    private static final String IF_HIGH = "Rates must be per person and year, not per 1,000 or 100,000, and stocks and"
            + " exposures in persons and years, not in thousands. Correct the input's unit; for input.rates, name it with 'per', as in per: 1000.";
    private static final String IF_LOW = "Rates must be per year, exposures in years and not days, and events whole"
            + " counts and not thousands. Correct the input's unit, or a 'per' that is too large, or add the events that it lacks.";

    private static final Warning MANY_DEATHS = warning("Death rates are higher than in any human population", IF_HIGH);
    private static final Warning FEW_DEATHS = warning("Death rates are lower than in any human population", IF_LOW);
    private static final Warning MANY_BIRTHS = warning("Birth rates are higher than in any human population", IF_HIGH);
    private static final Warning FAST_EXITS =
            warning("Persons reach an absorbing state within a week on average", IF_HIGH);
    private static final Warning SHORT_LIFE = warning("Life expectancy at birth is below 5 years", IF_HIGH);
    private static final Warning LONG_LIFE = warning(
            "A life table has its persons live beyond age 120 on average",
            "The rates of its open age group hold for the rest of life: give rates or counts up to old age. " + IF_LOW);
    private static final Warning FEW_BIRTHS = warning("Total fertility is below 0.1 children", IF_LOW);

    /** The lowest and highest rate among the states of an age interval, which are one where there are counts. */
    private record Level(AgeInterval ages, double weight, double lowest, double highest) {}

    /** The events of some ages, and those at the limit. Given rates act on the standard population's years. */
    private record Comparison(double events, double limit, double years, boolean counted) {
        boolean isAbove() {
            return excess() > 0 && isBeyondChance();
        }

        boolean isBelow() {
            return excess() < 0 && isBeyondChance();
        }

        /** Returns the difference in standard errors: the root of a Poisson count has an error of a half. */
        private double excess() {
            return 2 * (Math.sqrt(events) - Math.sqrt(limit));
        }

        private boolean isBeyondChance() {
            return !counted || Math.abs(excess()) > BEYOND_CHANCE;
        }

        String at(String place) {
            return place + " (" + rounded(events / years) + " per person-year)";
        }
    }

    private final Schedule schedule;
    private final boolean counted;

    private Plausibility(Schedule schedule) {
        this.schedule = schedule;
        counted = schedule.intervals().stream()
                .flatMap(interval -> interval.rates().stream())
                .anyMatch(rates -> Double.isFinite(rates.exposure()));
    }

    /** Warns of the rates of a schedule. Those that it has borrowed are judged where they come from. */
    public static void check(Schedule schedule, String place, Warnings warnings) {
        Plausibility rule = new Plausibility(schedule);
        rule.checkDeaths(place, warnings);
        List<Level> births = new ArrayList<>(rule.levels(StateRates::childRate));
        births.removeIf(level -> mostBirths(level.ages) == 0);
        Comparison most = rule.compare(births, Level::lowest, Plausibility::mostBirths);
        if (most.isAbove()) {
            warnings.add(MANY_BIRTHS, most.at(place));
        }
    }

    /** Warns of a population's life expectancy at an age, unless its status already casts doubt on it. */
    public static void checkLifeExpectancy(
            StateSpace states, int age, Expectancy expected, String place, Warnings warnings) {
        if (expected.status().or(Status.POOLED) != Status.POOLED) {
            return;
        }
        double years = expected.years();
        double margin = Double.isNaN(expected.standardError()) ? 0 : BEYOND_CHANCE * expected.standardError();
        boolean onlyDeaths = Deaths.among(states).length == states.size() - states.liveCount();
        String where = place + " (" + rounded(years) + " years at age " + age + ")";
        if (age + years - margin > HIGHEST_MEAN_AGE_AT_DEATH && Deaths.areAllCounted(states)) {
            warnings.add(LONG_LIFE, where);
        } else if (age == 0 && years + margin < LOWEST_LIFE_EXPECTANCY && onlyDeaths) {
            warnings.add(SHORT_LIFE, where);
        }
    }

    /**
     * Warns of too low a total fertility of mothers, whose ages hold those from 20 to 40. A schedule cannot tell that,
     * since it may be one of men.
     */
    public static void checkTotalFertility(FertileAges ages, Measure tfr, String place, Warnings warnings) {
        if (ages.firstAge() <= 20 && ages.endAge() >= 40 && tfr.value() > 0) {
            boolean counted = !Double.isNaN(tfr.standardError());
            double births = counted ? Math.pow(tfr.value() / tfr.standardError(), 2) : 1;
            if (new Comparison(births, births * LOWEST_TOTAL_FERTILITY / tfr.value(), 1, counted).isBelow()) {
                warnings.add(FEW_BIRTHS, place + " (" + rounded(tfr.value()) + ")");
            }
        }
    }

    /** Returns the parents' own years from age 20 to 40; of given rates, enough to expect births in. */
    public static long yearsAtPrimeAges(Schedule parents) {
        return Math.round(parents.intervals().stream()
                .filter(ages -> ages.from() < 40 && ages.to() > 20)
                .flatMap(ages -> ages.rates().stream())
                .filter(rates -> !rates.isPooled())
                .mapToDouble(rates -> Double.isFinite(rates.exposure()) ? rates.exposure() : YEARS_WITH_BIRTHS)
                .sum());
    }

    /** Warns of a run that asks for fertility and has no childbirth, unless it has few {@link #yearsAtPrimeAges}. */
    public static void checkWithoutBirths(long yearsAtPrimeAges, Warnings warnings) {
        if (yearsAtPrimeAges >= YEARS_WITH_BIRTHS) {
            warnings.add(NO_BIRTHS);
        }
    }

    private void checkDeaths(String place, Warnings warnings) {
        StateSpace states = schedule.states();
        int[] absorbing = IntStream.range(states.liveCount(), states.size()).toArray();
        int[] named = Deaths.among(states);
        List<Level> leaving = levels(rates -> rateTo(absorbing, rates));
        List<Level> dying = named.length == absorbing.length || (named.length == 0 && risesLikeMortality(leaving))
                ? leaving
                : levels(rates -> rateTo(named, rates));
        Comparison most = compare(dying, Level::lowest, ages -> HumanRange.MOST_DEATHS.over(ages.from(), ages.to()));
        Comparison fastest = compare(leaving, Level::lowest, ages -> FASTEST_EXIT);
        Comparison fewest =
                compare(leaving, Level::highest, ages -> HumanRange.FEWEST_DEATHS.over(ages.from(), end(ages)));
        if (most.isAbove()) {
            warnings.add(MANY_DEATHS, most.at(place));
        } else if (fastest.isAbove()) {
            warnings.add(FAST_EXITS, fastest.at(place));
        } else if (fewest.isBelow() && Deaths.areAllCounted(states) && hasAny(absorbing)) {
            warnings.add(FEW_DEATHS, fewest.at(place));
        }
    }

    /** Returns the level of each interval that has counts of its own, or a given rate. */
    private List<Level> levels(ToDoubleFunction<StateRates> rateOf) {
        List<Level> levels = new ArrayList<>();
        for (AgeInterval ages : schedule.intervals()) {
            double exposure = 0;
            double events = 0;
            double lowest = Double.POSITIVE_INFINITY;
            double highest = 0;
            for (StateRates rates : ages.rates()) {
                double rate = rateOf.applyAsDouble(rates);
                if (Double.isFinite(rates.exposure()) && !rates.isPooled()) {
                    exposure += rates.exposure();
                    events += rates.exposure() * rate;
                } else if (rate > 0) {
                    lowest = Math.min(lowest, rate);
                    highest = Math.max(highest, rate);
                }
            }
            if (exposure > 0) {
                levels.add(new Level(ages, exposure, events / exposure, events / exposure));
            } else if (!counted && highest > 0) {
                levels.add(new Level(ages, HumanRange.yearsLived(ages.from(), ages.to()), lowest, highest));
            }
        }
        return levels;
    }

    private Comparison compare(List<Level> levels, ToDoubleFunction<Level> rate, ToDoubleFunction<AgeInterval> limit) {
        double events = 0;
        double atLimit = 0;
        double years = 0;
        for (Level level : levels) {
            events += level.weight * rate.applyAsDouble(level);
            atLimit += level.weight * limit.applyAsDouble(level.ages);
            years += level.weight;
        }
        return new Comparison(events, atLimit, years, counted);
    }

    private boolean risesLikeMortality(List<Level> levels) {
        return meanRate(levels, 70, Double.POSITIVE_INFINITY) > RISE_OF_MORTALITY * meanRate(levels, 20, 50);
    }

    /** Returns the mean over the intervals that reach into some ages; NaN if there are none. */
    private double meanRate(List<Level> levels, double from, double to) {
        List<Level> within = levels.stream()
                .filter(level -> level.ages.from() < to && level.ages.to() > from)
                .toList();
        Comparison sums = compare(within, Level::lowest, ages -> 0);
        return sums.events / sums.years;
    }

    /** A schedule without any death is one that leaves mortality out, and gives no life expectancy. */
    private boolean hasAny(int[] destinations) {
        return schedule.intervals().stream()
                .flatMap(interval -> interval.rates().stream())
                .anyMatch(rates -> rateTo(destinations, rates) > 0);
    }

    private static double mostBirths(AgeInterval ages) {
        return HumanRange.MOST_BIRTHS.over(ages.from(), end(ages));
    }

    /** An open group may only be where a table stops, so it is judged by its first year where that is more lenient. */
    private static double end(AgeInterval ages) {
        return ages.isOpen() ? ages.from() + 1 : ages.to();
    }

    private static double rateTo(int[] destinations, StateRates rates) {
        double sum = 0;
        for (int to : destinations) {
            sum += rates.rateTo(to);
        }
        return sum;
    }

    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private static Warning warning(String seen, String remedy) {
        return new Warning(Warning.Kind.IMPLAUSIBLE_RESULT, seen, remedy);
    }
}
