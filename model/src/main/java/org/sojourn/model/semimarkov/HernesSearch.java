package org.sojourn.model.semimarkov;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/** A Levenberg–Marquardt search for the Hernes curve nearest to some probabilities, which keeps the best that it sees. */
final class HernesSearch {
    private static final int MAX_EVALUATIONS = 100;

    /** The search ends when a step lowers the squared error by less than this share. */
    private static final double SETTLED = 1e-8;

    /** Below this |t ln b| the closed form of a derivative cancels, and its series takes over. */
    private static final double SMALL = 1e-4;

    private final double[] passages;
    private HernesCurve best;
    private double leastSquares = Double.POSITIVE_INFINITY;

    HernesSearch(double[] passages, HernesCurve start) {
        this.passages = passages;
        best = start;
    }

    /** Searches, and tells whether the search settled. */
    boolean run() {
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(SETTLED)
                    .optimize(new LeastSquaresBuilder()
                            .model(this::valuesAndJacobian)
                            .target(passages)
                            .start(new double[] {best.start(), best.ability(), best.logB()})
                            .maxEvaluations(MAX_EVALUATIONS)
                            .maxIterations(MAX_EVALUATIONS)
                            .build());
            return true;
        } catch (MathIllegalStateException e) {
            return false;
        }
    }

    HernesCurve best() {
        return best;
    }

    private Pair<RealVector, RealMatrix> valuesAndJacobian(RealVector point) {
        HernesCurve curve = new HernesCurve(point.getEntry(0), point.getEntry(1), point.getEntry(2));
        double[] values = new double[passages.length];
        double[][] jacobian = new double[passages.length][];
        double logB = curve.logB();
        double squares = 0;
        for (int t = 0; t < passages.length; t++) {
            double growth = HernesCurve.growth(logB, t);
            double growthByLogB = Math.abs(logB * t) < SMALL
                    ? t * t * (0.5 + logB * t / 3)
                    : (t * (1 + logB * growth) - growth) / logB;
            values[t] = HernesCurve.logistic(curve.start() + curve.ability() * growth);
            double slope = values[t] * (1 - values[t]);
            jacobian[t] = slope > 0
                    ? new double[] {slope, slope * growth, slope * curve.ability() * growthByLogB}
                    : new double[3];
            squares += (values[t] - passages[t]) * (values[t] - passages[t]);
        }
        if (squares < leastSquares) {
            leastSquares = squares;
            best = curve;
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
}
