package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.Headcount;
import org.sojourn.model.projection.OpenAges;
import org.sojourn.model.projection.ProjectionPlan;

/** The persons of one stratum of a projection: its base, its entrants, and its stocks of projected years. They add up. */
public final class Persons implements Serializable {
    /** The shares that some regions have in those who move in at one age and state. */
    public record Origins(int age, int state, SortedMap<Region, Double> shares) {}

    /** Whom some rows of expected entrants are of. */
    private record Planned(int state, double age, Years years) implements Serializable {
        static final Comparator<Planned> ORDER = Comparator.comparingInt(Planned::state)
                .thenComparingDouble(Planned::age)
                .thenComparingInt(planned -> planned.years.from())
                .thenComparingInt(planned -> planned.years.to());
    }

    /** The base: by {@link CellKey}, with the first age as the place and the number of ages as the target. */
    private final KeyedSums base = new KeyedSums(2);

    /** Observed entrants: by age and kind, with the target 1 where they are spread over that year of age. */
    private final KeyedSums entrants = new KeyedSums(2);

    /** By how much the variances of those sums exceed a Poisson count's, where some years stand in for missing ones. */
    private final KeyedSums extraVariances = new KeyedSums(2);

    /** Those entrants who move in from the regions that are told apart: by age, as the base. */
    private final SortedMap<Region, KeyedSums> movers = new TreeMap<>();

    /** The persons or person-years behind the rates, and their deaths, as the base. */
    private final KeyedSums exposed = new KeyedSums(2);

    private final KeyedSums deaths = new KeyedSums(2);
    private final Balance balance = new Balance();

    /** The 1 January up to which a table speaks of entrants; 0 if it has no row. */
    private int plannedEnd;

    /** Stocks, with their year as the place. */
    private final KeyedSums stocks = new KeyedSums(2);

    /** Their ages are exact, and fit no key. These sums are exact too, so that their order does not matter. */
    private final Map<Planned, BigDecimal> planned = new HashMap<>();

    /** Adds persons of the base year, of so many ages from the first. */
    public void addBase(int state, int age, int ages, double count) {
        base.add(key(state, age, ages), count);
    }

    /** Adds expected entrants of an exact age, who come evenly over some years; or leave, if they are negative. */
    public void addPlanned(int state, double age, Years years, double count) {
        plannedEnd = Math.max(plannedEnd, years.to());
        if (count != 0) {
            planned.merge(new Planned(state, age, years), new BigDecimal(count), BigDecimal::add);
        }
    }

    /** Adds entrants who are those that were observed times a weight. */
    void addEntrants(FlowKind kind, int state, int age, boolean spread, double count, double weight) {
        long key = CellKey.of(age, state, kind, spread ? 1 : 0);
        entrants.add(key, count);
        if (weight > 1) {
            extraVariances.add(key, count * (weight - 1));
        }
    }

    void addMovers(Region origin, int state, int age, double count) {
        from(origin).add(key(state, age, 1), count);
    }

    void addExposed(int state, int age, int ages, double amount) {
        exposed.add(key(state, age, ages), amount);
    }

    void addDeaths(int state, int age, int ages, double count) {
        deaths.add(key(state, age, ages), count);
    }

    void addStock(int year, int state, double count) {
        stocks.add(CellKey.of(year, state, Measure.STOCK), count);
    }

    public Persons add(Persons other) {
        base.addAll(other.base.sorted());
        entrants.addAll(other.entrants.sorted());
        extraVariances.addAll(other.extraVariances.sorted());
        stocks.addAll(other.stocks.sorted());
        exposed.addAll(other.exposed.sorted());
        deaths.addAll(other.deaths.sorted());
        balance.add(other.balance);
        other.movers.forEach((origin, sums) -> from(origin).addAll(sums.sorted()));
        plannedEnd = Math.max(plannedEnd, other.plannedEnd);
        other.planned.forEach((whom, count) -> planned.merge(whom, count, BigDecimal::add));
        return this;
    }

    public List<Headcount> base() {
        return headcounts(base);
    }

    /** Returns the age that the counts behind their rates have written for an open group. */
    public BareAge bareAge(Schedule schedule) {
        return BareAge.of(headcounts(exposed), schedule);
    }

    /** Returns the rise of mortality within the open group of their rates. */
    public OpenAges openAges(Schedule schedule, BareAge bare) {
        return OpenAges.of(schedule, bare.opened(headcounts(exposed)), headcounts(deaths));
    }

    public boolean hasObservedEntrants() {
        return entrants.size() > 0;
    }

    public Balance balance() {
        return balance;
    }

    /** Returns the 1 January up to which a table speaks of entrants; 0 if it has no row. */
    public int plannedEnd() {
        return plannedEnd;
    }

    /** Returns the origins of those who move in, wherever any come from a region that is told apart. */
    public Collection<Origins> origins() {
        KeyedSums.Sorted all = entrants.sorted();
        Map<Long, Origins> origins = new TreeMap<>();
        movers.forEach((origin, sums) -> sums.sorted().forEach((key, count) -> {
            int age = CellKey.place(key);
            int state = CellKey.state(key);
            double total =
                    all.of(CellKey.of(age, state, FlowKind.MOVE, 0)) + all.of(CellKey.of(age, state, FlowKind.MOVE, 1));
            origins.computeIfAbsent(key, added -> new Origins(age, state, new TreeMap<>()))
                    .shares
                    .put(origin, count > 0 ? count / total : 0);
        }));
        return origins.values();
    }

    /**
     * Returns the entrants. The N who were observed over n years go on through the projected ones at N / n a year, a
     * Poisson estimate with the variance N / n².
     */
    public List<Arrival> arrivals(int observedYears, ProjectionPlan plan) {
        List<Arrival> arrivals = new ArrayList<>();
        planned.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Planned.ORDER))
                .forEach(sum -> {
                    Planned whom = sum.getKey();
                    double yearly = sum.getValue().doubleValue() / whom.years.length();
                    arrivals.add(new Arrival(Flow.ENTRY, whom.state, whom.age, false, whom.years, yearly, 0));
                });
        Years projected = new Years(plan.baseYear(), Collections.max(plan.years()) + 1);
        KeyedSums.Sorted extra = extraVariances.sorted();
        entrants.sorted().forEach((key, count) -> {
            Flow flow = switch (CellKey.kind(key)) {
                case BIRTH -> Flow.BIRTH;
                case MOVE -> Flow.MOVE_IN;
                default -> Flow.ENTRY;
            };
            int age = CellKey.place(key);
            boolean spread = CellKey.target(key) > 0;
            double yearly = count / observedYears;
            if (count > 0) {
                double variance = (count + extra.of(key)) / observedYears / observedYears;
                arrivals.add(new Arrival(flow, CellKey.state(key), age, spread, projected, yearly, variance));
            }
        });
        return arrivals;
    }

    /** Returns the stocks of the projected years that have any, by state. */
    public Map<Integer, double[]> observed(ProjectionPlan plan) {
        Map<Integer, double[]> byYear = new TreeMap<>();
        int states = plan.birthStates().size();
        stocks.sorted().forEach((key, count) -> {
            byYear.computeIfAbsent(CellKey.place(key), year -> new double[states])[CellKey.state(key)] = count;
        });
        return byYear;
    }

    private KeyedSums from(Region origin) {
        return movers.computeIfAbsent(origin, added -> new KeyedSums(2));
    }

    private static long key(int state, int age, int ages) {
        return CellKey.withTarget(CellKey.of(age, state, Measure.STOCK), ages);
    }

    private static List<Headcount> headcounts(KeyedSums sums) {
        List<Headcount> persons = new ArrayList<>();
        sums.sorted().forEach((key, count) -> {
            int age = CellKey.place(key);
            if (count > 0) {
                persons.add(new Headcount(age, age + CellKey.target(key), CellKey.state(key), count));
            }
        });
        return persons;
    }
}
