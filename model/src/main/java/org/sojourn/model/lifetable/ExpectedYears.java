package org.sojourn.model.lifetable;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.List;
import java.util.function.Function;
import org.sojourn.model.internal.numeric.Block;

/**
 * The years to come from the start of each subinterval, by the state then: e(x) = L(x) R + P(x) e(x + h). Each column
 * of the rewards R says which states' years count, and the last column stands for {@link LifeTable#ALL}.
 *
 * @param expected by subinterval, with one more for the end of the table
 */
record ExpectedYears(List<Block> rewards, List<Block> expected) {
    /** The years that are lived under borrowed rates. */
    static final int POOLED = 0;

    /** The years, each times its {@link Subinterval#scarcity}. */
    static final int SCARCE = 1;

    /** Returns the years alive; and before them, if asked for, those in each state. */
    static ExpectedYears alive(LifeTable table, boolean byState) {
        int n = table.states;
        Block rewards = byState ? Block.identity(n, n + 1) : new Block(n, 1);
        for (int i = 0; i < n; i++) {
            rewards.set(i, rewards.columns() - 1, 1);
        }
        return of(table.subintervals, subinterval -> rewards);
    }

    /** Returns what the years rest on, in the columns {@link #POOLED} and {@link #SCARCE}. */
    static ExpectedYears footing(LifeTable table) {
        return of(table.subintervals, subinterval -> {
            Block rewards = new Block(table.states, 2);
            for (int i = 0; i < table.states; i++) {
                rewards.set(
                        i, POOLED, subinterval.risks().interval().rates().get(i).isPooled() ? 1 : 0);
                rewards.set(i, SCARCE, subinterval.scarcity[i]);
            }
            return rewards;
        });
    }

    private static ExpectedYears of(List<Subinterval> subintervals, Function<Subinterval, Block> rewardsIn) {
        List<Block> rewards = subintervals.stream().map(rewardsIn).toList();
        Block[] expected = new Block[subintervals.size() + 1];
        expected[subintervals.size()] =
                new Block(rewards.get(0).rows(), rewards.get(0).columns());
        for (int s = subintervals.size() - 1; s >= 0; s--) {
            expected[s] = subintervals.get(s).passage.backward(expected[s + 1], rewards.get(s));
        }
        return new ExpectedYears(rewards, List.of(expected));
    }

    boolean isByState() {
        return columns() > 1;
    }

    int columns() {
        return at(0).columns();
    }

    /** Returns the column of a state, or of {@link LifeTable#ALL}. */
    int column(int state) {
        return state == ALL ? columns() - 1 : state;
    }

    Block at(int s) {
        return expected.get(s);
    }

    Block rewards(int s) {
        return rewards.get(s);
    }

    /** Returns the mean of a column over the origins, which have these shares. */
    double mean(int s, double[] shares, int column) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i] == 0 ? 0 : shares[i] * at(s).get(i, column);
        }
        return sum;
    }
}
