package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.spark.Partitioner;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Where the results of the tallies go: the audits to partition 0, the rejects to 1, and the counts to the later ones, in
 * ranges of strata. Each partition is sorted by address, which is the order of its table.
 */
final class Routing extends Partitioner {
    private static final long serialVersionUID = 1;

    static final int AUDITS = 0;
    static final int REJECTS = 1;
    static final int FIRST_COUNTS = 2;

    /** A parcel's place: a stratum and cohort, or the position of a rejected row. */
    record Address(int partition, Stratum stratum, long position) implements Comparable<Address>, Serializable {
        private static final Comparator<Address> ORDER =
                Comparator.comparing(Address::stratum).thenComparingLong(Address::position);

        @Override
        public int compareTo(Address other) {
            return ORDER.compare(this, other);
        }
    }

    /** The first stratum of each range but the first. */
    private final List<Stratum> bounds = new ArrayList<>();

    /** Cuts the strata into at most so many ranges of about equal weight. */
    Routing(SortedMap<Stratum, Double> weights, int ranges) {
        double share = weights.values().stream().mapToDouble(weight -> weight).sum() / ranges;
        double passed = 0;
        for (Map.Entry<Stratum, Double> stratum : weights.entrySet()) {
            if (passed > 0 && passed + stratum.getValue() / 2 > share * (bounds.size() + 1)) {
                bounds.add(stratum.getKey());
            }
            passed += stratum.getValue();
        }
    }

    Address ofCounts(Stratum stratum, int cohort) {
        int found = Collections.binarySearch(bounds, stratum);
        return new Address(FIRST_COUNTS + (found >= 0 ? found + 1 : -found - 1), stratum, cohort);
    }

    static Address ofReject(long position) {
        return new Address(REJECTS, Stratum.WHOLE, position);
    }

    static Address ofAudit() {
        return new Address(AUDITS, Stratum.WHOLE, 0);
    }

    @Override
    public int numPartitions() {
        return FIRST_COUNTS + bounds.size() + 1;
    }

    @Override
    public int getPartition(Object address) {
        return ((Address) address).partition();
    }
}
