package org.sojourn.model.semimarkov;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A Hernes curve fitted to first passage probabilities, which are given for the durations 1, 2, 3, ….
 *
 * @param curve all NaN where there is no fit
 * @param rmse the root of the mean squared difference from the probabilities, over all the durations
 */
public record HernesFit(HernesCurve curve, double rmse, Outcome outcome) {
    /** How a fit ended. */
    public enum Outcome {
        OK,
        /** The curve does not level off: b is 1 or more, or so near 1 that a or k cannot be written. */
        NO_ASYMPTOTE,
        /** The search had not settled; the curve is the best that it found. */
        NOT_CONVERGED,
        /** No fit: the probabilities rise in fewer than three years, too few for three parameters. */
        TOO_FEW_POINTS,
        /** No fit: a probability has no logit, or the sections' sums give no b. */
        UNDEFINED
    }

    private static final int PARAMETERS = 3;

    /** A ln b in the middle of those of Rajulton's table 8. */
    private static final double TYPICAL_LOG_B = -0.15;

    /**
     * Fits the sums S of the logits over three sections of T durations each, as Rajulton does: b^T = (S₃ − S₂) / (S₂ −
     * S₁), ln a = (S₂ − S₁)(b − 1) / (b^T − 1)², ln k = (S₁ − ln a (b^T − 1) / (b − 1)) / T. One or two last durations
     * that do not fill a section count in the error alone.
     */
    public static HernesFit threePoint(double[] passages) {
        if (!risesEnough(passages)) {
            return failed(Outcome.TOO_FEW_POINTS);
        }
        int length = passages.length / PARAMETERS;
        double[] sums = new double[PARAMETERS];
        for (int t = 0; t < PARAMETERS * length; t++) {
            sums[t / length] += logit(passages[t]);
        }
        double logB = Math.log((sums[2] - sums[1]) / (sums[1] - sums[0])) / length;
        // The same solution in the curve's own parameters: the sums are linear in start and ability.
        double[] growths = new double[2];
        for (int t = 0; t < 2 * length; t++) {
            growths[t / length] += HernesCurve.growth(logB, t);
        }
        double ability = (sums[1] - sums[0]) / (growths[1] - growths[0]);
        return of(new HernesCurve((sums[0] - ability * growths[0]) / length, ability, logB), passages, true);
    }

    /**
     * Minimizes the squared differences from the probabilities, which may include zeros. The search only ever descends,
     * from the better of the three-point curve and one with a typical b, so it never fits worse than three points.
     */
    public static HernesFit leastSquares(double[] passages) {
        if (!risesEnough(passages)) {
            return failed(Outcome.TOO_FEW_POINTS);
        }
        HernesFit start = better(threePoint(passages), withTypicalB(passages));
        if (start.outcome == Outcome.UNDEFINED) {
            return start;
        }
        HernesSearch search = new HernesSearch(passages, start.curve);
        boolean converged = search.run();
        HernesFit found = of(search.best(), passages, converged);
        return found.rmse <= start.rmse ? found : of(start.curve, passages, converged);
    }

    private static HernesFit withTypicalB(double[] passages) {
        SimpleRegression line = new SimpleRegression();
        for (int t = 0; t < passages.length; t++) {
            if (passages[t] > 0 && passages[t] < 1) {
                line.addData(HernesCurve.growth(TYPICAL_LOG_B, t), logit(passages[t]));
            }
        }
        return of(new HernesCurve(line.getIntercept(), line.getSlope(), TYPICAL_LOG_B), passages, true);
    }

    private static HernesFit better(HernesFit first, HernesFit second) {
        return first.outcome == Outcome.UNDEFINED || second.rmse < first.rmse ? second : first;
    }

    private static HernesFit of(HernesCurve curve, double[] passages, boolean converged) {
        double squares = 0;
        for (int t = 0; t < passages.length; t++) {
            double miss = curve.at(t) - passages[t];
            squares += miss * miss;
        }
        if (!Double.isFinite(squares + curve.start() + curve.ability() + curve.logB())) {
            return failed(Outcome.UNDEFINED);
        }
        boolean levelsOff = curve.logB() < 0 && curve.a() > 0 && Double.isFinite(curve.k());
        Outcome outcome = !converged ? Outcome.NOT_CONVERGED : levelsOff ? Outcome.OK : Outcome.NO_ASYMPTOTE;
        return new HernesFit(curve, Math.sqrt(squares / passages.length), outcome);
    }

    private static HernesFit failed(Outcome outcome) {
        return new HernesFit(HernesCurve.NONE, Double.NaN, outcome);
    }

    private static boolean risesEnough(double[] passages) {
        return IntStream.range(0, passages.length)
                        .filter(t -> passages[t] > (t == 0 ? 0 : passages[t - 1]))
                        .count()
                >= PARAMETERS;
    }

    private static double logit(double probability) {
        return Math.log(probability) - Math.log1p(-probability);
    }
}
