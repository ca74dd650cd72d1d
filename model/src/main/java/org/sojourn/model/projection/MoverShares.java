package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.lexis.Years;

/**
 * How movers of each age and state are shared among regions: as those who were seen to move in. Neighbouring ages are
 * joined into bands that hold enough of them, which leaves each region its observed number in every state. A state in
 * which nobody moved takes the shares of all states together; and if nobody moved at all, the shares are equal.
 */
final class MoverShares implements Serializable {
    private static final long serialVersionUID = 1;

    /** Those who moved in: their yearly number and its variance, by state and age. The last row is of all states. */
    private static final class Seen implements Serializable {
        private static final long serialVersionUID = 1;

        final double[][] yearly;
        final double[][] variances;

        Seen(ProjectionPlan plan, Collection<ProjectionInput> regions) {
            yearly = Dense.zeros(plan.states() + 1, plan.maxAge());
            variances = Dense.zeros(plan.states() + 1, plan.maxAge());
            regions.stream()
                    .flatMap(region -> region.arrivals().stream())
                    .filter(arrival -> arrival.flow() == Flow.MOVE_IN)
                    .forEach(arrival -> {
                        // Those who come on a birthday stand for a cohort, which spends half its year on either side.
                        addHalf(arrival, (int) arrival.age());
                        addHalf(arrival, (int) Math.max(0, arrival.age() - (arrival.spread() ? 0 : 0.5)));
                    });
        }

        private void addHalf(Arrival arrival, int age) {
            for (int row : new int[] {arrival.state(), yearly.length - 1}) {
                yearly[row][age] += arrival.yearly() / 2;
                variances[row][age] += arrival.variance() / 2;
            }
        }
    }

    /** Some ages of a row of the {@link Seen}. */
    private record Band(int row, int from, int to) implements Serializable {
        double sum(double[][] seen) {
            return Arrays.stream(seen[row], from, to).sum();
        }
    }

    private final ProjectionPlan plan;
    private final int regions;
    private final Seen all;

    /** By state. */
    private final List<List<Band>> bands;

    /** Each band holds some movers, and at least so many as were counted, if the state has them. */
    MoverShares(ProjectionPlan plan, Collection<ProjectionInput> regions, double leastMovers) {
        this.plan = plan;
        this.regions = regions.size();
        all = new Seen(plan, regions);
        bands = IntStream.range(0, plan.states())
                .mapToObj(state -> bands(Dense.sum(all.yearly[state]) > 0 ? state : plan.states(), leastMovers))
                .toList();
    }

    /** Returns a region's arrivals, with its shares in the place of those who moved in. */
    List<Arrival> arrivals(ProjectionInput region) {
        Seen own = new Seen(plan, List.of(region));
        List<Arrival> arrivals = new ArrayList<>(region.arrivals());
        arrivals.removeIf(arrival -> arrival.flow() == Flow.MOVE_IN);
        Years years = new Years(plan.baseYear(), plan.baseYear() + plan.horizon() + 1);
        int firstAge = (int) region.rates().in(plan.baseYear()).firstAge();
        for (int state = 0; state < bands.size(); state++) {
            for (Band band : bands.get(state)) {
                double total = band.sum(all.yearly);
                double share = total > 0 ? band.sum(own.yearly) / total : 1.0 / regions;
                double ownVariance = band.sum(own.variances);
                for (int age = Math.max(firstAge, band.from); share > 0 && age < band.to; age++) {
                    // Each age gets its part of the band's one error, as an error of its own.
                    double atAge = all.yearly[band.row][age];
                    double variance = atAge > 0 ? ownVariance / total / atAge : 0;
                    arrivals.add(new Arrival(Flow.MOVE_IN, state, age, true, years, share, variance));
                }
            }
        }
        return arrivals;
    }

    /** A Poisson mean y of variance v rests on y² / v persons. The ages that are left over join the last band. */
    private List<Band> bands(int row, double leastMovers) {
        List<Band> found = new ArrayList<>();
        for (int from = 0, to = 1; to <= plan.maxAge(); to++) {
            Band band = new Band(row, from, to);
            double yearly = band.sum(all.yearly);
            if (yearly > 0 && yearly * yearly >= leastMovers * band.sum(all.variances)) {
                found.add(band);
                from = to;
            }
        }
        int last = found.isEmpty() ? 0 : found.remove(found.size() - 1).from;
        found.add(new Band(row, last, plan.maxAge()));
        return List.copyOf(found);
    }
}
