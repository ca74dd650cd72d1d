package org.sojourn.model.projection;

import java.util.List;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;

/**
 * One stratum under one scenario. Nobody may be younger than the schedule's first age, or as old as the plan's greatest;
 * the rates of the schedule's last interval hold up to that age.
 */
public record Population(Schedule schedule, List<Headcount> base, List<Arrival> arrivals, List<Scaling> scalings) {
    public Population {
        base = List.copyOf(base);
        arrivals = List.copyOf(arrivals);
        scalings = List.copyOf(scalings);
    }

    /** Returns this population on the surface where its schedule holds in every year. */
    ProjectionInput onSurface() {
        return new ProjectionInput(RateSurface.constant(schedule), base, arrivals, scalings);
    }
}
