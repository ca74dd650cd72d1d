package org.sojourn.model.estimation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.numeric.Block;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.internal.numeric.Generator;

/**
 * The expected stocks of one cell under trial intensities: y′ = yQ + a, with the cell's length as the unit of time.
 *
 * <p>Only states that hold someone at the end take part. Flows out of any other count as arrivals, and flows into it as
 * departures, so the accounts of these states still balance. The arrays are reused from cell to cell.
 */
final class OpenChain {
    private static final double ROUNDING = 1e-18;

    /** The number of states that take part; all arrays by state are in their numbering. */
    int size;

    final int[] stateInCell;
    final double[] opening;
    final double[] arrivals;
    final double[] births;
    final double[] entered;
    final double[] left;
    final double[] closing;
    double birthShare;

    int edges;
    int[] from = {};
    int[] to = {};
    double[] rate = {};

    /** The total rate out of each state, and the largest of them. */
    final double[] leaving;

    double fastest;

    private double[] events = {};
    private final int[] place;
    private final double[] source;
    private double[] term = {};
    private double[] next = {};

    OpenChain(int states) {
        stateInCell = new int[states];
        place = new int[states];
        opening = new double[states];
        arrivals = new double[states];
        births = new double[states];
        entered = new double[states];
        left = new double[states];
        closing = new double[states];
        leaving = new double[states];
        source = new double[states];
    }

    void load(CellAccounts cell) {
        size = 0;
        birthShare = cell.birthShare();
        for (int state = 0; state < cell.stateCount(); state++) {
            place[state] = cell.closing(state) > 0 ? size : -1;
            if (place[state] >= 0) {
                stateInCell[size] = state;
                opening[size] = cell.opening(state);
                arrivals[size] = cell.arrivals(state);
                births[size] = cell.births(state);
                entered[size] = cell.entered(state);
                left[size] = cell.left(state);
                closing[size++] = cell.closing(state);
            }
        }
        if (from.length < cell.transitionCount()) {
            from = new int[2 * cell.transitionCount()];
            to = new int[from.length];
            events = new double[from.length];
            rate = new double[from.length];
        }
        edges = 0;
        for (int k = 0; k < cell.transitionCount(); k++) {
            int origin = place[cell.origin(k)];
            int destination = place[cell.destination(k)];
            if (origin >= 0 && destination >= 0) {
                from[edges] = origin;
                to[edges] = destination;
                events[edges++] = cell.events(k);
            } else if (destination >= 0) {
                arrivals[destination] += cell.events(k);
            }
        }
        reserve(size);
    }

    /** Sets Q = diag(L)⁻¹ N, equation 11. */
    void setExposures(double[] exposure) {
        fastest = 0;
        for (int i = 0; i < size; i++) {
            leaving[i] = left[i] / exposure[i];
            fastest = Math.max(fastest, leaving[i]);
        }
        for (int e = 0; e < edges; e++) {
            rate[e] = events[e] / exposure[from[e]];
        }
    }

    /** Carries the expected stocks y from one time to a later one, and adds their integral to {@code area}. */
    void advance(double[] y, double[] area, double start, double end) {
        if (start < birthShare && birthShare < end) {
            advance(y, area, start, birthShare);
            advance(y, area, birthShare, end);
            return;
        }
        for (int i = 0; i < size; i++) {
            source[i] = arrivals[i] + (start < birthShare ? births[i] / birthShare : 0);
        }
        double time = end - start;
        if (isStiff(time, 1)) {
            advanceBySquaring(y, area, time);
            return;
        }
        int pieces = pieces(time);
        for (int piece = 0; piece < pieces; piece++) {
            advanceBySeries(y, area, time / pieces);
        }
    }

    /** Carries the square matrix X over some time under X′ = QX + C. A null C stands for zero. */
    void lookBack(double[] x, double @Nullable [] c, double time) {
        int n = size;
        if (isStiff(time, n)) {
            lookBackBySquaring(x, c, time);
            return;
        }
        reserve(n * n);
        int pieces = pieces(time);
        for (int piece = 0; piece < pieces; piece++) {
            lookBackBySeries(x, c, time / pieces);
        }
    }

    private void advanceBySeries(double[] y, double[] area, double time) {
        for (int i = 0; i < size; i++) {
            term[i] = y[i];
            area[i] += time * y[i];
        }
        double bound = 1;
        for (int k = 1; bound > ROUNDING; k++) {
            for (int i = 0; i < size; i++) {
                next[i] = (k == 1 ? source[i] : 0) - leaving[i] * term[i];
            }
            for (int e = 0; e < edges; e++) {
                next[to[e]] += rate[e] * term[from[e]];
            }
            double factor = time / k;
            double following = time / (k + 1);
            for (int i = 0; i < size; i++) {
                term[i] = factor * next[i];
                y[i] += term[i];
                area[i] += following * term[i];
            }
            bound *= 2 * fastest * following;
        }
    }

    /** Only errors and Newton steps rest on this, so twelve digits are enough. */
    private void lookBackBySeries(double[] x, double @Nullable [] c, double time) {
        int n = size;
        System.arraycopy(x, 0, term, 0, n * n);
        double bound = 1;
        for (int k = 1; bound > 1e-12; k++) {
            for (int i = 0; i < n; i++) {
                for (int j = i * n; j < (i + 1) * n; j++) {
                    next[j] = -leaving[i] * term[j];
                }
            }
            for (int e = 0; e < edges; e++) {
                int row = from[e] * n;
                int other = to[e] * n;
                for (int j = 0; j < n; j++) {
                    next[row + j] += rate[e] * term[other + j];
                }
            }
            double factor = time / k;
            if (k == 1 && c != null) {
                Dense.add(next, 1, c, n * n);
            }
            for (int j = 0; j < n * n; j++) {
                term[j] = factor * next[j];
                x[j] += term[j];
            }
            bound *= 2 * fastest * time / (k + 1);
        }
    }

    private void advanceBySquaring(double[] y, double[] area, double time) {
        double[] lived = new double[size];
        Exponential.of(generator(), time).advance(Arrays.copyOf(y, size), Arrays.copyOf(source, size), y, lived);
        Dense.add(area, 1, lived, size);
    }

    /** X becomes PX + LC. */
    private void lookBackBySquaring(double[] x, double @Nullable [] c, double time) {
        Block later;
        if (c == null) {
            later = product(Exponential.withoutIntegrals(generator(), time), x);
        } else {
            Exponential exponential = Exponential.of(generator(), time);
            later = product(exponential.probabilities(), x).add(product(exponential.years(), c));
        }
        System.arraycopy(later.values(), 0, x, 0, size * size);
    }

    private Block product(double[][] left, double[] right) {
        return Block.ofRows(left, size).times(new Block(size, size, right));
    }

    private Generator generator() {
        Block q = new Block(size, size);
        for (int i = 0; i < size; i++) {
            q.set(i, i, -leaving[i]);
        }
        for (int e = 0; e < edges; e++) {
            q.set(from[e], to[e], q.get(from[e], to[e]) + rate[e]);
        }
        return Generator.of(q);
    }

    private int pieces(double time) {
        return (int) Math.max(1, Math.ceil(fastest * time));
    }

    /** Tells whether dense squaring is cheaper than a series for each piece, on so many vectors. */
    private boolean isStiff(double time, int vectors) {
        return fastest * time * (edges + size) * vectors > 4.0 * size * size * size + 200;
    }

    private void reserve(int length) {
        if (term.length < length) {
            term = new double[length];
            next = new double[length];
        }
    }
}
