package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;

class YearsAndSignsTest {
    private static final List<Field> COUNTS = List.of(Field.year("year"), Field.number("count"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020",
                "2020*",
                "2020**",
                "2020 (p)",
                "2020p",
                "2020¹",
                "2020 1)",
                "2020 [note 3]",
                "2020 [YR2020]",
                "X2020",
                "2020JJ00",
                "2020-01-01",
                "2020-01-01 00:00:00",
                "1/1/2020",
                "20200101",
                "1 January 2020",
                "January 1, 2020",
                "1er janvier 2020",
                "1 de enero de 2020",
                "2020, 1 januari",
                "01JAN2020",
                "2020K1",
                "2020-Q1",
                "Q1 2020",
                "2020 1e kwartaal",
                "1. Quartal 2020",
                "2020M01",
                "2020-01",
                "Jan-2020",
                "31.12.2019",
                "31.12.2019*",
                "12/31/2019",
                "2019-12-31",
                "31. Dezember 2019",
                "31 dicembre 2019"
            })
    void stocksOfTheFirstOfJanuary(String label) throws IOException {
        assertThat(years("stocks", label).rows()).containsExactly("2020.0|1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1998 M", "1998 (f)", "1998 Males", "85", "2020-2015", "31.12.20", "2020Q5", "Region 2020"})
    void otherHeadersAreNoYears(String label) {
        assertThat(YearLabels.isYear(label)).isFalse();
    }

    @Test
    void yearEndShiftsOnceAndRefusesAContradiction() throws IOException {
        assertThat(years("stocks", "2018", "31.12.2019", "2020K3", "2020K4", "2021K1")
                        .yaml("as_of: year-end")
                        .rows())
                .containsExactly("2019.0|1.0", "2020.0|1.0", "2021.0|1.0");
        assertThat(years("stocks", "2020-01-01").yaml("as_of: year-end").refusal())
                .contains("'2020-01-01' is the start of its year", "Remove as_of");
        assertThat(years("stocks", "2020K1").yaml("as_of: year-end").refusal()).contains("is the start of its year");
        assertThat(years("stocks", "31.12.2020").yaml("as_of: year-start").refusal())
                .contains("is the end of its year");
    }

    @Test
    void stocksFromWithinAYearArePassedOverIfOthersAreLeft() throws IOException {
        Reading quarters = years("stocks", "2020K1", "2020K2", "2020K3", "2020K4", "2021K1");
        assertThat(quarters.rows()).containsExactly("2020.0|1.0", "2021.0|1.0");
        assertThat(quarters.table().decisions())
                .contains("rows from within a year are passed over: 2020K2, 2020K3, 2020K4");
        assertThat(years("stocks", "2020-07-01").refusal()).contains("neither 1 January nor", "input.exposures");
        assertThat(years("stocks", "2020M12").refusal()).contains("as_of: year-end");
    }

    @Test
    void datesMayBeTyped() throws IOException {
        Path file = folder.resolve("stocks.parquet");
        Duck.rows(folder, "copy (select date '2019-12-31' as year, 1 as count) to '" + file + "'");
        assertThat(new Reading(file, COUNTS).as("stocks").rows()).containsExactly("2020.0|1.0");
        Duck.rows(folder, "copy (select timestamptz '2019-12-31 23:00:00+00' as year, 1 as count) to '" + file + "'");
        assertThat(new Reading(file, COUNTS).as("flows").rows()).containsExactly("NaN|1.0");
        assertThat(new Reading(file, COUNTS)
                        .as("flows")
                        .with("time_zone", "Europe/Oslo")
                        .rows())
                .containsExactly("2020.0|1.0");
    }

    @Test
    void eventsNeedWholeYears() throws IOException {
        assertThat(years("flows", "2019-12-31", "2020-01-01").rows()).containsExactly("2019.0|1.0", "2020.0|1.0");
        assertThat(years("exposures", "mid-2020").rows()).containsExactly("2020.0|1.0");
        assertThat(years("flows", "2020M01").refusal()).contains("'2020M01' is only a part of a year");
        assertThat(years("flows", "2020-01-01", "2020-02-01").refusal()).contains("'2020-02-01' is only a part");
        assertThat(years("flows", "1959+").refusal()).contains("only the year of a stock");

        Reading mixed = years("flows", "2020MM01", "2020JJ00", "2021JJ00");
        String where = "where: {year: ['2020JJ00', '2021JJ00']}";
        assertThat(mixed.refusal()).endsWith(where);
        assertThat(mixed.yaml(where).rows()).containsExactly("2020.0|1.0", "2021.0|1.0");
    }

    @ParameterizedTest
    @CsvSource({
        "stocks, 31.12.2019, 1.1.2020, would count twice",
        "stocks, 2020, 2020K1, would count twice",
        "flows, 2020, 2020*, would count twice",
        "flows, 2015-2019, 2019, would count twice",
        "flows, 2010-2015, 2015-2020, may or may not be whole calendar years",
        "flows, 2019/20, 2020/21, may or may not be whole calendar years",
        "stocks, 2010-2014, 2015-2019, is a span of years"
    })
    void labelsThatCouldMeanTwoThingsAreRefused(String table, String one, String other, String words) {
        assertThat(years(table, one, other).refusal()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "123 p|123.0",
                "123 bep|123.0",
                "123 bp|123.0",
                "123*|123.0",
                "1 234 e|1234.0",
                "12,5 (p)|12.5",
                "123ᵖ|123.0",
                "-|0.0",
                "–|0.0",
                "- p|0.0",
                "1e5|100000.0",
                ":|''",
                ": c|''",
                "..|''",
                "...|''",
                "…|''",
                ".|''",
                "[x]|''",
                "12 k|NaN",
                "12k|NaN",
                "3 bn|NaN",
                "3 m|NaN",
                "5%|NaN",
                "10³|NaN",
                "7 pers|NaN",
                "<5|NaN",
                "12-|NaN"
            })
    void amountsMayHaveFlagsAndSignsButNoUnits(String written, String read) throws IOException {
        assertThat(Reading.of(folder, COUNTS, "year;count\n2020;" + written + "\n")
                        .as("flows")
                        .rows())
                .containsExactly("2020.0|" + read);
    }

    @Test
    void aFlaggedNumberTellsTheDecimalMarkAndNoValueTellsNothing() throws IOException {
        assertThat(Reading.of(folder, COUNTS, "year;count\n2019;..\n2020;1.234\n2021;0,5 p\n")
                        .as("flows")
                        .rows())
                .containsExactly("2019.0|", "2020.0|1234.0", "2021.0|0.5");
        assertThat(Reading.of(folder, COUNTS, "year;count\n2019;.\n2020;1.234 p\n")
                        .as("flows")
                        .refusal())
                .contains("may have a decimal mark or a thousands mark");
    }

    @Test
    void registersHaveNoSigns() throws IOException {
        List<Field> fields = List.of(Field.id("person_id"), Field.number("count"));
        assertThat(Reading.of(folder, fields, "person_id,count\n1,-\n2,3 p\n3,..\n")
                        .rows())
                .containsExactly("1|NaN", "2|NaN", "3|NaN");
    }

    private Reading years(String table, String... labels) {
        String rows = Stream.of(labels).map(label -> label + ";1\n").collect(Collectors.joining());
        return Reading.of(folder, COUNTS, "year;count\n" + rows).as(table);
    }
}
