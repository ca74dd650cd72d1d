package org.sojourn.model.estimation;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * Person-years that one person in a stock stands for, in cells that are cut by age (Hoem, section 6). A stock opens or
 * closes a step of h years, and L(x) is its age group from x.
 *
 * @param age the lowest age of the group that the years are lived in
 */
public record StockShare(int age, double years) {
    /** The two stocks of a step. */
    public enum End {
        OPENING,
        CLOSING
    }

    /**
     * Returns the shares in age-period cells. By Sverdrup's rule (6.4), the exposure at x is h/6 L(x−h) + h/3 L(x) of the
     * opening stock and h/3 L(x) + h/6 L(x+h) of the closing one. Where it does not apply, it is h times their mean.
     *
     * @param sverdrup tells the ages at which the group and both its neighbours are known, and h years wide
     */
    public static List<StockShare> agePeriod(End end, int age, int step, IntPredicate sverdrup) {
        StockShare own = new StockShare(age, sverdrup.test(age) ? step / 3.0 : step / 2.0);
        int neighbour = end == End.OPENING ? age + step : age - step;
        return sverdrup.test(neighbour) ? List.of(own, new StockShare(neighbour, step / 6.0)) : List.of(own);
    }

    /**
     * Returns the shares in age-cohort cells, for a group that is h years wide. Over two steps they add up to h/4 L(x−h) +
     * h/2 L(x) + h/4 L(x+h) of three successive stocks (6.2). Where the group at the step's other end is not known, as
     * before birth, the whole step is taken to be lived in this one.
     *
     * @param known tells the ages whose stocks are known
     */
    public static List<StockShare> ageCohort(End end, int age, int step, IntPredicate known) {
        int other = end == End.OPENING ? age + step : Math.max(0, age - step);
        return List.of(new StockShare(age, step / 4.0), new StockShare(known.test(other) ? other : age, step / 4.0));
    }
}
