package org.sojourn.model.semimarkov;

/**
 * Hernes' curve P(t) / (1 − P(t)) = k a^(b^t), with t = 0 at the first duration (Rajulton, section 5).
 *
 * <p>It is held as logit P(t) = start + ability × (b^t − 1) / ln b, which stays finite and smooth where b passes 1 and
 * a and k do not.
 *
 * @param start logit P(0) = ln k + ln a
 * @param ability ln a × ln b, the slope of the logit at t = 0
 * @param logB ln b
 */
public record HernesCurve(double start, double ability, double logB) {
    /** The curve of a fit that failed: every figure is NaN. */
    static final HernesCurve NONE = new HernesCurve(Double.NaN, Double.NaN, Double.NaN);

    public double a() {
        return Math.exp(ability / logB);
    }

    public double b() {
        return Math.exp(logB);
    }

    public double k() {
        return Math.exp(logK());
    }

    /** Returns k / (1 + k), the share that ever makes the passage; NaN unless b is below 1. */
    public double asymptote() {
        return logB < 0 ? logistic(logK()) : Double.NaN;
    }

    /** Returns P(t). */
    public double at(int t) {
        return logistic(start + ability * growth(logB, t));
    }

    /** Returns (b^t − 1) / ln b. */
    static double growth(double logB, int t) {
        return logB == 0 ? t : Math.expm1(logB * t) / logB;
    }

    static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    private double logK() {
        return start - ability / logB;
    }
}
