package org.sojourn.jobs.stage.estimate;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.store.Sink;
import org.sojourn.model.estimation.CellAccounts;
import org.sojourn.model.estimation.CellProbabilities;
import org.sojourn.model.estimation.EstimateStatus;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.estimation.Exposures;
import org.sojourn.model.estimation.GillEstimator;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.StateSpace;

/** Estimates the cells of one line from their sums, one after another. */
final class LineEstimator {
    static final String NET_IN = "net_migration.in";
    static final String NET_OUT = "net_migration.out";
    static final String NET_CELLS = "net_migration.cells";
    static final String CLIPPED_CELLS = "clipped_cells";
    static final String UNEXPOSED_EVENTS = "events_without_exposure";

    private final Plan plan;
    private final StateSpace states;
    private final Destinations destinations;
    private final GillEstimator gill;
    private final Line line;
    private final Sums sums;
    private final long[] keys;
    private final Sink sink;
    private final CellWriter writer;

    /** The keys of the present cell are those from {@code first} up to {@code end}. */
    private int first;

    private int end;

    LineEstimator(Plan plan, Destinations destinations, Line line, Sums sums, Sink sink) {
        this.plan = plan;
        this.destinations = destinations;
        this.line = line;
        this.sums = sums;
        this.sink = sink;
        states = plan.space().states();
        gill = new GillEstimator(states.liveCount());
        keys = sums.sortedKeys();
        writer = new CellWriter(
                sink, line.stratum(), plan.space(), destinations, Names.of(plan.method()), plan.matrix());
    }

    void run() throws IOException {
        for (first = 0; first < keys.length; first = end) {
            int place = Item.place(keys[first]);
            end = first;
            while (end < keys.length && Item.place(keys[end]) == place) {
                end++;
            }
            Cell cell = plan.cell(line, place);
            if (plan.leavesOut(cell)) {
                sink.count(CLIPPED_CELLS, 1);
            } else if (!plan.keepsAccounts()) {
                write(cell, place, summedExposures());
            } else if (isObserved(cell)) {
                CellAccounts accounts = accounts(cell);
                write(cell, place, plan.method() == Estimator.GILL ? gill.fit(accounts) : Exposures.linear(accounts));
            }
        }
        writer.finishLine();
    }

    private Exposures summedExposures() {
        double[] years = new double[states.liveCount()];
        for (int k = first; k < end; k++) {
            if (Item.of(keys[k]) == Item.EXPOSURE) {
                years[Item.state(keys[k])] = sums.get(keys[k]);
            }
        }
        return Exposures.of(years);
    }

    /** A cohort with nothing but closing stocks only comes into the table then, unless it is being born. */
    private boolean isObserved(Cell cell) {
        return Item.of(keys[first]) != Item.CLOSING
                || Item.of(keys[end - 1]) != Item.CLOSING
                || birthsEnd(cell) > line.start();
    }

    private int birthsEnd(Cell cell) {
        return Objects.requireNonNull(cell.cohort()) + plan.grid().cohortWidth();
    }

    /** A cohort is followed from the start of the period or, if it is born later, from then. */
    private CellAccounts accounts(Cell cell) {
        int close = plan.grid().periodEnd(line.start());
        int open = Math.max(line.start(), Objects.requireNonNull(cell.cohort()));
        if (open >= close) {
            throw Refusal.data("The tables have counts for " + describe(cell)
                    + ", but that cohort is not yet born. Correct the year or the cohort.");
        }
        CellAccounts.Builder accounts = CellAccounts.builder(states.liveCount(), close - open);
        if (birthsEnd(cell) > open) {
            accounts.bornDuring(Math.min(birthsEnd(cell), close) - open);
        }
        for (int k = first; k < end; k++) {
            int state = Item.state(keys[k]);
            int target = Item.target(keys[k]);
            // Opening stocks that were carried forward are negative only if an earlier cell is refused.
            double amount = Math.max(0, sums.get(keys[k]));
            switch (Item.of(keys[k])) {
                case OPENING -> accounts.opening(state, amount);
                case CLOSING -> accounts.closing(state, amount);
                case BIRTH -> accounts.births(state, amount);
                case ARRIVAL -> accounts.arrivals(state, amount);
                case CENSOR -> accounts.departures(state, amount);
                case EVENT -> {
                    if (states.isLive(target)) {
                        accounts.transitions(state, target, amount);
                    } else {
                        accounts.departures(state, amount);
                    }
                }
                case EXPOSURE, CONFINEMENT -> {}
            }
        }
        return audited(cell, accounts.build());
    }

    private CellAccounts audited(Cell cell, CellAccounts accounts) {
        double in = 0;
        double out = 0;
        for (int state = 0; state < states.liveCount(); state++) {
            if (accounts.closing(state) < 0) {
                throw Refusal.data("The flows overdraw the stock of '" + states.name(state) + "' for " + describe(cell)
                        + ": " + plain(accounts.left(state)) + " leave it, but it opens with "
                        + plain(accounts.opening(state)) + " and " + plain(accounts.entered(state))
                        + " enter. Correct input.stocks or input.flows, add the births and entries, or give the closing"
                        + " stocks, so that the difference counts as net migration.");
            }
            in += Math.max(0, accounts.netMigration(state));
            out -= Math.min(0, accounts.netMigration(state));
        }
        if (in + out > 0) {
            sink.count(NET_CELLS, 1);
            sink.count(NET_IN, Math.round(in));
            sink.count(NET_OUT, Math.round(out));
        }
        return accounts;
    }

    private void write(Cell cell, int place, Exposures exposures) throws IOException {
        for (int from : writer.origins()) {
            for (int to : destinations.from(from)) {
                intensity(cell, exposures, from, to, sums.get(Item.EVENT.key(place, from, to)));
            }
        }
        double[][] generator = new double[states.size()][states.size()];
        double unexposed = 0;
        for (int k = first; k < end; k++) {
            int from = Item.state(keys[k]);
            int to = Item.target(keys[k]);
            Item item = Item.of(keys[k]);
            double events = item == Item.EVENT || item == Item.CONFINEMENT ? sums.get(keys[k]) : 0;
            if (events == 0) {
                continue;
            }
            if (item == Item.CONFINEMENT) {
                writer.confinements(cell, from, to, events, exposures.years(from));
            } else if (!destinations.lists(from, to)) {
                intensity(cell, exposures, from, to, events);
            }
            if (exposures.status(from) == EstimateStatus.NO_EXPOSURE) {
                unexposed += events;
            } else if (item == Item.EVENT && to < states.size()) {
                generator[from][to] = events / exposures.years(from);
                generator[from][from] -= generator[from][to];
            }
        }
        List<EstimateStatus> statuses = new ArrayList<>(states.liveCount());
        for (int state = 0; state < states.liveCount(); state++) {
            statuses.add(exposures.status(state));
        }
        if (unexposed > 0) {
            sink.count(UNEXPOSED_EVENTS, (long) Math.ceil(unexposed));
        }
        writer.finishCell(
                cell,
                new CellProbabilities.Rates(Matrix.ofRows(generator), statuses, cell.span()),
                statusOfCell(statuses, unexposed > 0));
    }

    private void intensity(Cell cell, Exposures exposures, int from, int to, double events) {
        writer.intensity(
                cell,
                from,
                to,
                events,
                exposures.years(from),
                exposures.intensity(from, events),
                exposures.status(from));
    }

    /** A state that nobody is in does not count against a cell, unless it has events or there is no other. */
    private static EstimateStatus statusOfCell(List<EstimateStatus> statuses, boolean eventsWithoutExposure) {
        if (statuses.contains(EstimateStatus.NOT_CONVERGED)) {
            return EstimateStatus.NOT_CONVERGED;
        }
        if (statuses.contains(EstimateStatus.EMPTIED)) {
            return EstimateStatus.EMPTIED;
        }
        return statuses.contains(EstimateStatus.OK) && !eventsWithoutExposure
                ? EstimateStatus.OK
                : EstimateStatus.NO_EXPOSURE;
    }

    private String describe(Cell cell) {
        return line.stratum() + ", cohort " + cell.cohort() + ", year " + cell.year();
    }

    private static String plain(double number) {
        return new BigDecimal(number, MathContext.DECIMAL64)
                .stripTrailingZeros()
                .toPlainString();
    }
}
