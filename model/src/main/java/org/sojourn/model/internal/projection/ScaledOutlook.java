package org.sojourn.model.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.projection.Change;
import org.sojourn.model.projection.Change.Component;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.Outlook;
import org.sojourn.model.projection.Snapshot;

/**
 * The projection of a stratum, with the years asked for scaled to a total. Only those years are known by age. In the years
 * between them the adjustment of each state grows evenly, and is then scaled to the total's persons in that state.
 */
public final class ScaledOutlook {
    private final ProRata.Key base;
    private final Outlook own;
    private final List<Snapshot> snapshots = new ArrayList<>();

    /**
     * Scales the years asked for, but not the base, which is observed.
     *
     * @param base the stratum and the base year, with the scenario whose factors it takes
     */
    public ScaledOutlook(ProRata.Key base, Outlook own, ProRata byAge) {
        this.base = base;
        this.own = own;
        for (Snapshot year : own.snapshots()) {
            snapshots.add(
                    year.year() == base.year()
                            ? year
                            : year.scaledTo(byAge.scaled(base.in(year.year()), year.means())));
        }
    }

    /** Returns for each 1 January after the base, in their order, one row with the persons by state. */
    public List<Matrix> closings() {
        List<Matrix> closings = new ArrayList<>();
        int states = snapshots.get(0).means().columns();
        Matrix earlier = Matrix.zero(1, states);
        for (int target = 0; target < snapshots.size(); target++) {
            Snapshot before = own.snapshots().get(target);
            Snapshot after = snapshots.get(target);
            Matrix later = Matrix.of(
                    1,
                    states,
                    (row, state) ->
                            after.total(state).mean() - before.total(state).mean());
            int years = after.year() - base.year() - closings.size();
            for (int step = 1; step <= years; step++) {
                Change change = own.changes().get(closings.size());
                Matrix added = earlier.plus((double) step / years, later.minus(earlier));
                closings.add(Matrix.of(
                        1, states, (row, state) -> Math.max(0, change.of(Component.END, state) + added.get(0, state))));
            }
            earlier = later;
        }
        return closings;
    }

    /** Returns the whole projection, given what scales the {@link #closings}. */
    public Outlook complete(ProRata byState) {
        List<Change> changes = new ArrayList<>();
        double[] opening = null;
        for (Matrix persons : closings()) {
            Change change = own.changes().get(changes.size());
            double[] closing = byState.scaled(base.in(base.year() + changes.size() + 1), persons)
                    .row(0);
            if (opening == null) {
                opening = new double[closing.length];
                Arrays.setAll(opening, state -> change.of(Component.START, state));
            }
            changes.add(change.between(opening, closing));
            opening = closing;
        }
        return new Outlook(snapshots, changes, own.check(), own.applied());
    }

    /**
     * Returns the stratum's share in the sums over strata, with what scaling has changed in its own total. The covariance of
     * mothers and sons stays.
     *
     * @param unscaled by year asked for; empty if another stratum carries it
     */
    public List<Moments> share(List<Moments> unscaled) {
        List<Moments> shares = new ArrayList<>();
        for (int target = 0; target < snapshots.size(); target++) {
            Moments before = own.snapshots().get(target).total();
            Moments after = snapshots.get(target).total();
            Moments change = new Moments(
                    after.mean() - before.mean(),
                    after.variance() - before.variance(),
                    after.varianceRates() - before.varianceRates());
            shares.add(unscaled.isEmpty() ? change : unscaled.get(target).plus(change));
        }
        return shares;
    }
}
