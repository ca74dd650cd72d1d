package org.sojourn.model.internal.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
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

/** The persons of one stratum of a projection: its base, its entrants, and its stocks of projected years. They add up. */
public final class Persons implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Comparator<Arrival> ORDER = Comparator.comparingInt(Arrival::state)
            .thenComparingDouble(Arrival::age)
            .thenComparingInt(arrival -> arrival.years().from())
            .thenComparingInt(arrival -> arrival.years().to())
            .thenComparingDouble(Arrival::yearly);

    /** The base: by {@link CellKey}, with the first age as the place and the number of ages as the target. */
    private final KeyedSums base = new KeyedSums(2);

    /** Observed entrants: by age and kind, with the target 1 where they are spread over that year of age. */
    private final KeyedSums entrants = new KeyedSums(2);

    /** Stocks, with their year as the place. */
    private final KeyedSums stocks = new KeyedSums(2);

    private final List<Arrival> planned = new ArrayList<>();

    /** Adds persons of the base year, of so many ages from the first. */
    public void addBase(int state, int age, int ages, double count) {
        base.add(CellKey.withTarget(CellKey.of(age, state, Measure.STOCK), ages), count);
    }

    /** Adds expected entrants of an exact age, who come evenly over some years. */
    public void addPlanned(int state, double age, Years years, double count) {
        if (count > 0) {
            planned.add(new Arrival(Flow.ENTRY, state, age, false, years, count / years.length(), 0));
        }
    }

    void addEntrants(FlowKind kind, int state, int age, boolean spread, double count) {
        entrants.add(CellKey.of(age, state, kind, spread ? 1 : 0), count);
    }

    void addStock(int year, int state, double count) {
        stocks.add(CellKey.of(year, state, Measure.STOCK), count);
    }

    public void add(Persons other) {
        base.addAll(other.base.sorted());
        entrants.addAll(other.entrants.sorted());
        stocks.addAll(other.stocks.sorted());
        planned.addAll(other.planned);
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
    public List<Arrival> arrivals(int observedYears, Years projected) {
        List<Arrival> arrivals = new ArrayList<>(planned);
        arrivals.sort(ORDER);
        entrants.sorted().forEach((key, count) -> {
            Flow flow = switch (CellKey.kind(key)) {
                case BIRTH -> Flow.BIRTH;
                case MOVE -> Flow.MOVE_IN;
                default -> Flow.ENTRY;
            };
            double yearly = count / observedYears;
            if (count > 0) {
                arrivals.add(new Arrival(
                        flow,
                        CellKey.state(key),
                        CellKey.place(key),
                        CellKey.target(key) > 0,
                        projected,
                        yearly,
                        yearly / observedYears));
            }
        });
        return arrivals;
    }

    /** Returns the stocks of the projected years that have any, by state. */
    public Map<Integer, double[]> observed(int states) {
        Map<Integer, double[]> byYear = new TreeMap<>();
        stocks.sorted()
                .forEach((key, count) -> byYear.computeIfAbsent(CellKey.place(key), year -> new double[states])[
                        CellKey.state(key)] = count);
        return byYear;
    }
}
