package org.sojourn.jobs.stage.project;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.projection.GrandTotals;
import org.sojourn.model.internal.quality.Warnings;
import org.sojourn.model.projection.Change;
import org.sojourn.model.projection.Moments;
import org.sojourn.model.projection.Outlook;
import org.sojourn.model.projection.Snapshot;

/**
 * The projection of one stratum under one scenario.
 *
 * @param firstAge the first age of its rates
 * @param observed by projected year and state, the stocks that the input has
 * @param together by projected year, the total of the stratum and its sons; empty for the sons themselves
 */
record Result(
        Stratum stratum,
        String scenario,
        int firstAge,
        Outlook outlook,
        Map<Integer, double[]> observed,
        List<Moments> together,
        Warnings warnings)
        implements Serializable {

    /** The few numbers of a result that the driver needs: by year its share in the grand totals, what it scaled, and its moves of all years. */
    record Digest(
            Stratum stratum,
            String scenario,
            Map<Integer, GrandTotals.Sum> shares,
            List<Boolean> applied,
            double movesIn,
            double movesOut)
            implements Serializable {}

    /** Returns the negative entrants of all years who were not there to leave. */
    double unmet() {
        return total(Change.Component.UNMET);
    }

    private double total(Change.Component component) {
        return outlook.changes().stream()
                .mapToDouble(change -> change.total(component))
                .sum();
    }

    Result with(Outlook other, List<Moments> shares) {
        return new Result(stratum, scenario, firstAge, other, observed, shares, warnings);
    }

    Digest digest() {
        Map<Integer, GrandTotals.Sum> shares = new HashMap<>();
        for (Snapshot year : outlook.snapshots()) {
            Moments own = together.isEmpty() ? new Moments(0, 0, 0) : together.get(shares.size());
            shares.put(year.year(), new GrandTotals.Sum(own, year.status()));
        }
        return new Digest(
                stratum,
                scenario,
                shares,
                outlook.applied(),
                total(Change.Component.MOVES_IN),
                total(Change.Component.MOVES_OUT));
    }
}
