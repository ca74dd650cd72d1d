package org.sojourn.model.projection;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Matrix;

/**
 * The variances of parents and their sons together. Chance gives the totals by state their covariances, and the rates
 * add Σ derivative² × variance, over the estimated rates and streams of entrants: the delta method.
 */
final class Variances {
    private final List<Trajectory> strata;
    private final int states;

    /** The first so many states are those whose variances are wanted. */
    private final int counted;

    private final Branching branching;
    private final AgeVariances ages;

    // What the rates add: by target, and then by stratum and state as far as they are told apart.
    private final double[][][] ofStates;
    private final double[][] ofStrata;
    private final double[] ofAll;

    private Variances(List<Trajectory> strata, Branching branching, AgeVariances ages, int counted) {
        this.counted = counted;
        this.strata = strata;
        this.branching = branching;
        this.ages = ages;
        states = strata.get(0).grid.states;
        ofAll = new double[branching.outcomes.dates];
        ofStrata = Dense.zeros(ofAll.length, strata.size());
        ofStates = new double[ofAll.length][strata.size()][states];
    }

    /** The parents come first; each stratum takes its share of their children. */
    static Variances of(List<Trajectory> strata) {
        return of(strata, strata.get(0).grid.states);
    }

    /** Returns the variances of the first so many states, and of their sums. */
    static Variances of(List<Trajectory> strata, int counted) {
        Trajectory parents = strata.get(0);
        Outcomes totals = Outcomes.totals(parents.grid.plan, strata.size());
        Branching branching = new Branching(parents, totals, ChildValues.ofTotals(strata, totals));
        Variances variances = new Variances(strata, branching, AgeVariances.of(parents), counted);
        for (int stratum = 0; stratum < strata.size(); stratum++) {
            variances.lookBack(stratum);
        }
        branching.complete(strata);
        return variances;
    }

    /** Runs the backward pass of a stratum, if it has use for one. The sons' rates bear on their own totals alone. */
    private void lookBack(int stratum) {
        Trajectory trajectory = strata.get(stratum);
        AgeGrid grid = trajectory.grid;
        if (grid.endOfFertility > 0 || grid.isEstimated() || grid.hasLeavers) {
            Outcomes totals = stratum == 0 ? branching.outcomes : Outcomes.totals(grid.plan, 1);
            Derivatives derivatives = new Derivatives(
                    grid, totals, (derivative, variance) -> addEstimate(totals, stratum, derivative, variance));
            BackwardPass.overTotals(trajectory, totals, stratum * states, branching, derivatives);
        }
    }

    /** Adds the term of one estimate, given the derivative of some totals that begin with those of a stratum. */
    private void addEstimate(Outcomes totals, int firstStratum, double[] derivative, double variance) {
        for (int target = 0; target < totals.dates; target++) {
            double all = 0;
            int column = totals.firstColumn(target);
            for (int stratum = firstStratum; stratum < strata.size(); stratum++) {
                double[] sums = ofStates[target][stratum];
                double total = 0;
                for (int state = 0; state < states; state++, column++) {
                    sums[state] += variance * derivative[column] * derivative[column];
                    total += state < counted ? derivative[column] : 0;
                }
                ofStrata[target][stratum] += variance * total * total;
                all += total;
            }
            ofAll[target] += variance * all * all;
        }
    }

    /** Returns the variances of one stratum in a year asked for. */
    Snapshot.SecondMoments in(int stratum, int target) {
        Matrix covariances = Matrix.of(counted, counted, (i, j) -> {
            double covariance = covariance(target, stratum * states + i, stratum * states + j);
            return i == j ? Math.max(0, covariance) : covariance;
        });
        List<Double> fromRates =
                Arrays.stream(ofStates[target][stratum]).boxed().toList();
        return new Snapshot.SecondMoments(
                ages.in(strata.get(stratum), target), covariances, fromRates, ofStrata[target][stratum]);
    }

    /** Returns the moments of the sum over strata and states, given its mean. */
    Moments together(int target, double mean) {
        double variance = 0;
        for (int k = 0; k < strata.size() * states; k++) {
            for (int l = 0; l < strata.size() * states; l++) {
                variance += k % states < counted && l % states < counted ? covariance(target, k, l) : 0;
            }
        }
        return new Moments(mean, Math.max(0, variance), ofAll[target]);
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
