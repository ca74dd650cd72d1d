package org.sojourn.model.projection;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.internal.numeric.Dense;

/**
 * The derivatives of the totals by one population's estimated rates and streams of entrants, as a backward pass adds
 * them up. A rate from i to j has ∫∫ n_i (v_j − v_i), with n the persons and v their values, over its ages and the years
 * in which its schedule holds; a confinement adds its children's values, and an entrant its own.
 */
final class Derivatives {
    private final AgeGrid grid;
    private final Outcomes totals;
    private final int stratum;
    private final RateVariances variances;

    /** By risk and column. */
    private final Map<Risks, double[][]> byRates = new LinkedHashMap<>();

    /** Two streams may be equal, and are still estimated apart. */
    private final IdentityHashMap<Arrival, double[]> byEntrants = new IdentityHashMap<>();

    /** The totals begin with those of the population, which is this stratum of the variances. */
    Derivatives(AgeGrid grid, Outcomes totals, int stratum, RateVariances variances) {
        this.grid = grid;
        this.totals = totals;
        this.stratum = stratum;
        this.variances = variances;
    }

    /** Adds one Lexis triangle, given its person-years and mean values by state. */
    void addRates(int t, Intensities intensities, double[] years, double[][] values, @Nullable ChildValues children) {
        Risks risks = intensities.risks;
        if (!risks.isEstimated()) {
            return;
        }
        double[][] sums = byRates.get(risks);
        if (sums == null) {
            sums = Dense.zeros(risks.count(), totals.columns());
            byRates.put(risks, sums);
        }
        int columns = totals.pending(t);
        for (int r = 0; r < sums.length; r++) {
            int from = risks.from(r);
            double time = years[from] * intensities.factor(r);
            if (time == 0) {
                continue;
            }
            double[] sum = sums[r];
            double[] before = values[from];
            if (risks.leaves(r)) {
                Dense.add(sum, -time, before, columns);
            } else if (risks.to(r) != from) {
                double[] after = values[risks.to(r)];
                for (int j = 0; j < columns; j++) {
                    sum[j] += time * (after[j] - before[j]);
                }
            } else if (children != null) {
                double[] child = children.bornIn(t)[grid.birthStates.ofParent(from)];
                Dense.add(sum, time * risks.rate(r).occurrence().children(), child, columns);
            }
        }
    }

    /** Adds the value of some entrants of a year, per unit of their stream. */
    void addEntrants(int t, Arrival stream, double entrants, double[] value) {
        double[] sum = byEntrants.get(stream);
        if (sum == null) {
            sum = new double[totals.columns()];
            byEntrants.put(stream, sum);
        }
        Dense.add(sum, entrants, value, totals.pending(t));
    }

    /** Hands the derivatives to the variances that are complete once the pass has come down to an age. */
    void settle(int age) {
        byRates.forEach((risks, sums) -> {
            for (int r = 0; risks.interval().from() >= age && r < sums.length; r++) {
                variances.add(totals, stratum, sums[r], risks.rate(r).variance());
            }
        });
        byRates.keySet().removeIf(risks -> risks.interval().from() >= age);
        for (Segment segment : grid.at(age)) {
            for (Arrival stream : segment.arrivals) {
                double[] sum = byEntrants.remove(stream);
                if (sum != null) {
                    variances.add(totals, stratum, sum, stream.variance());
                }
            }
        }
    }
}
