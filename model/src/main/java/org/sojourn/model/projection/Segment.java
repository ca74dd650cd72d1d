package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.projection.PersonYears.Triangle;

/**
 * Ages, within one year of age, over which the rates and arrivals of each calendar year are constant. Entrants of an
 * exact age come at its start. It is here alone that a scenario acts on the rates and the arrivals.
 */
final class Segment {
    /** The year before the base year, in which no scenario applies. */
    static final int PAST = -1;

    final int index;
    final double from;
    final double to;
    final int age;
    final List<Arrival> arrivals = new ArrayList<>();

    /** Whether the rates are the same in all years. */
    final boolean steady;

    private final int baseYear;
    private final Risks[] bySchedule;
    private final int[] scheduleOfYear;

    /** The risks that hold in any year from the base year on, each once. */
    private final List<Risks> projected;

    private final OpenAges openAges;
    private final List<Scaling> scalings;
    private final List<Scaling> onRates;
    private final @Nullable MoverPool pool;

    // The year that was last asked for, with the factor of each scaling on the rates.
    private int lastYear;
    private final double[] lastFactors;
    private @Nullable Intensities last;

    /** The schedules are numbered in the order of their years, and {@code scheduleOfYear} begins with the {@link #PAST}. */
    Segment(
            int index,
            double from,
            double to,
            int baseYear,
            Risks[] bySchedule,
            int[] scheduleOfYear,
            ProjectionInput population) {
        this.index = index;
        this.from = from;
        this.to = to;
        this.baseYear = baseYear;
        this.bySchedule = bySchedule;
        this.scheduleOfYear = scheduleOfYear;
        age = (int) from;
        projected = Arrays.asList(bySchedule).subList(scheduleOfYear[-PAST], bySchedule.length);
        openAges = population.openAges();
        scalings = population.scalings().stream()
                .filter(scaling -> scaling.covers(from))
                .toList();
        onRates = scalings.stream()
                .filter(scaling -> projected.stream().anyMatch(scaling::includesAny))
                .toList();
        pool = population.pool();
        steady = bySchedule.length == 1 && onRates.isEmpty() && (pool == null || !pool.isPulled(age));
        lastFactors = new double[onRates.size()];
    }

    /** Returns the rates of a year: the same object as last time if they have not changed. */
    Intensities intensities(int t) {
        return last != null && (steady || t == lastYear) ? last : update(t);
    }

    private Intensities update(int t) {
        Risks risks = bySchedule[scheduleOfYear[t - PAST]];
        int before = lastYear;
        lastYear = t;
        for (int k = 0; k < lastFactors.length; k++) {
            double factor = t == PAST ? 1 : onRates.get(k).factor().applyAsDouble(baseYear + t);
            last = factor == lastFactors[k] ? last : null;
            lastFactors[k] = factor;
        }
        if (last == null || !last.risks.equals(risks) || pullChanges(before, t)) {
            double[] factors = new double[risks.count()];
            for (int r = 0; r < factors.length; r++) {
                factors[r] = openAges.factor(from, risks.from(r), risks.rate(r).occurrence());
                if (pool != null && risks.rate(r).occurrence().equals(Occurrence.MOVE)) {
                    factors[r] *= pool.pull(t, age, risks.from(r));
                }
                for (int k = 0; k < lastFactors.length; k++) {
                    factors[r] *= onRates.get(k).includes(risks, r) ? lastFactors[k] : 1;
                }
            }
            last = Intensities.of(risks, factors);
        }
        return last;
    }

    private boolean pullChanges(int before, int t) {
        return pool != null
                && pool.isPulled(age)
                && IntStream.range(0, bySchedule[0].states())
                        .anyMatch(state -> pool.pull(before, age, state) != pool.pull(t, age, state));
    }

    /** Returns what a stream of this segment is multiplied by in a year; for a share of a pool, that holds its movers. */
    double factor(Arrival arrival, int t) {
        if (pool == null || arrival.flow() != Flow.MOVE_IN) {
            return scale(arrival, t);
        }
        return shareFactor(arrival, t)
                * (pool.movers(t, age, Triangle.UPPER, arrival.state())
                        + pool.movers(t, age, Triangle.LOWER, arrival.state()));
    }

    /** Returns what a share of the pool is multiplied by in a year, such that all shares still add up to 1. */
    double shareFactor(Arrival share, int t) {
        double pull = Objects.requireNonNull(pool).pull(t, age, share.state());
        return pull > 0 ? scale(share, t) / pull : 0;
    }

    /** Returns the factor of the scalings on a stream; 0 outside its years. */
    private double scale(Arrival arrival, int t) {
        double factor = arrival.years().contains(baseYear + t) ? 1 : 0;
        for (int k = 0; k < scalings.size(); k++) {
            if (scalings.get(k).includes(arrival)) {
                factor *= scalings.get(k).factor().applyAsDouble(baseYear + t);
            }
        }
        return factor;
    }

    /** Tells whether a scaling finds a rate or entrants here. */
    boolean feels(Scaling scaling) {
        return onRates.contains(scaling)
                || (scaling.covers(from) && arrivals.stream().anyMatch(scaling::includes));
    }

    boolean isFertile() {
        return projected.stream().anyMatch(Risks::isFertile);
    }

    boolean isEstimated() {
        return projected.stream().anyMatch(Risks::isEstimated)
                || arrivals.stream().anyMatch(arrival -> arrival.variance() > 0);
    }
}
