package org.sojourn.model.semimarkov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sojourn.model.semimarkov.HernesFit.Outcome;

class HernesFitTest {
    /** Rajulton, table 8: first marriage from age 20. The scan's .879 at duration 6 is .829, as in table 1. */
    private static final double[] FIRST_MARRIAGE = {
        .201, .414, .579, .700, .776, .829, .859, .879, .894, .905, .914, .919, .924, .928, .931, .933, .936, .938,
        .939, .940, .941, .942, .943, .944
    };

    @Test
    void threePointsGiveTheParametersOfTable8() {
        HernesCurve curve = HernesFit.threePoint(FIRST_MARRIAGE).curve();

        assertThat(new double[] {curve.a(), curve.b(), curve.ability(), curve.asymptote()})
                .containsExactly(new double[] {.021742, .814673, .784728, .944665}, within(1e-6));
        assertThat(curve.k()).isCloseTo(17.071747, within(1e-5));
        assertThat(curve.at(0)).isCloseTo(.271, within(5e-4));
    }

    @Test
    void leastSquaresEndsWhereNoSmallStepImprovesTheFit() {
        HernesFit fit = HernesFit.leastSquares(FIRST_MARRIAGE);
        HernesCurve best = fit.curve();

        assertThat(fit.outcome()).isEqualTo(Outcome.OK);
        for (double step : new double[] {-1e-4, 1e-4}) {
            assertThat(List.of(
                            new HernesCurve(best.start() + step, best.ability(), best.logB()),
                            new HernesCurve(best.start(), best.ability() + step, best.logB()),
                            new HernesCurve(best.start(), best.ability(), best.logB() + step)))
                    .allSatisfy(other -> assertThat(rmse(other, FIRST_MARRIAGE)).isGreaterThan(fit.rmse()));
        }
    }

    @Test
    void bothMethodsRecoverAnExactCurve() {
        double[] passages = exact(0.05, 0.85, 0.002, 25);
        for (HernesFit fit : List.of(HernesFit.threePoint(passages), HernesFit.leastSquares(passages))) {
            assertThat(fit.outcome()).isEqualTo(Outcome.OK);
            assertThat(new double[] {
                        fit.curve().a(), fit.curve().b(), fit.curve().k()
                    })
                    .containsExactly(new double[] {0.05, 0.85, 0.002}, within(1e-9));
        }
    }

    @Property(tries = 500, seed = "1972")
    void leastSquaresNeverFitsWorseThanThreePoints(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int years) {
        SplittableRandom random = new SplittableRandom(seed);
        double level = Math.pow(10, random.nextDouble(-6, 1));
        double[] passages = new double[years];
        double hazard = 0;
        for (int t = 0; t < years; t++) {
            hazard += random.nextInt(5) == 0 ? 0 : random.nextDouble(level);
            passages[t] = -Math.expm1(-hazard);
        }
        HernesFit threePoint = HernesFit.threePoint(passages);
        HernesFit leastSquares = HernesFit.leastSquares(passages);

        if (Double.isNaN(threePoint.rmse())) {
            assertThat(threePoint.outcome()).isIn(Outcome.UNDEFINED, Outcome.TOO_FEW_POINTS);
        } else {
            assertThat(leastSquares.rmse()).isLessThanOrEqualTo(threePoint.rmse());
            assertThat(leastSquares.rmse()).isCloseTo(rmse(leastSquares.curve(), passages), within(1e-15));
        }
    }

    @Test
    void aCurveThatCannotBeFittedHasAStatus() {
        double[] lateStart = {0, 0, .1, .2, .25, .27};

        assertThat(HernesFit.threePoint(lateStart).outcome()).isEqualTo(Outcome.UNDEFINED);
        assertThat(HernesFit.leastSquares(lateStart).outcome()).isEqualTo(Outcome.OK);
        assertThat(HernesFit.leastSquares(new double[] {0, .1, .1, .2}).outcome())
                .isEqualTo(Outcome.TOO_FEW_POINTS);
        assertThat(HernesFit.threePoint(new double[0]).curve().a()).isNaN();
    }

    @Test
    void aCurveThatSpeedsUpHasNoAsymptote() {
        HernesFit fit = HernesFit.threePoint(exact(2, 1.05, 0.001, 12));

        assertThat(fit.outcome()).isEqualTo(Outcome.NO_ASYMPTOTE);
        assertThat(fit.curve().b()).isCloseTo(1.05, within(1e-9));
        assertThat(fit.curve().asymptote()).isNaN();
    }

    private static double[] exact(double a, double b, double k, int years) {
        return IntStream.range(0, years)
                .mapToDouble(t -> 1 / (1 + 1 / (k * Math.pow(a, Math.pow(b, t)))))
                .toArray();
    }

    private static double rmse(HernesCurve curve, double[] passages) {
        return Math.sqrt(IntStream.range(0, passages.length)
                .mapToDouble(t -> Math.pow(curve.at(t) - passages[t], 2))
                .average()
                .orElseThrow());
    }
}
