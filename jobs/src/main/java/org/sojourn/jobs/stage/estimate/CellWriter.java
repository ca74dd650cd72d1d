package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.EstimateTables.CellBirths;
import org.sojourn.jobs.table.EstimateTables.CellProbability;
import org.sojourn.jobs.table.EstimateTables.CellRate;
import org.sojourn.model.estimation.CellProbabilities;
import org.sojourn.model.estimation.EstimateStatus;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** Writes the rows of the cells of one line, and counts the cells by status. */
final class CellWriter {
    static final String CELLS = "cells.";
    static final String IMPROPER = "improper_matrices";

    private static final List<String> STATUSES =
            Stream.of(EstimateStatus.values()).map(Names::of).toList();

    private final Sink sink;
    private final Stratum stratum;
    private final StateSpace states;
    private final boolean regional;
    private final Destinations destinations;
    private final String method;
    private final MatrixMethod matrix;
    private final String matrixName;
    private final int[] origins;
    private final int[] ends;
    private final List<Cell> waitingCells = new ArrayList<>();
    private final List<CellProbabilities.Rates> waitingRates = new ArrayList<>();

    CellWriter(
            Sink sink,
            Stratum stratum,
            RegionalSpace space,
            Destinations destinations,
            String method,
            MatrixMethod matrix) {
        this.sink = sink;
        this.stratum = stratum;
        this.destinations = destinations;
        this.method = method;
        this.matrix = matrix;
        states = space.states();
        regional = space.regionsAreStates();
        matrixName = matrix.toString();
        origins = destinations.inOrderOfNames(IntStream.range(0, states.liveCount()));
        ends = destinations.inOrderOfNames(IntStream.range(0, states.size()));
    }

    /** Returns the live states in the order of their rows. */
    int[] origins() {
        return origins;
    }

    void intensity(Cell cell, int from, int to, double events, double exposure, Intensity rate, EstimateStatus status) {
        sink.add(
                INTENSITIES,
                stratum,
                new CellRate(
                        cell,
                        states.name(from),
                        destinations.name(to),
                        events,
                        exposure,
                        rate,
                        method,
                        Status.valueOf(status.name())));
    }

    void confinements(Cell cell, int state, int multiplicity, double confinements, double exposure) {
        sink.add(CONFINEMENTS, stratum, new CellBirths(cell, states.name(state), multiplicity, confinements, exposure));
    }

    /** Ends a cell. Its probabilities wait for the cells that adjoin it if the matrix method needs them. */
    void finishCell(Cell cell, CellProbabilities.Rates rates, EstimateStatus status) throws IOException {
        sink.count(CELLS + STATUSES.get(status.ordinal()), 1);
        if (matrix.usesNeighbours()) {
            if (!waitingCells.isEmpty() && !adjoin(waitingCells.get(waitingCells.size() - 1), cell)) {
                finishLine();
            }
            waitingCells.add(cell);
            waitingRates.add(rates);
        } else {
            probabilities(cell, CellProbabilities.of(matrix, rates));
        }
    }

    void finishLine() throws IOException {
        if (waitingCells.isEmpty()) {
            return;
        }
        // Later cohorts are younger.
        boolean falling = waitingCells.get(0).age() == null;
        if (falling) {
            Collections.reverse(waitingRates);
        }
        List<CellProbabilities> all = CellProbabilities.ofAdjoining(matrix, waitingRates);
        for (int k = 0; k < all.size(); k++) {
            probabilities(waitingCells.get(k), all.get(falling ? all.size() - 1 - k : k));
        }
        waitingCells.clear();
        waitingRates.clear();
    }

    /** Where regions are states most pairs are out of reach, so zeros are left out, and a row of NULLs is one row. */
    private void probabilities(Cell cell, CellProbabilities probabilities) throws IOException {
        boolean improper = false;
        for (int from : origins) {
            EstimateStatus status = probabilities.status(from);
            improper |= status == EstimateStatus.IMPROPER;
            for (int to : ends) {
                double probability = probabilities.probability(from, to);
                if (!regional || to == from || Math.abs(probability) > 0) {
                    sink.add(
                            PROBABILITIES,
                            stratum,
                            new CellProbability(
                                    cell,
                                    states.name(from),
                                    states.name(to),
                                    probability,
                                    matrixName,
                                    Status.valueOf(status.name())));
                }
            }
        }
        if (improper) {
            sink.count(IMPROPER, 1);
        }
        sink.endBatch();
    }

    private static boolean adjoin(Cell first, Cell second) {
        if (first.age() != null && second.age() != null) {
            return first.age() + first.span() == second.age();
        }
        return first.cohort() != null
                && first.cohortWidth() != null
                && Integer.valueOf(first.cohort() + first.cohortWidth()).equals(second.cohort());
    }
}
