package org.sojourn.model.internal.estimation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.estimation.CellAccounts;
import org.sojourn.model.estimation.Estimator;
import org.sojourn.model.estimation.Exposures;
import org.sojourn.model.estimation.GillEstimator;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.internal.counts.CellKey;
import org.sojourn.model.internal.counts.ImpossibleCounts;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Missing.What;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/** Estimates the cells of one line from the sums of {@link CellSorter}, one after another. */
public final class LineEstimator {
    private final CellPlan plan;
    private final StateSpace states;
    private final Destinations destinations;
    private final GillEstimator gill;
    private final Line line;
    private final KeyedSums.Sorted sums;

    /** The entries of the present cell are those from {@code first} up to {@code end}. */
    private int first;

    private int end;

    public LineEstimator(CellPlan plan, Destinations destinations, Line line, KeyedSums.Sorted sums) {
        this.plan = plan;
        this.destinations = destinations;
        this.line = line;
        this.sums = sums;
        states = plan.space().states();
        gill = new GillEstimator(states.liveCount());
    }

    /** Returns the ways out of a state that some sums have events of. */
    public static Stream<Destinations.Way> waysIn(KeyedSums.Sorted sums) {
        return IntStream.range(0, sums.size())
                .mapToLong(sums::key)
                .filter(key -> CellKey.measure(key) == Measure.EVENTS && Destinations.isWayOut(CellKey.kind(key)))
                .mapToObj(LineEstimator::way);
    }

    /** Hands on each cell's estimate, and returns how many cells the plan {@linkplain CellPlan#leavesOut leaves out}. */
    public int estimateCells(Consumer<CellEstimate> each) {
        int leftOut = 0;
        for (first = 0; first < sums.size(); first = end) {
            int place = CellKey.place(sums.key(first));
            end = sums.ceiling(CellKey.first(place + 1, 0));
            Cell cell = plan.cell(line, place);
            if (plan.leavesOut(cell)) {
                leftOut++;
            } else if (!plan.keepsAccounts()) {
                double[] years = new double[states.liveCount()];
                Arrays.setAll(years, state -> sums.of(CellKey.of(place, state, Measure.EXPOSURE)));
                each.accept(estimate(cell, place, Exposures.of(years), null));
            } else if (isMissing(cell)) {
                each.accept(estimate(cell, place, Exposures.of(new double[states.liveCount()]), null));
            } else if (isObserved(cell)) {
                CellAccounts accounts = accounts(cell);
                Exposures exposures = plan.method() == Estimator.GILL ? gill.fit(accounts) : Exposures.linear(accounts);
                each.accept(estimate(cell, place, exposures, accounts));
            }
        }
        return leftOut;
    }

    /** The accounts of a cell need all its states. */
    private boolean isMissing(Cell cell) {
        return IntStream.range(0, states.liveCount()).anyMatch(state -> lacks(cell, state, What.YEAR));
    }

    private boolean lacks(Cell cell, int state, What what) {
        return plan.lacks(line.stratum(), cell, state, what);
    }

    /** A cohort with nothing but closing stocks only comes into the table then, unless it is being born. */
    private boolean isObserved(Cell cell) {
        return IntStream.range(first, end).anyMatch(k -> CellKey.measure(sums.key(k)) != Measure.CLOSING_STOCK)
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
            throw new ImpossibleCounts("The tables have counts for " + describe(cell)
                    + ", but that cohort is not yet born. Correct the year or the cohort.");
        }
        CellAccounts.Builder accounts = CellAccounts.builder(states.liveCount(), close - open);
        if (birthsEnd(cell) > open) {
            accounts.bornDuring(Math.min(birthsEnd(cell), close) - open);
        }
        for (int k = first; k < end; k++) {
            // Opening stocks that were carried forward are negative only if an earlier cell is refused.
            enter(accounts, sums.key(k), Math.max(0, sums.sum(k)));
        }
        return notOverdrawn(cell, accounts.build());
    }

    private void enter(CellAccounts.Builder accounts, long key, double amount) {
        int state = CellKey.state(key);
        FlowKind kind = CellKey.kind(key);
        if (CellKey.measure(key) == Measure.STOCK) {
            accounts.opening(state, amount);
        } else if (CellKey.measure(key) == Measure.CLOSING_STOCK) {
            accounts.closing(state, amount);
        } else if (kind == FlowKind.BIRTH) {
            accounts.births(state, amount);
        } else if (kind == FlowKind.ENTRY) {
            accounts.arrivals(state, amount);
        } else if (kind == FlowKind.TRANSITION && states.isLive(CellKey.target(key))) {
            accounts.transitions(state, CellKey.target(key), amount);
        } else if (kind != FlowKind.CHILDBIRTH) {
            accounts.departures(state, amount);
        }
    }

    private CellAccounts notOverdrawn(Cell cell, CellAccounts accounts) {
        for (int state = 0; state < states.liveCount(); state++) {
            if (accounts.closing(state) < 0) {
                throw new ImpossibleCounts(
                        "The flows overdraw the stock of '" + states.name(state) + "' for " + describe(cell)
                                + ": " + plain(accounts.left(state)) + " leave it, but it opens with "
                                + plain(accounts.opening(state)) + " and " + plain(accounts.entered(state))
                                + " enter. Correct input.stocks or input.flows, add the births and entries, or give the closing"
                                + " stocks, so that the difference counts as net migration.");
            }
        }
        return accounts;
    }

    private CellEstimate estimate(Cell cell, int place, Exposures exposures, @Nullable CellAccounts accounts) {
        List<Status> statuses = IntStream.range(0, states.liveCount())
                .mapToObj(state -> lacks(cell, state, What.YEAR) ? Status.MISSING : exposures.statusOf(state))
                .toList();
        List<CellEstimate.Unseen> unseen = unseen(cell, place, exposures);
        List<CellEstimate.Estimate> intensities = new ArrayList<>();
        for (Destinations.Way way : destinations.ways()) {
            double events = sums.of(CellKey.of(
                    place, way.from(), way.occurrence().kind(), way.occurrence().target()));
            intensities.add(
                    lacks(cell, way.from(), What.of(way.occurrence().kind()))
                            ? CellEstimate.Estimate.missing(way)
                            : estimate(exposures, way, events, unseen));
        }
        List<CellEstimate.Confinements> confinements = new ArrayList<>();
        for (CellEstimate.Unseen part : unseen) {
            if (part.kind() == FlowKind.CHILDBIRTH && lacks(cell, part.state(), What.CHILDBIRTH)) {
                confinements.add(new CellEstimate.Confinements(part.state(), 1, Double.NaN, Double.NaN));
            }
        }
        double[][] generator = new double[states.size()][states.size()];
        double unexposed = 0;
        for (int k = first; k < end; k++) {
            long key = sums.key(k);
            FlowKind kind = CellKey.kind(key);
            double events = sums.sum(k);
            boolean hasRate = CellKey.measure(key) == Measure.EVENTS
                    && (kind == FlowKind.CHILDBIRTH || Destinations.isWayOut(kind));
            if (!hasRate || events == 0 || lacks(cell, CellKey.state(key), What.of(kind))) {
                continue;
            }
            int from = CellKey.state(key);
            int to = CellKey.target(key);
            if (kind == FlowKind.CHILDBIRTH) {
                confinements.add(new CellEstimate.Confinements(from, to, events, seen(exposures, from, kind, unseen)));
            } else if (destinations.isSparse() && !destinations.lists(way(key))) {
                intensities.add(estimate(exposures, way(key), events, unseen));
            }
            if (exposures.statusOf(from) == Status.NO_EXPOSURE) {
                unexposed += events;
            } else if (kind == FlowKind.TRANSITION) {
                generator[from][to] = events / exposures.years(from);
                generator[from][from] -= generator[from][to];
            }
        }
        Crossing.Intensities matrix = Crossing.Intensities.of(cell, Matrix.ofRows(generator), statuses);
        double in = 0;
        double out = 0;
        for (int state = 0; accounts != null && state < states.liveCount(); state++) {
            in += Math.max(0, accounts.netMigration(state));
            out -= Math.min(0, accounts.netMigration(state));
        }
        return new CellEstimate(cell, cell, intensities, confinements, unseen, matrix, unexposed, in, out);
    }

    /** Returns the person-years of each state in which its births, its exits or its moves alone are not known. */
    private List<CellEstimate.Unseen> unseen(Cell cell, int place, Exposures exposures) {
        List<CellEstimate.Unseen> all = new ArrayList<>();
        for (int state = 0; !plan.coverage().missing().isEmpty() && state < states.liveCount(); state++) {
            for (Occurrence alone : Missing.ALONE) {
                double years = exposures.years(state);
                double part = sums.of(CellKey.unseen(place, state, alone.kind()));
                // All of it is unseen without being lacking at ages that never have such events.
                double unseen = lacks(cell, state, What.of(alone.kind())) ? years : part < years ? part : 0;
                if (unseen > 0 && !lacks(cell, state, What.YEAR)) {
                    all.add(new CellEstimate.Unseen(state, alone.kind(), unseen));
                }
            }
        }
        return all;
    }

    private static double seen(Exposures exposures, int state, FlowKind kind, List<CellEstimate.Unseen> unseen) {
        double years = exposures.years(state);
        for (CellEstimate.Unseen part : unseen) {
            years -= part.state() == state && part.kind() == kind ? part.exposure() : 0;
        }
        return years;
    }

    private static CellEstimate.Estimate estimate(
            Exposures exposures, Destinations.Way way, double events, List<CellEstimate.Unseen> unseen) {
        int from = way.from();
        double years = seen(exposures, from, way.occurrence().kind(), unseen);
        Intensity intensity = years == exposures.years(from)
                ? exposures.intensity(from, events)
                : Exposures.of(years).intensity(0, events);
        return new CellEstimate.Estimate(way, events, years, intensity, exposures.statusOf(from));
    }

    private static Destinations.Way way(long key) {
        return new Destinations.Way(CellKey.state(key), new Occurrence(CellKey.kind(key), CellKey.target(key)));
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
