package org.sojourn.jobs.source;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.io.SeekableInputStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.FileBytes;

/** Tells what a file is from its first bytes, whatever it is called. */
public final class FileKind {
    private record Foreign(String start, String what, String remedy) {}

    private static final String EXPORT = "Export the table as CSV or Parquet.";
    private static final String UNPACK = "Unpack it; of compressed text, only gzip is read.";
    private static final String SAVE = "Save the sheet as CSV.";
    private static final int START_BYTES = 2_048;

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign("PK\\x03\\x04.*(Content_Types|xl/|_rels/|docProps/|opendocument)", "a workbook", SAVE),
            new Foreign("\\xD0\\xCF\\x11\\xE0", "an Excel workbook", SAVE),
            new Foreign("PK\\x03\\x04", "a zip archive", UNPACK),
            new Foreign("BZh\\d1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF|Rar!|.{257}ustar", "an archive", UNPACK),
            new Foreign("\\x00{12}\\xC2\\xEA\\x81\\x60|HEADER RECORD\\*{7}", "a SAS data set", EXPORT),
            new Foreign("X\\n\\x00\\x00|RD[XA][23]\\n", "an R data file", EXPORT),
            new Foreign("<stata_dta>|\\$FL[23]", "a Stata or SPSS file", EXPORT),
            new Foreign("ARROW1", "an Arrow file", EXPORT),
            new Foreign("ORC[\\x00-\\x1F]", "an ORC file", "Write its entry as {path: ..., format: orc}."),
            new Foreign(
                    "Obj\\x01",
                    "an Avro file",
                    "Write its entry as {path: ..., format: avro}, with the jar of spark-avro in SOJOURN_JARS."),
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
                return magic.equals("PAR1")
                        ? ParquetFile.open(spec, file)
                        : CsvSniffer.sniff(spec, file, open, magic.startsWith("\u001F\u008B"), header);
            }
        } catch (FileNotFoundException | AccessDeniedException e) {
            throw Refusal.usage(file + " (" + spec.key() + ") cannot be opened. Check that you may read it.");
        }
    }

    /** Refuses a file that is known by its first bytes, once unpacked, to be no table of text. */
    static void refuseForeign(String name, byte[] head) {
        String start = new String(head, 0, Math.min(head.length, START_BYTES), StandardCharsets.ISO_8859_1);
        for (Foreign kind : FOREIGN) {
            if (Pattern.compile(kind.start(), Pattern.DOTALL).matcher(start).lookingAt()) {
                throw Refusal.data(name + " is " + kind.what() + ", not CSV or Parquet. " + kind.remedy());
            }
        }
    }
}
