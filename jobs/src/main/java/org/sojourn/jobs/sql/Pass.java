package org.sojourn.jobs.sql;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.files.ContentSum;

/**
 * What one reading of a whole partition saw. Unlike a file, a table need not give the same rows twice, nor in the same order.
 *
 * @param sum the sum of the rows' hashes
 * @param order a hash of their order, where the result rests on it: a register's task numbers codes and rows as it meets
 *     them, so one that is run again must meet them alike
 */
record Pass(int partition, long rows, long sum, @Nullable Long order) implements Serializable {
    /** Returns the fingerprint of a table, if all the readings of each partition agree, and have the rows that were counted. */
    static String fingerprint(List<Pass> passes, long counted, Faults faults) {
        Map<Integer, Pass> first = new HashMap<>();
        Map<Integer, Long> orders = new HashMap<>();
        for (Pass pass : passes) {
            Pass before = first.computeIfAbsent(pass.partition, added -> pass);
            if (before.rows != pass.rows || before.sum != pass.sum) {
                throw faults.changed("two readings gave different rows");
            }
            if (pass.order != null && !pass.order.equals(orders.computeIfAbsent(pass.partition, added -> pass.order))) {
                throw faults.reordered();
            }
        }
        long rows = first.values().stream().mapToLong(Pass::rows).sum();
        if (rows != counted) {
            throw faults.changed("it had " + counted + " rows at the start, and gave " + rows);
        }
        return ContentSum.fingerprint(
                rows + " " + first.values().stream().mapToLong(Pass::sum).sum());
    }
}
