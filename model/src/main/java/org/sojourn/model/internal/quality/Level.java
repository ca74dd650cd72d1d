package org.sojourn.model.internal.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The usual events of some periods, and those at risk in them. */
record Level(double events, double atRisk) {
    static Level sumOf(List<Period> periods) {
        double events = 0;
        double atRisk = 0;
        for (Period period : periods) {
            events += period.events();
            atRisk += period.atRisk();
        }
        return new Level(events, atRisk);
    }

    /** No period counts for more than chance can put above the median, so an epidemic leaves the level as it is. */
    static Level withoutPeaks(List<Period> periods) {
        List<Period> rising = new ArrayList<>(periods);
        rising.sort(Comparator.comparingDouble(Period::rate));
        double atRisk = sumOf(periods).atRisk;
        double median = 0;
        double passed = 0;
        // Of two periods, the higher may be a peak.
        for (Period period : rising.size() == 2 ? rising.subList(0, 1) : rising) {
            median = passed < atRisk / 2 ? period.rate() : median;
            passed += period.atRisk();
        }
        double events = 0;
        for (Period period : periods) {
            double expected = median * period.atRisk();
            events += Math.min(period.events(), expected + 2 * Math.sqrt(expected) + 1);
        }
        return new Level(events, atRisk);
    }

    double rate() {
        return events == 0 ? 0 : events / atRisk;
    }
}
