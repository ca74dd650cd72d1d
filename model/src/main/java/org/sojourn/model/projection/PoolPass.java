package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Dense;

/**
 * Takes the forward passes of all regions through the years in step, and fills their pool.
 *
 * <p>Whoever arrives may move again in the same year, so a cohort's movers x solve x = f(x), where f gives those who move
 * out when x arrive. Newton's method solves it. Since f is linear but for negative entrants, one step does it, and the
 * Jacobian of an age serves in every year in which the rates are much the same.
 */
final class PoolPass {
    private static final double TOLERANCE = 1e-12;
    private static final double NOBODY = 1e-15;
    private static final int MAX_STEPS = 100;

    /** A step that leaves more than this share of the error calls for a new Jacobian. */
    private static final double SLOW = 0.01;

    /** The share of the movers by which they are changed to find the Jacobian. */
    private static final double NUDGE = 1e-4;

    private final ProjectionPlan plan;
    private final MoverPool pool;
    private final List<ForwardPass> regions;

    /** Those of a cohort: its movers by triangle and state. */
    private final int unknowns;

    /** By age on 1 January from −1: the inverse of I − J, where J has a row for each kind of arrival. */
    private final double[] @Nullable [][] inverses;

    PoolPass(ProjectionPlan plan, MoverPool pool, List<ForwardPass> regions) {
        this.plan = plan;
        this.pool = pool;
        this.regions = regions;
        unknowns = 2 * plan.states();
        inverses = new double[plan.maxAge() + 1][][];
    }

    void run() {
        Blend country = pool.country;
        List<Blend.Tally> tallies = country == null
                ? List.of()
                : regions.stream()
                        .map(region -> country.new Tally(region.trajectory))
                        .toList();
        for (int t = 0; t < plan.horizon(); t++) {
            int year = t;
            List<ForwardPass.Trial> trials =
                    regions.stream().map(region -> region.new Trial(year)).toList();
            settle(trials, t, IntStream.range(0, plan.maxAge()).toArray());
            settle(trials, t, new int[] {-1});
            for (int region = 0; region < trials.size(); region++) {
                PersonYears lived = trials.get(region).accept();
                if (country != null) {
                    tallies.get(region).add(t, lived);
                }
            }
        }
        tallies.forEach(Blend.Tally::complete);
    }

    /**
     * Finds the movers of some cohorts, from those of their ages a year before. The last trial of each, which stands, is
     * with them. They are tried together, since it is much faster to go through the ages of one region at a time.
     */
    private void settle(List<ForwardPass.Trial> trials, int t, int[] cohorts) {
        for (int age : cohorts) {
            System.arraycopy(pool.ofCohort(Math.max(0, t - 1), age), 0, pool.ofCohort(t, age), 0, unknowns);
        }
        double[] errors = new double[inverses.length];
        Arrays.fill(errors, Double.POSITIVE_INFINITY);
        int[] open = cohorts;
        for (int step = 0; open.length > 0; step++) {
            if (step == MAX_STEPS) {
                throw new ArithmeticException("The movers of " + (plan.baseYear() + t) + " grow without bound");
            }
            double[][] excess = excess(trials, t, open);
            double[] before = errors.clone();
            for (int age : open) {
                errors[age + 1] = Arrays.stream(excess[age + 1]).map(Math::abs).sum();
            }
            open = Arrays.stream(open)
                    .filter(age -> !(errors[age + 1] <= TOLERANCE * Dense.sum(pool.ofCohort(t, age)) + NOBODY))
                    .toArray();
            for (int age : open) {
                double[] movers = pool.ofCohort(t, age);
                double[][] inverse = inverses[age + 1];
                if (inverse == null || errors[age + 1] > SLOW * before[age + 1]) {
                    inverse = inverse(trials, t, age, excess[age + 1], NUDGE * (Dense.sum(movers) + errors[age + 1]));
                    inverses[age + 1] = inverse;
                }
                Dense.addProduct(movers, excess[age + 1], inverse, unknowns);
                Arrays.setAll(movers, k -> Math.max(0, movers[k]));
            }
        }
    }

    /** Returns f(x) − x of some cohorts, by age from −1. */
    private double[][] excess(List<ForwardPass.Trial> trials, int t, int... cohorts) {
        double[][] out = Dense.zeros(inverses.length, unknowns);
        for (ForwardPass.Trial trial : trials) {
            for (int age : cohorts) {
                trial.live(age, out[age + 1]);
            }
        }
        for (int age : cohorts) {
            Dense.add(out[age + 1], -1, pool.ofCohort(t, age), unknowns);
        }
        return out;
    }

    private double[][] inverse(List<ForwardPass.Trial> trials, int t, int age, double[] excess, double nudge) {
        double[] movers = pool.ofCohort(t, age);
        double[][] slopes = Dense.zeros(unknowns, unknowns);
        for (int k = 0; k < unknowns; k++) {
            double kept = movers[k];
            movers[k] += nudge;
            double[] nudged = excess(trials, t, age)[age + 1];
            movers[k] = kept;
            Arrays.setAll(slopes[k], j -> (excess[j] - nudged[j]) / nudge);
        }
        double[][] inverse = Dense.identity(unknowns);
        return Dense.solve(slopes, inverse) ? inverse : Dense.identity(unknowns);
    }
}
