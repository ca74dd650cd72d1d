package org.sojourn.model.projection;

import java.util.List;
import org.sojourn.model.markov.Matrix;

/** The covariances of the totals by state, and the variance that the rates add, of parents and their sons together. */
final class TotalVariances {
    final RateVariances fromRates;

    private final List<Trajectory> strata;
    private final int states;
    private final Branching branching;

    private TotalVariances(List<Trajectory> strata, Branching branching, RateVariances fromRates) {
        this.strata = strata;
        this.branching = branching;
        this.fromRates = fromRates;
        states = strata.get(0).grid.states;
    }

    /** The parents come first; each stratum takes its share of their children. */
    static TotalVariances of(List<Trajectory> strata) {
        Trajectory parents = strata.get(0);
        ProjectionPlan plan = parents.grid.plan;
        Outcomes totals = Outcomes.totals(plan, strata.size());
        Branching branching = new Branching(totals);
        RateVariances fromRates = new RateVariances(plan, strata.size());
        Derivatives derivatives = new Derivatives(parents.grid, totals, 0, fromRates);
        ChildValues childValues = parents.newborn.isEmpty() ? null : ChildValues.ofTotals(strata, totals);
        if (childValues != null) {
            branching.addBirths(BackwardPass.ofTotals(parents, totals, childValues, derivatives), childValues);
        } else if (parents.grid.isEstimated()) {
            BackwardPass.ofTotals(parents, totals, null, derivatives);
        }
        branching.subtractBase(parents, 0, childValues);
        for (int stratum = 1; stratum < strata.size(); stratum++) {
            Trajectory sons = strata.get(stratum);
            branching.subtractBase(sons, stratum, null);
            if (sons.grid.isEstimated()) {
                // Their rates bear on their own totals alone.
                Outcomes own = Outcomes.totals(plan, 1);
                BackwardPass.ofTotals(sons, own, null, new Derivatives(sons.grid, own, stratum, fromRates));
            }
        }
        return new TotalVariances(strata, branching, fromRates);
    }

    /** Returns the covariances between the states of a stratum. */
    Matrix covariances(int target, int stratum) {
        return Matrix.of(states, states, (i, j) -> {
            double covariance = covariance(target, stratum * states + i, stratum * states + j);
            return i == j ? Math.max(0, covariance) : covariance;
        });
    }

    /** Returns the moments of the sum over strata and states, given its mean. */
    Moments together(int target, double mean) {
        double variance = 0;
        for (int k = 0; k < strata.size() * states; k++) {
            for (int l = 0; l < strata.size() * states; l++) {
                variance += covariance(target, k, l);
            }
        }
        return new Moments(mean, Math.max(0, variance), fromRates.together(target));
    }

    private double covariance(int target, int total, int other) {
        double covariance = branching.excess(target, total, other);
        if (total == other) {
            for (double[] group : strata.get(total / states).means[target]) {
                covariance += group[total % states];
            }
        }
        return covariance;
    }
}
