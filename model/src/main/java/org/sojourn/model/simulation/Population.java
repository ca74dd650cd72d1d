package org.sojourn.model.simulation;

import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.RateSurface;
import org.sojourn.model.markov.Schedule;

/**
 * What a synthetic register is drawn from. Weights need not add up to 1.
 *
 * @param regions the weight of each region, as a place of birth and as the destination of a move; at least one
 * @param twins the share of confinements that give two children
 */
public record Population(
        Years window,
        List<Group> groups,
        List<Double> regions,
        List<DurationFactor> durationFactors,
        Origins origins,
        double twins) {

    /**
     * Persons with the same fixed traits, such as the women.
     *
     * @param rates for each region, the schedules by the year from which they hold; the first also holds before its
     *     year. Their last age group must be open
     */
    public record Group(double weight, List<NavigableMap<Integer, Schedule>> rates) {
        /** Returns the group with a surface of rates for each region. */
        public static Group of(double weight, List<RateSurface> surfaces) {
            return new Group(weight, surfaces.stream().map(RateSurface::listed).toList());
        }

        List<RateSurface> surfaces() {
            return rates.stream().map(RateSurface::of).toList();
        }
    }

    /**
     * How persons come into the register. Those who neither immigrate nor are born in the window are there at its start.
     *
     * @param born the share born in the window; null for as many a year as before it, which is a stationary population
     * @param immigrants the share that immigrates
     * @param immigrantAges the weight of each age from 0 among immigrants
     * @param maxAge the age that nobody has reached at the start
     */
    public record Origins(@Nullable Double born, double immigrants, List<Double> immigrantAges, int maxAge) {}
}
