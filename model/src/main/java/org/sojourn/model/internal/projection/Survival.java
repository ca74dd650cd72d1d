package org.sojourn.model.internal.projection;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.numeric.Dense;
import org.sojourn.model.internal.numeric.Exponential;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.projection.OpenAges;

/** The mortality of all live states together, by whole age, and the persons that it leaves at each. */
public final class Survival {
    /** The number of ages that are told apart. */
    static final int AGES = 130;

    private final double[] mortality = new double[AGES];

    /** The states weigh by their exposure. */
    public Survival(Schedule schedule, OpenAges openAges) {
        StateSpace states = schedule.states();
        for (int age = 0; age < AGES; age++) {
            double middle = age + 0.5;
            List<StateRates> byState = schedule.at(middle).rates();
            double exposure = 0;
            for (int state = 0; state < byState.size(); state++) {
                StateRates rates = byState.get(state);
                double years = rates.isPooled() || Double.isInfinite(rates.exposure()) ? 1e-9 : rates.exposure();
                exposure += years;
                for (int to = states.liveCount(); to < states.size(); to++) {
                    mortality[age] +=
                            years * rates.rateTo(to) * openAges.factor(middle, state, Occurrence.transition(to));
                }
            }
            mortality[age] /= exposure;
        }
    }

    double mortality(int age) {
        return mortality[age];
    }

    /** Returns each age's share of the life table's persons from one age up to another. */
    double[] shares(int from, int to) {
        double[] persons = new double[to - from];
        double survivors = 1;
        for (int age = from; age < to; age++) {
            double rate = mortality[age];
            persons[age - from] = survivors * Exponential.meanSurvival(rate);
            survivors *= Math.exp(-rate);
        }
        double sum = Dense.sum(persons);
        Arrays.setAll(persons, k -> persons[k] / sum);
        return persons;
    }
}
