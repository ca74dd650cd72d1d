package org.sojourn.model.estimation;

/**
 * Gill's equation for one state whose entrants come evenly, over one unit of time. With rate x, its closing stock is Y
 * e⁻ˣ + A (1 − e⁻ˣ) / x; without entrants that gives section 2.3's x = −ln(1 − D/Y).
 */
final class LoneState {
    private static final double SMALL = 1e-3;
    private static final int MAX_STEPS = 100;

    private LoneState() {}

    /** Returns the exposure, to about six digits. The closing stock must be positive. */
    static double exposure(double opening, double entered, double left, double closing) {
        double trapezoid = (opening + closing) / 2;
        double x = left / trapezoid;
        if (x < SMALL) {
            return trapezoid;
        }
        // The log of the closing stock is convex in x, so Newton's method rises to the root from any point below it.
        x = Math.log((opening + entered) / closing);
        for (int step = 0; step < MAX_STEPS; step++) {
            double expected = opening * Math.exp(-x) - entered * Math.expm1(-x) / x;
            double change = Math.log(expected / closing) * expected / staying(opening, entered, x);
            x += change;
            if (!(change > SMALL * x)) {
                break;
            }
        }
        return left / x;
    }

    /** Returns the time spent in the state by those who stay to the end: minus the slope of the closing stock in x. */
    static double staying(double opening, double entered, double x) {
        double survival = Math.exp(-x);
        return opening * survival + entered * (x < SMALL ? 0.5 - x / 3 : ((1 - survival) / x - survival) / x);
    }
}
