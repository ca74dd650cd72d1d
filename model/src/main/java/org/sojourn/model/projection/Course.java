package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Status;

/** The expected course of one population: what {@link ForwardPass} finds. Time t counts years since the base. */
final class Course {
    final AgeAxis axis;
    final ModelCheck check;

    /** By age group and state. */
    final double[][] base;

    /** By year asked for, age group and state. */
    final double[][][] means;

    /** By year asked for and age group: the gravest status of the rates that its members or their parents met. */
    final Status[][] statuses;

    /** By t and origin: the children of both sexes. */
    final double[][] births;

    /** By t: likewise, for the parents of the year. */
    final Status[] birthStatuses;

    final List<Change> changes = new ArrayList<>();

    // The rest is kept only where variances are computed.

    /** By t: the person-years, as {@link #place} orders them. */
    final List<double[]> lived = new ArrayList<>();

    final List<Lineage> baseGroups = new ArrayList<>();

    /** By t, where children join. */
    final List<Lineage> newborn = new ArrayList<>();

    Course(AgeAxis axis, double[][] base, ModelCheck check) {
        this.axis = axis;
        this.base = base;
        this.check = check;
        ProjectionPlan plan = axis.plan;
        means = new double[plan.years().size()][plan.groups()][axis.states];
        statuses = new Status[plan.years().size()][plan.groups()];
        Arrays.stream(statuses).forEach(byGroup -> Arrays.fill(byGroup, Status.OK));
        births = Dense.zeros(plan.horizon(), axis.origins.length);
        birthStatuses = new Status[plan.horizon()];
    }

    /** Returns where a segment's person-years by state begin, for the Lexis triangle before or after the birthday. */
    int place(Segment segment, boolean afterBirthday) {
        return (2 * segment.index + (afterBirthday ? 1 : 0)) * axis.states;
    }
}
