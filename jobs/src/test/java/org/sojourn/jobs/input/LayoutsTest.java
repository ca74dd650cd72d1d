package org.sojourn.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.internal.quality.Warnings;

/** One small table in the layouts that offices publish. In the texts, a slash ends a line. */
class LayoutsTest {
    static final List<Field> COUNTS =
            List.of(Field.code("sex"), Field.age("age"), Field.year("year"), Field.number("count"));

    /** Each count is 1 for men or 2 for women, then the age, then the last digit of the year. */
    static final List<String> ROWS = List.of(
            "Men|0|2019.0|109.0",
            "Men|0|2020.0|100.0",
            "Men|1|2019.0|119.0",
            "Men|1|2020.0|110.0",
            "Women|0|2019.0|209.0",
            "Women|0|2020.0|200.0",
            "Women|1|2019.0|219.0",
            "Women|1|2020.0|210.0");

    private static final String BY_YEAR = "Men;0;109;100/Men;1+;119;110/Women;0;209;200/Women;1+;219;210/";
    private static final String BY_YEAR_AND_SEX = "0;109;209;100;200/1+;119;219;110;210/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Population; by sex/Sex;Age;2019;2020/",
                "Population;;;//;;Year;/Sex;Age;2019;2020/",
                "Sex;Age;Year;Year/;;2019;2020/",
                "Sex;Age;;/;;2019;2020/",
                ";;2019;2020/Sex;Age;;/",
                "Sex;Age;2019;2020/;;Number;Number/",
                "Sex;Age;2019;2020/;;Persons;/",
                "Sex;Age;2019;2020/;;-;-/",
                ";;2019;2020/Sex;Age;Number;Number/",
                "Updated;2021//Sex;Age;2019;2020/",
                "Sex;Age;Year;//;;2019;2020/",
                "Deaths, sex, age/Sex;Age;2019;2020/",
                "Unit;;Persons/Area;;Whole country//Sex;Age;2019;2020;/"
            })
    void findsYearsAboveTheFigures(String header) throws IOException {
        assertThat(rows(header + BY_YEAR, "across: year")).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ";2019;;2020;/Age;Men;Women;Men;Women/",
                "Age;2019;;2020/;Men;Women;Men;Women/",
                "Title;;;;/;Date;Date;Date;Date/;2019;2019;2020;2020/Age;Men;Women;Men;Women/",
                "Age;2019;;2020;/;Men;Women;Men;Women/;Number;Number;Number;Number/",
                "Year;2019;2019;2020;2020/Sex;Men;Women;Men;Women/Age;;;;/",
                ";Men;Women;Men;Women/Age;2019;2019;2020;2020/",
                ";;2019;;2020/Age;Men;Women;Men;Women/"
            })
    void readsHeadersOfSeveralRows(String header) throws IOException {
        assertThat(rows(header + BY_YEAR_AND_SEX, "across: [year, sex]")).isEqualTo(ROWS);
        assertThat(rows(header.replace("Age", "") + BY_YEAR_AND_SEX, "across: [year, sex]", "columns: {age: '#1'}"))
                .isEqualTo(ROWS);
    }

    @Test
    void tellsAgesAndYearsInAHeaderFromCountsThatLookLikeThem() throws IOException {
        assertThat(rows("Year;Sex;Age;;/;;0;1;2/2019;Men;5;6;7/", "across: age"))
                .containsExactly("Men|0|2019.0|5.0", "Men|1|2019.0|6.0", "Men|2|2019.0|7.0");
        assertThat(rows("Year;Age;Men;Women/2019;0;2019;2020/2019;1;7;8/", "across: sex"))
                .contains("Men|0|2019.0|2019.0")
                .hasSize(4);
        assertThat(rows(";2019;;2020;/Age;Men;Women;Men;Women/0;2001;2002;2003;2004/", "across: [year, sex]"))
                .contains("Women|0|2020.0|2004.0")
                .hasSize(4);
    }

    @Test
    void passesOverUnitsButNotOverARowWhoseNumbersAreWrong() throws IOException {
        assertThat(rows("sex;age;year;count/;years;;persons/Men;0;2019;109/")).containsExactly(ROWS.get(0));
        assertThat(rows("Sex;Age;2019;2020/Men;0;secret;secret/" + BY_YEAR, "across: year"))
                .hasSize(ROWS.size() + 2);
    }

    @Test
    void passesOverTheDetailsOfSeries() throws IOException {
        String details =
                "Unit;Persons;Persons/Type;Raw;Raw/Month;1;1/Start;2019-01-01;2019-01-01/Length;2;2/Key;A1;A2/";
        assertThat(rows(
                        ";Men 0;Women 0/" + details + "2019;109;209/2020;100;200/",
                        "across: [sex, age]",
                        "columns: {year: '#1'}"))
                .containsExactly(ROWS.get(0), ROWS.get(1), ROWS.get(4), ROWS.get(5));
    }

    @Test
    void losesNoRowOfAFileWithoutAHeader() {
        assertThat(reading("2019;Men;9;5/2020;Men;8;6/", "columns: {year: '#1', sex: '#2'}", "across: age")
                        .refusal())
                .contains("has no header: row 1");
    }

    @Test
    void showsTheHeaderOfAWideTableThatIsNotSaidToBeOne() {
        assertThat(reading("Title/;Date;Date/;2019;2020/0;5;6/1;7;8/").refusal())
                .contains("Date 2019");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"""
                Utopia, Deaths, \tLast modified: 1 May 2021

                  Year    Age      Men    Women
                  2019      0      109      209
                  2019      1+     119      219
                  2020      0      100      200
                  2020      1+     110      210
                """, "Year Age Men Women/2019 0 109 209/2019 1+ 119 219/2020 0 100 200/2020 1+ 110 210", """
                Year  Age             Men  Women
                2019  under 1       109,0  209,0
                      1 and over    119,0  219,0
                2020  under 1       100,0  200,0
                      1 and over    110,0  210,0
                Source: the national office
                """})
    void findsColumnsThatSpacesAlign(String text) throws IOException {
        assertThat(rows(text, "across: sex")).isEqualTo(ROWS);
        assertThat(rows(text, "across: sex", "separator: space")).isEqualTo(ROWS);
    }

    @Test
    void alignedLabelsMaySpanColumns() throws IOException {
        String text = """
                Table 1.  Population by age

                           2019            2020
                Age     Men    Women    Men    Women
                0       109      209    100      200
                1+      119      219    110      210
                """;
        assertThat(rows(text, "across: [year, sex]")).isEqualTo(ROWS);
    }

    @Test
    void spacesInLabelsPartNothingBesideTabsOrWiderGaps() throws IOException {
        assertThat(rows(
                        "Population by age and sex/"
                                + (";2019;2019;2020;2020/Age;Men;Women;Men;Women/" + BY_YEAR_AND_SEX)
                                        .replace(';', '\t'),
                        "across: [year, sex]"))
                .isEqualTo(ROWS);
        assertThat(rows("""
                         0 years   0 years    1 year    1 year
                Sex         2019      2020      2019      2020
                Men          109       100       119       110
                Women        209       200       219       210
                """, "across: [age, year]")).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sex, age\\time\t2019/Men, 0\t109/", "\"sex,age\\time\"\t2019/\"Men,0\"\t109/"})
    void unpacksKeysThatWereSavedAgain(String text) throws IOException {
        assertThat(rows(text, "across: year")).containsExactly(ROWS.get(0));
    }

    @Test
    void oneSpaceStillPartsEmptyValuesWhereItIsTheSeparator() throws IOException {
        Reading reading = Reading.of(folder, Reading.EVENTS, "person_id date region\n1  a\n2 2000-01-01 \"b c\"\n");
        assertThat(reading.with("separator", "space").rows()).containsExactly("1||a", "2|2000-01-01|b c");
    }

    @Test
    void refusesAlignedTextThatIsCutShort() {
        assertThat(reading("Year  Age  Men  Women/2019    0  109    209/2019    1  119", "across: sex")
                        .refusal())
                .contains("cut short");
    }

    @Test
    void unpacksKeysFromTheFirstColumnOfALargePackedFile() throws IOException {
        String text = IntStream.range(0, 20_000)
                .mapToObj(place -> "NR,Men,Y1,P" + place + "\t" + place + " \t7 \n")
                .collect(Collectors.joining("", "unit,sex,age,geo\\TIME_PERIOD\t2019 \t2020 \n", ""));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        Reading reading = Reading.of(folder, COUNTS, packed.toByteArray()).as("stocks");
        assertThat(reading.yaml("across: year").yaml("where: {geo: P19999}").rows())
                .containsExactly("Men|1|2019.0|19999.0", "Men|1|2020.0|7.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Men;0;109;100/;1+;119;110/Women;0;209;200/;1+;219;210//Contact:;An office/;its desk;phone/Day:;1.1./",
                "Men/;0;109;100/;1+;119;110/Women/\" \";0;209;200/;1+;219;210//Notes/More of them/",
                "Men;;;/;0;109;100/;1+;119;110//Women;;;/;0;209;200/;1+;219;210"
            })
    void blankStubsRepeatTheLabelAbove(String body) throws IOException {
        assertThat(rows("Sex;Age;2019;2020/" + body, "across: year")).isEqualTo(ROWS);
        InputEntry entry = reading("Sex;Age;2019;2020/" + body, "across: year").table();
        assertThat(entry.describe().get(1)).endsWith("blanks in 'Sex' repeat the label above");
        assertThat(entry.splits(1)).hasSize(1);
    }

    @Test
    void aRowWithoutNumbersStillGivesItsStub() throws IOException {
        assertThat(rows("sex;age;year;count/Men;under 1;;/;1;2019;119/;2;2019;5/Women;under 1;;/;1;2019;219/"))
                .contains("Men|1|2019.0|119.0", "Women|1|2019.0|219.0")
                .hasSize(5);
    }

    @Test
    void theSmallestTableHasAStub() throws IOException {
        assertThat(rows("Sex;Age;2019;2020/Men;0;109;100/;1;119;110/", "across: year"))
                .isEqualTo(ROWS.subList(0, 4));
    }

    @Test
    void aBlankKindOfFlowIsNoStub() throws IOException {
        List<Field> flows = List.of(CountSchema.KIND, Field.age("age"), Field.number("count"));
        assertThat(Reading.of(folder, flows, "kind;age;count\nexit;9;5\n;0;6\n;1;7\n")
                        .as("flows")
                        .data())
                .containsExactly("exit|9|5.0", "|0|6.0", "|1|7.0");
    }

    @Test
    void warnsOfAFilterOnBlanksThatMayBeStubs() throws IOException {
        String text = "Sex;Age;2019/Men;0;109/;1;119/Men;2;129/;3;139/Women;0;209/";
        assertThat(warnings(text, "where: {sex: Men}"))
                .singleElement()
                .asString()
                .contains("filtered by 'sex'", "except: {sex: ['']}");
        assertThat(warnings(text, "except: {sex: Men}")).hasSize(1);
        assertThat(warnings(text, "where: {sex: Men}", "except: {sex: ['']}")).isEmpty();
        // The blank of a county's own row follows a new county.
        assertThat(warnings("County;Town;Sex;Age;2019/1;;Men;0;9/1;A;Men;0;4/2;;Men;0;7/", "where: {Town: A}"))
                .isEmpty();
    }

    @Test
    void stubsMayBeNested() throws IOException {
        assertThat(rows("sex;year;age;count/Men;2019;0;109/;;1;119/;2020;0;100/;;1;110/"
                        + "Women;2019;0;209/;;1;219/;2020;0;200/;;1;210/"))
                .isEqualTo(ROWS);
        assertThat(rows(
                        ";;;Count/Men/;2019/;;0;109/;;1;119/;2020/;;0;100/;;1;110/"
                                + "Women/;2019/;;0;209/;;1;219/;2020/;;0;200/;;1;210/",
                        "columns: {sex: '#1', year: '#2', age: '#3'}"))
                .isEqualTo(ROWS);
    }

    @Test
    void labelsAboveBlocksBecomeColumns() throws IOException {
        for (String indent : List.of("", ";")) {
            String text = "Age;2019;2020/%sMen;/0;109;100/1+;119;110/%<sWomen;/0;209;200/1+;219;210/___/Source: x/";
            assertThat(rows(text.formatted(indent), "across: year", "columns: {sex: block}"))
                    .isEqualTo(ROWS);
        }
        assertThat(rows(
                        "age;count/2019/Men/0;109/1;119/Women/0;209/1;219/2020/Men/0;100/1;110/Women/0;200/1;210/",
                        "columns: {year: block, sex: block 2}"))
                .isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Men;0;2019;1/;0;2019;2/Women;0;2019;3/;0;2019;4/",
                "Men;0;2019;1/Men;1;2019;2/;2;2019;3/;3;2019;4/",
                ";0;2019;1/;1;2019;2/Men;0;2019;3/Men;1;2019;4/",
                "Men;0;2019;1/Women;0;2019;2/;0;2019;3/;1;2019;4/"
            })
    void aBlankCodeIsNoStub(String body) throws IOException {
        assertThat(rows("sex;age;year;count/" + body))
                .filteredOn(row -> row.startsWith("|"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/\"id\";\"Footnote\"/\"1\";\"The islands are left out.\"/\"2\";\"Revised\"",
                "__________/\"Until 1989: the west//Since 2011: a census.\"/© An office/As of: 10.01.2023 15:53",
                "/Footnotes;;;/1;Revised;;/..;Not known;;;;;/Updated:;2021;;/",
                "1;The islands are left out of this;;/",
                "Footnotes/1;Revised/",
                "a;Revised;see above/",
                "/Source;An office;of figures;2021/",
                "/Flag;Meaning;Since/p;first;estimate;2019/"
            })
    void passesOverFootnotesOfAnyWidth(String notes) throws IOException {
        assertThat(rows("Sex;Age;2019;2020/" + BY_YEAR + notes, "across: year")).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Sex;Age;2021;2022/", "Islands;;;/Sex;Age;2019;2020/", "/;;2021;2022/"})
    void refusesASecondTableEvenIfItsHeaderIsFilteredOut(String header) {
        assertThat(reading("Sex;Age;2019;2020/" + BY_YEAR + header + BY_YEAR, "across: year", "where: {sex: Men}")
                        .refusal())
                .contains("a second table starts here");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/Table 2/Age;2021/0;5/", "/Notes;see below/Men;2;5;6/", "/Men;2;;/", "Men;2/", "Other;2;;/"})
    void takesNoRowOfDataForAFootnote(String rest) throws IOException {
        String text = "Sex;Age;2019;2020/" + BY_YEAR + rest;
        try (Records records =
                reading(text, "across: year").table().splits(100).get(0).open()) {
            boolean endsInNote = true;
            while (records.next()) {
                endsInNote = records.isNote();
            }
            assertThat(endsInNote).isFalse();
        }
    }

    private Reading reading(String text, String... options) {
        Reading reading = Reading.of(folder, COUNTS, text.replace('/', '\n')).as("stocks");
        List.of(options).forEach(reading::yaml);
        return reading;
    }

    private List<String> warnings(String text, String... options) throws IOException {
        return reading(text, options).yaml("across: year").table().warnings().messages().stream()
                .map(Warnings.Message::text)
                .toList();
    }

    private List<String> rows(String text, String... options) throws IOException {
        return reading(text, options).data().stream().sorted().toList();
    }
}
