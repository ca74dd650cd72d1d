package org.sojourn.jobs.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CutFilesTest {
    private static final String CUT = "stops in the middle of a row";
    private static final List<Field> EVENTS = List.of(
            Field.id("person_id"),
            Field.date("date"),
            Field.code("event"),
            Field.code("region").optional());
    private static final List<Field> COUNTS = List.of(Field.code("region"), Field.year("year"), Field.number("count"));

    @TempDir
    Path folder;

    /** In each form, # is a number, @ a date and ~ a region. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            person_id,date,event,region | #,@,move,~
            person_id,event,date | #,death,@
            person_id,date,event | P#,@,death
            date,event,person_id | @,death,#
            person_id,date,event,unused | #,@,death,~
            person_id,date,event,region | #,@,move,Bodø
            region;person_id;event;date | Møre og Romsdal;#;move;@ 00:00:00
            person_id,date,event,note | #,@,death,"see, and ""note"" 1"
            """)
    void aRowIsRefusedWhereverItIsCutButNotWhenWhole(String header, String form) throws IOException {
        byte[] whole = table(header, 200, row -> row(form, row)).stripTrailing().getBytes(UTF_8);
        assertThat(Reading.of(folder, EVENTS, whole).rows()).hasSize(200);
        for (int lost = 1; lost < row(form, 199).getBytes(UTF_8).length; lost++) {
            byte[] cut = Arrays.copyOf(whole, whole.length - lost);
            // Half of a doubled quote closes the value.
            if (!new String(cut, UTF_8).matches("(?s).*(and |note)\"")) {
                assertThatThrownBy(Reading.of(folder, EVENTS, cut)::table, "%d bytes lost", lost)
                        .hasMessageContainingAll("table.csv", CUT);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Source: the register",
                "Source: the register, table 7, 2020, provisional",
                "Provisional, see the notes",
                "Extracted,2020-01-05",
                "© The office, 2020",
                "Data source: the register, 2020",
                "* provisional",
                "1) Provisional",
                "(60 rows)",
                "60 rows selected.",
                "\"Møre, with its islands\"",
                "Notes;;",
                "END"
            })
    void aFootnoteNeedsNoLineEnd(String note) throws IOException {
        String events = table("person_id,date,event,region", 60, row -> row("#,@,move,~", row));
        assertThat(Reading.of(folder, EVENTS, events + note).rows()).hasSize(61);
        String counts = table("region;year;count", 60, row -> "Møre og Romsdal;" + (1900 + row) + ";" + row);
        assertThat(Reading.of(folder, COUNTS, counts + note).rows()).hasSize(61);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7,2019-02-30,move,0301",
                "7,2019-02-03,move,5001",
                "7,2019-02-03,move,Oslo",
                "7,2019-02-03,death,",
                "7,2019-02-03,move,0301,x"
            })
    void aLastRowThatIsNewOrWrongIsNoCut(String last) throws IOException {
        assertThat(Reading.of(folder, EVENTS, movesAndDeaths(120) + last).rows())
                .hasSize(121);
    }

    @Test
    void aMoveWithoutItsRegionIsCutWhereAllOthersHaveOne() {
        assertThat(Reading.of(folder, EVENTS, movesAndDeaths(120) + "7,2019-02-03,move,")
                        .refusal())
                .contains(CUT);
    }

    @Test
    void aFewRowsShowACutDateOrWord() throws IOException {
        for (String text : List.of(
                "person_id,event,date\n1,death,2019-08-1",
                "person_id,event,date\n1,death,2019-08-14\n2,death,2019-08",
                "person_id,event,date\n1,death,14.08.2019\n2,death,14.08.20",
                "person_id,date,event\n1,2019-08-14,death\n2,2019-08-14,death\n3,2019-08-14,dea",
                "person_id,date,event,note\n1,2019-08-14,death,\"one line\nand anoth")) {
            assertThat(Reading.of(folder, EVENTS, text).refusal()).as(text).contains(CUT);
        }
        for (String text : List.of(
                "person_id,event,date\n1,death,2019-8-14\n2,death,2019-8-1",
                "person_id,event,date\n1,death,2019-08-14\n2,death,",
                "person_id,date,event\n1,2019-08-14,10\n2,2019-08-14,1",
                "person_id,date,event\n1,2019-08-14,move_abroad\n2,2019-08-14,move")) {
            assertThat(Reading.of(folder, EVENTS, text).rows()).as(text).hasSize(2);
        }
    }

    @Test
    void aNumberIsCutOnlyWhereItsFormShowsIt() throws IOException {
        String whole = table("region,year,count", 60, row -> "Nord Fron," + (1900 + row) + "," + (100 + row));
        String padded = table("region,year,count", 60, row -> "a," + (1900 + row) + "," + row + ".50");
        String yearLast = table("region,count,year", 3, row -> "a,7," + (1900 + row));
        assertThat(Reading.of(folder, COUNTS, whole + "Nord Fron,1960,1").rows())
                .endsWith("Nord Fron|1960.0|1.0");
        assertThat(Reading.of(folder, COUNTS, padded + "a,1960,0.25").rows()).endsWith("a|1960.0|0.25");
        for (String text : List.of(
                whole + "Nord Fr",
                whole + "Nord Fron,19",
                whole + "Sel,1960",
                whole + "Nord Fron,1960,",
                whole + "Nord Fron,1960,12.",
                padded + "a,1960,60.5",
                padded + "a,1960,6",
                yearLast + "a,7,19")) {
            assertThat(Reading.of(folder, COUNTS, text).refusal()).as(text).contains(CUT);
        }
    }

    @Test
    void theStartOfANewLabelIsNoFootnote() throws IOException {
        String ages = "region;year;count\n98 years;2020;5\n99 years;2020;4\n";
        String places = "region;year;count\n0301 Oslo;2020;5\n4601 Bergen;2020;4\n";
        assertThat(Reading.of(folder, COUNTS, ages + "100 years or ov").refusal())
                .contains(CUT);
        assertThat(Reading.of(folder, COUNTS, places + "5001 Trond").refusal()).contains(CUT);
        assertThat(Reading.of(folder, COUNTS, ages + "1 Provisional").rows()).hasSize(3);
        assertThat(Reading.of(folder, COUNTS, places + "2020 is provisional").rows())
                .hasSize(3);
    }

    @Test
    void halfALetterIsToldFromAWesternOne() throws IOException {
        String text = "person_id,date,event,region\n1,2019-08-14,move,Bodø\n2,2019-08-14,move,Orléans-Cité";
        assertThat(Reading.of(folder, EVENTS, text.getBytes(ISO_8859_1)).rows()).hasSize(2);
        for (byte[] whole :
                List.of(text.getBytes(UTF_8), text.replace('ø', 'o').getBytes(UTF_8), text.getBytes(UTF_16))) {
            assertThat(Reading.of(folder, EVENTS, whole).rows()).hasSize(2);
            assertThat(Reading.of(folder, EVENTS, Arrays.copyOf(whole, whole.length - 1))
                            .refusal())
                    .contains(CUT);
        }
    }

    @Test
    void aLargeFileIsRefusedOnOpeningOrIfPackedWhenItsEndIsReached() throws IOException {
        String rows = movesAndDeaths(25_000);
        assertThat(Reading.of(folder, EVENTS, rows + "7,2019-02-03,move,0301").rows(4_000, false))
                .hasSize(25_001);
        String cut = rows + "7,2019-02-03,move,03";
        assertThatThrownBy(Reading.of(folder, EVENTS, cut)::table).hasMessageContaining(CUT);
        assertThat(Reading.of(folder, EVENTS, cut.getBytes(UTF_16)).refusal()).contains(CUT);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(cut.getBytes(UTF_8));
        }
        assertThat(Reading.of(folder, EVENTS, packed.toByteArray()).refusal()).contains(CUT);
    }

    @Test
    void theMessageNamesTheFileOfAFolderAndShowsNoValue() throws IOException {
        Files.writeString(folder.resolve("a.csv"), movesAndDeaths(5) + "4711,1961-0");
        Files.writeString(folder.resolve("b.csv"), movesAndDeaths(6));
        assertThat(new Reading(folder, EVENTS).refusal().replace(folder.getFileName() + "/", ""))
                .startsWith("3 a.csv (input.events) " + CUT)
                .doesNotContain("4711", "1961");
    }

    private static String movesAndDeaths(int rows) {
        return table("person_id,date,event,region", rows, row -> row(row % 2 == 0 ? "#,@,move,~" : "#,@,death,", row));
    }

    private static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static String row(String form, int row) {
        return form.replace("#", Integer.toString(100_000 + row))
                .replace("@", LocalDate.of(2010, 1, 1).plusDays(row).toString())
                .replace("~", row % 3 == 0 ? "0301" : "4601");
    }
}
