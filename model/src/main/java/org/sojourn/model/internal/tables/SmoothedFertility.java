package org.sojourn.model.internal.tables;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.markov.Deviation;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

/**
 * What the fertility of a cell needs of a smoothed schedule: each state's rates of children and of death, which are fitted
 * apart and so independent. It lies in flat arrays, since a schedule is slow to send.
 */
public final class SmoothedFertility implements Serializable {
    private static final long serialVersionUID = 1;

    /** The rate of children and its variance, and the same of death. */
    private static final int NUMBERS = 4;

    private final int states;
    private final double[] bounds;

    /** By interval and state; NaN where the rates are missing. */
    private final double[] numbers;

    public SmoothedFertility(Schedule schedule) {
        StateSpace space = schedule.states();
        List<AgeInterval> intervals = schedule.intervals();
        states = space.liveCount();
        bounds = new double[intervals.size() + 1];
        bounds[0] = schedule.firstAge();
        numbers = new double[intervals.size() * states * NUMBERS];
        for (int x = 0, at = 0; x < intervals.size(); x++) {
            bounds[x + 1] = intervals.get(x).to();
            for (StateRates rates : intervals.get(x).rates()) {
                numbers[at] = rates.status() == Status.MISSING ? Double.NaN : rates.childRate();
                if (numbers[at] > 0) {
                    numbers[at + 1] = rates.childVariance();
                    for (int to = states; to < space.size(); to++) {
                        numbers[at + 2] += rates.rateTo(to);
                    }
                    numbers[at + 3] = Deviation.of(rates, to -> to.isTransition() && to.target() >= states ? 1 : 0)
                            .variance();
                }
                at += NUMBERS;
            }
        }
    }

    /** Returns a state's rates at an age, as those of someone who is alive or dead; null where the schedule has none. */
    @Nullable
    StateRates at(double age, int state) {
        int found = Arrays.binarySearch(bounds, age);
        int x = found >= 0 ? found : -found - 2;
        int at = (x * states + state) * NUMBERS;
        if (x < 0 || x == bounds.length - 1 || Double.isNaN(numbers[at])) {
            return null;
        }
        return StateRates.builder()
                .add(new Rate(Occurrence.confinement(1), numbers[at], numbers[at + 1], Rate.Origin.SMOOTHED))
                .add(new Rate(Occurrence.transition(1), numbers[at + 2], numbers[at + 3], Rate.Origin.SMOOTHED))
                .build();
    }
}
