package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projects a population in continuous time and age, with the variance of the result (Funck Jensen 1981, "A stochastic
 * projection model with implications for multistate demography and manpower analysis").
 *
 * <p>Individuals move independently by the rates of each year, entrants are Poisson, and confinements come at the rate
 * of the parent's age and state. The variances cover that chance and the sampling error of the rates. They do not cover
 * unforeseen change in them, which is most of the error of a real forecast (section 3.7).
 *
 * @param strata the population that was given, and then that of its sons, if any
 * @param together for each year asked for, the sum over those strata and all the live states
 */
public record Projection(List<Outlook> strata, List<Moments> together) {
    public Projection {
        strata = List.copyOf(strata);
        together = List.copyOf(together);
    }

    /** Projects a population that nobody is born into, except as an entrant. */
    public static Projection of(ProjectionPlan plan, ProjectionInput population) {
        return project(new AgeGrid(plan, population, false), 0, null, plan.hasVariances());
    }

    /**
     * Projects a population with its children. The sex of each child is drawn independently, also among twins.
     *
     * @param share the share of the children who join the parents: that of girls, or 1 in a model without sex
     * @param sons whom the other children join; null if they are not followed. Their own fertility is ignored
     * @throws ArithmeticException if the births grow without bound
     */
    public static Projection withBirths(
            ProjectionPlan plan, ProjectionInput parents, double share, @Nullable ProjectionInput sons) {
        return project(new AgeGrid(plan, parents, true), share, sons, plan.hasVariances());
    }

    /** Projects a population whose rates never change, and that nobody is born into. */
    public static Projection of(ProjectionPlan plan, Population population) {
        return of(plan, population.onSurface());
    }

    /** Projects a population whose rates never change, with its children. */
    public static Projection withBirths(
            ProjectionPlan plan, Population parents, double share, @Nullable Population sons) {
        return withBirths(plan, parents.onSurface(), share, sons == null ? null : sons.onSurface());
    }

    /** Returns the means, changes and statuses of {@link #of} at less cost: no variances and no coefficients. */
    public static Projection meansOf(ProjectionPlan plan, ProjectionInput population) {
        return project(new AgeGrid(plan, population, false), 0, null, false);
    }

    /** Returns the means, changes and statuses of {@link #withBirths} at less cost, likewise. */
    public static Projection meansWithBirths(
            ProjectionPlan plan, ProjectionInput parents, double share, @Nullable ProjectionInput sons) {
        return project(new AgeGrid(plan, parents, true), share, sons, false);
    }

    private static Projection project(
            AgeGrid grid, double share, @Nullable ProjectionInput sons, boolean withVariances) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("A share of the children lies from 0 to 1, not at " + share);
        }
        List<Trajectory> strata = follow(grid, share, sons, withVariances);
        return assemble(
                strata, withVariances ? PoolVariances.ofRegion(strata).orElseGet(() -> Variances.of(strata)) : null);
    }

    /** Runs the forward passes of parents and sons. */
    static List<Trajectory> follow(AgeGrid grid, double share, @Nullable ProjectionInput sons, boolean withLineages) {
        Trajectory parents = new ForwardPass(grid, share, null, withLineages).run();
        if (sons == null) {
            return List.of(parents);
        }
        return List.of(
                parents, new ForwardPass(new AgeGrid(grid.plan, sons, false), 1 - share, parents, withLineages).run());
    }

    static Projection assemble(List<Trajectory> trajectories, @Nullable Variances variances) {
        double[] means = new double[trajectories.get(0).grid.plan.years().size()];
        List<Outlook> strata = new ArrayList<>();
        for (int stratum = 0; stratum < trajectories.size(); stratum++) {
            Trajectory trajectory = trajectories.get(stratum);
            List<Snapshot> snapshots = new ArrayList<>();
            for (int target = 0; target < means.length; target++) {
                snapshots.add(
                        new Snapshot(trajectory, target, variances == null ? null : variances.in(stratum, target)));
                means[target] += snapshots.get(target).total().mean();
            }
            strata.add(new Outlook(snapshots, trajectory.changes, trajectory.check, trajectory.grid.applied()));
        }
        List<Moments> together = IntStream.range(0, means.length)
                .mapToObj(target -> variances == null
                        ? new Moments(means[target], Double.NaN, Double.NaN)
                        : variances.together(target, means[target]))
                .toList();
        return new Projection(strata, together);
    }
}
