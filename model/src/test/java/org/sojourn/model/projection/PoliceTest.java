package org.sojourn.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateRates;

/** Funck Jensen (1981), section 3: tables 4 to 7 from tables 1 to 3, to one unit of the last printed digit. */
class PoliceTest {
    private static final int[] CONSTABLES = {1662, 1053, 657, 499, 486, 158, 7};
    private static final int[] PROMOTED = {0, 121, 316, 367, 557, 150, 61};
    private static final double[] OUT_OF_CONSTABLE = {0.1191, 0.0665, 0.0863, 0.0534, 0.0485, 0.1218, 0.1122};
    private static final double[] PROMOTION = {0.0026, 0.0320, 0.0707, 0.0497, 0.0392, 0.0107, 0};
    private static final double[] OUT_OF_PROMOTED = {0, 0.0115, 0.0108, 0.0050, 0.0094, 0.1095, 0.3017};
    private static final int[] RECRUITS = {3824, 3509, 3852, 4043};

    @Test
    void table4ChecksTheModel() {
        ModelCheck check = project(false).check();
        assertThat(IntStream.range(0, 7).mapToDouble(k -> check.expected(k, 0)).toArray())
                .containsExactly(new double[] {1650.22, 1064.29, 678.19, 443.50, 428.22, 111.41, 30.21}, within(0.01));
        assertThat(IntStream.range(0, 7)
                        .mapToDouble(k -> check.chiSquare(k, 0) + check.chiSquare(k, 1))
                        .toArray())
                .containsExactly(new double[] {11.9, 1.3, 2.2, 14.2, 13.2, 30.5, 32.1}, within(0.1));
    }

    @Test
    void table5GivesTheCoefficientsOfBothMethods() {
        assertThat(coefficients(false))
                .containsExactly(
                        new double[] {
                            0.231707, 0.326617, 0.846179, 0.246364, 0.371043, 0.617984, 0.200004, 0.143910, 0.244613
                        },
                        within(1e-6));
        assertThat(coefficients(true))
                .containsExactly(
                        new double[] {
                            0.231707, 0.326615, 0.846460, 0.246364, 0.367011, 0.657092, 0.200004, 0.133455, 0.268664
                        },
                        within(1e-6));
    }

    @Test
    void table6GivesTheForceOf1990() {
        assertThat(in1990(false, 0))
                .containsExactly(
                        new double[] {3046.43, 1806.60, 1126.74, 861.80, 385.10, 259.42, 131.40}, within(0.01));
        assertThat(in1990(false, 1))
                .containsExactly(new double[] {21.76, 186.23, 489.81, 820.99, 542.84, 465.48, 171.85}, within(0.01));
        assertThat(in1990(true, 1))
                .containsExactly(new double[] {21.76, 186.23, 489.81, 820.99, 542.83, 465.97, 172.58}, within(0.01));
    }

    @Test
    void table7GivesTheTotalsAndTheirVariances() {
        double[][] printed = {
            {6444, 5507, 2092, 1173, -511, 8536, 5659},
            {7044, 6624, 2347, 1665, -407, 9391, 7474},
            {7617, 7438, 2699, 2298, -241, 10316, 9254}
        };
        List<Snapshot> years = project(false).snapshots();
        for (int k = 0; k < 3; k++) {
            Snapshot year = years.get(k);
            assertThat(new double[] {
                        year.total(0).mean(),
                        year.total(0).variance(),
                        year.total(1).mean(),
                        year.total(1).variance(),
                        year.covariance(0, 1),
                        year.total().mean(),
                        year.total().variance()
                    })
                    .containsExactly(printed[k], within(0.51));
        }
    }

    private static double[] coefficients(boolean stepwise) {
        Snapshot year = project(stepwise).snapshots().get(2);
        return IntStream.range(0, 9)
                .mapToDouble(k -> year.coefficient(k / 3, k % 3 / 2, (k % 3 + 1) / 2))
                .toArray();
    }

    private static double[] in1990(boolean stepwise, int state) {
        Snapshot year = project(stepwise).snapshots().get(2);
        return IntStream.range(0, 7)
                .mapToDouble(group -> year.cell(group, state).mean())
                .toArray();
    }

    private static Outlook project(boolean stepwise) {
        Schedule rates = Examples.schedule(
                2,
                new double[] {0, 5, 10, 15, 20, 25, 30},
                (k, state) -> state == 0
                        ? StateRates.builder().to(1, PROMOTION[k]).to(2, OUT_OF_CONSTABLE[k] - PROMOTION[k])
                        : StateRates.builder().to(2, OUT_OF_PROMOTED[k]));
        List<Headcount> base = new ArrayList<>();
        for (int k = 0; k < 7; k++) {
            base.add(new Headcount(5 * k, 5 * k + 5, 0, CONSTABLES[k]));
            base.add(new Headcount(5 * k, 5 * k + 5, 1, PROMOTED[k]));
        }
        List<Arrival> recruits = IntStream.range(0, 4)
                .mapToObj(k -> new Arrival(
                        Flow.ENTRY, 0, 0, false, new Years(1970 + 5 * k, 1975 + 5 * k), RECRUITS[k] / 5.0, 0))
                .toList();
        ProjectionPlan plan = new ProjectionPlan(1970, List.of(1980, 1985, 1990), 5, 35, stepwise, List.of(0, 0));
        return Projection.of(plan, new Population(rates, base, recruits, List.of()))
                .strata()
                .get(0);
    }
}
