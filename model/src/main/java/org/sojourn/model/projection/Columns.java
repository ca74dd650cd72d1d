package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The counts that a backward pass follows, in sets of one size that are each settled at one time. The latest set comes
 * first, so the counts that are still open in a year are the leading columns.
 */
final class Columns {
    final int sets;
    final int size;

    private final int[] horizons;
    private final int[] open;

    /** The horizons, in years since the base, must rise with the set. */
    Columns(int sets, int size, IntUnaryOperator horizon) {
        this.sets = sets;
        this.size = size;
        horizons = new int[sets];
        Arrays.setAll(horizons, horizon);
        open = new int[horizons[sets - 1] + 1];
        for (int end : horizons) {
            for (int t = 0; t < end; t++) {
                open[t] += size;
            }
        }
    }

    int width() {
        return sets * size;
    }

    int horizon(int set) {
        return horizons[set];
    }

    int first(int set) {
        return (sets - 1 - set) * size;
    }

    /** Returns the number of columns that the events of year t still bear on. */
    int open(int t) {
        return open[t];
    }
}
