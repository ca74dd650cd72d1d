package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The counts whose covariances are wanted. The same number of them becomes known at each of some dates. A person's
 * value has a column for each, with the latest date first, so those that a year still bears on are the leading ones.
 */
final class Outcomes {
    /** Whether they count the living, so that a person of the base adds to them by herself. */
    final boolean countLiving;

    final int dates;
    final int perDate;

    private final int[] horizons;
    private final int[] pending;

    private Outcomes(boolean countLiving, int dates, int perDate, IntUnaryOperator horizon) {
        this.countLiving = countLiving;
        this.dates = dates;
        this.perDate = perDate;
        horizons = new int[dates];
        Arrays.setAll(horizons, horizon);
        pending = new int[horizons[dates - 1] + 1];
        for (int end : horizons) {
            for (int t = 0; t < end; t++) {
                pending[t] += perDate;
            }
        }
    }

    /** Returns, for each year asked for, the persons by stratum and state. */
    static Outcomes totals(ProjectionPlan plan, int strata) {
        return new Outcomes(true, plan.years().size(), strata * plan.states(), plan::horizon);
    }

    /** Returns, for each period as long as an age group, its births by year and state at birth. */
    static Outcomes births(AgeGrid grid) {
        int width = grid.plan.ageWidth();
        return new Outcomes(
                false, grid.plan.horizon() / width, width * grid.birthStates.count(), date -> (date + 1) * width);
    }

    int columns() {
        return dates * perDate;
    }

    /** Returns the years from the base year to a date. */
    int horizon(int date) {
        return horizons[date];
    }

    int firstColumn(int date) {
        return (dates - 1 - date) * perDate;
    }

    /** Returns the number of columns that the events of a year bear on. */
    int pending(int t) {
        return pending[t];
    }

    /** Returns a copy of the part of a value that belongs to a date. */
    double[] at(int date, double[] value) {
        return Arrays.copyOfRange(value, firstColumn(date), firstColumn(date) + perDate);
    }
}
