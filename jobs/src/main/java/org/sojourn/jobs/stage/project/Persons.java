package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.projection.Arrival;
import org.sojourn.model.projection.Flow;
import org.sojourn.model.projection.Headcount;

/** The counted persons of one stratum, packed for a shuffle: its base, its entrants, and its stocks of projected years. */
final class Persons implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int FIELDS = 7;

    /** What a count is. */
    enum Role {
        BASE,
        /** A stock of a projected year. */
        OBSERVED,
        /** Expected entrants from a table. */
        PLANNED,
        BIRTH,
        ENTRY,
        MOVE_IN
    }

    /**
     * Whom a count stands for.
     *
     * @param ages the number of ages; 0 for an exact age
     * @param from the first year; 0 where the role implies the years
     */
    record Whom(Role role, int state, double age, int ages, int from, int to) {
        static final Comparator<Whom> ORDER = Comparator.comparing(Whom::role)
                .thenComparingInt(Whom::state)
                .thenComparingDouble(Whom::age)
                .thenComparingInt(Whom::ages)
                .thenComparingInt(Whom::from)
                .thenComparingInt(Whom::to);
    }

    /** Adds up whole counts, which is exact in any order, and keeps the others for {@link #sum} to add in a fixed one. */
    static final class Builder {
        private final Map<Whom, double[]> whole = new HashMap<>();
        private final DoubleStream.Builder packed = DoubleStream.builder();

        void add(Whom key, double amount) {
            if (amount == Math.rint(amount)) {
                whole.computeIfAbsent(key, added -> new double[1])[0] += amount;
            } else {
                pack(key, amount);
            }
        }

        Persons build() {
            whole.forEach((key, amount) -> pack(key, amount[0]));
            return new Persons(packed.build().toArray());
        }

        @SuppressWarnings("EnumOrdinal") // read back by the same code
        private void pack(Whom key, double amount) {
            packed.add(key.role().ordinal()).add(key.state()).add(key.age()).add(key.ages());
            packed.add(key.from()).add(key.to()).add(amount);
        }
    }

    /** The sums of a stratum. */
    record Sums(SortedMap<Whom, Double> amounts) {
        List<Headcount> base() {
            List<Headcount> base = new ArrayList<>();
            amounts.forEach((key, count) -> {
                if (key.role() == Role.BASE && count > 0) {
                    base.add(new Headcount((int) key.age(), (int) key.age() + key.ages(), key.state(), count));
                }
            });
            return base;
        }

        /** Returns the entrants. Those that were observed, over so many years, go on through the projected ones. */
        List<Arrival> arrivals(int observedYears, Years projected) {
            List<Arrival> arrivals = new ArrayList<>();
            amounts.forEach((key, count) -> {
                if (key.role() == Role.PLANNED && count > 0) {
                    Years years = new Years(key.from(), key.to());
                    arrivals.add(
                            new Arrival(Flow.ENTRY, key.state(), key.age(), false, years, count / years.length(), 0));
                } else if (key.role() != Role.BASE && key.role() != Role.OBSERVED && count > 0) {
                    double yearly = count / observedYears;
                    Flow flow = Flow.valueOf(key.role().name());
                    arrivals.add(new Arrival(
                            flow, key.state(), key.age(), key.ages() > 0, projected, yearly, yearly / observedYears));
                }
            });
            return arrivals;
        }

        /** Returns the stocks of the projected years that have any, by state. */
        Map<Integer, double[]> observed(int states) {
            Map<Integer, double[]> stocks = new TreeMap<>();
            amounts.forEach((key, count) -> {
                if (key.role() == Role.OBSERVED) {
                    stocks.computeIfAbsent(key.from(), year -> new double[states])[key.state()] += count;
                }
            });
            return stocks;
        }
    }

    private final double[] packed;

    private Persons(double[] packed) {
        this.packed = packed;
    }

    static Sums sum(List<Persons> parts) {
        Role[] roles = Role.values();
        SortedMap<Whom, Double> sums = new TreeMap<>(Whom.ORDER);
        List<Map.Entry<Whom, Double>> fractions = new ArrayList<>();
        for (Persons part : parts) {
            double[] p = part.packed;
            for (int at = 0; at < p.length; at += FIELDS) {
                Whom key =
                        new Whom(roles[(int) p[at]], (int) p[at + 1], p[at + 2], (int) p[at + 3], (int) p[at + 4], (int)
                                p[at + 5]);
                double amount = p[at + 6];
                if (amount == Math.rint(amount)) {
                    sums.merge(key, amount, Double::sum);
                } else {
                    fractions.add(Map.entry(key, amount));
                }
            }
        }
        fractions.sort(Map.Entry.comparingByValue());
        fractions.forEach(fraction -> sums.merge(fraction.getKey(), fraction.getValue(), Double::sum));
        return new Sums(sums);
    }
}
