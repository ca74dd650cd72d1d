package org.sojourn.jobs.stage.project;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The mean and the variance of a population after some years, from one person in each completed age, by a plain solution
 * of the moment equations. With a death rate μ and a birth rate β(a), someone aged a leaves after t years a number of
 * living descendants, the person included, with the mean m and the second factorial moment f:
 *
 * <pre>
 * ∂m/∂t = ∂m/∂a − μ m + β m(0, t)                      m(a, 0) = 1
 * ∂f/∂t = ∂f/∂a − μ f + β (f(0, t) + 2 m m(0, t))      f(a, 0) = 0
 * </pre>
 *
 * They are stepped along their characteristics by the trapezoid rule. Nobody may give birth at age 0.
 */
final class BranchingMoments {
    private static final int STEPS_A_YEAR = 100;
    private static final double STEP = 1.0 / STEPS_A_YEAR;

    private double mean;
    private double variance;

    BranchingMoments(double deathRate, DoubleUnaryOperator birthRate, int ages, int years) {
        double survival = Math.exp(-deathRate * STEP);
        double[] m = new double[(ages + years) * STEPS_A_YEAR + 1];
        double[] f = new double[m.length];
        Arrays.fill(m, 1);
        for (int step = 1; step <= years * STEPS_A_YEAR; step++) {
            double oldM = m[0];
            double oldF = f[0];
            for (int a = 0; a < m.length - step; a++) {
                double half = birthRate.applyAsDouble((a + 0.5) * STEP) * STEP / 2;
                m[a] = survival * m[a + 1] + half * (m[0] + survival * oldM);
                f[a] = survival * f[a + 1] + half * (f[0] + 2 * m[a] * m[0] + survival * (oldF + 2 * m[a + 1] * oldM));
            }
        }
        for (int age = 0; age < ages; age++) {
            addPerson(age, deathRate, m, f);
        }
    }

    double mean() {
        return mean;
    }

    double variance() {
        return variance;
    }

    /** The person's exact age within the year is weighted by the life table. */
    private void addPerson(int age, double deathRate, double[] m, double[] f) {
        double weights = 0;
        double first = 0;
        double second = 0;
        for (int k = 0; k <= STEPS_A_YEAR; k++) {
            int a = age * STEPS_A_YEAR + k;
            double weight = Math.exp(-deathRate * k * STEP) * (k % STEPS_A_YEAR == 0 ? 0.5 : 1);
            weights += weight;
            first += weight * m[a];
            second += weight * (f[a] + m[a]);
        }
        mean += first / weights;
        variance += second / weights - Math.pow(first / weights, 2);
    }
}
