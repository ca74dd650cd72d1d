package org.sojourn.model.internal.sums;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How far the counts of a table may be from adding up.
 *
 * @param unit what they are all multiples of, such as 0.01, 1 or 100
 */
public record Rounding(double unit) {
    private static final double[] UNITS = {1000, 100, 50, 10, 5, 3, 1, 0.1, 0.01, 0.001, 0.0001, 0.00001};
    private static final double FINEST = 1e-6;

    /** Fewer different counts may all be round by chance. */
    private static final int MANY_COUNTS = 20;

    /** Returns the rounding that some counts show. Those that are NaN show nothing. */
    public static Rounding of(double[] counts) {
        boolean many = known(counts).distinct().limit(MANY_COUNTS).count() == MANY_COUNTS;
        return new Rounding(Arrays.stream(UNITS)
                .filter(unit -> many || unit <= 1)
                .filter(unit -> known(counts).allMatch(count -> areEqual(count, unit * Math.rint(count / unit))))
                .findFirst()
                .orElse(FINEST));
    }

    /** Tells whether two sums differ by no more than the error of floating-point arithmetic. */
    public static boolean areEqual(double one, double other) {
        return Math.abs(one - other) <= 1e-12 * Math.abs(one);
    }

    /**
     * Returns by how much a total may differ from the sum of its parts: half a unit for each number, but at most seven
     * standard deviations of that many errors. Numbers with no visible rounding are trusted to six digits.
     */
    public double slack(int parts, double total) {
        return unit * Math.min((parts + 1) / 2.0, 2 * Math.sqrt(parts + 1.0))
                + Math.abs(total) * (unit == FINEST ? 1e-6 : 1e-12);
    }

    private static DoubleStream known(double[] counts) {
        return Arrays.stream(counts).filter(Double::isFinite);
    }
}
