package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;

/**
 * One column of one table in a line, which changes with any of its values or their order, but not with rounding.
 *
 * <p>Keys, counts and the places of NULLs are hashed. Doubles are summed twice with weights that differ from row to row:
 * as they are, and on a scale that is logarithmic above 1e-4, so that large values do not hide small ones.
 *
 * @param values how many are not NULL
 */
public record Fingerprint(String table, String column, long values, String hash, double sum, double logSum) {
    private static final double ROUNDING = 1e-10;

    /** Hernes's least-squares parameters lie in a flat valley, where rounding moves them by its square root. */
    private static final double ROUNDING_OF_A_SEARCH = 1e-6;

    private static final String OF_DOUBLES = """
            select count(x), left(md5(string_agg((x is null)::int, '' order by place)), 8),
                   coalesce(fsum(weight * x), 0), coalesce(fsum(weight * asinh(x / 1e-4)), 0)""";
    private static final String OF_OTHERS =
            "select count(x), left(md5(string_agg(coalesce(x::text, '~'), '|' order by place)), 8), 0, 0";

    /** Returns the fingerprint of each column of a table. */
    public static List<Fingerprint> of(Path output, String table) {
        List<String> queries = new ArrayList<>();
        for (String declared : Duck.rows(output, "select column_name, column_type from (describe " + table + ")")) {
            String column = declared.substring(0, declared.indexOf(','));
            queries.add(("select '%s', '%s', * from (%s from (select \"%s\" x, row_number() over () place,"
                            + " 1 + place * 7919 %% 1009 / 1009 weight from %s))")
                    .formatted(table, column, declared.endsWith("DOUBLE") ? OF_DOUBLES : OF_OTHERS, column, table));
        }
        return Duck.rows(output, String.join(" union all ", queries)).stream()
                .map(Fingerprint::parse)
                .toList();
    }

    public static Fingerprint parse(String line) {
        String[] parts = line.split(",", -1);
        return new Fingerprint(
                parts[0],
                parts[1],
                Long.parseLong(parts[2]),
                parts[3],
                Double.parseDouble(parts[4]),
                Double.parseDouble(parts[5]));
    }

    /** Asserts that an output has these columns, with these fingerprints. It may have more tables and columns. */
    public static void assertHeld(List<Fingerprint> expected, Path output) {
        assertThat(expected).isNotEmpty();
        Map<String, Fingerprint> found = expected.stream()
                .map(Fingerprint::table)
                .distinct()
                .flatMap(table -> of(output, table).stream())
                .collect(Collectors.toMap(Fingerprint::name, Function.identity()));
        assertThat(found).containsKeys(expected.stream().map(Fingerprint::name).toArray(String[]::new));
        SoftAssertions.assertSoftly(softly -> expected.forEach(pin -> pin.compare(found.get(pin.name()), softly)));
    }

    private void compare(Fingerprint found, SoftAssertions softly) {
        double share = table.equals("hernes") ? ROUNDING_OF_A_SEARCH : ROUNDING;
        String now = name() + ", which is now " + found;
        softly.assertThat(found.values + " " + found.hash).as(now).isEqualTo(values + " " + hash);
        softly.assertThat(found.sum).as(now).isCloseTo(sum, within(share * (Math.abs(sum) + values)));
        softly.assertThat(found.logSum).as(now).isCloseTo(logSum, within(share * (Math.abs(logSum) + values)));
    }

    private String name() {
        return table + "." + column;
    }

    @Override
    public String toString() {
        return table + "," + column + "," + values + "," + hash + "," + sum + "," + logSum;
    }
}
