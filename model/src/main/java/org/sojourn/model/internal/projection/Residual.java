package org.sojourn.model.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.ProjectionPlan;

/**
 * The yearly net migration that the stocks and flows of one stratum leave unexplained, by age and state. A cohort's gain
 * between two stocks is shared evenly among the birthdays that it passes, which keeps the migrants in their cohort.
 *
 * <p>A cohort that is born between the stocks, or grows into their lowest age, is new: all its gain comes at that age, and
 * is no migration. But where the births are known, only the difference from them is a gain, and that is migration.
 */
public final class Residual {
    /**
     * What the data know of one stratum.
     *
     * @param dates the years whose 1 January has stocks, rising
     * @param hasFlows tells whether the flows of a year are known
     */
    public record Known(List<Integer> dates, IntPredicate hasFlows) {}

    /**
     * The children that a stratum gets where the projection's births follow from fertility.
     *
     * @param share the part of them that joins it
     * @param known tells whether those of a year are known
     */
    public record Children(Balance ofMothers, double share, IntPredicate known) {}

    // What is material: yearly shares of the persons, and least numbers, overall and in ten years of age below 80.
    private static final double OVERALL = 0.0005;
    private static final double LEAST_OVERALL = 20;
    private static final double IN_BAND = 0.005;
    private static final double LEAST_IN_BAND = 50;
    private static final int BAND = 10;
    private static final int BANDS = 8;
    private static final double ROUNDING = 1e-9;

    private final Balance balance;
    private final RegionalSpace space;
    private final @Nullable Children children;
    private final int states;

    // By age and state: the sums over all years.
    private final double[][] migrants;
    private final double[][] newcomers;

    /** By age: the cohorts that were seen to pass that birthday, which is the number of years behind its sums. */
    private final int[] passed = new int[Survival.AGES];

    private final double[] personYears = new double[Survival.AGES];
    private int years;

    /** Whether the cohorts were told apart by the stocks, and not only by the life table. */
    private boolean byAge = true;

    /** With null for the children, births do not follow from fertility. */
    public Residual(Balance balance, Known known, @Nullable Children children, Survival survival, RegionalSpace space) {
        this.balance = balance;
        this.space = space;
        this.children = children;
        states = space.states().liveCount();
        migrants = Dense.zeros(Survival.AGES, states);
        newcomers = Dense.zeros(Survival.AGES, states);
        Map<Integer, List<Balance.Entry>> stocks = new HashMap<>();
        known.dates.forEach(date -> stocks.put(date, balance.entries(Balance.Part.STOCKS, new Years(date, date + 1))));
        int width = stocks.values().stream()
                .flatMap(List::stream)
                .filter(stock -> !stock.span().isOpen())
                .mapToInt(stock -> stock.span().width())
                .max()
                .orElse(1);
        for (Years step : balance.isUndated() ? List.<Years>of() : steps(known, width)) {
            List<Balance.Entry> both = Stream.of(step.from(), step.to())
                    .flatMap(date -> stocks.getOrDefault(date, List.of()).stream())
                    .toList();
            add(step, new CohortAccounts(balance, step, both, survival, states));
            years += step.length();
            byAge &= step.length() % width == 0;
        }
    }

    /** Tells whether any two stocks have all the flows between them. */
    public boolean isKnown() {
        return years > 0;
    }

    /** Returns the net migrants of a year, of all ages and states. */
    public double yearlyMigrants() {
        return yearly(migrants);
    }

    /** Returns the members of new cohorts that a year brings. */
    public double yearlyNewcomers() {
        return yearly(newcomers);
    }

    /** Tells whether leaving the migrants out would change a projection, in the whole stratum or any of its regions. */
    public boolean isMaterial() {
        double lived = Dense.sum(personYears);
        Map<String, List<Integer>> byRegion = IntStream.range(0, states)
                .boxed()
                .collect(Collectors.groupingBy(state -> Objects.toString(space.region(state), "")));
        // A region among the states is held to the mean size of a region.
        double part = 1.0 / byRegion.size();
        for (List<Integer> region : byRegion.values()) {
            boolean material = net(region, 0, Survival.AGES) >= Math.max(LEAST_OVERALL, OVERALL * part * lived);
            for (int from = 0; byAge && from < BANDS * BAND; from += BAND) {
                double inBand = Arrays.stream(personYears, from, from + BAND).sum();
                material |= net(region, from, from + BAND) >= Math.max(LEAST_IN_BAND, IN_BAND * part * inBand);
            }
            if (material) {
                return true;
            }
        }
        return false;
    }

    /** Returns the streams. A net number N over n years goes on at N / n a year, with the variance |N| / n². */
    public List<Arrival> arrivals(ProjectionPlan plan) {
        List<Arrival> arrivals = new ArrayList<>();
        Years projected = new Years(plan.baseYear(), plan.baseYear() + plan.horizon() + 1);
        for (int age = 0; age < Math.min(plan.maxAge(), Survival.AGES); age++) {
            for (int state = 0; passed[age] > 0 && state < states; state++) {
                double yearly = (migrants[age][state] + newcomers[age][state]) / passed[age];
                Flow flow = age == 0 && yearly > 0 && newcomers[age][state] > 0 ? Flow.BIRTH : Flow.ENTRY;
                if (Math.abs(yearly) > ROUNDING) {
                    arrivals.add(
                            new Arrival(flow, state, age, false, projected, yearly, Math.abs(yearly) / passed[age]));
                }
            }
        }
        return arrivals;
    }

    /**
     * Returns spans from stocks to stocks, the latest first. Where the dates allow, each is as long as the age groups are
     * wide: over fewer years, a large cohort inside a group would pass for migration.
     */
    private static List<Years> steps(Known known, int width) {
        List<Years> steps = new ArrayList<>();
        List<Integer> dates = known.dates;
        for (int last = dates.size() - 1, first = last; last > 0; last = Math.min(first, last - 1), first = last) {
            while (first > 0
                    && dates.get(last) - dates.get(first) < width
                    && IntStream.range(dates.get(first - 1), dates.get(first)).allMatch(known.hasFlows)) {
                first--;
            }
            if (first < last) {
                steps.add(new Years(dates.get(first), dates.get(last)));
            }
        }
        List<Years> whole =
                steps.stream().filter(step -> step.length() >= width).toList();
        return whole.isEmpty() ? steps : whole;
    }

    private void add(Years step, CohortAccounts accounts) {
        List<Balance.Entry> births = balance.entries(Balance.Part.BORN, step);
        boolean bornAnyway = children != null || !births.isEmpty();
        double share = 1;
        if (children != null && births.isEmpty()) {
            births = children.ofMothers.entries(Balance.Part.CHILDREN, step).stream()
                    .filter(born -> children.known.test(born.years().from()))
                    .toList();
            share = children.share;
        }
        Set<Integer> ofKnownBirths = new HashSet<>();
        for (Balance.Entry born : births) {
            accounts.explainBirths(born, share);
            IntStream.range(born.years().from(), born.years().end())
                    .forEach(year -> ofKnownBirths.add(accounts.bornIn(year)));
        }
        for (int cohort = accounts.first; cohort < Survival.AGES; cohort++) {
            int firstBirthday = cohort - step.length() + 1;
            boolean isNew = firstBirthday <= accounts.first;
            if (isNew && bornAnyway && !(accounts.first == 0 && ofKnownBirths.contains(cohort))) {
                // Its gain holds births, which the projection has from elsewhere.
                continue;
            }
            int from = Math.max(accounts.first, firstBirthday);
            for (int age = from; age <= cohort; age++) {
                passed[age]++;
                personYears[age] += accounts.size(cohort);
                for (int state = 0; cohort < accounts.end && state < states; state++) {
                    double gain = accounts.gain(cohort, state) / (cohort + 1 - from);
                    if (isNew && !bornAnyway) {
                        newcomers[from][state] += gain;
                    } else {
                        migrants[age][state] += gain;
                    }
                }
            }
        }
    }

    private double net(List<Integer> ofStates, int fromAge, int toAge) {
        double sum = 0;
        for (int age = fromAge; age < toAge; age++) {
            for (int state : ofStates) {
                sum += migrants[age][state];
            }
        }
        return Math.abs(sum);
    }

    private double yearly(double[][] sums) {
        return IntStream.range(0, passed.length)
                .filter(age -> passed[age] > 0)
                .mapToDouble(age -> Dense.sum(sums[age]) / passed[age])
                .sum();
    }
}
