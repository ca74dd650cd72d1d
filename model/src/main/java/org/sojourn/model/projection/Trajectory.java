package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Status;

/** What {@link ForwardPass} finds to be expected of one population. */
final class Trajectory {
    final AgeGrid grid;

    /** The share of the children that join this population. */
    final double share;

    /** By age group and state. */
    final double[][] base;

    final ModelCheck check;

    /** By target, age group and state. */
    final double[][][] means;

    /** By target and age group: the gravest status of the rates that its members or their parents met. */
    final Status[][] statuses;

    /** By t and state at birth: the children of both sexes. */
    final double[][] births;

    /** By t: the gravest status of the rates that the year's parents have met. */
    final Status[] birthStatuses;

    /** By t. */
    final List<Change> changes = new ArrayList<>();

    // The rest is kept only where variances are computed.

    /** By t. */
    final List<PersonYears> personYears = new ArrayList<>();

    /** By target, age group and state: Σ p² over the leavers, each of whom would have been there with the chance p. */
    final double[][][] leaverSquares;

    /** By age group in the base year. */
    final List<Lineage> baseGroups = new ArrayList<>();

    /** By t, where children are born. */
    final List<Lineage> newborn = new ArrayList<>();

    Trajectory(AgeGrid grid, double share, Stationary stationary) {
        this.grid = grid;
        this.share = share;
        base = stationary.grouped(grid.population);
        check = new ModelCheck(base, stationary.groupYears());
        ProjectionPlan plan = grid.plan;
        means = new double[plan.years().size()][plan.groups()][grid.states];
        leaverSquares = new double[plan.years().size()][plan.groups()][grid.hasLeavers ? grid.states : 0];
        statuses = new Status[plan.years().size()][plan.groups()];
        Arrays.stream(statuses).forEach(byGroup -> Arrays.fill(byGroup, Status.OK));
        births = Dense.zeros(plan.horizon(), grid.birthStates.count());
        birthStatuses = new Status[plan.horizon()];
    }
}
