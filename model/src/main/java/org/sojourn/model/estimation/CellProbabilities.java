package org.sojourn.model.estimation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Step;

/**
 * The transition probabilities across one cell, with a status for each live state of origin. A row is only as good as
 * the rates of every state that it can reach.
 */
public final class CellProbabilities {
    /**
     * The intensities of a cell.
     *
     * @param generator Q over all states, the live ones first; a state without exposure has a row of zeros
     * @param statuses that of each live state's rates
     * @param span the years to cross; infinite in an open age group, which is crossed until everyone is absorbed
     */
    public record Rates(Matrix generator, List<EstimateStatus> statuses, double span) {}

    private final Matrix matrix;
    private final EstimateStatus[] statuses;

    private CellProbabilities(Rates rates, Matrix matrix, boolean proper) {
        this.matrix = matrix;
        statuses = rates.statuses().toArray(EstimateStatus[]::new);
        spread(rates, EstimateStatus.EMPTIED, EstimateStatus.EMPTIED);
        spread(rates, EstimateStatus.NO_EXPOSURE, EstimateStatus.INCOMPLETE);
        spread(rates, EstimateStatus.NOT_CONVERGED, EstimateStatus.NOT_CONVERGED);
        for (int state = 0; state < statuses.length; state++) {
            if (!proper) {
                worsen(state, EstimateStatus.IMPROPER);
            } else if (Double.isNaN(matrix.get(state, state))) {
                worsen(state, EstimateStatus.ENDLESS);
            }
        }
    }

    /** Returns the probabilities of a cell that stands alone. */
    public static CellProbabilities of(MatrixMethod method, Rates rates) {
        if (rates.span() == Double.POSITIVE_INFINITY) {
            return new CellProbabilities(rates, absorption(rates), true);
        }
        Matrix matrix = method.probabilities(rates.generator(), rates.span());
        return new CellProbabilities(rates, matrix, MatrixMethod.isProper(matrix));
    }

    /** Returns the probabilities of cells that adjoin in order of age. Only the last may be open. */
    public static List<CellProbabilities> ofAdjoining(MatrixMethod method, List<Rates> cells) {
        List<CellProbabilities> all = new ArrayList<>();
        if (method.usesNeighbours()) {
            List<Rates> closed = cells.stream()
                    .takeWhile(cell -> Double.isFinite(cell.span()))
                    .toList();
            for (Step step : method.steps(
                    closed.stream().map(Rates::generator).toList(),
                    closed.stream().mapToDouble(Rates::span).toArray())) {
                all.add(new CellProbabilities(cells.get(all.size()), step.probabilities(), step.isProper()));
            }
        }
        cells.subList(all.size(), cells.size()).forEach(cell -> all.add(of(method, cell)));
        return all;
    }

    /** Returns the chance of being in a state at the end, from a live one; NaN where there is none. */
    public double probability(int from, int to) {
        return statuses[from] == EstimateStatus.NO_EXPOSURE ? Double.NaN : matrix.get(from, to);
    }

    public EstimateStatus status(int from) {
        return statuses[from];
    }

    private void spread(Rates rates, EstimateStatus cause, EstimateStatus effect) {
        if (rates.statuses().contains(cause)) {
            boolean[] reaching = reaching(
                    rates.generator(),
                    state -> state < statuses.length && rates.statuses().get(state) == cause);
            for (int state = 0; state < statuses.length; state++) {
                if (reaching[state]) {
                    worsen(state, effect);
                }
            }
        }
    }

    private void worsen(int state, EstimateStatus status) {
        statuses[state] = status.compareTo(statuses[state]) > 0 ? status : statuses[state];
    }

    /** Returns the limit of exp(Qt), (−Q)⁻¹ times the rates of absorption; NaN in rows where some are never absorbed. */
    private static Matrix absorption(Rates rates) {
        Matrix q = rates.generator();
        int live = rates.statuses().size();
        boolean[] mortal = reaching(q, state -> state >= live);
        boolean[] endless = reaching(q, state -> !mortal[state]);
        int[] rows = IntStream.range(0, live).filter(state -> !endless[state]).toArray();
        double[][] limit = new double[live][];
        if (rows.length > 0) {
            Matrix ends = Matrix.of(rows.length, rows.length, (i, j) -> -q.get(rows[i], rows[j]))
                    .solve(Matrix.of(rows.length, q.rows(), (i, j) -> j < live ? 0 : q.get(rows[i], j)));
            for (int i = 0; i < rows.length; i++) {
                double sum = ends.rowSum(i);
                limit[rows[i]] =
                        Arrays.stream(ends.row(i)).map(p -> Math.abs(p / sum)).toArray();
            }
        }
        return Matrix.of(live, q.rows(), (i, j) -> endless[i] ? Double.NaN : limit[i][j]);
    }

    /** Marks the targets and the states from which positive rates lead to one. */
    private static boolean[] reaching(Matrix generator, IntPredicate isTarget) {
        boolean[] marked = new boolean[generator.rows()];
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int state = 0; state < marked.length; state++) {
            if (isTarget.test(state)) {
                marked[state] = true;
                waiting.add(state);
            }
        }
        while (!waiting.isEmpty()) {
            int to = waiting.remove();
            for (int from = 0; from < marked.length; from++) {
                if (!marked[from] && generator.get(from, to) > 0) {
                    marked[from] = true;
                    waiting.add(from);
                }
            }
        }
        return marked;
    }
}
