package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;
import static org.sojourn.jobs.table.EstimateTables.UNSEEN;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.stage.StageNotes;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.EstimateTables.CellBirths;
import org.sojourn.jobs.table.EstimateTables.CellProbability;
import org.sojourn.jobs.table.EstimateTables.CellRate;
import org.sojourn.jobs.table.EstimateTables.CellUnseen;
import org.sojourn.model.internal.estimation.CellEstimate;
import org.sojourn.model.internal.estimation.Crossing;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** Writes the estimates of the cells of one line, and counts what the summary tells of them. */
final class CellWriter {
    static final String CLIPPED_CELLS = "clipped_cells";

    private static final String CELLS = "cells.";
    private static final String IMPROPER = "improper_matrices";
    private static final String NET_IN = "net_migration.in";
    private static final String NET_OUT = "net_migration.out";
    private static final String NET_CELLS = "net_migration.cells";
    private static final String UNEXPOSED_EVENTS = "events_without_exposure";

    private final Sink sink;
    private final Stratum stratum;
    private final StateSpace states;
    private final boolean regional;
    private final String method;
    private final MatrixMethod matrix;
    private final int[] origins;
    private final int[] ends;

    /** The cells whose probabilities need those of their neighbours. */
    private final List<CellEstimate> waiting = new ArrayList<>();

    CellWriter(Sink sink, Stratum stratum, RegionalSpace space, String method, MatrixMethod matrix) {
        this.sink = sink;
        this.stratum = stratum;
        this.method = method;
        this.matrix = matrix;
        states = space.states();
        regional = space.regionsAreStates();
        origins = Names.inOrder(IntStream.range(0, states.liveCount()), states::name);
        ends = Names.inOrder(IntStream.range(0, states.size()), states::name);
    }

    /** Says what was done, and what the writers of all lines have counted. */
    static void summarize(StageNotes notes, String what) {
        String byStatus = notes.describeCounts(CELLS);
        notes.say(what + ": " + (byStatus.isEmpty() ? "none" : byStatus));
        List<String> remarks = new ArrayList<>();
        if (notes.counted(IMPROPER) > 0) {
            remarks.add("improper matrices: " + notes.written(IMPROPER) + " (matrix: exponential has none)");
        }
        if (notes.counted(UNEXPOSED_EVENTS) > 0) {
            remarks.add("events in states without exposure, so without a rate: " + notes.written(UNEXPOSED_EVENTS));
        }
        if (notes.counted(CLIPPED_CELLS) > 0) {
            remarks.add("cells left out, since the events have no year and the stocks do not cover the whole cell: "
                    + notes.written(CLIPPED_CELLS));
        }
        notes.sayTogether(remarks);
        if (notes.counted(NET_CELLS) > 0) {
            notes.say("net migration, where closing stocks differ from the accounts: " + notes.written(NET_IN)
                    + " in and " + notes.written(NET_OUT) + " out; cells: " + notes.written(NET_CELLS));
        }
    }

    void write(CellEstimate estimate) {
        Cell cell = estimate.cell();
        for (CellEstimate.Estimate one : estimate.intensities()) {
            String from = states.name(one.way().from());
            String to = Destinations.name(states, one.way().occurrence());
            CellRate row =
                    new CellRate(cell, from, to, one.events(), one.exposure(), one.intensity(), method, one.status());
            sink.add(INTENSITIES, stratum, row);
        }
        for (CellEstimate.Confinements one : estimate.confinements()) {
            String state = states.name(one.state());
            CellBirths row = new CellBirths(cell, state, one.multiplicity(), one.events(), one.exposure());
            sink.add(CONFINEMENTS, stratum, row);
        }
        for (CellEstimate.Unseen one : estimate.unseen()) {
            sink.add(UNSEEN, stratum, new CellUnseen(cell, states.name(one.state()), one.kind(), one.exposure()));
        }
        count(estimate);
        waiting.add(estimate);
        if (!matrix.usesNeighbours()) {
            finishLine();
        }
    }

    void finishLine() {
        List<Crossing> crossings = CellEstimate.crossings(matrix, waiting);
        for (int k = 0; k < crossings.size(); k++) {
            write(waiting.get(k).crossed(), crossings.get(k));
        }
        waiting.clear();
    }

    private void count(CellEstimate estimate) {
        sink.count(CELLS + Names.of(estimate.status()), 1);
        if (estimate.unexposed() > 0) {
            sink.count(UNEXPOSED_EVENTS, (long) Math.ceil(estimate.unexposed()));
        }
        if (estimate.netIn() + estimate.netOut() > 0) {
            sink.count(NET_CELLS, 1);
            sink.count(NET_IN, Math.round(estimate.netIn()));
            sink.count(NET_OUT, Math.round(estimate.netOut()));
        }
    }

    /** Where regions are states most pairs are out of reach, so zeros are left out, and a row of NULLs is one row. */
    private void write(Cell cell, Crossing crossing) {
        String formula = matrix.toString();
        for (int from : origins) {
            String origin = states.name(from);
            Status status = crossing.status(from);
            for (int to : ends) {
                double chance = crossing.probability(from, to);
                if (!regional || to == from || Math.abs(chance) > 0) {
                    CellProbability row = new CellProbability(cell, origin, states.name(to), chance, formula, status);
                    sink.add(PROBABILITIES, stratum, row);
                }
            }
        }
        if (IntStream.of(origins).anyMatch(from -> crossing.status(from) == Status.IMPROPER)) {
            sink.count(IMPROPER, 1);
        }
        sink.endBatch();
    }
}
