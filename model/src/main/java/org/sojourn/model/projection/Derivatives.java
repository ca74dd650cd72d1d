package org.sojourn.model.projection;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Rate;

/**
 * The derivatives of the totals by one population's estimated rates and streams of entrants, as a backward pass adds
 * them up. A rate from i to j has ∫∫ n_i (v_j − v_i), with n the persons and v their values, over its ages and the years
 * in which its schedule holds; a confinement adds its children's values, and an entrant its own. The factors that
 * smoothed rates share count as further estimates, of variance 1.
 */
final class Derivatives {
    private final AgeGrid grid;
    private final Outcomes totals;
    private final ObjDoubleConsumer<double[]> complete;

    /** The derivatives by risk and column, and the year under which the risks' schedule is listed. */
    private record OfRates(List<double[]> sums, int listedYear) {}

    private final Map<Risks, OfRates> byRates = new LinkedHashMap<>();

    /** For each listed schedule, by column and factor. */
    private final Map<Integer, Block> byFactors = new TreeMap<>();

    /** Two streams may be equal, and are still estimated apart. */
    private final IdentityHashMap<Arrival, double[]> byEntrants = new IdentityHashMap<>();

    /** Each derivative, once it is complete, is handed over with the variance of its estimate. */
    Derivatives(AgeGrid grid, Outcomes totals, ObjDoubleConsumer<double[]> complete) {
        this.grid = grid;
        this.totals = totals;
        this.complete = complete;
    }

    /** Adds one Lexis triangle, given its person-years and mean values by state. */
    void addRates(int t, Intensities intensities, double[] years, double[][] values, ChildValues children) {
        Risks risks = intensities.risks;
        if (!risks.isEstimated()) {
            return;
        }
        List<double[]> sums = byRates.computeIfAbsent(
                        risks,
                        key -> new OfRates(
                                List.of(Dense.zeros(key.count(), totals.columns())),
                                grid.population.rates().listedYear(grid.plan.baseYear() + t)))
                .sums;
        int columns = totals.pending(t);
        for (int r = 0; r < sums.size(); r++) {
            int from = risks.from(r);
            double time = years[from] * intensities.factor(r);
            if (time == 0) {
                continue;
            }
            double[] sum = sums.get(r);
            double[] before = values[from];
            if (risks.leaves(r)) {
                Dense.add(sum, -time, before, columns);
            } else if (risks.to(r) != from) {
                double[] after = values[risks.to(r)];
                for (int j = 0; j < columns; j++) {
                    sum[j] += time * (after[j] - before[j]);
                }
            } else {
                double[] child = children.bornIn(t)[grid.birthStates.ofParent(from)];
                Dense.add(sum, time * risks.rate(r).occurrence().children(), child, columns);
            }
        }
    }

    /** Adds the value of some entrants of a year, per unit of their stream. */
    void addEntrants(int t, Arrival stream, double entrants, double[] value) {
        double[] sum = byEntrants.computeIfAbsent(stream, key -> new double[totals.columns()]);
        Dense.add(sum, entrants, value, totals.pending(t));
    }

    /** Hands over the derivatives that are complete once the pass has come down to an age. */
    void settle(int age) {
        byRates.forEach((risks, of) -> {
            for (int r = 0; risks.interval().from() >= age && r < of.sums.size(); r++) {
                complete.accept(of.sums.get(r), risks.ownVariance(r));
                addToFactors(of.listedYear, risks.rate(r), of.sums.get(r));
            }
        });
        byRates.keySet().removeIf(risks -> risks.interval().from() >= age);
        for (Segment segment : grid.at(age)) {
            for (Arrival stream : segment.arrivals) {
                double[] sum = byEntrants.remove(stream);
                if (sum != null) {
                    complete.accept(sum, stream.variance());
                }
            }
        }
        if (age == 0) {
            for (Block sums : byFactors.values()) {
                for (int factor = 0; factor < sums.columns(); factor++) {
                    complete.accept(sums.column(factor).values(), 1);
                }
            }
        }
    }

    private void addToFactors(int listedYear, Rate rate, double[] derivative) {
        if (rate.shared().end() > 0) {
            Block sums = byFactors.computeIfAbsent(
                    listedYear,
                    year -> new Block(
                            derivative.length, grid.population.rates().in(year).factors()));
            for (int column = 0; column < derivative.length; column++) {
                rate.shared().addTo(sums.values(), column * sums.columns(), derivative[column] * rate.value());
            }
        }
    }
}
