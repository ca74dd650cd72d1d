package org.sojourn.model.projection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.markov.RateSurface;

/**
 * One stratum under one scenario, with rates that may change from year to year. Nobody may be younger than the first age
 * of a schedule that is used, or as old as the plan's greatest; a schedule's last interval holds up to that age.
 *
 * <p>The base is spread over the exact ages as in the life table of the year before the base year, without scalings.
 *
 * <p>The sampling errors of each listed schedule are independent of those of the others, and stay the same in all the
 * years that it holds. To let one estimate change over time with one error, list it once and scale it.
 *
 * @param scalings what the rates of the surface and the arrivals are multiplied by
 * @param openAges how mortality rises within the open age group, in every year and in the life table of the base
 * @param pool null unless this is a region that has {@linkplain MoverPool#join joined} one. Its arrivals of the flow
 *     {@link Flow#MOVE_IN} are then shares of the pool
 */
public record ProjectionInput(
        RateSurface rates,
        List<Headcount> base,
        List<Arrival> arrivals,
        List<Scaling> scalings,
        OpenAges openAges,
        @Nullable MoverPool pool) {
    public ProjectionInput {
        base = List.copyOf(base);
        arrivals = List.copyOf(arrivals);
        scalings = List.copyOf(scalings);
    }

    /** Takes a population that is projected by itself. */
    public ProjectionInput(
            RateSurface rates,
            List<Headcount> base,
            List<Arrival> arrivals,
            List<Scaling> scalings,
            OpenAges openAges) {
        this(rates, base, arrivals, scalings, openAges, null);
    }

    /** Takes the rates of the last interval as they are, at all its ages. */
    public ProjectionInput(RateSurface rates, List<Headcount> base, List<Arrival> arrivals, List<Scaling> scalings) {
        this(rates, base, arrivals, scalings, OpenAges.FLAT);
    }
}
