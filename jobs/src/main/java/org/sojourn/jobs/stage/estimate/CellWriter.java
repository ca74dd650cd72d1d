package org.sojourn.jobs.stage.estimate;

import static org.sojourn.jobs.table.EstimateTables.CONFINEMENTS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.EstimateTables.PROBABILITIES;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.store.Sink;
import org.sojourn.jobs.table.EstimateTables.CellBirths;
import org.sojourn.jobs.table.EstimateTables.CellProbability;
import org.sojourn.jobs.table.EstimateTables.CellRate;
import org.sojourn.model.internal.estimation.CellEstimate;
import org.sojourn.model.internal.estimation.Crossings;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.RegionalSpace;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** Writes the estimates of the cells of one line, and counts what the summary tells of them. */
final class CellWriter {
    static final String CELLS = "cells.";
    static final String IMPROPER = "improper_matrices";
    static final String NET_IN = "net_migration.in";
    static final String NET_OUT = "net_migration.out";
    static final String NET_CELLS = "net_migration.cells";
    static final String CLIPPED_CELLS = "clipped_cells";
    static final String UNEXPOSED_EVENTS = "events_without_exposure";

    private final Sink sink;
    private final Stratum stratum;
    private final StateSpace states;
    private final boolean regional;
    private final String method;
    private final String matrix;
    private final Crossings crossings;
    private final int[] origins;
    private final int[] ends;

    CellWriter(Sink sink, Stratum stratum, RegionalSpace space, String method, MatrixMethod matrix) {
        this.sink = sink;
        this.stratum = stratum;
        this.method = method;
        this.matrix = matrix.toString();
        crossings = new Crossings(matrix);
        states = space.states();
        regional = space.regionsAreStates();
        origins = Names.inOrder(IntStream.range(0, states.liveCount()), states::name);
        ends = Names.inOrder(IntStream.range(0, states.size()), states::name);
    }

    void write(CellEstimate estimate) throws IOException {
        Cell cell = estimate.cell();
        for (CellEstimate.Estimate one : estimate.intensities()) {
            String from = states.name(one.way().from());
            String to = Destinations.name(states, one.way().occurrence());
            sink.add(
                    INTENSITIES,
                    stratum,
                    new CellRate(cell, from, to, one.events(), one.exposure(), one.intensity(), method, one.status()));
        }
        for (CellEstimate.Confinements one : estimate.confinements()) {
            sink.add(
                    CONFINEMENTS,
                    stratum,
                    new CellBirths(cell, states.name(one.state()), one.multiplicity(), one.events(), one.exposure()));
        }
        count(estimate);
        write(crossings.add(estimate));
    }

    void finishLine() throws IOException {
        write(crossings.finish());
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
    private void write(List<Crossings.Across> cells) throws IOException {
        for (Crossings.Across across : cells) {
            boolean improper = false;
            for (int from : origins) {
                Status status = across.crossing().status(from);
                improper |= status == Status.IMPROPER;
                for (int to : ends) {
                    double chance = across.crossing().probability(from, to);
                    if (!regional || to == from || Math.abs(chance) > 0) {
                        sink.add(
                                PROBABILITIES,
                                stratum,
                                new CellProbability(
                                        across.cell(), states.name(from), states.name(to), chance, matrix, status));
                    }
                }
            }
            if (improper) {
                sink.count(IMPROPER, 1);
            }
            sink.endBatch();
        }
    }
}
