package org.sojourn.model.internal.published;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.FlowKind;

/**
 * Finds the years without a row of some kind of event, in which there cannot have been none.
 *
 * <p>If N events were seen in so much population-time K, the chance of none in a further A is (K / (K + A))^N, whatever
 * the rate. K is the nearest years of the same strata or, for a stratum that never has a row, the other strata.
 */
public final class AbsentEvents {
    /** Some years that strata lack, and the stratum or the sum of strata in which that shows. */
    record Finding(Stratum where, List<Stratum> strata, NavigableSet<Integer> years) {}

    /** The chance of a false alarm that all the years of all the strata share. */
    static final double FALSE_ALARMS = 0.001;

    static final int NEIGHBOURS = 10;

    /** No more absent years than these count together, since a trend could explain more. */
    private static final int YEARS_TOGETHER = 3;

    /** Migration comes in bursts, so it takes some years to tell what is usual. */
    static final int YEARS_OF_MIGRATION = 3;

    /** A stratum's rate may be as low as this share of the others'. */
    static final double SHARE_OF_OTHERS = 0.25;

    /** Fewer events than these say nothing of another stratum. */
    private static final double EVENTS_OF_OTHERS = 20;

    private final Timelines data;
    private final NavigableSet<Integer> years;
    private final Series series;
    private final Totals.Ages ages;
    private final List<Stratum> holders;

    AbsentEvents(Timelines data, NavigableSet<Integer> years, Series series) {
        this.data = data;
        this.years = years;
        this.series = series;
        ages = data.agesOf(series);
        holders = data.strata.keySet().stream()
                .filter(stratum -> line(stratum).events.containsKey(series))
                .toList();
    }

    /** Returns those of some further years in which the whole population must have had transitions, and has no row of any. */
    public static NavigableSet<Integer> yearsWithoutTransitions(
            Timelines data, Set<Integer> covered, Set<Integer> further) {
        NavigableSet<Integer> years = new TreeSet<>(covered);
        years.addAll(further);
        AbsentEvents search = new AbsentEvents(data, years, Series.TRANSITIONS);
        NavigableSet<Integer> lacking = search.byOwnYears(search.holders);
        lacking.retainAll(further);
        return lacking;
    }

    /** Returns what is lacking in each of some ways to sum the strata, in their order. */
    List<Finding> find(List<UnaryOperator<Stratum>> sums) {
        List<Finding> found = new ArrayList<>();
        for (UnaryOperator<Stratum> sum : sums) {
            Map<Stratum, List<Stratum>> all = data.strata.keySet().stream().collect(Collectors.groupingBy(sum));
            holders.stream()
                    .collect(Collectors.groupingBy(sum, TreeMap::new, Collectors.toList()))
                    .forEach((where, some) -> {
                        // A stratum too small ever to have had such an event lacks it too, if it is one that all can
                        // have.
                        boolean ofAll = series.befallsAnyone(data.states);
                        found.add(new Finding(where, ofAll ? all.getOrDefault(where, some) : some, byOwnYears(some)));
                    });
        }
        if (series.isOneKind() && !series.isMigration()) {
            found.addAll(byOtherStrata());
        }
        return found.stream().filter(finding -> !finding.years.isEmpty()).toList();
    }

    private NavigableSet<Integer> byOwnYears(List<Stratum> some) {
        Yearly events = new Yearly();
        some.forEach(stratum ->
                events.addAll(Objects.requireNonNull(line(stratum).events.get(series))));
        NavigableSet<Integer> absent = new TreeSet<>(years);
        absent.removeIf(events::has);
        if (absent.isEmpty() || events.isEmpty()) {
            return new TreeSet<>();
        }
        Yearly size = new Yearly();
        some.forEach(stratum -> size.addAll(line(stratum).size));
        absent.removeIf(year -> size.get(year) == 0 || some.stream().noneMatch(stratum -> isOfAge(stratum, year)));
        NavigableSet<Integer> listed = events.years().boxed().collect(Collectors.toCollection(TreeSet::new));
        NavigableSet<Integer> lacking = new TreeSet<>();
        for (int year : absent) {
            int from = Objects.requireNonNullElse(listed.lower(year), absent.first() - 1) + 1;
            int to = Objects.requireNonNullElse(listed.higher(year), absent.last() + 1);
            // The adjoining years tell of events that peter out, and the median passes over an epidemic.
            double most = 2 * Math.max(events.get(from - 1), events.get(to));
            if (most * YEARS_TOGETHER <= evidenceNeeded()) {
                continue;
            }
            List<Integer> near = neighbours(listed, size, from, to);
            double[] counts = near.stream().mapToDouble(events::get).toArray();
            if (counts.length >= (series.isMigration() ? YEARS_OF_MIGRATION : 1)) {
                double usual = Math.min(Dense.lowerMedian(counts), most);
                double sizeThen = near.stream().mapToDouble(size::get).average().orElseThrow();
                double weight = Math.min(YEARS_TOGETHER, absent.subSet(from, to).size())
                        * Math.min(1, size.get(year) / sizeThen);
                if (isUnlikely(usual * counts.length, counts.length, weight)) {
                    lacking.add(year);
                }
            }
        }
        return lacking;
    }

    /** Returns the nearest years outside a gap. For migration, those without rows count too, as zeros. */
    private List<Integer> neighbours(NavigableSet<Integer> listed, Yearly size, int from, int to) {
        Stream<Integer> others = series.isMigration()
                ? Stream.concat(listed.stream(), years.stream().filter(year -> size.get(year) > 0))
                : listed.stream();
        return others.filter(year -> year < from || year >= to)
                .distinct()
                .sorted(Comparator.comparing((Integer year) -> year < from ? from - year : year + 1 - to)
                        .thenComparing(year -> year))
                .limit(NEIGHBOURS)
                .toList();
    }

    /** A cohort has no marriages before it is old enough, and no births when it is too old. */
    private boolean isOfAge(Stratum stratum, int year) {
        Totals.Ages atRisk = line(stratum).agesIn(year);
        boolean anyAge = series.befallsAnyone(data.states);
        return atRisk.equals(Totals.Ages.NONE)
                || (atRisk.oldest() >= ages.youngest() && (anyAge || atRisk.youngest() <= ages.oldest()));
    }

    private List<Finding> byOtherStrata() {
        Predicate<Stratum> canHave = whoCanHave();
        Set<Integer> origins = data.series().stream()
                .filter(other -> other.from() != Series.ANY && other.to() == series.to())
                .map(Series::from)
                .collect(Collectors.toSet());
        Map<Stratum, Double> atRisk = new TreeMap<>();
        data.strata.forEach((stratum, line) -> {
            double all = Arrays.stream(line.byState).sum();
            double share = origins.isEmpty()
                    ? 1
                    : origins.stream().mapToDouble(state -> line.byState[state]).sum() / all;
            if (all > 0 && canHave.test(stratum)) {
                atRisk.put(
                        stratum,
                        share * years.stream().mapToDouble(line.size::get).sum());
            }
        });
        double total = atRisk.values().stream().mapToDouble(size -> size).sum();
        double events = holders.stream().mapToDouble(this::count).sum();
        double[] rates = holders.stream()
                .filter(stratum -> atRisk.getOrDefault(stratum, 0.0) > 0)
                .mapToDouble(stratum -> count(stratum) / atRisk.getOrDefault(stratum, 0.0))
                .toArray();
        if (events < EVENTS_OF_OTHERS || rates.length == 0) {
            return List.of();
        }
        List<Finding> found = new ArrayList<>();
        atRisk.forEach((stratum, size) -> {
            Timeline line = line(stratum);
            Totals.Ages own = line.ages.values().stream().reduce(Totals.Ages.NONE, Totals.Ages::and);
            double middle = (ages.youngest() + (double) ages.oldest()) / 2;
            if (!line.events.containsKey(series)
                    && own.youngest() <= middle
                    && own.oldest() >= Math.floor(middle)
                    && isUnlikely(
                            Math.min(events, Dense.lowerMedian(rates) * (total - size)),
                            total - size,
                            SHARE_OF_OTHERS * size)) {
                NavigableSet<Integer> lived = new TreeSet<>(years);
                lived.removeIf(year -> line.size.get(year) == 0);
                found.add(new Finding(stratum, List.of(stratum), lived));
            }
        });
        return found;
    }

    /**
     * Men have no births, and an event that half of a column's codes never have may be one that they cannot have. That
     * excuses no region, no stratum without any transition, and no want of the only way to die.
     */
    private Predicate<Stratum> whoCanHave() {
        boolean ofBirths = series.kind() == FlowKind.CHILDBIRTH;
        boolean onlyDeath = series.isDeath(data.states) && data.states.size() == data.states.liveCount() + 1;
        Predicate<Stratum> can = stratum -> true;
        for (String column : data.by) {
            Set<@Nullable String> having = Timelines.valuesOf(column, holders);
            int codes = Timelines.valuesOf(column, data.strata.keySet()).size();
            if (ofBirths
                    ? data.mayBeSex(column)
                    : !onlyDeath && !column.equals(Region.COLUMN) && 2 * having.size() <= codes) {
                can = can.and(stratum -> having.contains(stratum.get(column)));
            }
        }
        return can.or(stratum -> !ofBirths && !line(stratum).events.containsKey(Series.TRANSITIONS));
    }

    private double count(Stratum holder) {
        return years.stream()
                .mapToDouble(Objects.requireNonNull(line(holder).events.get(series))::get)
                .sum();
    }

    private boolean isUnlikely(double events, double known, double absent) {
        return known > 0 && events * Math.log1p(absent / known) > evidenceNeeded();
    }

    /** Returns −ln of the chance below which one year's absence is no zero. */
    private double evidenceNeeded() {
        return Math.log((double) data.strata.size() * years.size() / FALSE_ALARMS);
    }

    private Timeline line(Stratum stratum) {
        return Objects.requireNonNull(data.strata.get(stratum));
    }
}
