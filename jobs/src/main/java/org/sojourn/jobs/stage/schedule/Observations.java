package org.sojourn.jobs.stage.schedule;

import java.io.Serializable;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Experience;
import org.sojourn.model.markov.Pooling;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;

/** The events and exposure behind one period's or one cohort's schedule. */
public final class Observations implements Serializable {
    private static final long serialVersionUID = 1;

    private final ScheduleKey key;
    private final Experience own;
    private final Experience allRegions;
    private final double[] bounds;
    private final Pooling pooling;

    Observations(ScheduleKey key, Experience own, Experience allRegions, double[] bounds, Pooling pooling) {
        this.key = key;
        this.own = own;
        this.allRegions = allRegions;
        this.bounds = bounds;
        this.pooling = pooling;
    }

    public ScheduleKey key() {
        return key;
    }

    /** Returns the stratum's own counts, with an age group for each cell. */
    public Experience cells() {
        return own;
    }

    /** Returns the cell that stands for some ages. Of period-cohort cells, only a period's schedule can tell. */
    public Cell cellOf(Experience.Ages ages, boolean cutByAge) {
        return CellRows.cellOf(key, ages, cutByAge);
    }

    /** Returns the schedule, with its sparse cells filled. */
    public Schedule schedule() {
        return pooling.schedule(bounds, own, allRegions);
    }

    /** Returns the same with the counts summed over the live states of the run's space, as alive and dead. */
    public Observations overStates(StateSpace states) {
        return new Observations(
                key, own.overStates(states), allRegions.overStates(states), bounds, Pooling.OVER_STATES);
    }
}
