package org.sojourn.model.projection;

import java.util.TreeSet;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The exact ages that stand for a one-year cohort: Gauss-Legendre nodes for the fraction of a year by which its members
 * are past their birthday on 1 January. Each node is followed exactly, so this is the only error in the coefficients.
 *
 * <p>The integrands are sums of exponentials between the fractions at which the ages are cut. Each such panel gets the
 * fewest nodes that integrate exp(−2λu) to 1e-8 for every total rate λ, or, where λ is estimated, to a tenth of a
 * person in the exposure behind it.
 */
final class CohortQuadrature {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
    private static final int[] NODES = {2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128};
    private static final double TOLERANCE = 1e-8;
    private static final double PERSONS = 0.1;
    private static final double SAME_FRACTION = 1e-9;

    /** Each node holds matrices for every age: this bounds the nodes times the square of the states. */
    private static final int MAX_ENTRIES = 40_000;

    private final double[] fractions;
    private final double[] weights;

    private CohortQuadrature(double[] bounds, GaussIntegrator rule) {
        int perPanel = rule.getNumberOfPoints();
        fractions = new double[perPanel * (bounds.length - 1)];
        weights = new double[fractions.length];
        for (int node = 0; node < fractions.length; node++) {
            double start = bounds[node / perPanel];
            double width = bounds[node / perPanel + 1] - start;
            fractions[node] = start + width * rule.getPoint(node % perPanel);
            weights[node] = width * rule.getWeight(node % perPanel);
        }
    }

    static CohortQuadrature of(AgeGrid grid) {
        double[] bounds = panels(grid);
        double widest = 0;
        for (int p = 1; p < bounds.length; p++) {
            widest = Math.max(widest, bounds[p] - bounds[p - 1]);
        }
        return new CohortQuadrature(bounds, rule(grid, widest));
    }

    int nodes() {
        return fractions.length;
    }

    double fraction(int node) {
        return fractions[node];
    }

    double weight(int node) {
        return weights[node];
    }

    private static double[] panels(AgeGrid grid) {
        TreeSet<Double> bounds = new TreeSet<>();
        bounds.add(0.0);
        bounds.add(1.0);
        for (Segment segment : grid.segments) {
            double fraction = segment.from - segment.age;
            if (bounds.subSet(fraction - SAME_FRACTION, fraction + SAME_FRACTION)
                    .isEmpty()) {
                bounds.add(fraction);
            }
        }
        return bounds.stream().mapToDouble(bound -> bound).toArray();
    }

    /** Each segment and state is judged by its highest rate and its largest exposure in any year. */
    private static GaussIntegrator rule(AgeGrid grid, double width) {
        int most = Math.max(3, MAX_ENTRIES / grid.states / grid.states);
        int horizon = grid.plan.horizon();
        int level = 0;
        GaussIntegrator rule = RULES.legendre(NODES[level], 0, 1);
        for (Segment segment : grid.segments) {
            double[] fastest = new double[grid.states];
            double[] exposure = new double[grid.states];
            Intensities seen = null;
            for (int t = Segment.PAST; t < horizon; t++) {
                Intensities intensities = segment.intensities(t);
                for (int state = 0; !intensities.equals(seen) && state < grid.states; state++) {
                    fastest[state] = Math.max(fastest[state], intensities.generator.outflow(state));
                    exposure[state] = Math.max(
                            exposure[state],
                            intensities.risks.interval().rates().get(state).exposure());
                }
                seen = intensities;
            }
            for (int state = 0; state < grid.states; state++) {
                double decay = 2 * width * fastest[state];
                double tolerance = Math.max(TOLERANCE, PERSONS / exposure[state]);
                while (level + 1 < NODES.length && NODES[level + 1] <= most && error(rule, decay) > tolerance) {
                    rule = RULES.legendre(NODES[++level], 0, 1);
                }
            }
        }
        return rule;
    }

    private static double error(GaussIntegrator rule, double decay) {
        return decay == 0 ? 0 : Math.abs(rule.integrate(u -> Math.exp(-decay * u)) + Math.expm1(-decay) / decay);
    }
}
