package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.Headcount;
import org.sojourn.model.projection.ProjectionPlan;

/** The persons of one stratum of a projection: its base, its entrants, and its stocks of projected years. They add up. */
public final class Persons implements Serializable {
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

    /** Stocks, with their year as the place. */
    private final KeyedSums stocks = new KeyedSums(2);

    /** Their ages are exact, and fit no key. These sums are exact too, so that their order does not matter. */
    private final Map<Planned, BigDecimal> planned = new HashMap<>();

    /** Adds persons of the base year, of so many ages from the first. */
    public void addBase(int state, int age, int ages, double count) {
        base.add(CellKey.withTarget(CellKey.of(age, state, Measure.STOCK), ages), count);
    }

    /** Adds expected entrants of an exact age, who come evenly over some years. */
    public void addPlanned(int state, double age, Years years, double count) {
        if (count > 0) {
            planned.merge(new Planned(state, age, years), new BigDecimal(count), BigDecimal::add);
        }
    }

    void addEntrants(FlowKind kind, int state, int age, boolean spread, double count) {
        entrants.add(CellKey.of(age, state, kind, spread ? 1 : 0), count);
    }

    void addStock(int year, int state, double count) {
        stocks.add(CellKey.of(year, state, Measure.STOCK), count);
    }

    public Persons add(Persons other) {
        base.addAll(other.base.sorted());
        entrants.addAll(other.entrants.sorted());
        stocks.addAll(other.stocks.sorted());
        other.planned.forEach((whom, count) -> planned.merge(whom, count, BigDecimal::add));
        return this;
    }

    public List<Headcount> base() {
        List<Headcount> persons = new ArrayList<>();
        base.sorted().forEach((key, count) -> {
            int age = CellKey.place(key);
            if (count > 0) {
                persons.add(new Headcount(age, age + CellKey.target(key), CellKey.state(key), count));
            }
        });
        return persons;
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
                arrivals.add(
                        new Arrival(flow, CellKey.state(key), age, spread, projected, yearly, yearly / observedYears));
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
}
