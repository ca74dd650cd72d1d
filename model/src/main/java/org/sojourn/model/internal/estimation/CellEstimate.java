package org.sojourn.model.internal.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.AgeInterval;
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
        Crossing.Intensities matrix,
        double unexposed,
        double netIn,
        double netOut) {

    /** The rate of one way out of a state; a given one has NaN for its events and exposure. */
    public record Estimate(Destinations.Way way, double events, double exposure, Intensity intensity, Status status) {}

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
            double rate = interval.rates().get(way.from()).rateOf(way.occurrence());
            given.add(new Estimate(way, none, none, new Intensity(rate, none, none, none, none), Status.OK));
        }
        int age = (int) interval.from();
        int width = interval.isOpen() ? lastWidth : (int) interval.width();
        Cell crossed = new Cell(period.year(), null, age, period.yearWidth(), null, width);
        Cell cell = interval.isOpen() ? new Cell(period.year(), null, age, period.yearWidth(), null, null) : crossed;
        List<Status> statuses = Collections.nCopies(states.liveCount(), Status.OK);
        return new CellEstimate(
                cell,
                crossed,
                given,
                List.of(),
                new Crossing.Intensities(interval.generator(states), statuses, width),
                0,
                0,
                0);
    }

    /** A state that nobody is in does not count against a cell, unless it has events or there is no other. */
    public Status status() {
        List<Status> statuses = matrix.statuses();
        Status gravest = statuses.stream()
                .filter(status -> status != Status.NO_EXPOSURE)
                .reduce(Status::or)
                .orElse(Status.NO_EXPOSURE);
        return gravest == Status.OK && unexposed > 0 ? Status.NO_EXPOSURE : gravest;
    }
}
