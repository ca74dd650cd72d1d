package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.sojourn.jobs.stage.Ranges;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Where a result of the tallies goes: the accounts to partition 0, the rejects to 1, and the counts to the later ones, in
 * ranges of strata. Each partition is sorted by address, which is the order of its table.
 *
 * @param part the first partition that takes results of this kind
 * @param position a cohort, or the number of a batch of rejected rows
 */
record Address(int part, Stratum stratum, long position) implements Comparable<Address>, Serializable {
    static final int ACCOUNTS = 0;
    static final int REJECTS = 1;
    static final int COUNTS = 2;

    private static final Comparator<Address> ORDER = Comparator.comparingInt(Address::part)
            .thenComparing(Address::stratum)
            .thenComparingLong(Address::position);

    /** Returns the partitions, with the strata cut into at most so many ranges of about equal weight. */
    static Ranges<Address> ranges(SortedMap<Stratum, Double> weights, int most) {
        List<Address> firsts = new ArrayList<>(
                List.of(first(ACCOUNTS, Stratum.WHOLE), first(REJECTS, Stratum.WHOLE), first(COUNTS, Stratum.WHOLE)));
        double share = weights.values().stream().mapToDouble(weight -> weight).sum() / most;
        double passed = 0;
        for (Map.Entry<Stratum, Double> stratum : weights.entrySet()) {
            if (passed > 0 && passed + stratum.getValue() / 2 > share * (firsts.size() - COUNTS)) {
                firsts.add(first(COUNTS, stratum.getKey()));
            }
            passed += stratum.getValue();
        }
        return Ranges.startingAt(firsts);
    }

    @Override
    public int compareTo(Address other) {
        return ORDER.compare(this, other);
    }

    private static Address first(int part, Stratum stratum) {
        return new Address(part, stratum, Long.MIN_VALUE);
    }
}
