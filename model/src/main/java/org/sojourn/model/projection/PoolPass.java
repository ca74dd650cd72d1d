package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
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

    /** By age on 1 January from −1: the inverse of I − J, where J has a row for each kind of arrival. */
    private final double[] @Nullable [][] inverses;

    PoolPass(ProjectionPlan plan, MoverPool pool, List<ForwardPass> regions) {
        this.plan = plan;
        this.pool = pool;
        this.regions = regions;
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
            for (int age = 0; age < plan.maxAge(); age++) {
                settle(trials, t, age);
            }
            settle(trials, t, -1);
            for (int region = 0; region < trials.size(); region++) {
                PersonYears lived = trials.get(region).accept();
                if (country != null) {
                    tallies.get(region).add(t, lived);
                }
            }
        }
        tallies.forEach(Blend.Tally::complete);
    }

    /** Finds the movers of a cohort, from those of its age a year before. The last trial, which stands, is with them. */
    private void settle(List<ForwardPass.Trial> trials, int t, int age) {
        double[] movers = pool.ofCohort(t, age);
        System.arraycopy(pool.ofCohort(Math.max(0, t - 1), age), 0, movers, 0, movers.length);
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] excess = excess(trials, age, movers);
            double error = Arrays.stream(excess).map(Math::abs).sum();
            if (error <= TOLERANCE * Dense.sum(movers) + NOBODY) {
                return;
            }
            double[][] inverse = inverses[age + 1];
            if (inverse == null || error > SLOW * before) {
                inverse = inverse(trials, age, movers, excess, NUDGE * (Dense.sum(movers) + error));
                inverses[age + 1] = inverse;
            }
            Dense.addProduct(movers, excess, inverse, movers.length);
            Arrays.setAll(movers, k -> Math.max(0, movers[k]));
            before = error;
        }
        throw new ArithmeticException("The movers of " + (plan.baseYear() + t) + " grow without bound");
    }

    /** Returns f(x) − x. */
    private static double[] excess(List<ForwardPass.Trial> trials, int age, double[] movers) {
        double[] out = new double[movers.length];
        trials.forEach(trial -> trial.live(age, out));
        Dense.add(out, -1, movers, out.length);
        return out;
    }

    private static double[][] inverse(
            List<ForwardPass.Trial> trials, int age, double[] movers, double[] excess, double nudge) {
        double[][] slopes = Dense.zeros(movers.length, movers.length);
        for (int k = 0; k < movers.length; k++) {
            double kept = movers[k];
            movers[k] += nudge;
            double[] nudged = excess(trials, age, movers);
            movers[k] = kept;
            Arrays.setAll(slopes[k], j -> (excess[j] - nudged[j]) / nudge);
        }
        double[][] inverse = Dense.identity(movers.length);
        return Dense.solve(slopes, inverse) ? inverse : Dense.identity(movers.length);
    }
}
