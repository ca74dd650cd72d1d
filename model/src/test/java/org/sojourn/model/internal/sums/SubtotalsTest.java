package org.sojourn.model.internal.sums;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubtotalsTest {
    private final Well19937c random = new Well19937c(1);
    private final Map<String, double[]> table = new LinkedHashMap<>();

    @Test
    void threeCellsOfHundredsShowATotal() {
        table.put("Persons", new double[] {210, 190, 230});
        table.put("Men", new double[] {100, 90, 120});
        table.put("Women", new double[] {110, 100, 110});
        assertThat(totals()).containsExactly("Persons");
    }

    @Test
    void anExactSumAmongFewLabelsNeedsNoLargeCounts() {
        table.put("a", new double[] {3, 5, 4});
        table.put("b", new double[] {1, 2, 0});
        table.put("c", new double[] {2, 3, 4});
        assertThat(totals()).containsExactly("a");
        table.put("a", new double[] {3, 6, 4});
        assertThat(totals()).isEmpty();
    }

    @Test
    void singlePartsShowNone() {
        table.put("a", new double[] {500, 600, 700, 800});
        table.put("b", new double[] {500, 0, 700, 0});
        table.put("c", new double[] {0, 600, 0, 800});
        assertThat(totals()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100 50 300 700 200, r2", "400 200 100 100 200 100 100, r0 r1 r4"})
    void roundCountsInFixedSharesShowATotal(String sizes, String expected) {
        for (String size : sizes.split(" ", -1)) {
            double count = Double.parseDouble(size);
            table.put("r" + table.size(), new double[] {count, count, count});
        }
        assertThat(totals()).containsExactlyInAnyOrder(expected.split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 7, 9})
    void placesOfTheSizesOneToSomeAreNoHierarchy(int places) {
        IntStream.rangeClosed(1, places)
                .forEach(size -> table.put(
                        "r" + size,
                        IntStream.range(0, 50)
                                .mapToDouble(age -> size * (1000 - 7 * age))
                                .toArray()));
        assertThat(totals()).isEmpty();
    }

    /** With 12 cells the codes or the order must show the parts; with 200, the counts alone do. */
    @ParameterizedTest
    @CsvSource({
        "12, true, true, 1",
        "12, false, false, 1",
        "200, false, true, 1",
        "200, false, true, 10",
        "200, true, false, 100"
    })
    void aCountryWithCountiesAndTownsIsFound(int cells, boolean coded, boolean shuffled, int unit) {
        List<String> expected = new ArrayList<>(List.of("Land"));
        double[] land = new double[cells];
        table.put("Land", land);
        for (int county = 1; county <= 6; county++) {
            double[] sum = new double[cells];
            expected.add(coded ? "0" + county : "Shire " + (char) ('A' + county));
            table.put(expected.get(county), sum);
            // The first county has one town.
            for (int town = 1; town <= 2 * county - 1; town++) {
                double[] counts = poisson(cells, (1000 + random.nextInt(8000)) * unit);
                table.put((coded ? "0" : "By ") + county + (10 + town) + (coded ? "" : " upon Sea"), counts);
                Arrays.setAll(sum, cell -> sum[cell] + counts[cell]);
                Arrays.setAll(land, cell -> land[cell] + counts[cell]);
            }
        }
        table.values().forEach(counts -> Arrays.setAll(counts, cell -> unit * Math.rint(counts[cell] / unit)));
        List<String> order = new ArrayList<>(table.keySet());
        if (shuffled) {
            Collections.shuffle(order, new Random(1));
        }
        order.forEach(label -> table.put(label, table.remove(label)));
        // Where no code tells the county from its one town, either may go.
        assertThat(totals())
                .hasSize(7)
                .containsAll(coded ? expected : expected.subList(2, 7))
                .contains("Land");
    }

    @Test
    void oneRevisedCellDoesNotHideATotal() {
        double[] men = poisson(40, 500);
        double[] women = poisson(40, 500);
        table.putAll(Map.of("1", men, "2", women));
        table.put(
                "9",
                IntStream.range(0, 40)
                        .mapToDouble(cell -> men[cell] + women[cell] + (cell == 7 ? 30 : 0))
                        .toArray());
        assertThat(totals()).containsExactly("9");
    }

    /** The worst case: one town is expected to be exactly as large as two others. The bound is 1 in 200. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3, 10, 100})
    void chanceSeldomMakesATotal(double mean) {
        int tables = Integer.getInteger("tables", 2_000);
        int alarms = 0;
        for (int drawn = 0; drawn < tables; drawn++) {
            int cells = 3 + drawn % 30;
            table.clear();
            for (int town = 0; town < 3 + drawn % 4; town++) {
                table.put("town " + town, poisson(cells, town == 2 ? 2 * mean : mean));
            }
            alarms += totals().isEmpty() ? 0 : 1;
        }

        assertThat(alarms).isLessThan(tables / 200);
    }

    @Test
    void noneOfManySmallTownsIsTakenForATotal() {
        for (int drawn = 0; drawn < Integer.getInteger("tables", 2_000) / 100; drawn++) {
            table.clear();
            for (int town = 0; town < 100; town++) {
                table.put("town " + town, poisson(3 + drawn % 20 * 3, Math.exp(1.5 * random.nextGaussian())));
            }
            assertThat(totals()).isEmpty();
        }
    }

    private List<String> totals() {
        double[][] counts = table.values().toArray(double[][]::new);
        Rounding rounding = Rounding.of(
                Arrays.stream(counts).flatMapToDouble(Arrays::stream).toArray());
        return new Subtotals(List.copyOf(table.keySet()), counts, rounding)
                .find().stream().map(Subtotals.Sum::total).toList();
    }

    private double[] poisson(int cells, double mean) {
        // Large counts are as good as normal, and drawn much faster so.
        PoissonDistribution counts = new PoissonDistribution(random, mean, 1e-12, 1000);
        return IntStream.range(0, cells)
                .mapToDouble(
                        cell -> mean < 40 ? counts.sample() : Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()))
                .toArray();
    }
}
