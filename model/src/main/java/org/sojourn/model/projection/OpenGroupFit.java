package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.model.internal.markov.Deviation;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.internal.quality.Deaths;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/**
 * Finds the {@link OpenAges} of a schedule. One curve is fitted to all the live states together, and each state then gets
 * the multiple of it that gives its own deaths. Where the ages of the group's members are not known, they are those of a
 * stable population, which grows by as much as the group's entrants exceed its deaths. Where the ages of its deaths are
 * known too, as in a register, they correct the slope.
 */
final class OpenGroupFit {
    /** Below this age mortality does not follow the curve, and the age may be one of service. */
    private static final int YOUNGEST = 40;

    /** From this age on, an absorbing state is death even if none is named so. Below, it may be retirement. */
    private static final int OLD_AGE = 75;

    /** The slope that is taken where the data say little, and the range of any other. */
    private static final double SLOPE = 0.125;

    private static final double LEAST_SLOPE = 0.08;
    private static final double MOST_SLOPE = 0.16;

    /** How far a population's slope may be expected to lie from the one that is taken for it. */
    private static final double SLOPE_ERROR = 0.015;

    /** A growth outside this range comes from exposures that are no population's. */
    private static final double LEAST_GROWTH = -0.03;

    private static final double MOST_GROWTH = 0.08;

    /** The deaths at which the data count as much as the stated slope. */
    private static final double HALF_TRUSTED = 200;

    /** The curve stays below 1, so a higher mean rate takes the shape of this one. */
    private static final double HIGHEST_RATE = 0.7;

    /** The years of age below the group that it is compared with, and the least ratio of their rates that is a rise. */
    private static final int BELOW = 5;

    private static final double LEAST_RISE = 1.2;

    /** The standard errors by which two slopes clearly differ. */
    private static final double CLEARLY = 3;

    private static final int ROUNDS = 4;
    private static final double NEXT_TO_NOTHING = 1e-9;

    /** The exposure of some ages, and their deaths with the variance of that number. */
    private record Toll(double exposure, double count, double variance) {
        double rate() {
            return exposure > 0 ? count / exposure : 0;
        }
    }

    private final int states;
    private final AgeInterval open;
    private final List<AgeInterval> below;
    private final Set<Occurrence> rising = new TreeSet<>();

    /** The members of the group, in the states whose rates are their own. */
    private final List<Headcount> members;

    private final List<Headcount> deceased;

    private OpenGroupFit(Schedule schedule, AgeInterval open, List<Headcount> persons, List<Headcount> deaths) {
        this.open = open;
        states = schedule.states().liveCount();
        List<AgeInterval> younger =
                schedule.intervals().subList(0, schedule.intervals().indexOf(open));
        below = younger.stream().filter(ages -> ages.to() > open.from() - BELOW).toList();
        members = persons.stream().filter(this::isWithin).toList();
        deceased = deaths.stream().filter(this::isWithin).toList();
        int[] named = Deaths.among(schedule.states());
        int[] absorbing = IntStream.range(states, schedule.states().size()).toArray();
        for (int to : named.length > 0 || open.from() < OLD_AGE ? named : absorbing) {
            Set<Occurrence> way = Set.of(Occurrence.transition(to));
            Toll within = deaths(List.of(open), way);
            double atMost = (within.count + 2 * Math.sqrt(within.variance)) / within.exposure;
            if (within.rate() > LEAST_RISE * deaths(younger, way).rate()
                    && atMost > LEAST_RISE * deaths(below, way).rate()) {
                rising.addAll(way);
            }
        }
    }

    static OpenAges of(Schedule schedule, List<Headcount> persons, List<Headcount> deaths) {
        AgeInterval last = openGroup(schedule.intervals(), persons);
        if (Double.isFinite(schedule.endAge()) || last.from() < YOUNGEST || Math.ceil(last.from()) >= OpenAges.OLDEST) {
            return OpenAges.FLAT;
        }
        OpenGroupFit fit = new OpenGroupFit(schedule, last, persons, deaths);
        return fit.rising.isEmpty() ? OpenAges.FLAT : fit.fit();
    }

    /**
     * Returns the last interval; or the last with rates of its own, if it holds an open group of persons and so stands for
     * all the ages that borrow from it.
     */
    private static AgeInterval openGroup(List<AgeInterval> intervals, List<Headcount> persons) {
        return intervals.stream()
                .filter(OpenGroupFit::hasOwnRates)
                .reduce((younger, older) -> older)
                .filter(own -> persons.stream()
                        .filter(some -> some.toAge() >= Kannisto.END)
                        .anyMatch(some -> some.fromAge() >= own.from() && some.fromAge() < own.to()))
                .orElse(intervals.get(intervals.size() - 1));
    }

    private boolean isWithin(Headcount some) {
        return some.toAge() > open.from()
                && some.fromAge() < Kannisto.END
                && some.count() > 0
                && !open.rates().get(some.state()).isPooled();
    }

    private OpenAges fit() {
        double first = open.from();
        Toll within = deaths(List.of(open), rising);
        Toll before = deaths(below, rising);
        double rate = Math.min(HIGHEST_RATE, within.rate());
        double width = below.stream().mapToDouble(AgeInterval::width).sum();
        boolean comparable = width <= 2 * BELOW
                && before.rate() < HIGHEST_RATE
                && hasOwnRates(open)
                && below.stream().allMatch(OpenGroupFit::hasOwnRates);
        double fewest = comparable ? Math.min(within.count, before.count) : 0;
        double trust = fewest / (fewest + HALF_TRUSTED);
        double growth = trust > 0 ? trust * growth(within, before, width) : 0;
        ToDoubleFunction<Kannisto> excess = curve -> curve.meanOver(spread(members, curve.stable(growth))) - rate;

        // The age that has the mean rate of those below lies off their middle, since the younger are more.
        double middle = first - width / 2 - width * width / 12 * (before.rate() + growth - SLOPE / 2);

        // The slope that joins the ages below is followed in full from 85 on, and not at all up to 60.
        double weight = trust * Math.max(0, Math.min(1, (first - 60) / 25));
        double joining = weight == 0
                ? SLOPE
                : Kannisto.root(
                        tried -> excess.applyAsDouble(Kannisto.through(first, middle, before.rate(), tried)),
                        LEAST_SLOPE,
                        MOST_SLOPE);
        DoubleFunction<Kannisto> scaled = slope -> new Kannisto(
                first, Kannisto.root(level -> excess.applyAsDouble(new Kannisto(first, level, slope)), -20, 5), slope);
        double slope = corrected(SLOPE + weight * (joining - SLOPE), scaled, growth);
        return slope == 0 ? OpenAges.FLAT : byState(scaled.apply(slope), growth);
    }

    /**
     * Weighs a slope against the one that gives the group's mean age at death, whose precision is the deaths times the
     * variance of their ages. Where the two clearly differ, the latter stands alone, and is 0 unless it is clearly more.
     */
    private double corrected(double slope, DoubleFunction<Kannisto> scaled, double growth) {
        double precision =
                deceased.stream().mapToDouble(Headcount::count).sum() * Math.min(variance(members), variance(deceased));
        if (precision < 1) {
            return slope;
        }
        double seen = Kannisto.root(
                tried -> {
                    Kannisto curve = scaled.apply(tried);
                    double[] stable = curve.stable(growth);
                    return meanYear(curve.deathsOf(spread(members, stable)))
                            - meanYear(spread(deceased, curve.deathsOf(stable)));
                },
                0,
                2 * SLOPE);
        double prior = 1 / (SLOPE_ERROR * SLOPE_ERROR);
        if (Math.abs(seen - slope) < CLEARLY * Math.sqrt(1 / precision + 1 / prior)) {
            return (precision * seen + prior * slope) / (precision + prior);
        }
        return seen > CLEARLY / Math.sqrt(precision) ? seen : 0;
    }

    /** Returns the variance of the first ages of some counts, which is 0 if they do not tell the group's ages apart. */
    private double variance(List<Headcount> counts) {
        double[] byYear = new double[Kannisto.END];
        counts.forEach(some -> byYear[Math.max(0, some.fromAge() - (int) open.from())] += some.count());
        double mean = meanYear(byYear);
        double squares = 0;
        for (int year = 0; year < byYear.length; year++) {
            squares += byYear[year] * (year - mean) * (year - mean);
        }
        return counts.isEmpty() ? 0 : squares / Dense.sum(byYear);
    }

    private static double meanYear(double[] byYear) {
        return IntStream.range(0, byYear.length)
                        .mapToDouble(year -> year * byYear[year])
                        .sum()
                / Dense.sum(byYear);
    }

    /**
     * Finds the r at which entrants = (death rate + r) × persons. The entrants are those at the end of the ages below,
     * over which the persons fall by r and by a death rate that is itself rising.
     */
    private static double growth(Toll within, Toll before, double width) {
        double bend = Math.exp(-SLOPE * before.rate() * width * width / 12);
        DoubleUnaryOperator shortfall = growth -> {
            double entrants =
                    bend * before.exposure / width / Exponential.meanSurvival(-width * (before.rate() + growth));
            return within.rate() + growth - entrants / within.exposure;
        };
        boolean inRange = shortfall.applyAsDouble(LEAST_GROWTH) <= 0 && shortfall.applyAsDouble(MOST_GROWTH) >= 0;
        return inRange ? Kannisto.root(shortfall, LEAST_GROWTH, MOST_GROWTH) : 0;
    }

    /** A state's ages follow from the rates and its factors from its ages, so the two are found in turn. */
    private OpenAges byState(Kannisto curve, double growth) {
        double[][] factors = new double[states][curve.years()];
        OpenAges ages = new OpenAges(open.from(), rising, factors, growth);
        Map<Integer, List<Headcount>> byState = members.stream().collect(Collectors.groupingBy(Headcount::state));
        double[][] persons = new double[states][];
        Arrays.fill(persons, curve.stable(growth));
        for (int round = 0; round < ROUNDS; round++) {
            persons = round == 0 ? persons : stable(curve, ages, growth);
            for (int state = 0; state < states; state++) {
                double mean = curve.meanOver(spread(byState.getOrDefault(state, List.of()), persons[state]));
                Arrays.setAll(factors[state], year -> curve.rate(year) / mean);
            }
        }
        return ages;
    }

    /** Returns a stable population by state and year of age, in which the widowed, say, are older than the married. */
    private double[][] stable(Kannisto curve, OpenAges ages, double growth) {
        double[][] persons = Dense.zeros(states, curve.years());
        List<StateRates> onEntry = (below.isEmpty() ? open : below.get(below.size() - 1)).rates();
        double[] survivors = new double[states];
        Arrays.setAll(survivors, state -> onEntry.get(state).isPooled() ? 1 : weight(onEntry.get(state)) + 1);
        for (int year = 0; year < curve.years(); year++) {
            double[] next = new double[states];
            for (int state = 0; state < states; state++) {
                List<Rate> transitions = open.rates()
                        .get(state)
                        .all()
                        .subList(0, open.rates().get(state).destinationCount());
                double fall = growth;
                for (Rate rate : transitions) {
                    fall += rate.value() * ages.factor(open.from() + year, state, rate.occurrence());
                }
                fall *= curve.length(year);
                persons[state][year] = survivors[state] * curve.length(year) * Exponential.meanSurvival(fall);
                next[state] += survivors[state] * Math.exp(-fall);
                for (Rate rate : transitions) {
                    if (rate.occurrence().target() < states) {
                        double halfYear = Math.exp(-(curve.rate(year) + growth) / 2);
                        next[rate.occurrence().target()] += persons[state][year] * rate.value() * halfYear;
                    }
                }
            }
            survivors = next;
        }
        return persons;
    }

    /** Returns some members by year of age, each count shared among its ages by a pattern; without any, that pattern. */
    private double[] spread(List<Headcount> counted, double[] pattern) {
        double[] persons = new double[pattern.length];
        for (Headcount count : counted) {
            int from = Math.max(0, count.fromAge() - (int) open.from());
            int to = Math.min(pattern.length, count.toAge() - (int) open.from());
            double sum = Arrays.stream(pattern, from, to).sum();
            double inside = Math.min(1, (count.toAge() - open.from()) / (count.toAge() - count.fromAge()));
            for (int year = from; sum > 0 && year < to; year++) {
                persons[year] += count.count() * inside * pattern[year] / sum;
            }
        }
        return Dense.sum(persons) > 0 ? persons : pattern;
    }

    /** Sums over the states whose rates are their own; in an interval that has none, over all. */
    private static Toll deaths(List<AgeInterval> intervals, Set<Occurrence> ways) {
        double exposure = 0;
        double count = 0;
        Deviation error = Deviation.NONE;
        for (AgeInterval interval : intervals) {
            boolean hasOwn = hasOwnRates(interval);
            for (StateRates rates : interval.rates()) {
                // A region has its smoothed rates also at ages where it has nobody.
                double least = rates.isSmoothed() ? NEXT_TO_NOTHING : 0;
                double years = hasOwn && rates.isPooled() ? 0 : Math.max(least, weight(rates));
                exposure += years;
                for (Occurrence way : ways) {
                    count += years * rates.rateOf(way);
                    error = error.plus(Deviation.of(rates, other -> other.equals(way) ? years : 0));
                }
            }
        }
        return new Toll(exposure, count, error.variance());
    }

    private static boolean hasOwnRates(AgeInterval interval) {
        return interval.rates().stream().anyMatch(rates -> !rates.isPooled() && weight(rates) > 0);
    }

    /** Rates that are given, or that nobody was ever exposed to, count for nothing. */
    private static double weight(StateRates rates) {
        return Double.isFinite(rates.exposure()) ? rates.exposure() : 0;
    }
}
