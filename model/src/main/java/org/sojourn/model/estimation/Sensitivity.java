package org.sojourn.model.estimation;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Dense;

/**
 * How the solution of Gill's equations responds to a change in the exposures: the Newton step, and the full variance.
 *
 * <p>Both rest on K(i, j) = ∫ y_i(t) P_ij(1 − t) dt, the time spent in state i by those who end in state j. A surplus R
 * of expected over assumed exposure is removed by changing log L by R K⁻¹.
 *
 * <p>The delta-method covariance J⁻¹ Cov(N) J⁻ᵀ then reduces to a sum. The true exposures depend on how many events
 * there were, which is known, and on when they fell, which is not. The second part is such a surplus R, uncorrelated with
 * the error of N over the true exposure, so var(rate) = N / L² + rate² var((R K⁻¹)_i). An event from state a to b at time
 * t shifts R K⁻¹ by row b less row a of G(t) = ∫₀^(1−t) P(s) ds K⁻¹, and each kind of event adds its number times the
 * variance of that shift over its timing.
 */
final class Sensitivity {
    private static final int OUTSIDE = -1;

    private final OpenChain chain;
    private final TimeMesh mesh = new TimeMesh();
    private final double[] stocks;
    private final double[] area;
    private final double[] departing;
    private double[] stocksAtNodes = {};
    private double[] running = {};
    private double[] inverse = {};
    private double[] shiftSums = {};
    private double[] eventSums = {};

    Sensitivity(OpenChain chain, int states) {
        this.chain = chain;
        stocks = new double[states];
        area = new double[states];
        departing = new double[states];
    }

    /** Finds K⁻¹ at the chain's present rates, and tells whether it exists. */
    boolean update() {
        int n = chain.size;
        mesh.lay(chain.fastest, chain.birthShare);
        stocksAtNodes = zeroed(stocksAtNodes, mesh.size() * n);
        System.arraycopy(chain.opening, 0, stocks, 0, n);
        for (int node = 0; node < mesh.size(); node++) {
            chain.advance(stocks, area, node == 0 ? 0 : mesh.time(node - 1), mesh.time(node));
            System.arraycopy(stocks, 0, stocksAtNodes, node * n, n);
        }
        double[][] k = Dense.zeros(n, n);
        running = zeroed(running, n * n);
        for (int i = 0; i < n; i++) {
            running[i * n + i] = 1;
        }
        for (int node = mesh.size() - 1; node >= 0; node--) {
            chain.lookBack(running, null, gapAfter(node));
            for (int i = 0; i < n; i++) {
                double years = mesh.weight(node) * stocksAtNodes[node * n + i];
                double[] row = k[i];
                for (int j = 0; j < n; j++) {
                    row[j] += years * running[i * n + j];
                }
            }
        }
        double[][] solution = Dense.identity(n);
        boolean exists = Dense.solve(k, solution);
        inverse = Block.ofRows(solution, n).values();
        return exists;
    }

    /** Sets {@code change} to surplus × K⁻¹. */
    void solve(double[] surplus, double[] change) {
        int n = chain.size;
        Arrays.fill(change, 0, n, 0);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                change[j] += surplus[i] * inverse[i * n + j];
            }
        }
    }

    /** Sets the variance of each state's (R K⁻¹)_i, after {@link #update} at the solution. */
    void logVariances(double[] variances) {
        int n = chain.size;
        int kinds = chain.edges + 3 * n;
        System.arraycopy(chain.leaving, 0, departing, 0, n);
        for (int e = 0; e < chain.edges; e++) {
            departing[chain.from[e]] -= chain.rate[e];
        }
        Arrays.fill(variances, 0, n, 0);
        running = zeroed(running, n * n);
        shiftSums = zeroed(shiftSums, kinds * n);
        eventSums = zeroed(eventSums, kinds);
        for (int node = mesh.size() - 1; node >= 0; node--) {
            chain.lookBack(running, inverse, gapAfter(node));
            addEventsAt(node, variances);
        }
        for (int kind = 0; kind < kinds; kind++) {
            for (int j = 0; j < n && eventSums[kind] > 0; j++) {
                variances[j] -= shiftSums[kind * n + j] * shiftSums[kind * n + j] / eventSums[kind];
            }
        }
        for (int j = 0; j < n; j++) {
            variances[j] = Math.max(0, variances[j]);
        }
    }

    private void addEventsAt(int node, double[] squares) {
        int n = chain.size;
        double weight = mesh.weight(node);
        double birthWeight = mesh.time(node) < chain.birthShare ? weight / chain.birthShare : 0;
        int kind = 0;
        for (int e = 0; e < chain.edges; e++) {
            double events = weight * chain.rate[e] * stocksAtNodes[node * n + chain.from[e]];
            addEvents(kind++, chain.from[e], chain.to[e], events, squares);
        }
        for (int i = 0; i < n; i++) {
            addEvents(kind++, i, OUTSIDE, weight * departing[i] * stocksAtNodes[node * n + i], squares);
            addEvents(kind++, OUTSIDE, i, weight * chain.arrivals[i], squares);
            addEvents(kind++, OUTSIDE, i, birthWeight * chain.births[i], squares);
        }
    }

    private void addEvents(int kind, int from, int to, double events, double[] squares) {
        if (events <= 0) {
            return;
        }
        int n = chain.size;
        eventSums[kind] += events;
        for (int j = 0; j < n; j++) {
            double shift = (to == OUTSIDE ? 0 : running[to * n + j]) - (from == OUTSIDE ? 0 : running[from * n + j]);
            shiftSums[kind * n + j] += events * shift;
            squares[j] += events * shift * shift;
        }
    }

    private double gapAfter(int node) {
        return (node == mesh.size() - 1 ? 1 : mesh.time(node + 1)) - mesh.time(node);
    }

    private static double[] zeroed(double[] array, int length) {
        if (array.length < length) {
            return new double[length];
        }
        Arrays.fill(array, 0, length, 0);
        return array;
    }
}
