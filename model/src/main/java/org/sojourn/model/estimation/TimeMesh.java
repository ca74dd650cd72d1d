package org.sojourn.model.estimation;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss–Legendre nodes on [0, 1] for products of exponentials that decay from either end, or from the moment at which
 * births stop. Panels halve in width towards those points until the fastest rate is resolved.
 */
final class TimeMesh {
    private static final GaussIntegrator COARSE = new GaussIntegratorFactory().legendre(4, 0, 1);
    private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendre(8, 0, 1);

    private double[] times = new double[16];
    private double[] weights = new double[16];
    private int size;

    void lay(double fastestRate, double birthShare) {
        size = 0;
        addStretch(0, birthShare, fastestRate);
        if (birthShare < 1) {
            addStretch(birthShare, 1, fastestRate);
        }
    }

    int size() {
        return size;
    }

    /** Returns the time of a node; they rise. */
    double time(int node) {
        return times[node];
    }

    double weight(int node) {
        return weights[node];
    }

    private void addStretch(double start, double end, double rate) {
        double length = end - start;
        if (rate * length <= 2) {
            addPanel(start, length, rate * length <= 0.2 ? COARSE : FINE);
            return;
        }
        double smallest = Math.scalb(length, -Math.getExponent(rate * length));
        addPanel(start, smallest, FINE);
        for (double width = smallest; width < length / 2; width *= 2) {
            addPanel(start + width, width, FINE);
        }
        for (double width = length / 4; width >= smallest; width /= 2) {
            addPanel(end - 2 * width, width, FINE);
        }
        addPanel(end - smallest, smallest, FINE);
    }

    private void addPanel(double start, double width, GaussIntegrator rule) {
        if (size + rule.getNumberOfPoints() > times.length) {
            times = Arrays.copyOf(times, 2 * times.length);
            weights = Arrays.copyOf(weights, times.length);
        }
        for (int k = 0; k < rule.getNumberOfPoints(); k++) {
            times[size] = start + width * rule.getPoint(k);
            weights[size++] = width * rule.getWeight(k);
        }
    }
}
