package org.sojourn.model.projection;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.projection.PersonYears.Triangle;

/**
 * Those who move out of any of some regions, by year, cohort, Lexis triangle and state, and the shares in which they
 * arrive. {@link PoolProjection} fills it. With it, each region can be projected alone, and the moves cancel.
 *
 * <p>A scaling of a region's {@link Flow#MOVE_IN} multiplies everyone's rate of moving to that region.
 *
 * <p>It is public for the application's sake alone, and may change in any release.
 */
public final class MoverPool implements Serializable {
    private static final long serialVersionUID = 1;

    private final int states;
    private final MoverShares shares;

    /** By t, age on 1 January from −1, and triangle × states + state. */
    private final double[][][] movers;

    /** By age, t and state: by how much the scalings of the destinations raise the sum of the shares; null if none does. */
    private final double[] @Nullable [][] pulls;

    /** All the regions as one; null where no variances are wanted. */
    final @Nullable Blend country;

    /** The share of the children that join these regions. */
    final double share;

    MoverPool(PoolProjection.Request request, Collection<ProjectionInput> regions, double share) {
        this.share = share;
        ProjectionPlan plan = request.plan();
        country = request.hasVariances() ? new Blend(plan) : null;
        states = plan.states();
        shares = new MoverShares(plan, regions, request.leastMovers());
        movers = new double[plan.horizon()][plan.maxAge() + 1][2 * states];
        pulls = new double[plan.maxAge()][][];
        regions.stream().filter(region -> !region.scalings().isEmpty()).forEach(region -> addPulls(plan, region));
    }

    /** Returns one of the regions that it was filled from, with its share of these movers for those that it had seen. */
    public ProjectionInput join(ProjectionInput region) {
        return new ProjectionInput(
                region.rates(), region.base(), shares.arrivals(region), region.scalings(), region.openAges(), this);
    }

    /** Returns the movers of a cohort in a year, by triangle and state: the very array, for the pass that fills it. */
    double[] ofCohort(int t, int age) {
        return movers[t][age + 1];
    }

    /** Returns the movers of a year, age and state in one of their triangles. */
    double movers(int t, int age, Triangle triangle, int state) {
        return triangle == Triangle.UPPER ? ofCohort(t, age)[state] : ofCohort(t, age - 1)[states + state];
    }

    /** Returns the movers of all years. */
    double total() {
        return Arrays.stream(movers)
                .flatMap(Arrays::stream)
                .mapToDouble(Dense::sum)
                .sum();
    }

    boolean isPulled(int age) {
        return pulls[age] != null;
    }

    /** Returns the sum of the scaled shares, which is what every rate of moving out is multiplied by. */
    double pull(int t, int age, int state) {
        double[][] added = pulls[age];
        double pull = added == null || t < 0 ? 1 : 1 + added[t][state];
        return pull > 1e-12 ? pull : 0;
    }

    private void addPulls(ProjectionPlan plan, ProjectionInput region) {
        for (Arrival share : shares.arrivals(region)) {
            List<Scaling> felt = region.scalings().stream()
                    .filter(one -> share.flow() == Flow.MOVE_IN && one.covers(share.age()) && one.includes(share))
                    .toList();
            int age = (int) share.age();
            for (int t = 0; !felt.isEmpty() && t < movers.length; t++) {
                double factor = 1;
                for (Scaling scaling : felt) {
                    factor *= scaling.factor().applyAsDouble(plan.baseYear() + t);
                }
                double[][] added = pulls[age] == null ? Dense.zeros(movers.length, states) : pulls[age];
                added[t][share.state()] += share.yearly() * (factor - 1);
                pulls[age] = added;
            }
        }
    }
}
