package org.sojourn.model.projection;

import java.util.TreeSet;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The life lines that stand for a one-year cohort: Gauss-Legendre nodes for the fraction of a year by which its members
 * are past their birthday on 1 January. Each line is followed exactly, so this is the only error in the coefficients.
 *
 * <p>The integrands are sums of exponentials between the fractions at which the age axis is cut. Each such panel gets
 * the fewest nodes that integrate exp(−2λu) to 1e-8 for every total rate λ, or, where λ is estimated, to a tenth of
 * a person in the exposure behind it.
 */
final class LifeLines {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
    private static final int[] NODES = {2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128};
    private static final double TOLERANCE = 1e-8;
    private static final double PERSONS = 0.1;
    private static final double SAME_FRACTION = 1e-9;

    /** Each line holds matrices for every age: this bounds the nodes times the square of the states. */
    private static final int MAX_ENTRIES = 40_000;

    final double[] phases;
    final double[] weights;

    LifeLines(AgeAxis axis) {
        double[] bounds = panels(axis);
        double widest = 0;
        for (int p = 1; p < bounds.length; p++) {
            widest = Math.max(widest, bounds[p] - bounds[p - 1]);
        }
        GaussIntegrator rule = rule(axis, widest);
        int nodes = rule.getNumberOfPoints();
        phases = new double[nodes * (bounds.length - 1)];
        weights = new double[phases.length];
        for (int line = 0; line < phases.length; line++) {
            double start = bounds[line / nodes];
            double width = bounds[line / nodes + 1] - start;
            phases[line] = start + width * rule.getPoint(line % nodes);
            weights[line] = width * rule.getWeight(line % nodes);
        }
    }

    int count() {
        return phases.length;
    }

    private static double[] panels(AgeAxis axis) {
        TreeSet<Double> bounds = new TreeSet<>();
        bounds.add(0.0);
        bounds.add(1.0);
        for (Segment segment : axis.segments) {
            double fraction = segment.from - segment.age;
            if (bounds.subSet(fraction - SAME_FRACTION, fraction + SAME_FRACTION)
                    .isEmpty()) {
                bounds.add(fraction);
            }
        }
        return bounds.stream().mapToDouble(bound -> bound).toArray();
    }

    private static GaussIntegrator rule(AgeAxis axis, double width) {
        int most = Math.max(3, MAX_ENTRIES / axis.states / axis.states);
        int level = 0;
        GaussIntegrator rule = RULES.legendre(NODES[level], 0, 1);
        for (Segment segment : axis.segments) {
            double[] fastest = fastest(segment, axis.plan);
            for (int state = 0; state < axis.states; state++) {
                double decay = 2 * width * fastest[state];
                double tolerance = Math.max(
                        TOLERANCE, PERSONS / segment.channels.rates.get(state).exposure());
                while (level + 1 < NODES.length && NODES[level + 1] <= most && error(rule, decay) > tolerance) {
                    rule = RULES.legendre(NODES[++level], 0, 1);
                }
            }
        }
        return rule;
    }

    private static double[] fastest(Segment segment, ProjectionPlan plan) {
        double[] fastest = segment.regime(Segment.UNSCALED).outflow.clone();
        for (int t = 0; t < plan.horizon(); t++) {
            double[] outflow = segment.regime(plan.baseYear() + t).outflow;
            for (int state = 0; state < fastest.length; state++) {
                fastest[state] = Math.max(fastest[state], outflow[state]);
            }
        }
        return fastest;
    }

    private static double error(GaussIntegrator rule, double decay) {
        return decay == 0 ? 0 : Math.abs(rule.integrate(u -> Math.exp(-decay * u)) + Math.expm1(-decay) / decay);
    }
}
