package org.sojourn.jobs.source;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.parquet.io.SeekableInputStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.FileBytes;

/** Tells what a file is from its first bytes, whatever it is called. */
public final class FileKind {
    private record Foreign(String start, String what, String remedy) {
        boolean starts(String text) {
            return Pattern.compile(start, Pattern.DOTALL).matcher(text).lookingAt();
        }
    }

    private static final String EXPORT = "Export the table as CSV or Parquet.";
    private static final String UNPACK = "Unpack it; only text in one layer of gzip or zip is read packed.";
    private static final String SAVE = "Save it as .xlsx without a password, or the sheet as CSV.";
    private static final String ZIP = "PK\3\4";
    private static final Foreign R_DATA = new Foreign(
            "[XAB]\\n(\\x00\\x00|[23]\\n\\d{6}\\n)|RD[XAB][23]\\n",
            "an R data file", "Load it in R, and export the table with write.csv(x, 'table.csv', row.names = FALSE).");
    private static final String DOWNLOAD = "Download the table from the same page as CSV or .xlsx.";
    private static final Pattern OFFICE_PART = Pattern.compile("Content_Types|xl/|_rels/|docProps/");
    private static final int START_BYTES = 2_048;
    private static final int ZIP_NAME_OFFSET = 30;
    private static final int R_START_BYTES = 16;
    private static final int MAX_DECODER_KB = 1 << 17;

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign(ZIP + ".{26}mimetype", "an OpenDocument workbook (.ods)", SAVE),
            new Foreign("\\xD0\\xCF\\x11\\xE0", "an old or encrypted Excel workbook (.xls)", SAVE),
            new Foreign("\\s*<\\?xml.*urn:schemas-microsoft-com:office:spreadsheet", "an Excel workbook in XML", SAVE),
            new Foreign(ZIP + "|\\x1F\\x8B|PAR1", "an archive that holds Parquet or another archive", UNPACK),
            new Foreign("BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF|Rar!|.{257}ustar", "an archive", UNPACK),
            new Foreign("\\x00{12}\\xC2\\xEA\\x81\\x60|HEADER RECORD\\*{7}", "a SAS data set", EXPORT),
            R_DATA,
            new Foreign("\\s*[A-Z-]{4,}\\s*=[^\\n]*;\\s*([A-Z-]+[=(\\[]|$)", "a PX file (PC-Axis)", DOWNLOAD),
            new Foreign(
                    "\\s*\\{.*(\"class\"\\s*:\\s*\"(dataset|collection)\"|\"dimension\"\\s*:)", "JSON-stat", DOWNLOAD),
            new Foreign("<stata_dta>|\\$FL[23]", "a Stata or SPSS file", EXPORT),
            new Foreign("ARROW1", "an Arrow file", EXPORT),
            new Foreign(
                    "ORC[\\x00-\\x1F]",
                    "an ORC file",
                    "Have Spark read it: write its entry as {path: ..., format: orc}."),
            new Foreign(
                    "Obj\\x01",
                    "an Avro file",
                    "Have Spark read it: write its entry as {path: ..., format: avro}, with the jar of spark-avro in SOJOURN_JARS."),
            new Foreign("SQLite format|.{8}DUCK\\p{Cntrl}", "a database", EXPORT),
            new Foreign("PARE\\p{Cntrl}", "an encrypted Parquet file", "Export it without encryption."),
            new Foreign("\\s*(\\[\\s*)?\\{\\s*\"", "JSON", EXPORT),
            new Foreign("%PDF-|\\s*<(\\?xml|!DOCTYPE|html|table)", "a document", EXPORT),
            new Foreign("version https://git-lfs", "a Git LFS pointer", "Fetch the file itself."));

    private FileKind() {}

    public static Source open(InputSpec spec, Listing.Entry entry, ExpectedHeader header) throws IOException {
        FileBytes file = entry.file();
        try {
            if (entry.held()) {
                file.hold();
            }
            try (SeekableInputStream open = file.newStream()) {
                String magic = new String(open.readNBytes(4), StandardCharsets.ISO_8859_1);
                if (magic.equals("PAR1")) {
                    refuseSheet(spec, file.toString());
                    return ParquetFile.open(spec, file);
                }
                return CsvSniffer.sniff(
                        spec, new TextBytes(file, packing(magic, file, open), null, null), open, header);
            }
        } catch (FileNotFoundException | AccessDeniedException e) {
            throw Refusal.usage(file + " (" + spec.key() + ") cannot be opened. Check that you may read it.");
        }
    }

    /** A workbook is a zip archive too, but one that is read whole. */
    private static TextBytes.Packing packing(String magic, FileBytes file, SeekableInputStream open)
            throws IOException {
        if (magic.startsWith("\u001F\u008B")) {
            return TextBytes.Packing.GZIP;
        }
        if (!magic.equals(ZIP) && !magic.equals("PK\5\6")) {
            return TextBytes.Packing.NONE;
        }
        try {
            Zip zip = Zip.of(file, open);
            return zip.has("[Content_Types].xml") || zip.has("mimetype")
                    ? TextBytes.Packing.NONE
                    : TextBytes.Packing.ZIP;
        } catch (IOException e) {
            throw Damage.explained(file.toString(), "zip or workbook", e);
        }
    }

    /** Tells from its first bytes, once unpacked, whether a file is to be read as a workbook. */
    static boolean isWorkbook(byte[] head, TextBytes bytes) {
        String start = start(head);
        return start.startsWith(ZIP)
                && !start.startsWith("mimetype", ZIP_NAME_OFFSET)
                && (bytes.packing() == TextBytes.Packing.NONE
                        || OFFICE_PART.matcher(start).find());
    }

    /** Refuses a file that is known by its first bytes, once unpacked, to be no table of text. */
    static void refuseForeign(InputSpec spec, String name, byte[] head) {
        String start = start(head).replaceFirst("^\\xEF\\xBB\\xBF", "");
        for (Foreign kind : FOREIGN) {
            if (kind.starts(start)) {
                Foreign found = kind.remedy().equals(UNPACK) && R_DATA.starts(unpackedStart(head)) ? R_DATA : kind;
                throw Refusal.data(name + " is " + found.what() + ", which is not read. " + found.remedy());
            }
        }
        refuseSheet(spec, name);
    }

    private static void refuseSheet(InputSpec spec, String name) {
        if (spec.sheet() != null) {
            throw Refusal.usage(spec.key() + ".sheet is given, but " + name + " is no workbook. Remove the key.");
        }
    }

    /** R packs its files with xz and bzip2 too. */
    private static String unpackedStart(byte[] head) {
        try (InputStream in = new CompressorStreamFactory(false, MAX_DECODER_KB)
                .createCompressorInputStream(new ByteArrayInputStream(head))) {
            return start(in.readNBytes(R_START_BYTES));
        } catch (IOException e) {
            return "";
        }
    }

    private static String start(byte[] head) {
        return new String(head, 0, Math.min(head.length, START_BYTES), StandardCharsets.ISO_8859_1);
    }
}
