package org.sojourn.model.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

/**
 * Compares {@code se_full} with the spread of repeated samples. The spread of 4,000 has a relative error of 1/√8000 =
 * 1.1%, so 4% is three and a half of those; the coverage has one of 0.35 points.
 */
class FullErrorTest {
    private static final int SAMPLES = 4000;
    private static final double[][] RATES = {{0, 0.45, 0.05}, {0.1, 0, 0.5}};

    @Test
    void matchesTheSpreadInAClosedCell() {
        compare(new SyntheticCell(5, new double[] {1500, 100}, new double[2], RATES), 5, false);
    }

    @Test
    void matchesTheSpreadInACellWithHeavyMigration() {
        compare(new SyntheticCell(5, new double[] {200, 0}, new double[] {900, 500}, RATES), 5, false);
    }

    @Test
    void matchesTheSpreadInACohortThatIsBornInTheCell() {
        compare(new SyntheticCell(5, new double[2], new double[] {1600, 0}, RATES), 1, true);
    }

    private static void compare(SyntheticCell truth, double arrivalYears, boolean births) {
        SplittableRandom random = new SplittableRandom(1986);
        GillEstimator estimator = new GillEstimator(2);
        int[][] pairs = {{0, 1}, {0, 2}, {1, 0}, {1, 2}};
        Tally[] tallies = {new Tally(), new Tally(), new Tally(), new Tally()};
        for (int sample = 0; sample < SAMPLES; sample++) {
            SyntheticCell cell = truth.drawn(random, arrivalYears);
            Exposures fit =
                    estimator.fit(cell.builder(births).bornDuring(arrivalYears).build());
            for (int k = 0; k < pairs.length; k++) {
                int from = pairs[k][0];
                int to = pairs[k][1];
                tallies[k].add(fit.intensity(from, cell.events[from][to]), RATES[from][to]);
            }
        }
        for (Tally tally : tallies) {
            assertThat(tally.full.getMean()).isCloseTo(tally.rates.getStandardDeviation(), withinPercentage(4));
            assertThat(tally.covered / (double) SAMPLES).isBetween(0.938, 0.97);
        }
        assertThat(tallies[3].bound.getMean())
                .as("the paper's bound is too low here")
                .isLessThan(0.9 * tallies[3].rates.getStandardDeviation());
    }

    private static final class Tally {
        final SummaryStatistics rates = new SummaryStatistics();
        final SummaryStatistics full = new SummaryStatistics();
        final SummaryStatistics bound = new SummaryStatistics();
        int covered;

        void add(Intensity found, double truth) {
            rates.addValue(found.rate());
            full.addValue(found.seFull());
            bound.addValue(found.se());
            covered += found.lower() <= truth && truth <= found.upper() ? 1 : 0;
        }
    }
}
