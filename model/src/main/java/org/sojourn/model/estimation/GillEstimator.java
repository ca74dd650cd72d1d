package org.sojourn.model.estimation;

import java.util.Arrays;
import org.sojourn.model.markov.Status;

/**
 * Gill's estimator (Keilman and Gill, section 4) for open cells: the exposures L that equal their own expectation,
 * L = Y(0) ∫ exp(Qs) ds + (A/h) ∫∫ exp(Qu) du ds, when Q = diag(L)⁻¹ N.
 *
 * <p>Each state is first solved alone. The paper's iteration follows, with each state's step scaled by its own slope,
 * which needs only vectors. If that slows down, damped Newton steps take over.
 *
 * <p>A state with outflow and nobody left has no finite estimate. It gets the exposure h (Y(0)/2 + entrants/3), which is
 * what uniformly timed entries and departures give, and the other states are solved with its flows held fixed.
 *
 * <p>An instance reuses its work arrays, so it serves one thread.
 */
public final class GillEstimator {
    /** The full variance takes time cubic in the live states, and is not computed for more than these. */
    public static final int MAX_STATES_WITH_FULL_ERRORS = 128;

    private static final double SOLVED = 1e-11;
    private static final double ROUNDING = 2e-15;
    private static final double NEARLY_SOLVED = 1e-6;
    private static final int MAX_STEPS = 200;
    private static final int MAX_HALVINGS = 8;

    private final int states;
    private final OpenChain chain;
    private final Sensitivity sensitivity;
    private final double[] exposure;
    private final double[] previous;
    private final double[] slope;
    private final double[] expected;
    private final double[] stocks;
    private final double[] surplus;
    private final double[] step;
    private final double[] check;

    /** Returns an estimator for cells with this many live states. */
    public GillEstimator(int liveStates) {
        states = liveStates;
        chain = new OpenChain(states);
        sensitivity = new Sensitivity(chain, states);
        exposure = new double[states];
        previous = new double[states];
        slope = new double[states];
        expected = new double[states];
        stocks = new double[states];
        surplus = new double[states];
        step = new double[states];
        check = new double[states];
    }

    /** Returns the exposures of a cell in which no state is overdrawn, with their variances. */
    public Exposures fit(CellAccounts cell) {
        if (cell.stateCount() != states) {
            throw new IllegalArgumentException("The cell has " + cell.stateCount() + " states, not " + states);
        }
        cell.requireNotOverdrawn();
        double[] years = new double[states];
        double[] variances = new double[states];
        Status[] statuses = new Status[states];
        Arrays.fill(variances, Double.NaN);
        for (int state = 0; state < states; state++) {
            boolean emptied = cell.closing(state) == 0 && cell.left(state) > 0;
            years[state] = emptied ? emptiedExposure(cell, state) : cell.linearExposure(state);
            statuses[state] = emptied ? Status.EMPTIED : Status.NO_EXPOSURE;
        }
        chain.load(cell);
        boolean still = isStill();
        boolean solved = still || iterate() || newton();
        boolean hasErrors = states <= MAX_STATES_WITH_FULL_ERRORS && solved && (still || findVariances());
        for (int i = 0; i < chain.size; i++) {
            int state = chain.stateInCell[i];
            statuses[state] = solved ? Status.OK : Status.NOT_CONVERGED;
            if (solved && !still) {
                years[state] = cell.years() * exposure[i];
            }
            if (hasErrors) {
                variances[state] = still ? 0 : check[i];
            }
        }
        return new Exposures(years, statuses, variances);
    }

    /** Entrants are counted up to the persons in the cell, so that a few who circle do not live more than the cell. */
    private static double emptiedExposure(CellAccounts cell, int state) {
        double persons = 0;
        for (int other = 0; other < cell.stateCount(); other++) {
            persons += cell.opening(other) + cell.arrivals(other) + cell.births(other);
        }
        double entrants = persons > 0 ? Math.min(cell.entered(state), persons) : cell.entered(state);
        return cell.years() * (cell.opening(state) / 2 + entrants / 3);
    }

    /** Where nobody leaves a state, the linear exposures are the solution. */
    private boolean isStill() {
        for (int i = 0; i < chain.size; i++) {
            if (chain.left[i] > 0) {
                return false;
            }
        }
        return true;
    }

    private void start() {
        for (int i = 0; i < chain.size; i++) {
            exposure[i] = LoneState.exposure(chain.opening[i], chain.entered[i], chain.left[i], chain.closing[i]);
        }
    }

    /** Iterates for as long as the step keeps halving. The dearer a Newton step would be, the longer it waits for that. */
    private boolean iterate() {
        start();
        for (int i = 0; i < chain.size; i++) {
            slope[i] = LoneState.staying(chain.opening[i], chain.entered[i], chain.left[i] / exposure[i]) / exposure[i];
        }
        double share = 1;
        double toBeat = Double.POSITIVE_INFINITY;
        int patience = 3 + chain.size / 4;
        for (int idle = 0; idle < patience; idle++) {
            double mismatch = evaluate();
            System.arraycopy(step, 0, check, 0, chain.size);
            for (int i = 0; i < chain.size; i++) {
                step[i] = Math.max(-1, Math.min(1, (expected[i] / exposure[i] - 1) / slope[i]));
            }
            double size = largest(step);
            if (mismatch < ROUNDING || size < SOLVED) {
                return true;
            }
            if (Double.isNaN(size)) {
                return false;
            }
            share = toBeat == Double.POSITIVE_INFINITY ? 1 : relaxed(share, check);
            move(exposure, share);
            if (size < toBeat) {
                toBeat = size / 2;
                idle = -1;
            }
        }
        return false;
    }

    /** Returns the share of the step to take, by Aitken's secant rule from the last step and the share taken of it. */
    private double relaxed(double lastShare, double[] lastStep) {
        double along = 0;
        double length = 0;
        for (int i = 0; i < chain.size; i++) {
            double change = lastStep[i] - step[i];
            along += lastStep[i] * change;
            length += change * change;
        }
        return length > 0 ? Math.max(0.2, Math.min(1.5, lastShare * along / length)) : lastShare;
    }

    private boolean newton() {
        start();
        double mismatch = evaluate();
        for (int round = 0; round < MAX_STEPS && mismatch >= ROUNDING; round++) {
            if (!sensitivity.update()) {
                return false;
            }
            System.arraycopy(exposure, 0, previous, 0, chain.size);
            double size = newtonStep(step);
            if (size < SOLVED) {
                return true;
            }
            if (!dampedMove(size)) {
                System.arraycopy(previous, 0, exposure, 0, chain.size);
                if (size < NEARLY_SOLVED) {
                    return true;
                }
                // The paper's own round is slow, but keeps its bearings where the linear model does not.
                evaluate();
                System.arraycopy(expected, 0, exposure, 0, chain.size);
            }
            mismatch = evaluate();
        }
        return mismatch < ROUNDING;
    }

    /** Shortens the step until the next one, with the same K, would be smaller (Deuflhard's monotonicity test). */
    private boolean dampedMove(double size) {
        double share = Math.min(1, 2 / size);
        for (int halving = 0; halving < MAX_HALVINGS && Double.isFinite(size); halving++) {
            move(previous, share);
            evaluate();
            if (newtonStep(check) < (1 - share / 4) * size) {
                return true;
            }
            share /= 2;
        }
        return false;
    }

    /** Sets the change in log L that would remove the present mismatch, and returns its size. */
    private double newtonStep(double[] change) {
        for (int i = 0; i < chain.size; i++) {
            surplus[i] = (expected[i] / exposure[i] - 1) * previous[i];
        }
        sensitivity.solve(surplus, change);
        return largest(change);
    }

    /** Changes log L by a share of the step, to first order, in a way that keeps L positive. */
    private void move(double[] from, double share) {
        for (int i = 0; i < chain.size; i++) {
            double change = share * step[i];
            exposure[i] = change >= 0 ? from[i] * (1 + change) : from[i] / (1 - change);
        }
    }

    /** Finds the exposures that the present ones lead one to expect, and returns the largest relative difference. */
    private double evaluate() {
        chain.setExposures(exposure);
        if (!(chain.fastest < 1e18)) {
            Arrays.fill(expected, Double.NaN);
            return Double.NaN;
        }
        System.arraycopy(chain.opening, 0, stocks, 0, chain.size);
        Arrays.fill(expected, 0, chain.size, 0);
        chain.advance(stocks, expected, 0, 1);
        double mismatch = 0;
        for (int i = 0; i < chain.size; i++) {
            mismatch = Math.max(mismatch, Math.abs(expected[i] / exposure[i] - 1));
        }
        return mismatch;
    }

    private boolean findVariances() {
        chain.setExposures(exposure);
        if (!sensitivity.update()) {
            return false;
        }
        sensitivity.logVariances(check);
        return true;
    }

    private double largest(double[] values) {
        double largest = 0;
        for (int i = 0; i < chain.size; i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        return largest;
    }
}
