package org.sojourn.model.estimation;

import java.util.ArrayList;
import java.util.List;
import org.sojourn.model.internal.estimation.Crossing;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Status;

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

    private final Crossing crossing;

    private CellProbabilities(Crossing crossing) {
        this.crossing = crossing;
    }

    /** Returns the probabilities of a cell that stands alone. */
    public static CellProbabilities of(MatrixMethod method, Rates rates) {
        return new CellProbabilities(Crossing.of(method, intensities(rates)));
    }

    /** Returns the probabilities of cells that adjoin in order of age. Only the last may be open. */
    public static List<CellProbabilities> ofAdjoining(MatrixMethod method, List<Rates> cells) {
        List<Crossing.Intensities> rates =
                cells.stream().map(CellProbabilities::intensities).toList();
        List<CellProbabilities> all = new ArrayList<>();
        Crossing.ofAdjoining(method, rates).forEach(crossing -> all.add(new CellProbabilities(crossing)));
        return all;
    }

    /** Returns the chance of being in a state at the end, from a live one; NaN where there is none. */
    public double probability(int from, int to) {
        return crossing.probability(from, to);
    }

    public EstimateStatus status(int from) {
        return EstimateStatus.valueOf(crossing.status(from).name());
    }

    private static Crossing.Intensities intensities(Rates rates) {
        List<Status> statuses = rates.statuses().stream()
                .map(status -> Status.valueOf(status.name()))
                .toList();
        return new Crossing.Intensities(rates.generator(), statuses, rates.span());
    }
}
