package org.sojourn.model.internal.estimation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Status;
import org.sojourn.model.markov.Step;

/**
 * The transition probabilities across one cell, with a status for each live state of origin. A row is only as good as
 * the rates of every state that it can reach; one that leads through a state without exposure, which is taken to hold
 * whoever reaches it, is {@code INCOMPLETE}.
 */
public final class Crossing {
    /**
     * The intensities of a cell, as a matrix.
     *
     * @param generator Q over all states, the live ones first; a state without exposure has a row of zeros
     * @param statuses that of each live state's rates
     * @param span the years to cross; infinite in an open age group, which is crossed until everyone is absorbed
     * @param newborn null unless some are born in the cell, and cross a part of it
     */
    public record Intensities(
            Matrix generator,
            List<Status> statuses,
            double span,
            @Nullable Newborn newborn) {
        public Intensities(Matrix generator, List<Status> statuses, double span) {
            this(generator, statuses, span, null);
        }

        static Intensities of(Cell cell, Matrix generator, List<Status> statuses) {
            Newborn newborn = Newborn.in(cell);
            return new Intensities(generator, statuses, newborn == null ? cell.span() : newborn.meanYears(), newborn);
        }
    }

    private final Matrix matrix;
    private final Status[] statuses;

    private Crossing(Intensities rates, Matrix matrix, boolean proper) {
        this.matrix = matrix;
        statuses = rates.statuses().toArray(Status[]::new);
        spread(rates, Status.EMPTIED, Status.EMPTIED);
        spread(rates, Status.NOT_CONVERGED, Status.NOT_CONVERGED);
        spread(rates, Status.NO_EXPOSURE, Status.INCOMPLETE);
        spread(rates, Status.MISSING, Status.MISSING);
        for (int state = 0; state < statuses.length; state++) {
            if (!proper) {
                worsen(state, Status.IMPROPER);
            } else if (Double.isNaN(matrix.get(state, state))) {
                worsen(state, Status.ENDLESS);
            }
        }
    }

    /** Returns the probabilities of a cell that stands alone. */
    public static Crossing of(MatrixMethod method, Intensities rates) {
        if (rates.span() == Double.POSITIVE_INFINITY) {
            return new Crossing(rates, absorption(rates), true);
        }
        Matrix matrix = rates.newborn() == null
                ? method.probabilities(rates.generator(), rates.span())
                : rates.newborn().probabilities(method, rates.generator());
        return new Crossing(rates, matrix, MatrixMethod.isProper(matrix));
    }

    /** Returns the probabilities of cells that adjoin in order of age. Only the last may be open. */
    public static List<Crossing> ofAdjoining(MatrixMethod method, List<Intensities> cells) {
        List<Crossing> all = new ArrayList<>();
        if (method.usesNeighbours()) {
            List<Intensities> closed = cells.stream()
                    .takeWhile(cell -> Double.isFinite(cell.span()))
                    .toList();
            for (Step step : method.steps(
                    closed.stream().map(Intensities::generator).toList(),
                    closed.stream().mapToDouble(Intensities::span).toArray())) {
                all.add(new Crossing(cells.get(all.size()), step.probabilities(), step.isProper()));
            }
        }
        cells.subList(all.size(), cells.size()).forEach(cell -> all.add(of(method, cell)));
        return all;
    }

    /** Returns the chance of being in a state at the end, from a live one; NaN where there is none. */
    public double probability(int from, int to) {
        return statuses[from] == Status.NO_EXPOSURE || statuses[from] == Status.MISSING
                ? Double.NaN
                : matrix.get(from, to);
    }

    public Status status(int from) {
        return statuses[from];
    }

    private void spread(Intensities rates, Status cause, Status effect) {
        if (rates.statuses().contains(cause)) {
            boolean[] reaching = reaching(
                    rates.generator(),
                    state -> state < statuses.length && rates.statuses().get(state) == cause);
            for (int state = 0; state < statuses.length; state++) {
                // Of a row that rests on a fallback, it matters less that it leads through an empty state.
                if (reaching[state] && (statuses[state] != Status.NOT_CONVERGED || effect == Status.MISSING)) {
                    worsen(state, effect);
                }
            }
        }
    }

    private void worsen(int state, Status status) {
        statuses[state] = statuses[state].or(status);
    }

    /** Returns the limit of exp(Qt), (−Q)⁻¹ times the rates of absorption; NaN in rows where some are never absorbed. */
    private static Matrix absorption(Intensities rates) {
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
