package org.sojourn.model.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Risks;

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
        steady = bySchedule.length == 1 && onRates.isEmpty();
        lastFactors = new double[onRates.size()];
    }

    /** Returns the rates of a year: the same object as last time if they have not changed. */
    Intensities intensities(int t) {
        return last != null && (steady || t == lastYear) ? last : update(t);
    }

    private Intensities update(int t) {
        Risks risks = bySchedule[scheduleOfYear[t - PAST]];
        lastYear = t;
        for (int k = 0; k < lastFactors.length; k++) {
            double factor = t == PAST ? 1 : onRates.get(k).factor().applyAsDouble(baseYear + t);
            last = factor == lastFactors[k] ? last : null;
            lastFactors[k] = factor;
        }
        if (last == null || !last.risks.equals(risks)) {
            double[] factors = new double[risks.count()];
            for (int r = 0; r < factors.length; r++) {
                factors[r] = openAges.factor(from, risks.from(r), risks.rate(r).occurrence());
                for (int k = 0; k < lastFactors.length; k++) {
                    factors[r] *= onRates.get(k).includes(risks, r) ? lastFactors[k] : 1;
                }
            }
            last = Intensities.of(risks, factors);
        }
        return last;
    }

    /** Returns what a stream of this segment is multiplied by in a year; 0 outside its years. */
    double factor(Arrival arrival, int t) {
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
