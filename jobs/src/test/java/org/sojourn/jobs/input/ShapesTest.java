package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.estimation.Count;

/** The options that filter, unpivot and recode. Each expected row is read off the file above it. */
class ShapesTest {
    private static final List<Field> COUNTS = List.of(
            Field.code("sex").optional(), Field.code("year").optional(), Field.age("age"), Field.number("count"));
    private static final String LONG = "geo,sex,year,age,count\nAA,F,2020,0,1\nAA,M,2020,0,2\nBB,F,2020,0,4\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2019,2020
            Deaths 2019,Deaths 2020
            pop2019,pop2020
            pop_2019,pop_2020
            Deaths 2019,Deaths (provisional) 2020
            """)
    void theHeadersHoldYears(String years) throws IOException {
        assertThat(stocks("code,name,age," + years + "\n301,Oslo,0,1,2\n301,Oslo,1,3,4\n", "across: year")
                        .rows())
                .containsExactly("|2019|0|1.0", "|2020|0|2.0", "|2019|1|3.0", "|2020|1|4.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1998 Males,1998 Females
            Males 1998,Females 1998
            Deaths_Males_1998,Deaths_Females_1998
            "Males, 1998","Females, 1998"
            """)
    void oneHeaderHoldsTwoKeysInAnyOrder(String headers) throws IOException {
        assertThat(stocks("age," + headers + "\n0,1,2\n", "across: [year, sex]").rows())
                .containsExactly("Males|1998|0|1.0", "Females|1998|0|2.0");
    }

    @Test
    void theHeadersHoldSexesOrAges() throws IOException {
        assertThat(stocks("year,age,Total,Férfi,Nő\n2020,0,3,1,2\n", "across: sex")
                        .rows())
                .containsExactly("Férfi|2020|0|1.0", "Nő|2020|0|2.0");
        assertThat(stocks("index,year,Men 0-4,Men 5 and over\n7,2020,1,2\n", "across: [age, sex]")
                        .rows())
                .containsExactly("Men|2020|0|1.0", "Men|2020|5|2.0");
    }

    @Test
    void keysOfNoKnownFormTakeTheWordsInTheirOrder() throws IOException {
        List<Field> fields =
                List.of(Field.code("state"), Field.code("region"), Field.age("age"), Field.number("count"));
        Reading reading = Reading.of(folder, fields, "age,single North Cape,married South\n0,1,2\n");
        assertThat(reading.as("stocks").yaml("across: [state, region]").rows())
                .containsExactly("single|North Cape|0|1.0", "married|South|0|2.0");
    }

    @Test
    void aColumnOfNumbersThatIsNoYearIsNeitherAddedNorLost() throws IOException {
        Reading reading = stocks("age,2019,20201,Change\n0,1,3,2\n", "across: year");
        assertThat(reading.refusal()).contains("'20201'", "no year that can be read", "\n  except: {year: '20201'}");
        assertThat(reading.yaml("recode: {year: {'20201': 2020}}").refusal()).contains("except: {year: Change}");
        assertThat(reading.yaml("except: {year: Change}").rows()).containsExactly("|2019|0|1.0", "|2020|0|3.0");
        assertThat(stocks("age,Men,Women,Ratio\n0,1,2,50\n", "across: sex").refusal())
                .contains("except: {sex: Ratio}");
    }

    @Test
    void twoMeasuresSideBySideAreNotAdded() throws IOException {
        Reading reading = stocks("age,Population 2019,Growth 2019\n0,10,1\n", "across: year");
        assertThat(reading.refusal()).contains("with Population or Growth for WORDS:\n  where: {header: WORDS}");
        assertThat(reading.yaml("where: {header: Population}").rows()).containsExactly("|2019|0|10.0");
        assertThat(stocks("age,2019 Men,2019 Women\n0,1,2\n", "across: year").refusal())
                .contains("across: [year, sex]");
        assertThat(stocks("age,2019,2019\n0,1,2\n", "across: year").refusal()).contains("headers are the same");
    }

    @Test
    void aHeaderMaySayThatAStockIsNotOfTheFirstOfJanuary() {
        assertThat(stocks("age,Population 31 Dec. | 2019\n0,1\n", "across: year")
                        .refusal())
                .contains("as_of: year-end");
        assertThat(stocks("age,Mean population 2019,Mean population 2020\n0,1,2\n", "across: year")
                        .refusal())
                .contains("input.exposures");
    }

    @Test
    void aBadNumberIsToldByItsOwnColumn() {
        Sojourn.write(folder, "wide.csv", "age,2019,2020\n0,1,2\n1,3,many\n");
        Sojourn.run(folder, "states: [a, d]\nabsorbing: [d]\ninput: {rates: {path: wide.csv, across: year}}")
                .refused(3, "row 3, column '2020': 'many'");
    }

    @Test
    void checkPrintsTheFirstRowsAsItUnderstoodThem() {
        Sojourn.write(folder, "rates.csv", "age,rate\nY_LT1,25\n1+,10\n");
        Sojourn.write(folder, "base.csv", "age;31.12.2019\nTotal;7\nunder 5;3 p\n5 and over;4\n");
        Path config = Sojourn.write(folder, "run.yaml", """
                states: [alive, dead]
                absorbing: [dead]
                input: {rates: {path: rates.csv, per: 1000}}
                projection: {base: {path: base.csv, across: year}, base_year: 2020}
                """);
        assertThat(Sojourn.command("check", config).succeeded().out())
                .contains(
                        "row 2: age 0, rate 0.025\n",
                        "row 3: count 3, age 0-4, year 2020\n",
                        "row 4: count 4, age 5+, year 2020\n");
    }

    @Test
    void filtersKeepAndDropRows() throws IOException {
        assertThat(stocks(LONG, "where: {geo: AA, '#2': [F, M]}").rows())
                .containsExactly("F|2020|0|1.0", "M|2020|0|2.0");
        assertThat(stocks(LONG, "except: {geo: BB, sex: [M, T]}").rows()).containsExactly("F|2020|0|1.0");
        assertThat(stocks("geo,age,count\n,0,1\nAA,0,2\n", "where: {geo: ['']}").rows())
                .containsExactly("||0|1.0");
        assertThat(stocks(LONG, "where: {geo: BB}").table().estimatedRows()).isEqualTo(1);
    }

    @Test
    void aFilterThatIsWrittenWronglyIsRefused() throws IOException {
        assertThat(stocks(LONG, "where: {geo: CC}").refusal()).contains("'CC'", "The column has AA, BB.");
        assertThat(stocks(LONG, "except: {geo: bb}").refusal()).contains("as the file does: BB");
        assertThat(stocks("geo,age,count\n00 Land,0,1\n", "except: {geo: '00'}").refusal())
                .contains("'00 Land'");
        assertThat(stocks(LONG, "where: {land: AA}").refusal()).contains("no such column", "geo, sex");
        assertThat(stocks(LONG, "where: {geo: BB, sex: M}").refusal()).contains("No row");
        assertThat(stocks(LONG, "where: {geo: [BB, CC]}").table().warnings().messages())
                .singleElement()
                .satisfies(warning -> assertThat(warning.text()).contains("'CC'"));
    }

    @Test
    void aFilterOnARegisterShowsNoValue() {
        Reading reading = Reading.of(folder, Reading.EVENTS, "person_id,date,name\n1,2020-01-01,Secret\n");
        assertThat(reading.yaml("where: {name: secret}").refusal()).doesNotContain("Secret");
        assertThat(reading.yaml("where: {name: other}").refusal()).doesNotContain("Secret");
    }

    @Test
    void aFilterDoesNotHideACutOrAMalformedRow() throws IOException {
        String rows = "age,count,geo\n" + "0,1,north\n".repeat(60);
        assertThat(stocks(rows + "0,1,nor", "where: {geo: north}").refusal()).contains("cut short");
        assertThat(stocks("age,count,geo\n0,1,north\n0,1,5,north\n", "where: {geo: north}")
                        .rows())
                .containsExactly("||0|1.0", "malformed 0,1,5,north");
    }

    @Test
    void foldersAreFilteredAndRecodedLikeColumns() throws IOException {
        Sojourn.write(folder, "sex=1/a.csv", "age,count\n0,1\n");
        Sojourn.write(folder, "sex=2/a.csv", "age,count\n0,2\n");
        Reading reading = new Reading(folder, COUNTS)
                .as("stocks")
                .yaml("except: {sex: 1}")
                .yaml("recode: {sex: {2: F}}");
        assertThat(reading.rows()).containsExactly("F||0|2.0");
    }

    @Test
    void valuesAndNewLabelsAreReadWhateverTheEncoding() throws IOException {
        byte[] file = "kön,ålder,count\nmän,0,1\nkvinnor,högst,X\n".getBytes(StandardCharsets.ISO_8859_1);
        Reading reading = Reading.of(folder, COUNTS, file)
                .as("stocks")
                .yaml("encoding: latin-1")
                .yaml("columns: {sex: kön, age: '#2'}")
                .yaml("values: {year: 2020}")
                .yaml("recode: {sex: {män: mężczyźni}, age: {högst: 1+}, count: {X: 0}}");
        assertThat(reading.rows()).containsExactly("mężczyźni|2020|0|1.0", "kvinnor|2020|1|0.0");
        assertThat(stocks(LONG, "values: {sex: W}").rows()).allMatch(row -> row.startsWith("W|"));
    }

    @Test
    void optionsThatContradictEachOtherAreRefused() {
        assertThat(stocks(LONG, "across: year").refusal()).contains("has a column 'year'");
        assertThat(stocks(LONG, "across: yaer").refusal()).startsWith("2").contains("Did you mean 'year'?");
        assertThat(stocks(LONG, "across: sex").yaml("values: {sex: F}").refusal())
                .startsWith("2")
                .contains("Keep one");
        assertThat(stocks(LONG, "values: {sexx: F}").refusal()).startsWith("2").contains("Did you mean 'sex'?");
    }

    @Test
    void columnsByPlaceNeverTakeARowOfDataForTheHeader() {
        Reading reading = Reading.of(folder, Reading.EVENTS, "1,2020-01-01\n2,2020-01-02\n");
        assertThat(reading.yaml("columns: {person_id: '#1', date: '#2'}").refusal())
                .contains("has no header");
    }

    @Test
    void adviceGivesTheLineThatMakesATableRead() {
        assertThat(stocks("age,2019,2020\n0,1,2\n", "decimal: point").refusal())
                .contains("Its first values are 0 | 1 | 2.")
                .endsWith("\n  across: year")
                .doesNotContain("columns:");
        assertThat(stocks("age,2019 Men,2019 Women,2020 Men\n0,1,2,3\n", "decimal: point")
                        .refusal())
                .endsWith("\n  across: [year, sex]");
        assertThat(stocks(",2019,2020\nunder 1,1,2\n1 year,3,4\n", "across: year")
                        .refusal())
                .endsWith("\n  columns: {age: '#1'}");
        assertThat(stocks("code,2019,2020\n1,1,2\n2,3,4\n", "across: year").refusal())
                .contains("columns: {age: NAME_IN_FILE}")
                .doesNotContain("age: code");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Total Deaths,Males Deaths,Females Deaths
            Deaths: Both sexes,Deaths: Males,Deaths: Females
            PopTotal,PopMales,PopFemales
            Total population Total,Total population Males,Total population Females
            """)
    void aTotalOfTheSexesSharesTheOtherWordsOfTheirHeaders(String headers) throws IOException {
        assertThat(stocks("age," + headers + "\n0,3,1,2\n", "across: sex").rows())
                .containsExactly("Males||0|1.0", "Females||0|2.0");
    }

    @Test
    void twoDatesOrAPartOfAYearAreNotTakenForTheOthers() {
        assertThat(stocks("age,Female1,Male1,Female2,Male2\n0,1,2,3,4\n", "across: sex")
                        .refusal())
                .contains("'1' or '2' for WORDS");
        assertThat(stocks("age,2019,2020 (Jan-Jun)\n0,1,2\n", "across: year").refusal())
                .contains("say more than the year");
        assertThat(stocks("age,2019 Men,2020 Men\n0,1,2\n", "across: sex").refusal())
                .endsWith("across: [sex, year]");
    }

    @Test
    void aSexMayBeJoinedToItsAgeAndAnOptionMayListAWholeHeader() throws IOException {
        assertThat(stocks("year,M0,F0,F1+\n2020,1,2,3\n", "across: [sex, age]").rows())
                .containsExactly("M|2020|0|1.0", "F|2020|0|2.0", "F|2020|1|3.0");
        assertThat(stocks("age,pop_male,pop_female\n0,1,2\n", "across: sex")
                        .yaml("recode: {sex: {pop_male: M, female: F}}")
                        .rows())
                .containsExactly("M||0|1.0", "F||0|2.0");
    }

    @Test
    void aHeaderThatStartsWithADigitMayBeAName() throws IOException {
        assertThat(stocks(",2019,2020\nunder 1,1,2\n", "columns: {age: '#1', count: '2020'}")
                        .rows())
                .containsExactly("||0|2.0");
        assertThat(stocks("alder,07459: Befolkning\n0,1\n1,2\n", "columns: {age: '#1', count: '#2'}")
                        .rows())
                .containsExactly("||0|1.0", "||1|2.0");
    }

    @Test
    void adviceTakesNoCodesForAgesAndTellsWhatAPlainYearMeans() {
        assertThat(stocks("year,alder,1,2,3\n2020,20,5,6,7\n", "decimal: point").refusal())
                .doesNotContain("looks wide", "values: {age");
        assertThat(stocks("age,2019,2020\n0,1,2\n", "decimal: point").refusal()).contains("as_of: year-end");
        assertThat(stocks("age,31.12.2019,31.12.2020\n0,1,2\n", "decimal: point")
                        .refusal())
                .doesNotContain("as_of");
    }

    @Test
    void theYearsOfABaseAreNeverOfferedForSumming() {
        Sojourn.write(folder, "rates.csv", "age,rate\n0,0.02\n");
        Sojourn.write(
                folder, "base.csv", "TID,group,age,count\n2019K1,a,0,1\n2019K1,b,0,2\n2020K1,a,0,4\n2020K1,b,0,8\n");
        Path config = Sojourn.write(folder, "run.yaml", """
                states: [alive, dead]
                absorbing: [dead]
                input: {rates: rates.csv}
                projection: {base: base.csv, base_year: 2020}
                """);
        Sojourn.Result result = Sojourn.command("check", config).succeeded();
        assertThat(result.out() + result.err()).contains("write columns: {year: TID}", "write sum_over: group beside");
    }

    @Test
    void anImpliedStateOverridesNoColumnOfStatesOrKinds() {
        Sojourn.write(folder, "two.csv", "year,age,what,count\n2020,0,dead,1\n2020,0,alive,50\n");
        Sojourn.write(folder, "exits.csv", "year,age,what,count\n2020,0,exit,1\n");
        assertThatThrownBy(() -> Sifted.of(folder, "input: {flows: two.csv}"))
                .hasMessageEndingWith("columns: {to_state: what}");
        assertThatThrownBy(() -> Sifted.of(folder, "input: {stocks: two.csv}"))
                .hasMessageEndingWith("columns: {state: what}");
        assertThatThrownBy(() -> Sifted.of(folder, "input: {flows: exits.csv}"))
                .hasMessageEndingWith("columns: {kind: what}");
        assertThat(Sifted.of(folder, "input: {flows: {path: two.csv, where: {what: dead}}}")
                        .said())
                .contains("every row is read as a transition to 'dead'");
    }

    @Test
    void anUnknownSignOrStateGetsTheLineThatRecodesIt() {
        Sojourn.write(
                folder, "flows.csv", "year,age,to_state,count\n2020,0,death,1\n2020,1,death,\n2020,2,death,n.p.\n");
        assertThatThrownBy(() -> flows("{}")).hasMessageContaining("\n  recode: {to_state: {death: STATE}}\n");
        assertThatThrownBy(() -> flows("{to_state: {death: dead}}"))
                .hasMessageContaining("\n  recode: {to_state: {death: dead}, count: {'': ':'}}\n");
        assertThatThrownBy(() -> flows("{to_state: {death: dead}, count: {'': ':'}}"))
                .hasMessageContaining("count: {'': ':', n.p.: ':'}}");
        assertThat(flows("{to_state: {death: dead}, count: {'': ':', n.p.: 0}}"))
                .containsExactly(1.0, Double.NaN, 0.0);
    }

    private List<Double> flows(String recode) {
        return Sifted.of(folder, "input: {flows: {path: flows.csv, recode: " + recode + "}}")
                .rows(CountTable.FLOWS)
                .stream()
                .map(Count::amount)
                .toList();
    }

    private Reading stocks(String text, String option) {
        return Reading.of(folder, COUNTS, text).as("stocks").yaml(option);
    }
}
