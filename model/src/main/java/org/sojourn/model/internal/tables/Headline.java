package org.sojourn.model.internal.tables;

import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.stream.IntStream;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.lifetable.Expectancies.Expectancy;
import org.sojourn.model.lifetable.LifeTable;
import org.sojourn.model.markov.Status;

/** The figure that a life table is judged by: the population's life expectancy at the age of the radix. */
public record Headline(int age, Expectancy expected, double pooledShare) {
    /** A table borrows much if more than this percentage of the years is lived under borrowed rates. */
    public static final int MUCH_PERCENT = 5;

    private static final Headline NONE = new Headline(0, new Expectancy(Double.NaN, Double.NaN, Status.INCOMPLETE), 0);

    public static Headline of(LifeTable table, Expectancies expected) {
        return IntStream.range(0, table.ages().size())
                .filter(row -> expected.has(row, ALL, ALL))
                .mapToObj(row -> new Headline(
                        table.ages().get(row), expected.get(row, ALL, ALL), expected.pooledShare(row, ALL)))
                .findFirst()
                .orElse(NONE);
    }

    public boolean borrowsMuch() {
        return 100 * pooledShare > MUCH_PERCENT;
    }

    /** Returns the status that the table is counted under. Nearly every table borrows a little, which does not count. */
    public Status status() {
        return expected.status() == Status.POOLED && !borrowsMuch() ? Status.OK : expected.status();
    }
}
