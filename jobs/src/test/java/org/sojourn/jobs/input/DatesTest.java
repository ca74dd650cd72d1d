package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
    private static final List<Field> FIELDS = List.of(Field.id("id"), Field.date("date"));

    private final Path folder;

    DatesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1899-12-31 | 2000-02-01
            1899/12/31 | 2000/2/1
            31.12.1899 | 1.2.2000
            31. 12. 1899. | 1. 2. 2000.
            31/12/1899 | 01/02/2000
            12/31/1899 | 02/01/2000
            31-12-1899 | 01-02-2000
            18991231 | 20000201
            18991231.0 | 20000201.0
            31121899 | 1022000
            31DEC1899 | 01feb2000
            31-Dec-1899 | 1 February 2000
            31. Dez. 1899 | 1. Februar 2000
            Dec 31, 1899 | February 1, 2000
            31DEC1899:23:59:59 | 01FEB2000:00:00:00.000
            1899-12-31 23:59:59.999999999 | 2000-02-01T00:00
            1899-12-31T00:00:00Z | 2000-02-01 00:00:00+00
            1899-12-31T00:00:00+01:00 | 2000-02-01T23:30:00-0500
            12/31/1899 11:59:00 PM | 2/1/2000 0:00
            18991231235959 | 20000201T000000
            """)
    void findsTheFormatOfAColumn(String first, String second) throws IOException {
        assertThat(days(column(first, second))).containsExactly("1899-12-31", "2000-02-01");
    }

    // 1 February 2000 is day 30 * 365 + 7 + 31 = 10,988 of Unix; SAS starts 3,653 and Excel 25,569 days earlier.
    // It is 31 / 366 = 0.0847 into its year.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2000 | dd/MM/yyyy | 2000-02-01
            02/01/2000 | %m/%d/%Y | 2000-02-01
            02/01/2000 12:00 | MM/DD/YYYY HH24:MI | 2000-02-01
            01.02.00 | dd.MM.yy from 1925 | 2000-02-01
            01.02.25 | dd.MM.yy from 1925 | 1925-02-01
            01.02.24 | dd.MM.yy from 1925 | 2024-02-01
            01FEB00 | ddMMMyy from 1901 | 2000-02-01
            10200 | ddMMyy from 1901 | 2000-02-01
            2000.085 | decimal-year | 2000-02-01
            2000,085 | decimal-year | 2000-02-01
            2000.9999 | decimal-year | 2000-12-31
            2000 | yyyy | 2000-07-01
            10988 | unix-days | 2000-02-01
            14641 | sas | 2000-02-01
            36557 | excel | 2000-02-01
            """)
    void refusesWhatIsAmbiguousUntilTheConfigurationSettlesIt(String value, String format, String day)
            throws IOException {
        assertThat(column(value).refusal())
                .startsWith("3 table.csv, row 2, column 'date': a value of the pattern 99")
                .contains("input.events.date_format")
                .doesNotContain(value);
        assertThat(days(column(value).with("date_format", format))).containsExactly(day);
    }

    @Test
    void centuryMonthsAreOfferedWhereTheyFitAndReadAsTheFifteenth() throws IOException {
        assertThat(column("1975", "2001").refusal()).doesNotContain("century-month");
        Reading codes = column("1", "12", "1202", "1202.0", "1202.5", "9998", "0");
        assertThat(codes.refusal()).contains("century-month");
        assertThat(days(codes.with("date_format", "century-month")))
                .containsExactly("1900-01-15", "1900-12-15", "2000-02-15", "2000-02-15", "bad", "bad", "");
    }

    @Test
    void refusesAFormatThatIsIncompleteOrThatTheDataContradicts() {
        assertThat(column("01.02.55").with("date_format", "dd.MM.yy").refusal())
                .startsWith("2 ")
                .contains("from 1925");
        assertThat(column("01.02.55").with("date_format", "dmy2").refusal()).startsWith("2 input.events.date_format");
        assertThat(column("12/31/1999", "12/30/1999", "12/29/1999")
                        .with("date_format", "dd/MM/yyyy")
                        .refusal())
                .contains("like MM/dd/yyyy");
    }

    @Test
    void neverGuessesRowByRow() throws IOException {
        assertThat(days(column("31.12.1999", "01.02.2000", "01/02/2000", "2000-02-01", "30.02.2000", "1.2.00", "soon")))
                .containsExactly("1999-12-31", "2000-02-01", "bad", "bad", "bad", "bad", "bad");
        assertThat(column("31/12/1999", "12/31/1999", "01/02/2000").refusal()).contains("others only");
    }

    @Test
    void looksBeyondTheFirstRowsForProof() throws IOException {
        assertThat(days(column(many("02/01/2000", 30_000), "12/31/1999")))
                .startsWith("2000-02-01")
                .endsWith("1999-12-31");
    }

    @Test
    void findsTheFormatOfAColumnThatStartsEmpty() throws IOException {
        assertThat(days(column(many("", 100_000), "31DEC1999", many("", 100_000))))
                .contains("1999-12-31");
    }

    @Test
    void refusesAFileThatChangesOrderHalfway() {
        assertThat(column(many("31/12/1999", 2_000), many("12/31/1999", 50)).refusal())
                .contains("the other way round");
    }

    @Test
    void oneMistypedDateDoesNotTurnPointsMonthFirst() throws IOException {
        assertThat(column(many("01.02.2000", 50), "01.13.2000").refusal()).contains("date_format");
        assertThat(days(column("01.02.2000", "31.12.1999", "01.13.2000")))
                .containsExactly("2000-02-01", "1999-12-31", "bad");
    }

    @Test
    void anotherColumnOfTheTableMayProveTheOrder() throws IOException {
        List<Field> fields = List.of(Field.id("id"), Field.date("start"), Field.date("end"));
        assertThat(Reading.of(folder, fields, "id,start,end\n1,12/31/1999,02/01/2000\n")
                        .rows())
                .containsExactly("1|1999-12-31|2000-02-01");
        assertThat(Reading.of(folder, fields, "id,start,end\n1,1999-12-31,01/02/2000\n")
                        .with("date_format", "dd/MM/yyyy")
                        .rows())
                .containsExactly("1|1999-12-31|2000-02-01");
    }

    @Test
    void imputesAndCountsUnknownDaysAndMonths() throws IOException {
        Reading reading = column("1960-00-00", "1960-02-00", "1960-99-99", "1960-02", "1960-02-03", "9999-99-99");
        assertThat(days(reading))
                .containsExactly("1960-07-01", "1960-02-15", "1960-07-01", "1960-02-15", "1960-02-03", "open");
        try (Records records = reading.table().splits(100).get(0).open()) {
            while (records.next()) {
                records.day(1);
            }
            assertThat(records.imputedDates()).isEqualTo(4);
        }
    }

    @Test
    void knowsPlaceholdersAndMissingValues() throws IOException {
        assertThat(days(column("31.12.9999", "9999-12-31", "31.12.2999", "31.12.4712", "01.01.3000", "31.12.1999")))
                .containsExactly("open", "open", "open", "open", "open", "1999-12-31");
        assertThat(days(column("NA", "NULL", ".", "", "0000-00-00", "0001-01-01")))
                .containsOnly("");
    }

    @Test
    void refusesLocalMidnightsWrittenInUtc() throws IOException {
        Reading reading = column("1999-12-31T23:00:00Z", "2000-06-30T22:00:00Z");
        assertThat(reading.refusal()).startsWith("3 table.csv, column 'date'").contains("input.events.time_zone");
        assertThat(days(reading.with("time_zone", "Europe/Oslo"))).containsExactly("2000-01-01", "2000-07-01");
        assertThat(days(reading.with("time_zone", "UTC"))).containsExactly("1999-12-31", "2000-06-30");
        assertThat(days(column("1999-12-31T12:00:00Z"))).containsExactly("1999-12-31");
        assertThat(days(column("1999-12-31T23:41:07Z"))).containsExactly("1999-12-31");
    }

    private Reading column(String... values) {
        return Reading.of(
                folder,
                FIELDS,
                Stream.of(values).map(value -> "1;" + value + "\n").collect(Collectors.joining("", "id;date\n", "")));
    }

    private static String many(String value, int rows) {
        return String.join("\n1;", Collections.nCopies(rows, value));
    }

    private static List<String> days(Reading reading) throws IOException {
        return reading.rows().stream().map(row -> row.substring("1|".length())).toList();
    }
}
