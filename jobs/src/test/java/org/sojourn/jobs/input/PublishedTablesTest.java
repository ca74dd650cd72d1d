package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.internal.estimation.Span;

class PublishedTablesTest {
    private static final List<Field> COUNTS = List.of(Field.age("age"), Field.number("count"));
    private static final List<Field> BY_REGION =
            List.of(Field.code("region"), Field.number("year"), Field.number("count"));

    private final Path folder;

    PublishedTablesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1.250 | 0,5 | 0.5
            1,250 | 0.5 | 0.5
            1.250 | 1.000.000 | 1000000.0
            1,250 | 20,000.25 | 20000.25
            1 250 | 20 000,25 | 20000.25
            1'250 | 2.5e-3 | 0.0025
            1250 | 0,125 | 0.125
            """)
    void oneNumberProvesTheMarkOfItsColumn(String first, String proof, String value) throws IOException {
        assertThat(Reading.of(folder, COUNTS, "age;count\n0;" + first + "\n1;" + proof)
                        .rows())
                .containsExactly("0|1250.0", "1|" + value);
    }

    @Test
    void refusesAMarkThatMayBeEitherUntilItIsNamed() throws IOException {
        Reading reading = Reading.of(folder, COUNTS, "age;count\n0;12\n1;1.250\n");
        assertThat(reading.refusal())
                .startsWith("3 table.csv, row 3, column 'count': '1.250'")
                .contains("input.events.decimal");
        assertThat(reading.with("decimal", ",").rows()).endsWith("1|1250.0");
        assertThat(reading.with("decimal", ".").rows()).endsWith("1|1.25");
        assertThat(Reading.of(folder, COUNTS, "age;count\n" + "0;12\n".repeat(9_000) + "1;1.250\n")
                        .refusal())
                .contains("row 9002", "decimal");
    }

    @Test
    void aRateBesideCommasHasADecimalPoint() throws IOException {
        assertThat(Reading.of(folder, List.of(Field.age("age"), Field.number("rate")), "age,rate\n0,1.250\n")
                        .rows())
                .containsExactly("0|1.25");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,23,4", "1.2.3", "12 34", "1e999", "Infinity", "0x10", "5d", "-", "12%", ","})
    void doesNotReadHalfANumber(String text) {
        assertThat(DecimalMark.values())
                .allSatisfy(mark -> assertThat(mark.parse(text)).isNaN());
    }

    // A width of 0 is unstated, and one of -1 open.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 | 5 | 0
            05 | 5 | 0
            5.0 | 5 | 0
            5 år | 5 | 0
            5-Jährige | 5 | 0
            Y5 | 5 | 0
            5-9 | 5 | 5
            5 – 9 years | 5 | 5
            Aged 5 to 9 | 5 | 5
            Y5-9 | 5 | 5
            de 5 à 9 ans | 5 | 5
            5 t/m 9 jaar | 5 | 5
            5 tot 10 jaar | 5 | 5
            5 bis unter 85 Jahre | 5 | 80
            [5,10) | 5 | 5
            <1 | 0 | 1
            Y_LT5 | 0 | 5
            unter 5 Jahre | 0 | 5
            Moins de 5 ans | 0 | 5
            Jonger dan 5 jaar | 0 | 5
            alle 5 | 0 | 5
            4 and under | 0 | 5
            85+ | 85 | -1
            85- | 85 | -1
            ≥ 85 | 85 | -1
            Y_GE85 | 85 | -1
            [85,Inf) | 85 | -1
            85 years and over | 85 | -1
            85 Jahre und älter | 85 | -1
            85 Jahre und mehr | 85 | -1
            85 ans ou plus | 85 | -1
            85 y más años | 85 | -1
            85 anni e più | 85 | -1
            100 jaar of ouder | 100 | -1
            100 år eller eldre | 100 | -1
            """)
    void readsAgeLabels(String label, int lower, int width) {
        assertThat(AgeLabels.parse(label))
                .isEqualTo(lower < 0 ? Span.ABSENT : new Span(lower, width < 0 ? Span.OPEN : width));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "-1", "2.5", "9-5", "999", "05-Sep", "6 months", "over 85", "(4,9]", "unknown", "1 250"})
    void doesNotGuessAnAge(String label) {
        assertThat(AgeLabels.parse(label)).isNull();
    }

    @Test
    void knowsTotalsInAnyColumnReadOrNot() throws IOException {
        String text = """
                region;sex;year;count
                Total;F;2020;3
                Alle;F;2020;1
                ALL;M;2020;2
                ALL;T;2020;2
                Alle;Both sexes;2020;1
                Alle;F;Insgesamt;1
                Total;;;9
                """;
        Reading reading = Reading.of(folder, BY_REGION, text);
        assertThat(reading.rows()).containsExactly("Alle|2020.0|1.0", "ALL|2020.0|2.0");
        assertThat(reading.table().describe()).anyMatch(line -> line.contains("'sex' marks as totals"));
    }

    @Test
    void keepsAColumnThatHoldsNothingButTotals() throws IOException {
        assertThat(Reading.of(folder, BY_REGION, "region,sex,year,count\nTotal,Total,2020,3\nTotal,Total,2021,4\n")
                        .rows())
                .containsExactly("Total|2020.0|3.0", "Total|2021.0|4.0");
    }

    @Test
    void findsTheDetailBehindManyTotals() throws IOException {
        assertThat(Reading.of(folder, BY_REGION, "region,year,count\n" + "Total,2020,3\n".repeat(9_000) + "a,2020,3\n")
                        .rows())
                .containsExactly("a|2020.0|3.0");
    }
}
