package org.sojourn.model.fertility;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.sojourn.model.fertility.Reproduction.Measure;
import org.sojourn.model.markov.AgeInterval;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;
import org.sojourn.model.markov.StateSpace;
import org.sojourn.model.markov.Status;

class FertilityTest {
    private static final Offset<Double> EXACT = within(1e-12);
    private static final double OPEN = Double.POSITIVE_INFINITY;

    // High mortality and many twins, so that every term of the variances counts.
    private static final double[] BOUNDS = {0, 20, 30, 50};
    private static final double[] MORTALITY = {0.02, 0.05, 0.03};
    private static final double[] SINGLETONS = {0, 0.2, 0.06};
    private static final double[] TWINS = {0, 0.05, 0.02};

    @Test
    void theMeasuresFollowTheirDefinitions() {
        Reproduction measures = Reproduction.of(FertileAges.of(truth()), 0.5);

        assertThat(measures.tfr().value()).isCloseTo(10 * 0.3 + 20 * 0.1, EXACT);
        assertThat(measures.grr().value()).isCloseTo(2.5, EXACT);
        assertThat(measures.nrr().value())
                .isCloseTo(
                        0.5 * (exp(-0.4) * 0.3 * (1 - exp(-0.5)) / 0.05 + exp(-0.9) * 0.1 * (1 - exp(-0.6)) / 0.03),
                        EXACT);
        assertThat(measures.nrrConventional().value()).isCloseTo(0.5 * (exp(-0.4) * 3 + exp(-0.9) * 2), EXACT);
        assertThat(measures.meanAge()).isCloseTo((25 * 3 + 40 * 2) / 5.0, EXACT);
        assertThat(measures.nrr().standardError()).isNaN();
        assertThat(FertileAges.of(truth()).status()).isEqualTo(Status.OK);
    }

    @Test
    void theSlopeOfKappaIsContinuousWhereItsFormulaChanges() {
        assertThat(FertilityRate.kappaSlope(0)).isEqualTo(-0.5);
        assertThat(FertilityRate.kappaSlope(Math.nextDown(1e-3))).isCloseTo(FertilityRate.kappaSlope(1e-3), EXACT);
    }

    @Test
    void agesThatAreMissingOrOpenMakeTheMeasuresIncomplete() {
        StateRates fertile = StateRates.builder().confinements(1, 0.1).build();
        FertileAges late = ages(interval(15, 50, fertile));
        FertileAges unfinished = ages(interval(0, 30, fertile));
        FertileAges open =
                ages(interval(0, 40, StateRates.NONE), interval(40, 45, fertile), interval(45, OPEN, fertile));

        assertThat(Stream.of(late, unfinished, open).map(FertileAges::status)).containsOnly(Status.INCOMPLETE);
        assertThat(Reproduction.of(open, 1).tfr().value()).isCloseTo(2 * 5 * 0.1, EXACT);
        assertThat(ages(interval(60, 70, StateRates.NONE)).isEmpty()).isTrue();
        assertThat(ages(interval(0, 10, StateRates.NONE)).isEmpty()).isTrue();
    }

    @Test
    void givenRatesAreWeightedByTheYearsInEachState() {
        StateSpace states = StateSpace.of(List.of("single", "married"), List.of("dead"));
        StateRates single = StateRates.builder().to(1, 0.1).build();
        StateRates married = StateRates.builder().confinements(1, 0.2).build();

        Schedule parents = FertileAges.overStates(
                new Schedule(states, List.of(interval(20, 30, single, married), interval(30, 40, single, married))));

        double yearsMarried = 20 - (1 - exp(-2)) / 0.1;
        assertThat(Reproduction.of(FertileAges.of(parents), 1).tfr().value()).isCloseTo(0.2 * yearsMarried, EXACT);
    }

    @Test
    void oneIntervalGivesHoemsDistribution() {
        ConfinementDistribution chances = ConfinementDistribution.of(ages(interval(
                0, 10, StateRates.builder().to(1, 0.05).confinements(1, 0.15).build())));

        // Section 4.1, with φt = 1.5 and (μ + φ)t = 2.
        assertThat(chances.surviving(2)).isCloseTo(1.5 * 1.5 / 2 * exp(-2), EXACT);
        assertThat(chances.dying(1)).isCloseTo(0.05 * 0.15 / (0.2 * 0.2) * (1 - (1 + 2) * exp(-2)), EXACT);
        assertThat(chances.withoutMortality(0)).isCloseTo(exp(-1.5), EXACT);
    }

    @Test
    void theChancesAddUpToOneAtAnyFertility() {
        for (double fertility : new double[] {0, 0.1, 0.7, 365}) {
            StateRates rates =
                    StateRates.builder().to(1, 0.02).confinements(1, fertility).build();
            ConfinementDistribution chances =
                    ConfinementDistribution.of(ages(interval(0, 25, rates), interval(25, 50, rates)));
            double all = 0;
            double dead = 0;
            for (int k = 0; k <= ConfinementDistribution.MOST; k++) {
                all += chances.probability(k);
                dead += chances.dying(k);
            }

            assertThat(all).isCloseTo(1, EXACT);
            assertThat(dead).isCloseTo(1 - exp(-1), EXACT);
        }
    }

    /** The spread of 2,000 samples has a relative error of 1/√4000 = 1.6%, and four of those are allowed. */
    @Test
    void hoemsVariancesAndDistributionMatchSimulation() {
        int samples = 2000;
        int women = 500;
        SplittableRandom random = new SplittableRandom(1968);
        List<SummaryStatistics> values =
                Stream.generate(SummaryStatistics::new).limit(5).toList();
        List<SummaryStatistics> variances =
                Stream.generate(SummaryStatistics::new).limit(5).toList();
        double[][] lives = new double[2][ConfinementDistribution.MOST + 1];
        for (int sample = 0; sample < samples; sample++) {
            Schedule estimated = estimated(women, random, lives);
            FertilityRate rate = FertilityRate.of(estimated.at(20).rates().get(0), FertileAges.STATES, 10);
            Reproduction measures = Reproduction.of(FertileAges.of(estimated), 0.488);
            List<Measure> estimates = List.of(
                    new Measure(rate.partial(), Math.sqrt(rate.partialVariance())),
                    new Measure(rate.influenced(), Math.sqrt(rate.influencedVariance())),
                    measures.tfr(),
                    measures.nrr(),
                    measures.nrrConventional());
            for (int m = 0; m < estimates.size(); m++) {
                values.get(m).addValue(estimates.get(m).value());
                variances.get(m).addValue(Math.pow(estimates.get(m).standardError(), 2));
            }
        }

        for (int m = 0; m < values.size(); m++) {
            assertThat(Math.sqrt(variances.get(m).getMean()) / values.get(m).getStandardDeviation())
                    .isCloseTo(1, within(0.064));
        }
        // A share of a million lives has a standard error of at most 0.0005.
        ConfinementDistribution chances = ConfinementDistribution.of(FertileAges.of(truth()));
        for (int k = 0; k <= ConfinementDistribution.MOST; k++) {
            assertThat(lives[0][k] / samples / women).isCloseTo(chances.surviving(k), within(0.002));
            assertThat(lives[1][k] / samples / women).isCloseTo(chances.dying(k), within(0.002));
        }
    }

    /** Draws lives, counts the survivors and the dead by their confinements, and returns events over exposure. */
    private static Schedule estimated(int women, SplittableRandom random, double[][] lives) {
        double[] exposure = new double[3];
        double[][] events = new double[3][3]; // deaths, singletons, twins
        for (int woman = 0; woman < women; woman++) {
            int confinements = 0;
            boolean dead = false;
            for (int x = 0; x < 3 && !dead; x++) {
                double total = MORTALITY[x] + SINGLETONS[x] + TWINS[x];
                for (double left = BOUNDS[x + 1] - BOUNDS[x]; left > 0 && !dead; ) {
                    double wait = random.nextExponential() / total;
                    exposure[x] += Math.min(wait, left);
                    left -= wait;
                    if (left > 0) {
                        double lot = random.nextDouble(total);
                        int children = lot < MORTALITY[x] ? 0 : lot < MORTALITY[x] + SINGLETONS[x] ? 1 : 2;
                        events[x][children]++;
                        dead = children == 0;
                        confinements += dead ? 0 : 1;
                    }
                }
            }
            lives[dead ? 1 : 0][Math.min(confinements, ConfinementDistribution.MOST)]++;
        }
        List<AgeInterval> intervals = new ArrayList<>();
        for (int x = 0; x < 3; x++) {
            StateRates.Builder rates =
                    rates(events[x][0] / exposure[x], events[x][1] / exposure[x], events[x][2] / exposure[x]);
            intervals.add(interval(
                    BOUNDS[x], BOUNDS[x + 1], rates.exposure(exposure[x]).build()));
        }
        return new Schedule(FertileAges.STATES, intervals);
    }

    private static Schedule truth() {
        List<AgeInterval> intervals = new ArrayList<>();
        for (int x = 0; x < 3; x++) {
            intervals.add(interval(
                    BOUNDS[x],
                    BOUNDS[x + 1],
                    rates(MORTALITY[x], SINGLETONS[x], TWINS[x]).build()));
        }
        return new Schedule(FertileAges.STATES, intervals);
    }

    private static StateRates.Builder rates(double mortality, double singletons, double twins) {
        return StateRates.builder().to(1, mortality).confinements(1, singletons).confinements(2, twins);
    }

    private static FertileAges ages(AgeInterval... intervals) {
        return FertileAges.of(new Schedule(FertileAges.STATES, List.of(intervals)));
    }

    private static AgeInterval interval(double from, double to, StateRates... rates) {
        return new AgeInterval(from, to, List.of(rates));
    }
}
