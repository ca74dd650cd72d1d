package org.sojourn.model.internal.smoothing;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.markov.Occurrence;

/**
 * The lightly smoothed rates of one occurrence in all regions together: a curve for all its states of origin, times a
 * ratio for each. Death has rates at every age. Anything else has them from the youngest to the oldest age at which it was
 * seen in that state, so children do not marry.
 */
final class Standard {
    final Occurrence occurrence;

    /** The own live states in which it occurs. */
    final int[] origins;

    final Spline spline;

    /** By origin and age interval. */
    final double[][] rates;

    /** The events of all regions that those rates give. */
    private final double[][] expected;

    /** By age interval: its segment of the spline, and how far along that it lies. */
    final int[] segments;

    final double[] along;

    /** The intervals that have rates of their own; see {@link #source}. */
    private final Range own;

    private Standard(Occurrence occurrence, int[] origins, AgeCounts all, double[] ages, boolean isDeath) {
        this.occurrence = occurrence;
        this.origins = origins;
        int n = ages.length;
        Range lived = Range.of(all.exposures());
        own = new Range(isDeath ? lived.first : 0, occurrence.children() > 0 ? n : lived.end);
        double[][] events = new double[origins.length][];
        double[][] exposures = new double[origins.length][];
        Range[] ranges = new Range[origins.length];
        double[] allEvents = new double[n];
        double[] allExposure = new double[n];
        for (int k = 0; k < origins.length; k++) {
            events[k] = all.events(occurrence, origins[k]);
            exposures[k] = all.exposures(occurrence, origins[k]);
            ranges[k] = isDeath ? new Range(0, n) : Range.of(events[k]);
            for (int x = ranges[k].first; x < ranges[k].end; x++) {
                allEvents[x] += events[k][x];
                allExposure[x] += exposures[k][x];
            }
        }
        Range whole = isDeath ? new Range(0, n) : Range.of(allEvents);
        double[] common = whole.fit(Graduation.OF_RATES, ages, allEvents, allExposure);
        rates = new double[origins.length][];
        expected = new double[origins.length][];
        for (int k = 0; k < origins.length; k++) {
            rates[k] = origins.length == 1
                    ? common
                    : times(common, ranges[k].fit(Graduation.OF_RATIOS, ages, events[k], times(common, exposures[k])));
            expected[k] = times(rates[k], exposures[k]);
        }
        spline = isDeath
                ? Spline.ofDeath(ages, origins.length)
                : Spline.ofEvents(whole.cut(ages), whole.cut(allEvents), origins.length);
        segments = Arrays.stream(ages).mapToInt(spline::segment).toArray();
        along = IntStream.range(0, n)
                .mapToDouble(x -> spline.along(segments[x], ages[x]))
                .toArray();
    }

    /**
     * Returns the standard, unless no event has exposure.
     *
     * @param mortal the states that can die in this way, also if nobody did
     */
    static Optional<Standard> of(
            Occurrence occurrence, AgeCounts all, double[] ages, boolean isDeath, IntPredicate mortal) {
        IntPredicate seen = state -> Dense.sum(all.events(occurrence, state)) > 0;
        int[] origins = IntStream.range(0, all.states())
                .filter(state -> seen.test(state) || (isDeath && mortal.test(state)))
                .toArray();
        return Arrays.stream(origins).anyMatch(seen)
                ? Optional.of(new Standard(occurrence, origins, all, ages, isDeath))
                : Optional.empty();
    }

    /**
     * Returns the interval whose rates one takes. No curve goes on where nobody was observed: the last age may stand for an
     * open group, and either end may be a peak. Childbirth does not hold on above, and only death does below.
     */
    int source(int x) {
        return Math.max(own.first, Math.min(own.end - 1, x));
    }

    /** Returns about the variance of a rate's relative error: it rests on its age and the two beside it, but on no peak. */
    double relativeVariance(int origin, int x) {
        double[] events = expected[origin];
        double beside = (x > 0 ? events[x - 1] : 0) + (x + 1 < events.length ? events[x + 1] : 0);
        return 1 / (1 + events[x] + Math.min(beside, 2 * events[x]));
    }

    private static double[] times(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(x -> first[x] * second[x])
                .toArray();
    }

    /** Adjoining age intervals, up to but without the end. */
    private record Range(int first, int end) {
        static Range of(double[] events) {
            int[] seen =
                    IntStream.range(0, events.length).filter(x -> events[x] > 0).toArray();
            return new Range(seen[0], seen[seen.length - 1] + 1);
        }

        double[] cut(double[] byAge) {
            return Arrays.copyOfRange(byAge, first, end);
        }

        /** Returns the curve within this range, and zero outside. */
        double[] fit(Graduation graduation, double[] ages, double[] events, double[] base) {
            double[] curve = new double[ages.length];
            System.arraycopy(graduation.fit(cut(ages), cut(events), cut(base)), 0, curve, first, end - first);
            return curve;
        }
    }
}
