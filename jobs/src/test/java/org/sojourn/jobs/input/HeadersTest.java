package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.model.internal.quality.Warnings;

/** Headers that are misspelt, are data, or have nothing below them. */
class HeadersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            entry_date | entry_dat,entyr_date,EntryDt,entry_data,entry_dates,date_of_entry | entry_state,entry_age,entry_rate,reentry_date,exit_date,entry_note,event_date,entry
            end_date | end_dat,ed_date,end_dato,date_end | end_state,send_date,end_age,date,due_date
            end_state | end_stat,endstaet | end_date,end_stage,state
            state | stat,staet,states | date,rate,stage,status,estate,start,street
            region | regoin,Regio,regions | religion,legion,reason,to_region
            to_region | to_regon,region_to | region,from_region,no
            children | childen,chidlren | child_id,child_sex,children_total
            cohort | kohort,cohorte | court,short,count
            age | aeg,ages | wage,page,avg,agg,sex
            year | yaer,years | near,yes
            year_width | year_widht,yr_width | year_birth
            kind | knid | kids,kin,king,find
            """)
    void tellsSlipsFromOtherColumns(String name, String slips, String others) {
        assertThat(slips.split(",", -1)).allMatch(heading -> Misspellings.isSlip(heading, name));
        assertThat(others.split(",", -1)).noneMatch(heading -> Misspellings.isSlip(heading, name));
    }

    @Test
    void aMisspeltColumnIsWarnedOfWithTheLineThatMendsIt() throws IOException {
        Reading reading = Reading.of(folder, EVENTS, "FNR,date,regoin\n1,2000-01-01,a\n");
        assertThat(warnings(reading.columns(Map.of("person_id", "FNR"))))
                .singleElement()
                .asString()
                .contains("MISSPELT_COLUMN", "table.csv", "columns: {person_id: FNR, region: regoin}");
        assertThat(warnings(reading.columns(Map.of("person_id", "FNR", "region", "regoin"))))
                .isEmpty();
        assertThat(warnings(Reading.of(folder, EVENTS, "person_id,date,region,regoin\n1,2000-01-01,a,b\n")))
                .isEmpty();
    }

    @Test
    void aColumnThatIsSomethingElseIsNotProposed() {
        List<Field> fields = List.of(Field.age("age"), Field.number("rate"), Field.number("count"));
        assertThat(Reading.of(folder, fields, "age,rate_per_1000,count\n").refusal())
                .contains("{rate: NAME_IN_FILE}");
        assertThat(Reading.of(folder, fields, "age,rate,county\n").refusal()).contains("{count: NAME_IN_FILE}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4711,1961-03-04,Kari\n",
                "X4711,X1961.03.04,Kari\n1,2000-01-01,Ola\n",
                "Kari,Mar 4 61,date,P4711\n",
                "Kari,,P4\nOla,2000-01-01,P5\n",
                "Kari,NA,F\nAnne,2000-01-01,F\n"
            })
    void aPersonInPlaceOfTheHeaderIsShownAsPatterns(String text) {
        assertThat(Reading.of(folder, EVENTS, text).refusal())
                .startsWith("3 table.csv has no header")
                .contains("AAAA", "(person_id, date)")
                .doesNotContain("Kari", "4711", "61");
    }

    @Test
    void soIsOneThatBecameTheNamesOfParquetColumns() {
        Path file = folder.resolve("table.parquet");
        Duck.rows(folder, "copy (select 2 \"4711\", date '2000-01-01' \"1961-03-04\", 'Ola' Kari) to '" + file + "'");
        assertThat(new Reading(file, EVENTS).refusal())
                .contains("9999, 9999-99-99, AAAA")
                .doesNotContain("Kari", "4711", "1961");
    }

    @Test
    void checkShowsNoValueThatStandsInAHeader() throws IOException {
        Reading mapped = Reading.of(folder, EVENTS, "4711,1961-03-04,Kari\n2,2000-01-01,Ola\n")
                .columns(Map.of("person_id", "4711", "date", "1961-03-04"));
        assertThat(mapped.table().describe()).contains("  person_id: column '9999', identifiers", "  not used: AAAA");
        assertThat(Reading.of(folder, EVENTS, "person_id,date,income_2019,1961-03-04\n")
                        .table()
                        .describe())
                .contains("  not used: income_2019, 9999-99-99");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\n,\n(0 rows)\n"})
    void aTableWithoutRowsIsWarnedOf(String rest) throws IOException {
        assertThat(warnings(Reading.of(folder, EVENTS, "person_id,date" + rest)))
                .singleElement()
                .asString()
                .contains("EMPTY_TABLE", "input.events", "table.csv) has no rows");
    }

    @Test
    void soIsOneEmptyFileAmongManyUnlessATaskLeftIt() throws IOException {
        Files.writeString(folder.resolve("2019.csv"), "person_id,date\n1,2019-01-01\n");
        Files.writeString(folder.resolve("part-00000-c000.csv"), "person_id,date\n");
        assertThat(warnings(new Reading(folder, EVENTS))).isEmpty();
        Duck.rows(
                folder,
                "copy (select 1 person_id, null as date where false) to '" + folder.resolve("2020.parquet") + "'");
        assertThat(warnings(new Reading(folder, EVENTS)))
                .singleElement()
                .asString()
                .contains("EMPTY_TABLE", "2020.parquet")
                .doesNotContain("2019.csv", "part-");
    }

    private static List<String> warnings(Reading reading) throws IOException {
        return reading.table().warnings().messages().stream()
                .map(Warnings.Message::toString)
                .toList();
    }
}
