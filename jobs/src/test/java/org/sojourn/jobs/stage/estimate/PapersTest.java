package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** The printed tables of Keilman and Gill and of Liaw and Ledent, from the samples. */
class PapersTest {
    private static final List<String> STATES = List.of("single", "married", "widowed", "divorced", "dead");
    private static final double DUTCH_WOMEN = 92_131;

    @TempDir
    Path out;

    @Test
    void gillGivesTheExactSolutionOfTableTwo() {
        run("estimate-published.yaml");
        assertYearsPerWoman(2.5189, 2.4561, .0027, .0167);
        assertMatrix(2.5e-4, new double[][] {
            {.2825, .7083, .0010, .0060, .0022},
            {0, .9843, .0022, .0121, .0013},
            {0, .4481, .5330, .0035, .0154},
            {0, .6634, .0010, .3332, .0025}
        });
        // Nobody returns to being single, so section 2.3's variance holds for leaving it; marriage is 99.8% of that.
        double q = 58_673 / 81_773.0;
        double share = 58_540 / 58_673.0;
        double leaving = -Math.log(1 - q) / 5;
        double variance =
                share * share * q / ((1 - q) * 25 * 81_773) + leaving * leaving * share * (1 - share) / 58_673;
        assertThat(Duck.number(out, "select se_full from intensities where events = 58540"))
                .isCloseTo(Math.sqrt(variance), withinPercentage(1e-6));
    }

    /** The widows' row is misprinted in the paper; this is the one that its own table 1 gives. */
    @Test
    void theLinearSolutionOfTableTwo() {
        run("estimate-published.yaml", "estimate.method=linear", "estimate.matrix=linear");
        assertYearsPerWoman(2.8458, 2.1271, .0031, .0188);
        assertMatrix(1e-4, new double[][] {
            {.2825, .7088, .0010, .0056, .0022},
            {0, .9802, .0027, .0156, .0015},
            {0, .4069, .5759, .0032, .0140},
            {0, .6543, .0009, .3423, .0025}
        });
    }

    @Test
    void theApproximateExponentialSolutionOfTableTwo() {
        run("estimate-published.yaml", "estimate.method=linear");
        assertMatrix(2.5e-4, new double[][] {
            {.3266, .6635, .0011, .0067, .0021},
            {0, .9811, .0027, .0147, .0015},
            {0, .3986, .5839, .0037, .0138},
            {0, .6194, .0010, .3772, .0024}
        });
    }

    @Test
    void theLinearMatrixOfAppendixOneIsPublishedAndMarked() {
        Sojourn.Result result = run(
                "estimate-rates.yaml", "input.rates=../data-samples/us-men-1960/rates.csv", "estimate.matrix=linear");
        assertThat(result.out()).contains("improper matrices: 1");
        assertThat(Duck.rows(
                        out,
                        "select to_state, round(probability, 4), status from probabilities"
                                + " where from_state = 'divorced' and to_state in ('married', 'divorced') order by 1"))
                .containsExactly("divorced,-0.0824,improper", "married,1.0694,improper");
    }

    /** Table 1 of Liaw and Ledent (E_3 from single to widowed mended), from rates that rest on its five decimals. */
    @Test
    void taylorAndFractionGiveTheColumnsOfLiawAndLedent() {
        run("estimate-rates.yaml", "estimate.matrix=taylor-3");
        assertMatrix(1e-4, new double[][] {
            {.53175, .38646, .00668, .07137},
            {0, 1.00530, .00763, -.01667},
            {0, .31493, .65607, .02526},
            {0, -.31479, .01155, 1.29950}
        });
        run("estimate-rates.yaml", "estimate.matrix=fraction-3");
        assertMatrix(1e-4, new double[][] {
            {.23001, .74260, .00325, .02040},
            {0, .93465, .00846, .05314},
            {0, .34950, .63715, .00960},
            {0, 1.00341, .00439, -.01155}
        });
        run("estimate-rates.yaml", "estimate.matrix=taylor-10");
        assertMatrix(2e-5, new double[][] {
            {.28593, .68218, .00380, .02435},
            {0, .94323, .00830, .04473},
            {0, .34275, .64219, .01132},
            {0, .84451, .00517, .14657}
        });
        assertThat(Duck.rows(out, "select distinct age, age_width, events, method from intensities"))
                .containsExactly("20,,,given");
        assertThat(Duck.rows(out, "select distinct age_width, matrix, status from probabilities"))
                .containsExactly("5,taylor-10,ok");
    }

    private Sojourn.Result run(String conf, String... settings) {
        List<Object> words = new ArrayList<>(List.of("run", Sojourn.ROOT.resolve("conf/" + conf), "--out", out));
        for (String setting : settings) {
            words.addAll(List.of("--set", setting));
        }
        return Sojourn.command(words.toArray()).succeeded();
    }

    private void assertYearsPerWoman(double... printed) {
        for (String row : Duck.rows(out, "select distinct from_state, exposure from intensities")) {
            String[] values = row.split(",", -1);
            assertThat(Double.parseDouble(values[1]) / DUTCH_WOMEN)
                    .as(row)
                    .isCloseTo(printed[STATES.indexOf(values[0])], within(1e-4));
        }
    }

    private void assertMatrix(double tolerance, double[][] printed) {
        List<String> rows = Duck.rows(out, "select from_state, to_state, probability from probabilities");
        assertThat(rows).hasSize(4 * 5);
        for (String row : rows) {
            String[] values = row.split(",", -1);
            double[] from = printed[STATES.indexOf(values[0])];
            int to = STATES.indexOf(values[1]);
            if (to < from.length) {
                assertThat(Double.parseDouble(values[2])).as(row).isCloseTo(from[to], within(tolerance));
            }
        }
    }
}
