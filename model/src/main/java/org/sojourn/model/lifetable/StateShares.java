package org.sojourn.model.lifetable;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.markov.Status;

/** The share of each state among the survivors of the radix, at the start of each subinterval from its age on. */
final class StateShares {
    private final double[][] shares;
    private final Status[] statuses;

    private StateShares(int subintervals) {
        shares = new double[subintervals][];
        statuses = new Status[subintervals];
        Arrays.fill(statuses, Status.OK);
    }

    /** Follows a radix that stands at the start of the subinterval {@code first}. */
    static StateShares follow(Radix radix, List<Subinterval> subintervals, int first) {
        StateShares followed = new StateShares(subintervals.size());
        double[] shares = Radix.normalized(
                radix.weights().stream().mapToDouble(weight -> weight).toArray());
        Status status = Status.OK;
        for (int s = first; s < subintervals.size(); s++) {
            followed.shares[s] = shares;
            Subinterval subinterval = subintervals.get(s);
            // A state whose counts are missing has no exposure by which to get its share of the radix.
            if (s == first && shares.length > 1 && List.of(subinterval.statuses).contains(Status.MISSING)) {
                status = Status.MISSING;
            }
            followed.statuses[s] = status;
            if (shares.length > 1) {
                for (int i = 0; i < shares.length; i++) {
                    Status passed = subinterval.statuses[i];
                    if (shares[i] != 0 && (passed == Status.IMPROPER || passed == Status.MISSING)) {
                        status = status.or(passed);
                    }
                }
                Block survivors =
                        subinterval.passage.forward(Block.ofColumn(shares)).survivors();
                // Where the survivors are too few for a double, the shares stay as they were.
                double[] next = Radix.normalized(survivors.values());
                if (subinterval.solved) {
                    Arrays.setAll(next, i -> Math.abs(next[i]) < Survivorship.NOBODY ? 0 : next[i]);
                }
                shares = Double.isFinite(next[0]) ? next : shares;
            }
        }
        return followed;
    }

    /** Returns the shares by state, which must not be changed. */
    double[] at(int s) {
        return shares[s];
    }

    /** Returns whether an improper matrix or missing rates went into the shares. */
    Status status(int s) {
        return statuses[s];
    }
}
