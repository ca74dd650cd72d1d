package org.sojourn.model.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class MatrixExponentialTest {
    private static final Percentage TWELVE_DIGITS = withinPercentage(1e-10);
    private static final double[] RATES = {0, 1e-15, 1e-6, 0.3, 1, 40, 1e6, 1e12};

    @Property(tries = 200, seed = "1980")
    void givesStochasticMatricesAndYearsThatAddUp(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix rates =
                Matrix.of(n, n, (i, j) -> i == j || random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-9, 6)));
        Matrix q = Matrix.of(n, n, (i, j) -> i == j ? -rates.rowSum(i) : rates.get(i, j));
        Matrix p = MatrixExponential.of(q.times(5));
        Matrix years = MatrixExponential.integral(q, 5);
        for (int i = 0; i < n; i++) {
            assertThat(p.rowSum(i)).isCloseTo(1, within(1e-14));
            assertThat(years.rowSum(i)).isCloseTo(5, within(1e-13));
            for (double entry : p.row(i)) {
                assertThat(entry).isBetween(0.0, 1.0);
            }
        }
    }

    /** With rates a out and b back, the chance of having changed state is a (1 − e^−(a+b)) / (a + b). */
    @Test
    void twoStatesWithReturnFollowTheirClosedForm() {
        for (double a : RATES) {
            for (double b : RATES) {
                Matrix p = MatrixExponential.of(Matrix.ofRows(new double[] {-a, a}, new double[] {b, -b}));
                double changed = a == 0 ? 0 : -a * Math.expm1(-a - b) / (a + b);
                double stayed = a == 0 ? 1 : (b + a * Math.exp(-a - b)) / (a + b);
                assertThat(p.get(0, 1)).as("%s, %s", a, b).isCloseTo(changed, TWELVE_DIGITS);
                assertThat(p.get(0, 0)).as("%s, %s", a, b).isCloseTo(stayed, TWELVE_DIGITS);
            }
        }
    }

    /** Along a chain of equal rates, the number of steps is Poisson. */
    @Test
    void equalRatesGiveThePoissonLaw() {
        for (double rate : RATES) {
            Matrix q = Matrix.of(4, 4, (i, j) -> i == 3 ? 0 : j == i ? -rate : j == i + 1 ? rate : 0);
            Matrix p = MatrixExponential.of(q);
            assertThat(p.get(0, 1)).isCloseTo(rate * Math.exp(-rate), TWELVE_DIGITS);
            assertThat(p.get(0, 2)).isCloseTo(rate * rate / 2 * Math.exp(-rate), TWELVE_DIGITS);
            assertThat(MatrixExponential.integral(q, 1).get(0, 0))
                    .isCloseTo(rate == 0 ? 1 : -Math.expm1(-rate) / rate, TWELVE_DIGITS);
        }
    }

    /** Two states that swap quickly and share one force of mortality die at that force. */
    @Test
    void aTinyRateSurvivesBesideStiffOnes() {
        for (double fast : new double[] {1e3, 1e9}) {
            for (double death : new double[] {1e-12, 0.01}) {
                Matrix p = MatrixExponential.of(Matrix.ofRows(
                        new double[] {-fast - death, fast, death},
                        new double[] {fast, -fast - death, death},
                        new double[3]));
                assertThat(p.get(0, 2)).isCloseTo(-Math.expm1(-death), TWELVE_DIGITS);
                assertThat(p.get(0, 1)).isCloseTo(Math.exp(-death) / 2, TWELVE_DIGITS);
            }
        }
    }

    @Test
    void aMatrixThatIsNoGeneratorWorksToo() {
        Matrix turn = MatrixExponential.of(Matrix.ofRows(new double[] {0, 10}, new double[] {-10, 0}));
        assertThat(turn.get(0, 0)).isCloseTo(Math.cos(10), within(1e-14));
        assertThat(turn.get(0, 1)).isCloseTo(Math.sin(10), within(1e-14));
    }
}
