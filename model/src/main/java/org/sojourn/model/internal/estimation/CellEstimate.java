package org.sojourn.model.internal.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * The intensities of one cell.
 *
 * @param crossed the cell that its probabilities cross: itself, unless given rates hold in it for ever
 * @param unexposed the events in states without exposure, which have no rate
 * @param netIn the net migration into the states whose closing stocks exceed their accounts
 * @param netOut that out of those whose stocks fall short of them
 */
public record CellEstimate(
        Cell cell,
        Cell crossed,
        List<Estimate> intensities,
        List<Confinements> confinements,
        List<Unseen> unseen,
        Crossing.Intensities matrix,
        double unexposed,
        double netIn,
        double netOut) {

    /** The rate of one way out of a state; a given one has NaN for its events and exposure. */
    public record Estimate(Destinations.Way way, double events, double exposure, Intensity intensity, Status status) {
        static Estimate missing(Destinations.Way way) {
            double none = Double.NaN;
            return new Estimate(way, none, none, new Intensity(none, none, none, none, none), Status.MISSING);
        }
    }

    /** The part of a state's exposure in which one kind of event is not known. */
    public record Unseen(int state, FlowKind kind, double exposure) {}

    public record Confinements(int state, int multiplicity, double events, double exposure) {}

    /**
     * Returns the cell of one age interval of given rates.
     *
     * @param lastWidth the years that the probabilities of the last rates cross
     */
    public static CellEstimate ofGiven(
            Cell period, AgeInterval interval, StateSpace states, Destinations destinations, int lastWidth) {
        double none = Double.NaN;
        List<Estimate> given = new ArrayList<>();
        for (Destinations.Way way : destinations.ways()) {
            StateRates rates = interval.rates().get(way.from());
            Intensity rate = new Intensity(rates.rateOf(way.occurrence()), none, none, none, none);
            given.add(
                    rates.status() == Status.MISSING
                            ? Estimate.missing(way)
                            : new Estimate(way, none, none, rate, Status.OK));
        }
        int age = (int) interval.from();
        int width = interval.isOpen() ? lastWidth : (int) interval.width();
        Cell crossed = new Cell(period.year(), null, age, period.yearWidth(), null, width);
        Cell cell = interval.isOpen() ? new Cell(period.year(), null, age, period.yearWidth(), null, null) : crossed;
        List<Status> statuses =
                interval.rates().stream().map(StateRates::status).toList();
        Crossing.Intensities matrix = new Crossing.Intensities(interval.generator(states), statuses, width);
        return new CellEstimate(cell, crossed, given, List.of(), List.of(), matrix, 0, 0, 0);
    }

    /** Returns the probabilities of some cells of a line, in their order. Those that adjoin are taken together. */
    public static List<Crossing> crossings(MatrixMethod method, List<CellEstimate> line) {
        List<Crossing> all = new ArrayList<>();
        List<Crossing.Intensities> adjoining = new ArrayList<>();
        for (int k = 0; k < line.size(); k++) {
            // Later cohorts are younger.
            boolean falling = line.get(k).cell.age() == null;
            adjoining.add(falling ? 0 : adjoining.size(), line.get(k).matrix);
            if (k + 1 == line.size() || !line.get(k).adjoins(line.get(k + 1))) {
                List<Crossing> byAge = Crossing.ofAdjoining(method, adjoining);
                if (falling) {
                    Collections.reverse(byAge);
                }
                all.addAll(byAge);
                adjoining.clear();
            }
        }
        return all;
    }

    /** A state that nobody is in does not count against a cell, unless it has events or there is no other. */
    public Status status() {
        Status gravest = matrix.statuses().stream()
                .filter(status -> status != Status.NO_EXPOSURE)
                .reduce(Status::or)
                .orElse(Status.NO_EXPOSURE);
        return gravest == Status.OK && unexposed > 0 ? Status.NO_EXPOSURE : gravest;
    }

    private boolean adjoins(CellEstimate next) {
        return adjoin(crossed, next.crossed) && status() != Status.MISSING && next.status() != Status.MISSING;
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
