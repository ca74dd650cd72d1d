package org.sojourn.model.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatrixMethodTest {
    /** The reciprocals of the coefficients that Liaw and Ledent's appendix A prints, numerator then denominator. */
    @Test
    void theFractionsHaveTheCoefficientsOfAppendixA() {
        assertFraction(2, new double[] {1, 1}, new double[] {1});
        assertFraction(3, new double[] {1, 2}, new double[] {1, 2});
        assertFraction(4, new double[] {1, 3 / 2.0, 6}, new double[] {1, 3});
        assertFraction(5, new double[] {1, 2, 12}, new double[] {1, 2, 12});
        assertFraction(6, new double[] {1, 5 / 3.0, 20 / 3.0, 60}, new double[] {1, 5 / 2.0, 20});
        assertFraction(7, new double[] {1, 2, 10, 120}, new double[] {1, 2, 10, 120});
        assertFraction(8, new double[] {1, 7 / 4.0, 7, 105 / 2.0, 840}, new double[] {1, 7 / 3.0, 14, 210});
        assertFraction(9, new double[] {1, 2, 28 / 3.0, 84, 1680}, new double[] {1, 2, 28 / 3.0, 84, 1680});
        assertFraction(10, new double[] {1, 9 / 5.0, 36 / 5.0, 252 / 5.0, 3024 / 5.0, 15120}, new double[] {
            1, 9 / 4.0, 12, 126, 3024
        });
        assertFraction(11, new double[] {1, 2, 9, 72, 1008, 30240}, new double[] {1, 2, 9, 72, 1008, 30240});
        assertFraction(12, new double[] {1, 11 / 6.0, 22 / 3.0, 99 / 2.0, 528, 9240, 332640}, new double[] {
            1, 11 / 5.0, 11, 99, 1584, 55440
        });
        double[] thirteenth = {1, 2, 44 / 5.0, 66, 792, 15840, 665280};
        assertFraction(13, thirteenth, thirteenth);
    }

    private static void assertFraction(int order, double[] above, double[] below) {
        for (double x : new double[] {-3, -1, -0.2, 0.7}) {
            assertThat(Approximants.fraction(Matrix.ofRows(new double[] {x}), order)
                            .get(0, 0))
                    .as("G_%d at %s", order, x)
                    .isCloseTo(polynomial(above, x) / polynomial(below, -x), within(1e-14));
        }
    }

    private static double polynomial(double[] reciprocals, double x) {
        double sum = 0;
        for (int k = 0; k < reciprocals.length; k++) {
            sum += Math.pow(x, k) / reciprocals[k];
        }
        return sum;
    }

    @Test
    void bothSequencesReachTheExponentialAtAnyHighOrder() {
        Matrix exact = MatrixMethod.EXPONENTIAL.probabilities(illness(0.3), 5);
        for (String name : List.of("taylor-40", "fraction-30", "taylor-10000", "fraction-10000")) {
            Matrix found = MatrixMethod.named(name).orElseThrow().probabilities(illness(0.3), 5);
            assertThat(found.minus(exact).norm()).as(name).isLessThan(1e-13);
        }
    }

    @Test
    void namesAreReadBackAndWrongOnesAreNot() {
        for (String name : List.of("exponential", "linear", "cubic", "taylor-1", "fraction-13")) {
            assertThat(MatrixMethod.named(name).orElseThrow()).hasToString(name);
        }
        for (String name : List.of("taylor", "taylor-0", "fraction--3", "linear-3", "taylor-10001")) {
            assertThat(MatrixMethod.named(name)).isEmpty();
        }
    }

    /** The linear survival is (1 − hμ/2) / (1 + hμ/2), which is negative beyond hμ = 2. */
    @Test
    void theLinearStepHasTrapezoidsAndCanBeImproper() {
        Step step = MatrixMethod.LINEAR.step(mortality(0.6), 5);
        assertThat(step.probabilities().get(0, 0)).isCloseTo(-0.5 / 2.5, within(1e-15));
        assertThat(step.personYears().get(0, 0)).isCloseTo(5 * (1 - 0.2) / 2, within(1e-15));
        assertThat(step.isProper()).isFalse();
        assertThat(MatrixMethod.LINEAR.step(mortality(0.4), 5).isProper()).isTrue();
    }

    @Test
    void cubicStepsSatisfyEquationsNineAndTen() {
        List<Matrix> rates = List.of(illness(0.01), illness(0.03), illness(0.08), illness(0.1), illness(0.05));
        List<Step> steps = MatrixMethod.CUBIC.steps(rates, new double[] {5, 5, 5, 5, 5});
        List<Matrix> survivors = new ArrayList<>(List.of(Matrix.identity(3)));
        steps.forEach(step -> survivors.add(survivors.get(survivors.size() - 1).times(step.probabilities())));
        for (int x = 1; x < 4; x++) {
            Matrix lived = survivors
                    .get(x)
                    .plus(survivors.get(x + 1))
                    .times(13 * 5 / 24.0)
                    .plus(-5 / 24.0, survivors.get(x - 1).plus(survivors.get(x + 2)));
            assertThat(survivors
                            .get(x)
                            .times(steps.get(x).personYears())
                            .minus(lived)
                            .norm())
                    .isLessThan(1e-11);
            assertThat(survivors
                            .get(x)
                            .plus(lived.times(rates.get(x)))
                            .minus(survivors.get(x + 1))
                            .norm())
                    .isLessThan(1e-11);
            assertThat(steps.get(x).isProper()).isTrue();
        }
        assertThat(steps.get(0)).isEqualTo(MatrixMethod.LINEAR.step(rates.get(0), 5));
    }

    @Test
    void cubicBeatsLinearOnUnevenIntervals() {
        List<Step> steps =
                MatrixMethod.CUBIC.steps(Collections.nCopies(5, mortality(0.05)), new double[] {1, 4, 5, 10, 5});
        double exact = Math.exp(-0.25);
        double linear = MatrixMethod.LINEAR.probabilities(mortality(0.05), 5).get(0, 0);
        assertThat(steps.get(2).probabilities().get(0, 0)).isCloseTo(exact, within(Math.abs(linear - exact) / 10));
    }

    /** At hμ = 2 the linear matrix is singular, so the next interval has no ℓ(x)⁻¹. */
    @Test
    void aCubicStepThatCannotBeSolvedStaysLinearAndIsMarked() {
        List<Step> steps = MatrixMethod.CUBIC.steps(
                List.of(mortality(2), mortality(0.1), mortality(0.1), mortality(0.1)), new double[] {1, 1, 1, 1});
        assertThat(steps).extracting(Step::isProper).containsExactly(true, false, true, true);
        assertThat(steps.get(1).probabilities()).isEqualTo(MatrixMethod.LINEAR.probabilities(mortality(0.1), 1));
    }

    private static Matrix mortality(double rate) {
        return Matrix.ofRows(new double[] {-rate, rate}, new double[2]);
    }

    private static Matrix illness(double onset) {
        return Matrix.ofRows(
                new double[] {-onset - 0.01, onset, 0.01}, new double[] {0.05, -0.09, 0.04}, new double[3]);
    }
}
