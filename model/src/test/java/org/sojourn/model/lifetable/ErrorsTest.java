package org.sojourn.model.lifetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.lifetable.LifeTable.ALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lifetable.Expectancies.Expectancy;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.MatrixMethod;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;

class ErrorsTest {
    private record Target(int row, int origin, int state) {
        Expectancy in(Expectancies expected) {
            return expected.get(row, origin, state);
        }
    }

    @Test
    void everyErrorAgreesWithNumericalDerivatives() {
        for (MatrixMethod method : List.of(MatrixMethod.EXPONENTIAL, MatrixMethod.LINEAR)) {
            for (int live : new int[] {1, 2, 5}) {
                assertAgreeWithDerivatives(new RandomRates(live, live), method, everyTarget(live));
            }
        }
    }

    @Test
    void withManyStatesTheTotalsAtTheStartAgesKeepTheirErrors() {
        RandomRates rates = new RandomRates(LifeTable.MAX_STATES_WITH_ERRORS + 1, 3);

        assertAgreeWithDerivatives(
                rates,
                MatrixMethod.EXPONENTIAL,
                List.of(new Target(0, ALL, ALL), new Target(0, 4, ALL), new Target(3, 16, ALL)));
        Expectancies expected = rates.table(MatrixMethod.EXPONENTIAL).expectancies();
        assertThat(expected.get(0, 4, 4).standardError()).isNaN();
        assertThat(expected.get(1, 4, ALL).standardError()).isNaN();
    }

    /** Under one death rate μ at all ages, e = 1/μ, whose error is that of μ over μ². */
    @Test
    void theErrorComesFromTheVarianceOfTheRateAndNotFromItsExposure() {
        Rate death = new Rate(Occurrence.transition(1), 0.02, 0.001 * 0.001, Rate.Origin.OWN);
        for (double exposure : new double[] {50, Double.POSITIVE_INFINITY}) {
            StateRates rates =
                    StateRates.builder().add(death).exposure(exposure).build();
            Schedule schedule = new Schedule(
                    StateSpace.of(List.of("alive"), List.of("dead")),
                    List.of(new AgeInterval(0, Double.POSITIVE_INFINITY, List.of(rates))));
            LifeTable table = LifeTable.of(
                            schedule, MatrixMethod.EXPONENTIAL, List.of(), List.of(0), new Radix(0, List.of(1.0)))
                    .orElseThrow();
            assertThat(table.expectancies().get(0, ALL, ALL).standardError())
                    .isCloseTo(0.001 / (0.02 * 0.02), within(1e-12));
        }
    }

    /** The spread of 1,000 samples has a relative error of 1/√2000 = 2.2%, and four of those are allowed. */
    @Test
    void errorsMatchTheSpreadOfRepeatedSamples() {
        RandomRates truth = new RandomRates(3, 11);
        truth.rates[0][0][1] = truth.rates[0][1][2] = truth.rates[0][2][0] = 0.08;
        List<Target> targets = everyTarget(3);
        List<SummaryStatistics> years = new ArrayList<>();
        List<SummaryStatistics> variances = new ArrayList<>();
        targets.forEach(target -> {
            years.add(new SummaryStatistics());
            variances.add(new SummaryStatistics());
        });
        SplittableRandom random = new SplittableRandom(1961);
        for (int sample = 0; sample < 1000; sample++) {
            Expectancies expected = estimated(truth, 3000, random)
                    .table(MatrixMethod.EXPONENTIAL)
                    .expectancies();
            for (int t = 0; t < targets.size(); t++) {
                Expectancy estimate = targets.get(t).in(expected);
                years.get(t).addValue(estimate.years());
                variances.get(t).addValue(estimate.standardError() * estimate.standardError());
            }
        }

        for (int t = 0; t < targets.size(); t++) {
            double spread = years.get(t).getStandardDeviation();
            assertThat(Math.sqrt(variances.get(t).getMean()))
                    .as("%s", targets.get(t))
                    .isCloseTo(spread, within(0.09 * spread));
        }
    }

    /** Draws whole lives, and returns their events over their exposure. */
    private static RandomRates estimated(RandomRates truth, int persons, SplittableRandom random) {
        RandomRates sample = new RandomRates(truth.live, 11);
        for (int x = 0; x < 3; x++) {
            Arrays.fill(sample.exposures[x], 0);
            Arrays.stream(sample.rates[x]).forEach(row -> Arrays.fill(row, 0));
        }
        for (int person = 0; person < persons; person++) {
            double age = 0;
            for (int x = 0, state = person % truth.live; state < truth.live; ) {
                double stay = RandomRates.BOUNDS[x + 1] - age;
                int next = -1;
                for (int to = 0; to <= truth.live; to++) {
                    double wait = truth.rates[x][state][to] == 0
                            ? stay
                            : random.nextExponential() / truth.rates[x][state][to];
                    if (wait < stay) {
                        stay = wait;
                        next = to;
                    }
                }
                sample.exposures[x][state] += stay;
                age += stay;
                if (next < 0) {
                    x++;
                } else {
                    sample.rates[x][state][next]++;
                    state = next;
                }
            }
        }
        for (int x = 0; x < 3; x++) {
            for (int from = 0; from < truth.live; from++) {
                for (int to = 0; to <= truth.live; to++) {
                    sample.rates[x][from][to] /= sample.exposures[x][from];
                }
            }
        }
        return sample;
    }

    private static List<Target> everyTarget(int live) {
        List<Target> targets = new ArrayList<>();
        for (int row = 0; row < RandomRates.AGES.size(); row++) {
            for (int origin = ALL; origin < live; origin++) {
                for (int state = ALL; state < live; state++) {
                    targets.add(new Target(row, origin, state));
                }
            }
        }
        return targets;
    }

    private static void assertAgreeWithDerivatives(RandomRates rates, MatrixMethod method, List<Target> targets) {
        double step = 1e-6;
        double[] variances = new double[targets.size()];
        for (int x = 0; x < 3; x++) {
            for (int from = 0; from < rates.live; from++) {
                for (int to = 0; to <= rates.live; to++) {
                    double rate = rates.rates[x][from][to];
                    if (rate > 0) {
                        rates.rates[x][from][to] = rate + step;
                        Expectancies above = rates.table(method).expectancies();
                        rates.rates[x][from][to] = rate - step;
                        Expectancies below = rates.table(method).expectancies();
                        rates.rates[x][from][to] = rate;
                        for (int t = 0; t < variances.length; t++) {
                            double slope = (targets.get(t).in(above).years()
                                            - targets.get(t).in(below).years())
                                    / (2 * step);
                            variances[t] += slope * slope * rate / rates.exposures[x][from];
                        }
                    }
                }
            }
        }
        Expectancies expected = rates.table(method).expectancies();
        for (int t = 0; t < variances.length; t++) {
            assertThat(targets.get(t).in(expected).standardError())
                    .as("%s, %s", method, targets.get(t))
                    .isCloseTo(Math.sqrt(variances[t]), within(1e-6));
        }
    }
}
