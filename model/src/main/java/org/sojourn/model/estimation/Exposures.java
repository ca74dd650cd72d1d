package org.sojourn.model.estimation;

import java.util.Arrays;
import org.sojourn.model.internal.numeric.Normal;
import org.sojourn.model.markov.Status;

/** The person-years in each live state of one cell, observed or estimated, and the intensities that they give. */
public final class Exposures {
    private static final Intensity NONE = new Intensity(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private final double[] years;
    private final Status[] statuses;
    private final double[] logVariances;

    /** Owns the arrays. The last has the variance that estimating each exposure adds to a log rate, or NaN. */
    Exposures(double[] years, Status[] statuses, double[] logVariances) {
        this.years = years;
        this.statuses = statuses;
        this.logVariances = logVariances;
    }

    /** Returns exposures that are taken as exact. */
    public static Exposures of(double... personYears) {
        Status[] statuses = new Status[personYears.length];
        for (int state = 0; state < statuses.length; state++) {
            if (!(personYears[state] >= 0 && personYears[state] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("An exposure cannot be " + personYears[state] + " years");
            }
            statuses[state] = personYears[state] > 0 ? Status.OK : Status.NO_EXPOSURE;
        }
        double[] unknown = new double[personYears.length];
        Arrays.fill(unknown, Double.NaN);
        return new Exposures(personYears.clone(), statuses, unknown);
    }

    /** Returns h (Y(0) + Y(h)) / 2 for each state: Keilman and Gill's equation 4. No state may be overdrawn. */
    public static Exposures linear(CellAccounts accounts) {
        accounts.requireNotOverdrawn();
        double[] years = new double[accounts.stateCount()];
        Arrays.setAll(years, accounts::linearExposure);
        return of(years);
    }

    public double years(int state) {
        return years[state];
    }

    /** Returns {@link #statusOf} under its name in {@link EstimateStatus}. */
    public EstimateStatus status(int state) {
        return EstimateStatus.valueOf(statuses[state].name());
    }

    public Status statusOf(int state) {
        return statuses[state];
    }

    /**
     * Returns the intensity of some events in a state; a fallback has a rate and no errors.
     *
     * <p>The limits are the exact Poisson ones. Where the exposure has a variance V on the log scale, the distance d of
     * each limit from the log rate is widened to √(d² + 1.96² V).
     */
    public Intensity intensity(int state, double events) {
        double exposure = years[state];
        if (statuses[state] == Status.NO_EXPOSURE) {
            return NONE;
        }
        double rate = events / exposure;
        if (statuses[state] != Status.OK) {
            return new Intensity(rate, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double variance = logVariances[state];
        double lower = PoissonLimits.lower(events);
        double upper = PoissonLimits.upper(events);
        if (variance > 0 && lower > 0) {
            double reach = Normal.Z * Normal.Z * variance;
            double below = Math.log(events / lower);
            double above = Math.log(upper / events);
            lower = events * Math.exp(-Math.sqrt(below * below + reach));
            upper = events * Math.exp(Math.sqrt(above * above + reach));
        }
        return new Intensity(
                rate,
                Math.sqrt(events) / exposure,
                Math.sqrt(events + events * events * variance) / exposure,
                lower / exposure,
                upper / exposure);
    }
}
