package org.sojourn.model.fertility;

import org.sojourn.model.internal.markov.Deviation;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.Status;

/**
 * The summary measures of fertility (Hoem 1968, section 3), with h the width of an interval and l the survival to it.
 *
 * <p>Errors are by the delta method, with the share of girls known, and the rates independent but for their shared
 * errors. They are NaN for given rates, and every figure is NaN where rates are missing.
 *
 * @param tfr the total fertility rate, Σ h f′
 * @param grr the gross reproduction rate, TFR × the share of girls
 * @param nrr the net reproduction rate, share × Σ h l f
 * @param nrrConventional the same with f′ for f, which is slightly too high
 * @param meanAge the mean age at childbearing: the middle ages of the intervals, weighted by h f′; NaN with no births
 */
public record Reproduction(Measure tfr, Measure grr, Measure nrr, Measure nrrConventional, double meanAge) {
    /** An estimate and its standard error. */
    public record Measure(double value, double standardError) {
        Measure times(double factor) {
            return new Measure(factor * value, factor * standardError);
        }
    }

    public static Reproduction of(FertileAges ages, double girlsShare) {
        if (ages.status() == Status.MISSING) {
            Measure none = new Measure(Double.NaN, Double.NaN);
            return new Reproduction(none, none, none, none, Double.NaN);
        }
        double total = 0;
        Deviation error = Deviation.NONE;
        double moment = 0;
        for (AgeInterval interval : ages.intervals) {
            double h = interval.width();
            StateRates rates = FertileAges.rates(interval);
            total += h * rates.childRate();
            error = error.plus(FertilityRate.childError(rates).times(h));
            moment += (interval.from() + h / 2) * h * rates.childRate();
        }
        Measure tfr = new Measure(total, Math.sqrt(error.variance()));
        return new Reproduction(
                tfr,
                tfr.times(girlsShare),
                net(ages, true).times(girlsShare),
                net(ages, false).times(girlsShare),
                moment / total);
    }

    /** Works back from the oldest age: the children still to come are R = h f + p R′, with p = exp(−μh). */
    private static Measure net(FertileAges ages, boolean influenced) {
        double children = 0;
        Deviation error = Deviation.NONE;
        for (int x = ages.intervals.size() - 1; x >= 0; x--) {
            double h = ages.intervals.get(x).width();
            StateRates rates = FertileAges.rates(ages.intervals.get(x));
            double partial = rates.childRate();
            double mortality = FertilityRate.mortality(rates, FertileAges.STATES);
            double survival = Math.exp(-mortality * h);
            double byFertility = h * (influenced ? FertilityRate.kappa(mortality * h) : 1);
            double byMortality = (influenced ? h * h * partial * FertilityRate.kappaSlope(mortality * h) : 0)
                    - h * survival * children;
            error = error.times(survival)
                    .plus(FertilityRate.childError(rates).times(byFertility))
                    .plus(FertilityRate.mortalityError(rates, FertileAges.STATES)
                            .times(byMortality));
            children = byFertility * partial + survival * children;
        }
        return new Measure(children, Math.sqrt(error.variance()));
    }
}
