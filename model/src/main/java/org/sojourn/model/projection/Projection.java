package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projects a population in continuous time and age, with the variance of the result (Funck Jensen 1981, "A stochastic
 * projection model with implications for multistate demography and manpower analysis").
 *
 * <p>Individuals move independently by the rates of a schedule, entrants are Poisson, and confinements come at the rate
 * of the parent's age and state. The variances cover that chance and the sampling error of the rates. They do not cover
 * any change in the rates, which is most of the error of a real forecast (section 3.7).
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
    public static Projection of(ProjectionPlan plan, Population population) {
        Course course = ForwardPass.run(new AgeAxis(plan, population, false), population.base(), 0, null);
        return assemble(List.of(population), List.of(course), new double[] {0});
    }

    /**
     * Projects a population with its children. The sex of each child is drawn independently, also among twins.
     *
     * @param share the share of the children who join the parents: that of girls, or 1 in a model without sex
     * @param sons whom the other children join; null if they are not followed. Their own fertility is ignored
     * @throws ArithmeticException if the births grow without bound
     */
    public static Projection withBirths(
            ProjectionPlan plan, Population parents, double share, @Nullable Population sons) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("A share of the children lies from 0 to 1, not at " + share);
        }
        Course mothers = ForwardPass.run(new AgeAxis(plan, parents, true), parents.base(), share, null);
        if (sons == null) {
            return assemble(List.of(parents), List.of(mothers), new double[] {share});
        }
        Course men = ForwardPass.run(new AgeAxis(plan, sons, false), sons.base(), 1 - share, mothers);
        return assemble(List.of(parents, sons), List.of(mothers, men), new double[] {share, 1 - share});
    }

    private static Projection assemble(List<Population> populations, List<Course> courses, double[] shares) {
        ProjectionPlan plan = courses.get(0).axis.plan;
        TotalVariances totals = plan.hasVariances() ? new TotalVariances(courses, shares) : null;
        AgeVariances ages = new AgeVariances(courses.get(0), shares[0]);
        double[] means = new double[plan.years().size()];
        List<Outlook> strata = new ArrayList<>();
        for (int stratum = 0; stratum < courses.size(); stratum++) {
            Course course = courses.get(stratum);
            List<Snapshot> snapshots = new ArrayList<>();
            for (int target = 0; target < means.length; target++) {
                Snapshot snapshot = new Snapshot(course, target);
                means[target] += snapshot.total().mean();
                snapshots.add(
                        totals == null
                                ? snapshot
                                : snapshot.with(
                                        ages.of(course, shares[stratum], target),
                                        totals.covariances(target, stratum),
                                        totals.ofRates(target, stratum),
                                        coefficients(course, target)));
            }
            List<Boolean> applied = populations.get(stratum).scalings().stream()
                    .map(scaling -> course.axis.segments.stream().anyMatch(segment -> segment.feels(scaling)))
                    .toList();
            strata.add(new Outlook(snapshots, course.changes, course.check, applied));
        }
        return new Projection(
                strata,
                IntStream.range(0, means.length)
                        .mapToObj(target -> totals == null
                                ? new Moments(means[target], Double.NaN, Double.NaN)
                                : totals.together(target, means[target]))
                        .toList());
    }

    private static double[][] coefficients(Course course, int target) {
        ProjectionPlan plan = course.axis.plan;
        return course.baseGroups.stream()
                .limit(Math.max(0, plan.groups() - plan.horizon(target) / plan.ageWidth()))
                .flatMap(lineage -> Arrays.stream(lineage.own[target]))
                .toArray(double[][]::new);
    }
}
