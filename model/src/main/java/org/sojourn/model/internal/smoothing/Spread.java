package org.sojourn.model.internal.smoothing;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Dense;

/**
 * How far the regions of one level lie from those that hold them: the covariance C of the differences in their offsets.
 * Between knots it is σᵢ σⱼ exp(−|ageᵢ − ageⱼ| / reach), where log σ is linear from the young to the old. The offsets of
 * the states are independent, with a standard deviation of their own.
 *
 * <p>The logarithms of those four numbers are learnt by scoring, with the average information, on the Laplace marginal
 * likelihood. Each has a normal prior with a standard deviation of 1, which decides where the regions are few.
 */
final class Spread {
    private static final int YOUNG = 0;
    private static final int OLD = 1;
    private static final int REACH = 2;
    private static final int STATES = 3;
    private static final int COUNT = 4;

    private static final double USUAL = 0.2;
    private static final double USUAL_OF_STATES = 0.07;
    private static final double LARGEST_STEP = 0.7;

    private final Spline spline;
    private final double[] prior;
    private final double[] logs;
    private final double[] lastSteps = new double[COUNT];
    private final double[] stepLimits = new double[COUNT];

    final double[][] covariance;

    /** Those of the covariance, by each of the four logarithms. */
    private final double[][][] derivatives = new double[COUNT][][];

    private final double[] score = new double[COUNT];
    private final double[][] information = Dense.zeros(COUNT, COUNT);

    private Spread(Spline spline, double ofAges, double ofStates) {
        this.spline = spline;
        double span = spline.old - Math.min(spline.young, spline.knots[0]);
        prior = Arrays.stream(new double[] {ofAges, ofAges, span / 2, ofStates})
                .map(Math::log)
                .toArray();
        logs = prior.clone();
        Arrays.fill(stepLimits, LARGEST_STEP);
        covariance = Dense.zeros(spline.size(), spline.size());
        Arrays.setAll(derivatives, parameter -> Dense.zeros(spline.size(), spline.size()));
        fill();
    }

    /** Returns the spread that holds before anything is learnt. */
    static Spread usual(Spline spline) {
        return new Spread(spline, USUAL, USUAL_OF_STATES);
    }

    /** Returns that of the typical region about the standard, which is so wide that the data decide. */
    static Spread vague(Spline spline) {
        return new Spread(spline, 1, 1);
    }

    /**
     * Notes what one region says.
     *
     * @param pull α, for which Cα is the difference that was found
     * @param precision W, the variance that α has if this spread is right
     */
    void note(double[] pull, double[][] precision) {
        int n = pull.length;
        double[][] pushed = Dense.zeros(COUNT, n);
        double[] weighed = new double[n];
        for (int p = 0; p < COUNT; p++) {
            Dense.addProduct(pushed[p], pull, derivatives[p], n);
            score[p] += Dense.dot(pushed[p], pull) / 2;
            for (int i = 0; i < n; i++) {
                score[p] -= Dense.dot(precision[i], derivatives[p][i]) / 2;
            }
            Dense.setProduct(weighed, pushed[p], precision, n);
            for (int q = 0; q <= p; q++) {
                information[p][q] += Dense.dot(weighed, pushed[q]) / 2;
                information[q][p] = information[p][q];
            }
        }
    }

    /** Takes one step on what was noted, and returns its length. A step that turns back halves the later ones. */
    double learn() {
        double[][] steps = new double[COUNT][];
        for (int p = 0; p < COUNT; p++) {
            steps[p] = new double[] {score[p] - (logs[p] - prior[p])};
            information[p][p] += 1;
        }
        Dense.solve(information, steps);
        double largest = 0;
        for (int p = 0; p < COUNT; p++) {
            stepLimits[p] /= steps[p][0] * lastSteps[p] < 0 ? 2 : 1;
            lastSteps[p] = Math.max(-stepLimits[p], Math.min(stepLimits[p], steps[p][0]));
            logs[p] += lastSteps[p];
            largest = Math.max(largest, Math.abs(lastSteps[p]));
            score[p] = 0;
            Arrays.fill(information[p], 0);
        }
        fill();
        return largest;
    }

    private void fill() {
        double[] knots = spline.knots;
        for (int i = 0; i < knots.length; i++) {
            for (int j = 0; j < knots.length; j++) {
                double old = oldness(knots[i]) + oldness(knots[j]);
                double distance = Math.abs(knots[i] - knots[j]) / Math.exp(logs[REACH]);
                covariance[i][j] = Math.exp((2 - old) * logs[YOUNG] + old * logs[OLD] - distance);
                derivatives[YOUNG][i][j] = (2 - old) * covariance[i][j];
                derivatives[OLD][i][j] = old * covariance[i][j];
                derivatives[REACH][i][j] = distance * covariance[i][j];
            }
        }
        for (int i = knots.length; i < spline.size(); i++) {
            covariance[i][i] = Math.exp(2 * logs[STATES]);
            derivatives[STATES][i][i] = 2 * covariance[i][i];
        }
    }

    private double oldness(double age) {
        return Math.max(0, Math.min(1, (age - spline.young) / (spline.old - spline.young)));
    }
}
