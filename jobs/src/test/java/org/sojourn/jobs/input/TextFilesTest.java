package org.sojourn.jobs.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final String HEADER = "person_id,date,region\n";
    private static final String CLEAN = HEADER + "007,1999-12-31,Bodø-Ås\n7,2000-02-29,NA\nA4,2001-01-01,\n";
    private static final List<String> ROWS = List.of("007|1999-12-31|Bodø-Ås", "7|2000-02-29|NA", "A4|2001-01-01|");

    private final Path folder;

    TextFilesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8",
                "windows-1252",
                "ISO-8859-1",
                "UTF-16",
                "UTF-16LE",
                "UTF-16BE",
                "x-UTF-16LE-BOM",
                "X-UTF-32LE-BOM"
            })
    void findsTheEncodingAlsoInsideGzip(String encoding) throws IOException {
        byte[] bytes = CLEAN.getBytes(Charset.forName(encoding));
        assertThat(Reading.of(folder, EVENTS, bytes).rows()).isEqualTo(ROWS);
        assertThat(Reading.of(folder, EVENTS, gzip(bytes)).rows()).isEqualTo(ROWS);
    }

    @Test
    void readsTheSameRowsHoweverTheyAreSaved() throws IOException {
        for (String text : List.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", "\n,,\n \n"),
                CLEAN.replace(",", " ,\u00A0"),
                CLEAN.replaceAll("([^,\n]+)", " \"$1\""),
                CLEAN.strip(),
                CLEAN + "\u001A",
                "sep=;\nExtract, by date\n;;\n" + CLEAN.replace(',', ';'),
                CLEAN.replace(HEADER, "Person ID, DATE ,Region\n"),
                CLEAN.replace("A4,", HEADER + "A4,"),
                Normalizer.normalize(CLEAN, Normalizer.Form.NFD))) {
            assertThat(Reading.of(folder, EVENTS, text).rows()).as(text).isEqualTo(ROWS);
        }
    }

    @Test
    void readsAnAccentThatComesLate() throws IOException {
        String text = HEADER + "1,2000-01-01,Oslo\n".repeat(20_000) + "2,2000-01-01,Tromsø\n";
        assertThat(Reading.of(folder, EVENTS, text.getBytes(ISO_8859_1)).rows()).endsWith("2|2000-01-01|Tromsø");
    }

    @ParameterizedTest
    @CsvSource({
        "IBM850,Tromsø",
        "x-MacRoman,Tromsø",
        "windows-1250,Łódź",
        "windows-1251,Москва",
        "Shift_JIS,東京表",
        "GBK,北京"
    })
    void refusesAnotherCodePageUntilItIsNamed(String encoding, String region) throws IOException {
        Reading reading =
                Reading.of(folder, EVENTS, (HEADER + "1,2000-01-01," + region).getBytes(Charset.forName(encoding)));
        assertThat(reading.refusal())
                .startsWith("3 table.csv, row 2, column 'region'")
                .contains("input.events.encoding");
        assertThat(reading.with("encoding", encoding).rows()).containsExactly("1|2000-01-01|" + region);
    }

    @Test
    void asksForAnUnusualSeparator() throws IOException {
        Reading reading = Reading.of(folder, EVENTS, CLEAN.replace(',', '~'));
        assertThat(reading.refusal()).startsWith("3 ").contains("input.events.separator");
        assertThat(reading.with("separator", "~").rows()).isEqualTo(ROWS);
    }

    @Test
    void readsTheRowNumbersOfR() throws IOException {
        String text = HEADER + "\"1\",5,2000-01-01,a\n\"2\",1e+05,2000-01-02,b\n";
        assertThat(Reading.of(folder, EVENTS, text).rows()).containsExactly("5|2000-01-01|a", "100000|2000-01-02|b");
    }

    @Test
    void dropsThePointZeroOfPandasOnlyWhereEveryValueHasIt() throws IOException {
        assertThat(Reading.of(folder, EVENTS, HEADER + "7.0,2000-01-01,301.0\n8.0,2000-01-01,\n")
                        .rows())
                .containsExactly("7|2000-01-01|301", "8|2000-01-01|");
        assertThat(Reading.of(folder, EVENTS, HEADER + "7.0,2000-01-01,250.0\n7.1,2000-01-01,250\n")
                        .rows())
                .containsExactly("7.0|2000-01-01|250.0", "7.1|2000-01-01|250");
    }

    @Test
    void tellsNumericIdentifiersFromOthers() throws IOException {
        List<String> ids = List.of("7", "007", "0", "-7", "999999999999999999", "1000000000000000000", "Å1", "7\u00A0");
        List<String> read = new ArrayList<>();
        String text = HEADER + String.join(",,\n", ids) + ",,\n";
        try (Records records =
                Reading.of(folder, EVENTS, text).table().splits(100).get(0).open()) {
            while (records.next()) {
                assertThat(records.idBytes(0))
                        .isEqualTo(String.valueOf(records.text(0)).getBytes(UTF_8));
                read.add(String.valueOf(records.numericId(0)));
            }
        }
        assertThat(read).containsExactly("7", "-1", "0", "-1", "999999999999999999", "-1", "-1", "7");
    }

    @Test
    void refusesIdentifiersThatASpreadsheetRounded() {
        assertThat(Reading.of(folder, EVENTS, HEADER + "1.23457E+11,2000-01-01,a")
                        .refusal())
                .contains("pattern 9.99999A+99", "rounded")
                .doesNotContain("23457");
    }

    @Test
    void marksBrokenRowsAndLosesNoOther() throws IOException {
        String text = HEADER + "1,2000-01-01\n2,2000-01-01,a,b\n3,2000-01-01,\"a\n4,2000-01-01,\"b \"\"c\"\", d\"\n";
        assertThat(Reading.of(folder, EVENTS, text).rows(100, true))
                .containsExactly(
                        "2: malformed 1,2000-01-01",
                        "3: malformed 2,2000-01-01,a,b",
                        "4: malformed 3,2000-01-01,\"a",
                        "5: 4|2000-01-01|b \"c\", d");
    }

    @Test
    void aStrayQuoteInALargeFileCostsOneRow() throws IOException {
        String text = HEADER + "1,2000-01-01,\"a\n" + "2,2000-01-01,b\n".repeat(200_000);
        assertThat(Reading.of(folder, EVENTS, text).rows()).hasSize(200_001).startsWith("malformed 1,2000-01-01,\"a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void splitsGiveTheSameRowsAndRowNumbersDespiteQuotedLineBreaks(String end) throws IOException {
        StringBuilder text = new StringBuilder("Title\n\nperson_id,note,date,region\n");
        for (int person = 1; person <= 3_000; person++) {
            text.append(person)
                    .append(person % 3 == 0 ? ",\"one\ntwo, \"\"three\"\"\n\"" : ",")
                    .append(",2000-01-01,a\n");
        }
        Reading reading = Reading.of(folder, EVENTS, text.toString().replace("\n", end));
        assertThat(reading.table().splits(70)).hasSizeGreaterThan(40);
        // The last person comes after 3 rows of heading, 2,999 persons and 999 notes of two more lines each.
        assertThat(reading.rows(70, true))
                .isEqualTo(reading.rows(Long.MAX_VALUE, true))
                .hasSize(3_000)
                .endsWith((3 + 2_999 + 2 * 999 + 1) + ": 3000|2000-01-01|a");
    }

    @Test
    void refusesToSplitInsideAQuotedValueThatLooksLikeRows() throws IOException {
        String text = "person_id,date,note\n1,2000-01-01,\"\n" + "9,2000-01-01,x\n".repeat(500) + "\"\n"
                + "2,2000-01-01,\n".repeat(100);
        Reading reading = Reading.of(folder, EVENTS, text);
        assertThat(reading.rows()).hasSize(101);
        assertThatThrownBy(() -> reading.rows(20, false)).hasMessageContainingAll("row 2: a quoted value", "gzip");
    }

    @Test
    void aRefusalInALaterSplitNamesTheRowOfTheFile() {
        Reading reading =
                Reading.of(folder, EVENTS, HEADER + "1,2000-01-01,a\n".repeat(2_000) + "1.5E+11,2000-01-01,a\n");
        assertThatThrownBy(() -> reading.rows(100, false)).hasMessageContaining("row 2002,");
    }

    @Test
    void readsAFolderOrGlobWhoseFilesDiffer() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "person_id,date,region\n1,2000-01-31,x\n");
        Files.writeString(folder.resolve("b.csv"), "DATE;PERSON_ID\n31.12.2000;2\n");
        for (String ignored : List.of("_SUCCESS", ".a.csv.crc", "part-00001.csv")) {
            Files.writeString(folder.resolve(ignored), "");
        }
        List<String> rows = List.of("1|2000-01-31|x", "2|2000-12-31|");
        assertThat(new Reading(folder, EVENTS).rows()).isEqualTo(rows);
        assertThat(new Reading(folder.resolve("?.csv"), EVENTS).rows()).isEqualTo(rows);
        assertThat(new Reading(folder.resolve("*.txt"), EVENTS).refusal())
                .startsWith("2 input.events")
                .contains("no such file");
        Files.createDirectory(folder.resolve("_delta_log"));
        assertThat(new Reading(folder, EVENTS).refusal()).contains("Delta");
    }

    @Test
    void namesTheNearestColumnAndTheKeyThatMapsIt() throws IOException {
        Reading reading = Reading.of(folder, EVENTS, "Extract\nFNR;DATO;KOMMUNE\n1;2000-01-01;0301\n");
        assertThat(reading.refusal())
                .startsWith("3 table.csv has no column 'person_id'")
                .contains("FNR, DATO, KOMMUNE");
        assertThat(reading.columns(Map.of("person_id", "fnr")).refusal())
                .contains("input.events.columns", "{person_id: fnr, date: DATO}");
        assertThat(reading.columns(Map.of("person_id", "FNR", "dat", "DATO")).refusal())
                .startsWith("2 input.events.columns.dat is not a column of this table. Did you mean 'date'?");
        assertThat(reading.columns(Map.of("person_id", "FNR", "date", "DATO", "region", "KOMUNE"))
                        .refusal())
                .contains("The nearest is 'KOMMUNE'");
        assertThat(reading.columns(Map.of("person_id", "FNR", "date", "DATO", "region", "KOMMUNE"))
                        .rows())
                .containsExactly("1|2000-01-01|0301");
    }

    @Test
    void neverShowsARowOfDataAsAHeader() {
        for (String text : List.of("Kari,1961-03-04,Oslo\n", "Kari,04MAR1961,region\n", "Kari 1961-03-04 Oslo\n")) {
            assertThat(Reading.of(folder, EVENTS, text).refusal())
                    .contains("has no header")
                    .doesNotContain("Kari", "1961");
        }
    }

    @Test
    void refusesAColumnThatIsThereTwice() {
        assertThat(Reading.of(folder, EVENTS, "person_id,date,Date\n").refusal())
                .contains("2 columns called 'date'");
    }

    @Test
    void saysWhatAFileIsIfItIsNoTable() throws IOException {
        Map.of(
                        "",
                        "is empty",
                        "\n , \n",
                        "has no header",
                        "PK\3\4....events.csv",
                        "damaged or cut short",
                        "\u00D0\u00CF\u0011\u00E0",
                        "Excel workbook (.xls)",
                        "CHARSET=\"ANSI\";\nAXIS-VERSION=\"2010\";\n",
                        "a PX file",
                        "{\"version\": \"2.0\", \"class\": \"dataset\"}",
                        "JSON-stat",
                        "\0".repeat(12) + "\u00C2\u00EA\u0081`",
                        "a SAS data set",
                        "{\"person_id\": 1}",
                        "JSON",
                        "\1\2\0\0\3,\4\5\6",
                        "neither text nor Parquet")
                .forEach((bytes, message) -> assertThat(Reading.of(folder, EVENTS, bytes.getBytes(ISO_8859_1))
                                .refusal())
                        .startsWith("3 table.csv")
                        .contains(message));
        assertThat(Reading.of(folder, EVENTS, gzip("X\n\0\0\0\3".getBytes(UTF_8)))
                        .refusal())
                .contains("an R data file");
        for (String method : List.of("xz", "bzip2")) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(method, packed)) {
                out.write("RDX3\nX\n".getBytes(UTF_8));
            }
            assertThat(Reading.of(folder, EVENTS, packed.toByteArray()).refusal())
                    .contains("an R data file", "write.csv");
        }
        byte[] whole = gzip(CLEAN.getBytes(UTF_8));
        assertThat(Reading.of(folder, EVENTS, Arrays.copyOf(whole, whole.length - 12))
                        .refusal())
                .contains("cut short");
    }

    @Test
    void refusesLinesBeyondTheLimits() throws IOException {
        String start = "1,2000-01-01,";
        String longest = start + "x".repeat((1 << 20) - start.length());
        assertThat(Reading.of(folder, EVENTS, HEADER + longest + "\r\n").rows()).hasSize(1);
        assertThat(Reading.of(folder, EVENTS, HEADER + longest + "x\n").refusal())
                .contains("row 2", "1 MB");
        assertThat(Reading.of(folder, EVENTS, CLEAN + "x,".repeat(20_000)).refusal())
                .contains("row 5", "20,000 columns");
        assertThat(Reading.of(folder, EVENTS, HEADER + "1,2000-01-01,a\n".repeat(150) + "x,".repeat(20_000))
                        .refusal())
                .contains("row 152", "20,000 columns");
        assertThat(Reading.of(folder, EVENTS, "x".repeat(3_000_000)).refusal()).contains("no line end");
    }

    @Test
    void describesHowItReads() throws IOException {
        assertThat(Reading.of(folder, EVENTS, "Extract\nPerson ID;Date;Name\n1;31.12.1999;x\n")
                        .table()
                        .describe())
                .containsExactly(
                        "input.events: " + folder.resolve("table.csv") + ", 1 row",
                        "  text in UTF-8 or Windows-1252, separator semicolon, header on row 2",
                        "  person_id: column 'Person ID', identifiers",
                        "  date: column 'Date', dates as dd.MM.yyyy",
                        "  optional and absent: region",
                        "  not used: Name");
        assertThat(Reading.of(folder, EVENTS, HEADER).table().describe().get(0)).endsWith("a header and no rows");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
