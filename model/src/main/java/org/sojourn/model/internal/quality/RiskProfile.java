package org.sojourn.model.internal.quality;

import java.io.Serializable;
import java.util.Arrays;
import org.sojourn.model.history.History;
import org.sojourn.model.internal.numeric.KeyedSums;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.StateSpace;

/**
 * A register's days and events by age and state. They tell how many events each year's population should have by its
 * make-up alone (indirect standardisation), so that a cohort which outgrows an event shows no gap.
 */
public final class RiskProfile implements Serializable {
    private static final int AGES = History.MAX_AGE + 1;
    private static final int LOW_BITS = 16;

    /** Six times as many are usual. */
    private static final double FEWEST_DEATHS_TO_MISS = 5;

    private static final Warning NO_DEATHS = new Warning(
            Warning.Kind.FEW_EVENTS,
            "An event code means death, but nobody dies within the window",
            "Check that the extract has the deaths, or remove the code.");

    private final Years window;

    /** By state and age, and then by year. */
    private final KeyedSums days = new KeyedSums(1024);

    /** By state and age, and then by {@link Happening}. */
    private final KeyedSums events = new KeyedSums(1024);

    public RiskProfile(Years window) {
        this.window = window;
    }

    public void addDays(int year, int age, int state, long personDays) {
        days.addWhole(key(state, age) | (year - window.from()), personDays);
    }

    /** Notes events that happen to persons in a state. */
    public void addEvents(FlowKind kind, int age, int state, int toState, long count) {
        int happening = Happening.of(kind, toState);
        if (happening >= 0 && state != History.UNKNOWN) {
            events.addWhole(key(state, age) | happening, count);
        }
    }

    public RiskProfile addAll(RiskProfile other) {
        days.addAll(other.days.sorted());
        events.addAll(other.events.sorted());
        return this;
    }

    /** Warns if nobody dies, although even the lowest human mortality would have given many deaths. */
    public void warnIfNobodyDies(StateSpace states, Warnings warnings) {
        long[] counted = events.toPairs();
        for (int k = 0; k < counted.length; k += 2) {
            int happening = (int) (counted[k] & (1 << LOW_BITS) - 1);
            if (happening >= Happening.of(FlowKind.TRANSITION, states.liveCount())) {
                return;
            }
        }
        long[] lived = days.toPairs();
        double fewest = 0;
        for (int k = 0; k < lived.length; k += 2) {
            double age = (double) (((lived[k] >> LOW_BITS) - 1) % AGES);
            fewest += HumanRange.FEWEST_DEATHS.over(age, age + 1) * (double) lived[k + 1] / 365.25;
        }
        if (fewest >= FEWEST_DEATHS_TO_MISS) {
            warnings.add(NO_DEATHS);
        }
    }

    /** Returns, for each year, the events per day lived at the rates of all years together; 0 where there are none. */
    double[] expectedRates(int happening) {
        long[] lived = days.toPairs();
        KeyedSums allYears = new KeyedSums(1024);
        for (int k = 0; k < lived.length; k += 2) {
            allYears.addWhole(lived[k] >> LOW_BITS << LOW_BITS, lived[k + 1]);
        }
        double[] expected = new double[window.length()];
        double[] total = new double[window.length()];
        for (int k = 0; k < lived.length; k += 2) {
            long group = lived[k] >> LOW_BITS << LOW_BITS;
            int year = (int) (lived[k] - group);
            expected[year] += (double) lived[k + 1] * events.whole(group | happening) / allYears.whole(group);
            total[year] += (double) lived[k + 1];
        }
        Arrays.setAll(expected, year -> total[year] == 0 ? 0 : expected[year] / total[year]);
        return expected;
    }

    private static long key(int state, int age) {
        return (1L + (long) state * AGES + age) << LOW_BITS;
    }
}
