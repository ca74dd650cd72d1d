package org.sojourn.jobs.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.input.LayoutsTest.COUNTS;
import static org.sojourn.jobs.input.LayoutsTest.ROWS;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks, and other zip archives. */
class WorkbooksTest {
    private static final String CSV = "person_id,date\n1,2000-01-01\n";
    private static final String TABLE = sheet(
            "",
            "Population",
            "",
            ";2019;;2020",
            "Age;Men;Women;Men;Women",
            "0;109;209;100;200",
            "1+;119;219;110;210",
            "",
            "1;Revised");

    @TempDir
    Path folder;

    @Test
    void readsTheOneVisibleSheetWithATable() throws IOException {
        byte[] book = book(
                "",
                "Notes",
                sheet("", "About;these figures", "Published;2021", "Version;2"),
                "Data",
                TABLE,
                "hidden",
                TABLE);
        assertThat(counts(book).data()).containsExactlyInAnyOrderElementsOf(ROWS);
        assertThat(counts(book).table().describe()).contains("  workbook, sheet 'Data', header on rows 3 to 4");
        assertThat(counts(book).with("sheet", "hidden").data()).hasSameSizeAs(ROWS);
        assertThat(counts(zip(Map.of("book.xlsx", new String(book, ISO_8859_1))))
                        .data())
                .hasSameSizeAs(ROWS);
    }

    @Test
    void passesOverASheetThatIsNamedAsNotes() throws IOException {
        byte[] book =
                book("", "Notes", sheet("", "Note;Text;Table", "1;Revised;1", "2;Rounded;1", "3;New;2"), "A", TABLE);
        assertThat(counts(book).data()).hasSameSizeAs(ROWS);
    }

    @Test
    void asksForTheSheetWhereSeveralHaveATable() throws IOException {
        byte[] book = book("", "Notes", sheet("", "About"), "A", TABLE, "B", TABLE);
        assertThat(counts(book).refusal()).startsWith("3 table.csv has tables in the sheets 'A', 'B'.");
        assertThat(counts(book).with("sheet", "b").data()).hasSameSizeAs(ROWS);
        assertThat(counts(book).with("sheet", "C").refusal()).startsWith("2 ").contains("'Notes', 'A', 'B'");
        assertThat(counts(book).with("sheet", "Notes").refusal()).contains("no table in its sheet 'Notes'");
        assertThat(Reading.of(folder, EVENTS, CSV).with("sheet", "A").refusal())
                .startsWith("2 input.events.sheet is given, but table.csv is no workbook");
    }

    @Test
    void readsARegisterWithDatesOfEitherSystemAndCodesAsShown() throws IOException {
        String events = sheet(
                "",
                "person_id;date;region",
                "7;s='1'><v>36526.5</v>;s='2'><v>301</v>",
                "8;s='1'><f>B2+1</f><v>36527</v>;t='s'><v>0</v>",
                "9;t='e'><v>#N/A</v>");
        // Day 36,526 is 1 January 2000, and the second system starts 1,462 days later.
        assertThat(Reading.of(folder, EVENTS, book("", "A", events)).rows(100, true))
                .containsExactly("2: 7|2000-01-01|0301", "3: 8|2000-01-02|Bodø \"by\"", "4: 9|bad|");
        assertThat(Reading.of(folder, EVENTS, book("date1904='1'", "A", events)).rows())
                .startsWith("7|2004-01-02|0301");
    }

    @Test
    void aFractionIsNeverTakenForThousands() throws IOException {
        byte[] book = book("", "A", sheet("", "Age;2019 Men", "0;1.234"));
        assertThat(counts(book).data()).containsExactly("Men|0|2019.0|1.234");
        assertThat(counts(book).with("decimal", "comma").data()).containsExactly("Men|0|2019.0|1.234");
    }

    @Test
    void aMergedLabelHoldsForItsRowsButAMergedCountIsNotRepeated() throws IOException {
        String merges = "<mergeCell ref='A2:A3'/><mergeCell ref='B2:B3'/><mergeCell ref='D2:D3'/>";
        byte[] book = book("", "A", sheet(merges, "year;sex;age;count", "2019;Men;0;228", ";;1"));
        assertThat(Reading.of(folder, COUNTS, book).rows()).containsExactly("Men|0|2019.0|228.0", "Men|1|2019.0|");
    }

    @Test
    void refusesWhatAWorkbookDoesNotHoldOrCannotBeTrustedWith() throws IOException {
        assertThat(counts(book("", "A", sheet("", "Age;2019 Men", "0;><f>1+1</f><v/>")))
                        .refusal())
                .contains("sheet 'A', cell B2: a formula has no saved result");
        assertThat(counts(book("", "A", sheet("", "Age;2019 Men", "0;1e15").replace("</sheetData>", "")))
                        .refusal())
                .contains("damaged");
        byte[] book = book("", "A", TABLE);
        assertThat(counts(Arrays.copyOf(book, book.length / 2)).refusal()).contains("cut short");
        assertThat(counts(withLastSize(book, 1_100 << 20)).refusal()).contains("1,024 MB, which is the limit");
        assertThat(counts(withLastSize(book, 10)).refusal()).contains("damaged");
        assertThat(counts(zip(Map.of("mimetype", "application/vnd.oasis.opendocument.spreadsheet")))
                        .refusal())
                .contains(".ods", "Save it as .xlsx");
    }

    @Test
    void readsAZipOfOneFileAndNamesThoseOfAnyOther() throws IOException {
        byte[] one = zip(Map.of("d/", "", "d/a.csv", CSV, "__MACOSX/d/a.csv", "x", "d/.DS_Store", "x"));
        assertThat(Reading.of(folder, EVENTS, one).rows()).containsExactly("1|2000-01-01|");
        assertThat(Reading.of(folder, EVENTS, zip(Map.of("a.csv", CSV, "b.txt", "x")))
                        .refusal())
                .contains("2 files", "a.csv", "b.txt");
        assertThat(Reading.of(folder, EVENTS, zip(Map.of("_a.csv", CSV))).refusal())
                .contains("no file");
        assertThat(Reading.of(folder, EVENTS, withLastSize(zip(Map.of("a.csv", CSV)), 20))
                        .refusal())
                .contains("damaged");
    }

    private Reading counts(byte[] book) {
        return Reading.of(folder, COUNTS, book).as("stocks").yaml("across: [year, sex]");
    }

    /** Writes rows of cells between semicolons: numbers, texts, or the XML of a cell from its attributes on. */
    private static String sheet(String merges, String... rows) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r='").append(row).append("'>");
            String[] cells = rows[row - 1].split(";", -1);
            for (int column = 0; column < cells.length; column++) {
                String cell = cells[column];
                String text =
                        cell.matches("[\\d.]+") ? "><v>" + cell + "</v>" : "t='inlineStr'><is><t>" + cell + "</t></is>";
                if (!cell.isEmpty()) {
                    xml.append("<c r='" + (char) ('A' + column) + row + "' " + (cell.contains(">") ? cell : text)
                            + "</c>");
                }
            }
            xml.append("</row>");
        }
        return xml + "</sheetData><mergeCells>" + merges + "</mergeCells></worksheet>";
    }

    /** Takes each sheet's name and then its XML. The styles 1 and 2 show a date and four digits. */
    private static byte[] book(String properties, String... sheets) throws IOException {
        String type =
                "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%<s+xml'/>";
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types>" + type.formatted("styles") + type.formatted("sharedStrings") + "</Types>");
        parts.put("xl/sharedStrings.xml", "<sst><si><r><t>Bod&#248;</t></r><r><t> \"by\"</t></r></si></sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0000'/></numFmts><cellXfs>"
                        + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        StringBuilder listed = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int at = 0; at < sheets.length; at += 2) {
            listed.append("<sheet name='%s' state='%<s' r:id='r%d'/>".formatted(sheets[at], at));
            targets.append("<Relationship Id='r%d' Target='worksheets/%<d.xml'/>".formatted(at));
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<workbookPr " + properties + "/><sheets>" + listed + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        for (int at = 0; at < sheets.length; at += 2) {
            parts.put("xl/worksheets/" + at + ".xml", sheets[at + 1]);
        }
        return zip(parts);
    }

    private static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed, UTF_8)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue().getBytes(ISO_8859_1));
            }
        }
        return packed.toByteArray();
    }

    /** Changes the unpacked size of the last file, which stands 24 bytes into its entry in the directory. */
    private static byte[] withLastSize(byte[] zip, int size) {
        int entry = new String(zip, ISO_8859_1).lastIndexOf("PK\1\2");
        return ByteBuffer.wrap(zip.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + 24, size)
                .array();
    }
}
