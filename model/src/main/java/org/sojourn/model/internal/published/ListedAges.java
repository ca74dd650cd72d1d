package org.sojourn.model.internal.published;

import java.io.Serializable;
import java.util.BitSet;
import org.sojourn.model.internal.estimation.Span;

/** The ages at which one year of a population has rows, and those at which a row has many persons. */
final class ListedAges implements Serializable {
    /** So many of one age do not vanish for a year. */
    private static final double MANY = 100;

    private static final int OLDEST = 127;

    private final BitSet listed = new BitSet();
    private final BitSet full = new BitSet();

    void add(Span ages, double persons) {
        int from = Math.min(ages.from(), OLDEST);
        listed.set(from, Math.max(from, Math.min(ages.end() - 1, OLDEST)) + 1);
        if (persons >= MANY) {
            full.set(from);
        }
    }

    ListedAges addAll(ListedAges other) {
        listed.or(other.listed);
        full.or(other.full);
        return this;
    }

    /**
     * Tells whether this year has no row for an age at which two others have many. They must agree and this must add no
     * age, or the table follows cohorts, whose ages change.
     */
    boolean isPartOf(ListedAges one, ListedAges other) {
        BitSet usual = (BitSet) one.full.clone();
        usual.and(other.full);
        return !lists(usual) && one.lists(full) && one.lists(other.full) && other.lists(one.full);
    }

    private boolean lists(BitSet ages) {
        return ages.stream().allMatch(listed::get);
    }
}
