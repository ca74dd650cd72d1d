package org.sojourn.model.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Draws a number from 0 with a chance in proportion to its weight. */
final class Lottery implements Serializable {
    /** The sum of the weights before each number, and then of all. */
    private final double[] before;

    Lottery(List<Double> weights) {
        before = new double[weights.size() + 1];
        for (int k = 0; k < weights.size(); k++) {
            before[k + 1] = before[k] + weights.get(k);
        }
        if (!(total() > 0) || weights.stream().anyMatch(weight -> weight < 0)) {
            throw new IllegalArgumentException("Weights must not be negative or all zero: " + weights);
        }
    }

    int draw(SplittableRandom random) {
        return at(random.nextDouble(total()));
    }

    boolean hasOtherThan(int excluded) {
        return before[excluded] > 0 || before[excluded + 1] < total();
    }

    /** Draws any number but one; {@link #hasOtherThan} must hold. */
    int drawOtherThan(int excluded, SplittableRandom random) {
        double below = before[excluded];
        double point = random.nextDouble(below + (total() - before[excluded + 1]));
        return at(point < below ? point : Math.min(before[excluded + 1] + (point - below), Math.nextDown(total())));
    }

    private double total() {
        return before[before.length - 1];
    }

    private int at(double point) {
        int found = Arrays.binarySearch(before, point);
        int number = found < 0 ? -found - 2 : found;
        while (before[number + 1] == before[number]) {
            number++;
        }
        return number;
    }
}
