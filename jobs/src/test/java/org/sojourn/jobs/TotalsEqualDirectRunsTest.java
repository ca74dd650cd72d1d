package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.jobs.MergedTowns.Grain;

/** Each total equals a direct run at its grain, in every table. {@code -Dtotals.seeds=48} tries more studies. */
class TotalsEqualDirectRunsTest {
    /** A total keeps no records, and does not judge the input again. */
    private static final Set<String> OF_THE_INPUT = Set.of("rejects", "warnings");

    /** A direct run keeps these as they are listed. */
    private static final Set<String> PUBLISHED = Set.of("_stocks", "_flows", "_exposures", "_births");

    static IntStream seeds() {
        int first = Integer.getInteger("totals.first", 0);
        return IntStream.range(first, first + Integer.getInteger("totals.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTotalEqualsADirectRunAcrossAMerger(int seed, @TempDir Path folder) throws IOException {
        MergedTowns study = new MergedTowns(seed, folder.resolve("source"));
        Path whole = folder.resolve("whole");
        Sojourn.run(whole, study.withTotals(whole)).succeeded();

        for (Grain grain : study.totals) {
            Path direct = folder.resolve(grain.name());
            Sojourn.run(direct, study.recodedTo(grain, direct)).succeeded();
            Path expected = direct.resolve("out");
            Path total = whole.resolve("out/totals/" + grain.name());

            assertThat(total.resolve("rejects")).doesNotExist();
            assertThat(tables(total))
                    .as("%s of %s", grain, study)
                    .contains("expectancies")
                    .isEqualTo(tables(expected));
            for (String table : tables(expected)) {
                String query = PUBLISHED.contains(table)
                        ? "select * exclude (amount), sum(amount) from " + table + " group by all order by all"
                        : "from " + table;
                // Published person-years have fractions, which a direct run adds up later than a total does.
                assertSame(
                        Duck.rows(total, query),
                        Duck.rows(expected, query),
                        study.isRegister ? 0 : 1e-7,
                        table + " in " + grain + " of " + study);
            }
        }
    }

    private static List<String> tables(Path output) throws IOException {
        try (Stream<Path> children = Files.list(output)) {
            return children.filter(child -> Files.exists(child.resolve("part-00000.parquet")))
                    .map(child -> child.getFileName().toString())
                    .filter(name -> !OF_THE_INPUT.contains(name))
                    .sorted()
                    .toList();
        }
    }

    private static void assertSame(List<String> rows, List<String> expected, double tolerance, String what) {
        for (int row = 0; row < Math.min(rows.size(), expected.size()); row++) {
            String[] one = rows.get(row).split(",", -1);
            String[] other = expected.get(row).split(",", -1);
            if (one.length != other.length
                    || !IntStream.range(0, one.length).allMatch(k -> agree(one[k], other[k], tolerance))) {
                fail("Row %d of %s is%n%s, and not%n%s", row, what, rows.get(row), expected.get(row));
            }
        }
        assertThat(rows.size()).as("rows of " + what).isEqualTo(expected.size());
    }

    private static boolean agree(String value, String expected, double tolerance) {
        if (value.equals(expected)) {
            return true;
        }
        double number = NumberUtils.toDouble(expected, Double.NaN);
        return Math.abs(NumberUtils.toDouble(value, Double.NaN) - number) < tolerance * (1 + Math.abs(number));
    }
}
