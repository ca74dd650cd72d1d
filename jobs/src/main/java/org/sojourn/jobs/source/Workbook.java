package org.sojourn.jobs.source;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOFunction;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;

/** An .xlsx file, on the driver: checks its limits, chooses the {@link Worksheet}, and finds what the library does not tell of it. */
final class Workbook {
    private static final int MAX_MEGABYTES = 128;
    private static final int MAX_UNPACKED_MEGABYTES = 1_024;
    private static final int MAX_ROW_MEGABYTES = 4;
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;
    private static final int MAX_LISTED = 30;

    private static final Pattern NAME_OF_NOTES = Pattern.compile(
            "(?i)(table of )?contents|cover.*|(explanatory |foot)?notes|read ?me|metadata|structure|inhalt.*|impressum|toelichting");

    private final InputSpec spec;
    private final String name;
    private final Zip zip;
    private final List<Sheet> sheets;
    private final boolean hasStyles;

    /** The first cell of each surveyed sheet whose value the library cannot give. */
    private final Map<String, String> unreadable = new HashMap<>();

    private Workbook(InputSpec spec, String name, InputStream content) throws IOException {
        this.spec = spec;
        this.name = name;
        byte[] bytes = content.readNBytes((MAX_MEGABYTES << 20) + 1);
        refuseAbove(bytes.length, MAX_MEGABYTES, "is larger than");
        zip = new Zip(name, new SeekableInMemoryByteChannel(bytes));
        if (!zip.has("xl/workbook.xml")) {
            throw Refusal.data(name + " is an office document, but no .xlsx workbook. Save the table as .xlsx or CSV.");
        }
        long unpacked = 0;
        for (ZipArchiveEntry part : zip.entries()) {
            unpacked += part.getSize();
            refuseAbove(Math.max(unpacked, part.getSize()), MAX_UNPACKED_MEGABYTES, "unpacks to more than");
            if (!part.getName().startsWith("xl/worksheets/")) {
                refuseAbove(part.getSize(), MAX_MEGABYTES, "has texts or other parts beside its sheets of more than");
            }
        }
        // The library verifies neither lengths nor checksums, so each part is proved before it sees any.
        for (ZipArchiveEntry part : zip.entries()) {
            try (InputStream in = zip.open(part)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        hasStyles = zip.has("xl/styles.xml");
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            sheets = book.getSheets().toList();
        }
    }

    /** Returns the sheet that is named, or else the one visible sheet in which a test finds a table. */
    static Worksheet sheet(InputSpec spec, String name, InputStream content, IOFunction<Worksheet, Boolean> hasTable)
            throws IOException {
        try {
            Workbook book = new Workbook(spec, name, content);
            Worksheet sheet = spec.sheet() == null ? book.onlyTable(hasTable) : book.named(spec.sheet());
            String cell = book.unreadable.get(sheet.name());
            if (cell != null) {
                throw Refusal.data(name + ", sheet '" + sheet.name() + "', cell " + cell + ": a formula has no saved"
                        + " result, or a date is not saved as a number. Open the workbook in a spreadsheet program,"
                        + " and save it as an ordinary .xlsx.");
            }
            return sheet;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw Damage.explained(name, "workbook", e);
        }
    }

    private Worksheet named(String wanted) throws IOException, XMLStreamException {
        for (var sheet : sheets) {
            if (sheet.getName().strip().equalsIgnoreCase(wanted.strip())) {
                return survey(sheet);
            }
        }
        List<String> names = sheets.stream().map(sheet -> sheet.getName()).toList();
        throw Refusal.usage(spec.key() + ".sheet is '" + wanted + "', but " + name + " has no such sheet. "
                + Names.suggestion(wanted, names) + " Its sheets are " + listed(names) + ".");
    }

    private Worksheet onlyTable(IOFunction<Worksheet, Boolean> hasTable) throws IOException, XMLStreamException {
        List<Worksheet> filled = new ArrayList<>();
        for (var sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                filled.add(survey(sheet));
            }
        }
        filled.removeIf(sheet -> sheet.rows() == 0);
        Predicate<Worksheet> isOfNotes =
                sheet -> NAME_OF_NOTES.matcher(sheet.name().strip()).matches();
        if (!filled.stream().allMatch(isOfNotes)) {
            filled.removeIf(isOfNotes);
        }
        List<Worksheet> tables = new ArrayList<>();
        for (Worksheet sheet : filled) {
            if (filled.size() == 1 || unreadable.containsKey(sheet.name()) || hasTable.apply(sheet)) {
                tables.add(sheet);
            }
        }
        if (tables.size() == 1) {
            return tables.get(0);
        }
        List<String> names = tables.isEmpty()
                ? sheets.stream().map(sheet -> sheet.getName()).toList()
                : tables.stream().map(Worksheet::name).toList();
        throw Refusal.data(name
                + (tables.isEmpty()
                        ? " has no visible sheet that looks like this table, among "
                        : " has tables in the sheets ")
                + listed(names) + ". Say which is meant beside the path of " + spec.key() + ", as in sheet: NAME.");
    }

    /** Reads a sheet once, for its size, its merged cells and its faults. */
    private Worksheet survey(Sheet sheet) throws IOException, XMLStreamException {
        Cells cells = new Cells();
        read(partOf(sheet.getId()), cells);
        if (cells.unreadable != null) {
            unreadable.put(sheet.getName(), cells.unreadable);
        }
        Character decimal = spec.decimal();
        return new Worksheet(
                name, sheet.getName(), hasStyles, decimal == null ? '.' : decimal, cells.rows, cells.merges);
    }

    private String partOf(String id) throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        read("xl/_rels/workbook.xml.rels", xml -> {
            if (xml.isStartElement()) {
                targets.put(xml.getAttributeValue(null, "Id"), xml.getAttributeValue(null, "Target"));
            }
        });
        String target = id == null ? null : targets.get(id);
        if (target == null) {
            throw Refusal.data(name + " is a workbook in a rare form, such as Strict Open XML. Save it as an ordinary"
                    + " .xlsx, or the sheet as CSV.");
        }
        return target.startsWith("/") ? target.substring(1) : "xl/" + target;
    }

    private void read(String part, Consumer<XMLStreamReader> events) throws IOException, XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        ZipArchiveEntry entry = zip.entries().stream()
                .filter(found -> found.getName().equalsIgnoreCase(part))
                .findFirst()
                .orElseThrow();
        try (InputStream in = zip.open(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                xml.next();
                events.accept(xml);
            }
        }
    }

    private void refuseAbove(long bytes, long megabytes, String what) {
        if (bytes > megabytes << 20) {
            throw Refusal.data(name + " is a workbook that " + what + " " + Names.grouped(megabytes)
                    + " MB, which is the limit. Save the sheet as CSV.");
        }
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MAX_LISTED).collect(Collectors.joining("', '", "'", "'"))
                + (names.size() > MAX_LISTED ? " and more" : "");
    }

    /** Follows the XML of a sheet. */
    private final class Cells implements Consumer<XMLStreamReader> {
        private final List<Worksheet.Merge> merges = new ArrayList<>();
        private long rows;
        private @Nullable String unreadable;
        private String address = "A1";
        private boolean isNumber;
        private boolean lacksResult;
        private boolean isInValue;
        private boolean rowHasValue;
        private long rowText;

        @Override
        public void accept(XMLStreamReader xml) {
            if (xml.isStartElement()) {
                start(xml);
            } else if (xml.isCharacters()) {
                lacksResult &= !isInValue;
                rowHasValue |= isInValue;
                rowText += xml.getTextLength();
                refuseAbove(rowText, MAX_ROW_MEGABYTES, "has a row whose texts and formulas take more than");
            } else if (xml.isEndElement()) {
                isInValue = false;
                if (xml.getLocalName().equals("c") && lacksResult && unreadable == null) {
                    unreadable = address;
                } else if (xml.getLocalName().equals("row")) {
                    rows += rowHasValue ? 1 : 0;
                    rowHasValue = false;
                    rowText = 0;
                }
            }
        }

        private void start(XMLStreamReader xml) {
            switch (xml.getLocalName()) {
                case "row" -> {
                    String row = xml.getAttributeValue(null, "r");
                    requireInSheet(row == null || Integer.parseInt(row) <= MAX_ROWS);
                }
                case "c" -> {
                    String type = xml.getAttributeValue(null, "t");
                    String given = xml.getAttributeValue(null, "r");
                    address = given == null ? address : given;
                    requireInSheet(new CellAddress(address).getColumn() < MAX_COLUMNS);
                    isNumber = type == null || type.equals("n");
                    lacksResult = false;
                    unreadable = unreadable == null && "d".equals(type) ? address : unreadable;
                }
                case "f" -> lacksResult = isNumber;
                case "v", "t" -> isInValue = true;
                case "mergeCell" -> {
                    CellRangeAddress range = CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref"));
                    if (range.getLastRow() > range.getFirstRow()) {
                        merges.add(new Worksheet.Merge(
                                range.getFirstColumn(), range.getFirstRow() + 1, range.getLastRow() + 1));
                    }
                }
                default -> {}
            }
        }

        private static void requireInSheet(boolean isInside) {
            if (!isInside) {
                throw new IllegalStateException("a cell lies outside any sheet");
            }
        }
    }
}
