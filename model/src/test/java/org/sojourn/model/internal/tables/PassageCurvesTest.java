package org.sojourn.model.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sojourn.model.markov.Matrix;
import org.sojourn.model.markov.Status;
import org.sojourn.model.semimarkov.HernesCurve;
import org.sojourn.model.semimarkov.HernesFit;
import org.sojourn.model.semimarkov.Passages;

class PassageCurvesTest {
    @Test
    void aSearchThatDoesNotSettleGivesNoCurve() {
        // A step, which ever steeper curves come ever nearer to.
        double[] step = {0, 0, 0, 0, 1e-9, 2e-9, 0.5, 0.5, 0.5, 0.5};
        assertThat(HernesFit.leastSquares(step).outcome()).isEqualTo(HernesFit.Outcome.NOT_CONVERGED);

        PassageCurves.Fit fit = fits(step, Status.OK).get(0);

        assertThat(fit.status()).isEqualTo(HernesFit.Outcome.NOT_CONVERGED);
        assertThat(figures(fit)).allMatch(figure -> figure.isNaN());
    }

    @Test
    void nothingIsFittedToRatesThatAreMissingOrDidNotConverge() {
        double[] smooth = {.1, .2, .27, .31, .33, .34};

        assertThat(fits(smooth, Status.POOLED))
                .allSatisfy(fit -> assertThat(figures(fit)).noneMatch(figure -> figure.isNaN()));
        for (Status status : List.of(Status.MISSING, Status.NOT_CONVERGED)) {
            assertThat(fits(smooth, status)).hasSize(2).allSatisfy(fit -> {
                assertThat(fit.status()).isEqualTo(status);
                assertThat(figures(fit)).allMatch(figure -> figure.isNaN());
            });
        }
    }

    private static List<PassageCurves.Fit> fits(double[] firstPassages, Status status) {
        PassageCurves curves = new PassageCurves();
        Matrix none = Matrix.zero(1, 2);
        for (int t = 0; t < firstPassages.length; t++) {
            Matrix passage = Matrix.ofRows(new double[] {0, firstPassages[t]});
            curves.add(new Passages(
                    t + 1, passage, none, none, none, none, List.of(new Passages.Stay(0, 0, status, status))));
        }
        return curves.fits(0, 1);
    }

    private static List<Double> figures(PassageCurves.Fit fit) {
        HernesCurve curve = fit.fit().curve();
        return List.of(
                curve.a(),
                curve.b(),
                curve.k(),
                curve.ability(),
                curve.asymptote(),
                fit.fit().rmse());
    }
}
