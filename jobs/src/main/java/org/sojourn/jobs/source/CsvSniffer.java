package org.sojourn.jobs.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;

/** Finds a text's encoding, the way its values are parted, and its layout, from its first bytes. */
final class CsvSniffer {
    /** One way to cut the text into values, and the header that it gives. */
    private record Candidate(CsvSniffer form, char separator, List<Line> lines, HeaderRows header) {
        long filled() {
            return header.names().stream().filter(name -> !name.isEmpty()).count();
        }

        /** Returns how many rows below the header have a value for each of its names, of which none is blank. */
        long fitting() {
            int names = header.names().size();
            return lines.stream()
                    .filter(line ->
                            line.row() > header.last().row() && line.cells().size() == names && names == filled())
                    .count();
        }
    }

    private static final int HEAD_BYTES = 1 << 18;
    private static final int NUMBERED_ROWS = 100;
    private static final int JUDGED_ROWS = HeaderRows.MAX_TITLE_ROWS + 60;
    private static final int STUB_ROWS = 2_000;
    /** A sheet of notes may have so many figures, such as a year and a version. */
    private static final int FIGURES_OF_NOTES = 2;

    private static final String SEPARATORS = ",;\t|";

    private final InputSpec spec;
    private final SeekableInputStream open;
    private final ExpectedHeader header;
    private final TextBytes text;
    private final Encoding encoding;
    private final int markBytes;

    /** The first bytes of the text, and the share of the file that they are. */
    private final byte[] head;

    private final double share;

    private CsvSniffer(InputSpec spec, ExpectedHeader header, TextBytes text, SeekableInputStream open)
            throws IOException {
        this.spec = spec;
        this.open = open;
        this.header = header;
        this.text = text;
        try {
            head = text.from(open, 0).readNBytes(HEAD_BYTES);
        } catch (CsvScanner.TooLong e) {
            throw CsvRows.tooLong(text.name(), 1);
        } catch (IOException e) {
            throw text.explained(e);
        }
        share = head.length < HEAD_BYTES
                ? 1
                : (double) open.getPos() / (double) (text.file().getLength() + 1);
        markBytes = startsWith(ByteOrderMark.UTF_8) ? ByteOrderMark.UTF_8.length() : 0;
        encoding = markBytes > 0 || text.recodedFrom() != null || text.rewriting() instanceof Sheet
                ? Encoding.UTF_8
                : new Encoding(spec.encoding());
    }

    static CsvFile sniff(InputSpec spec, TextBytes bytes, SeekableInputStream open, ExpectedHeader header)
            throws IOException {
        CsvSniffer plain = new CsvSniffer(spec, header, bytes, open);
        if (FileKind.isWorkbook(plain.head, bytes)) {
            Sheet sheet = Workbook.sheet(
                    spec,
                    bytes.name(),
                    bytes.from(open, 0),
                    one -> plain.of(bytes.rewritten(one)).hasTable());
            return plain.of(bytes.rewritten(sheet)).file();
        }
        FileKind.refuseForeign(spec, bytes.name(), plain.head);
        String wide = plain.wideEncoding();
        CsvSniffer narrow = wide == null ? plain : plain.of(bytes.recoded(wide));
        boolean mayBePacked = header.published() && (spec.separator() == null || spec.separator() == '\t');
        return (mayBePacked && PackedKeys.areIn(narrow.head)
                        ? narrow.of(narrow.text.rewritten(new PackedKeys()))
                        : narrow)
                .file();
    }

    private CsvSniffer of(TextBytes other) throws IOException {
        return new CsvSniffer(spec, header, other, open);
    }

    private boolean hasTable() throws IOException {
        return candidates().stream()
                .anyMatch(found -> found.header().isNamed() || found.header().figures() > FIGURES_OF_NOTES);
    }

    private CsvFile file() throws IOException {
        Candidate best = best();
        return best.form().file(best.separator(), best.header());
    }

    private CsvFile file(char separator, HeaderRows found) throws IOException {
        Line last = found.last();
        CsvScanner scanner = scanner((int) last.end(), separator);
        List<String> names = new ArrayList<>(found.names());
        List<Line> below = new ArrayList<>();
        long rows = 0;
        boolean numbered = found.rows().size() == 1;
        RawValue first = new RawValue();
        while (next(scanner, last.lastRow())) {
            if (scanner.isBlankFrom(0)) {
                continue;
            }
            if (++rows <= NUMBERED_ROWS && numbered) {
                scanner.field(0, first);
                numbered = scanner.count() == names.size() + 1
                        && first.plainText().equals(Long.toString(rows))
                        && (rows > 1 || !scanner.isBlankFrom(names.size()));
            }
            if (header.published() && rows <= STUB_ROWS && !scanner.isUnended()) {
                below.add(Line.of(scanner, encoding, last.end()));
            }
        }
        if (numbered && rows > 1) {
            // R's write.table numbers the rows, and gives that column no name.
            names.add(0, "");
        }
        Notes notes = Notes.of(found.numeric(), below, names.size());
        return new CsvFile(
                text,
                encoding,
                separator,
                List.copyOf(names),
                found.rows().size() == 1 ? List.of() : found.labels(),
                Stubs.of(below, notes, names, header),
                notes,
                last.end(),
                found.rows().get(0).equals(last)
                        ? last.lastRow()
                        : found.rows().get(0).row(),
                last.lastRow(),
                estimate(rows),
                isUnended());
    }

    private long estimate(long rowsInHead) {
        if (head.length < HEAD_BYTES) {
            return rowsInHead;
        }
        return text.rewriting() instanceof Sheet sheet
                ? sheet.rows()
                : Math.max(1, Math.round((double) rowsInHead / share));
    }

    private boolean isUnended() throws IOException {
        if (head.length == HEAD_BYTES && !text.isSeekable()) {
            return false;
        }
        int last = head.length < HEAD_BYTES
                ? head[head.length - 1]
                : text.from(open, text.file().getLength() - 1).read();
        return last != '\n' && last != '\r';
    }

    /** Returns the cut whose header has the wanted names; failing that, the one with most figures, or most such names. */
    private Candidate best() throws IOException {
        List<Candidate> candidates = candidates();
        if (candidates.isEmpty()) {
            throw Refusal.data(
                    text.name() + " (" + spec.key() + ") is empty: it has not even a header. Export it again.");
        }
        int enough = Math.max(2, header.required());
        boolean saysSpace = Character.valueOf(' ').equals(spec.separator());
        Comparator<Candidate> merit = Comparator.<Candidate>comparingInt(
                        found -> found.header().isNamed() ? found.header().score() : 0)
                .thenComparingLong(found -> saysSpace ? found.fitting() : 0)
                .thenComparingLong(found -> found.header().figures())
                .thenComparingInt(found -> found.header().score())
                .thenComparingLong(found -> Math.min(enough, found.filled()))
                .thenComparingLong(found -> -found.header().last().lastRow());
        Candidate best = Collections.max(candidates, merit);

        if (text.rewriting() == null
                && (saysSpace || (spec.separator() == null && !best.header().isNamed()))) {
            for (AlignedColumns aligned : AlignedColumns.in(head)) {
                of(text.rewritten(aligned)).candidates().stream()
                        .filter(found -> found.header().isTable())
                        .forEach(candidates::add);
            }
            best = Collections.max(candidates, merit);
        }
        if (best.header().isData()) {
            throw Refusal.data(
                    text.name() + " has no header: row " + best.header().last().row()
                            + " looks like the rows below it. Add a row above it with the names of the columns.");
        }
        if (best.header().score() < Math.max(1, header.required())) {
            best.form().refuseUnlessHeader(best);
        }
        return best;
    }

    /** Refuses a file in which no row can be the names of columns. */
    private void refuseUnlessHeader(Candidate best) {
        if (share < 1 && best.header().last().end() == head.length) {
            throw Refusal.data(text.name() + " has no line end in its first " + (HEAD_BYTES >> 10) + " KB, which is the"
                    + " limit for titles and the header. Check that it is a CSV file.");
        }
        if (IntStream.range(0, Math.min(head.length, 1_024)).anyMatch(at -> head[at] == 0)) {
            throw Refusal.data(text.name() + " is neither text nor Parquet. Export the table as CSV or Parquet; or,"
                    + " if it is text, name its encoding in " + spec.key() + ".encoding.");
        }
        if (best.filled() < 2 && text.rewriting() instanceof Sheet sheet) {
            throw Refusal.data(text.name() + " has no table in its " + sheet.describe()
                    + ". Name the sheet that has one in " + spec.key() + ".sheet.");
        }
        if (best.filled() < 2 && !best.header().isTable()) {
            throw Refusal.data(text.name() + " has no header whose names are parted by "
                    + (spec.separator() == null
                            ? "a comma, semicolon, tab, bar or spaces"
                            : "a " + CsvFile.describe(best.separator()))
                    + ". Name the file's separator in " + spec.key() + ".separator; or, if it is no part of the table,"
                    + " move it or narrow the path with a pattern such as *.csv.");
        }
    }

    private List<Candidate> candidates() throws IOException {
        String given = spec.separator() == null ? SEPARATORS : spec.separator().toString();
        List<Candidate> candidates = new ArrayList<>();
        for (char separator : (text.rewriting() == null ? given : "\t").toCharArray()) {
            List<Line> lines = new ArrayList<>();
            CsvScanner scanner = scanner(markBytes, separator);
            while (lines.size() < JUDGED_ROWS && next(scanner, 0)) {
                if (!scanner.isBlankFrom(0)) {
                    lines.add(Line.of(scanner, encoding, markBytes));
                }
            }
            if (text.rewriting() instanceof Sheet) {
                int width = lines.stream()
                        .mapToInt(line -> line.cells().size())
                        .max()
                        .orElse(0);
                lines.replaceAll(line -> line.with(IntStream.range(0, width).mapToObj(line::cell)));
            } else if (text.rewriting() instanceof PackedKeys) {
                lines.replaceAll(line -> line.with(line.cells().stream().map(PackedKeys::name)));
            }
            if (!lines.isEmpty()) {
                candidates.add(new Candidate(this, separator, lines, new HeaderRows(lines, header)));
            }
        }
        return candidates;
    }

    private boolean next(CsvScanner scanner, long linesBefore) throws IOException {
        try {
            return scanner.next();
        } catch (CsvScanner.TooLong e) {
            throw CsvRows.tooLong(text.name(), linesBefore + scanner.line());
        }
    }

    private CsvScanner scanner(int from, char separator) {
        return new CsvScanner(new ByteArrayInputStream(head, from, head.length - from), separator);
    }

    /** Returns the file's encoding if a byte that looks like ASCII may be something else in it. */
    private @Nullable String wideEncoding() {
        if (startsWith(ByteOrderMark.UTF_32LE) || startsWith(ByteOrderMark.UTF_32BE)) {
            return "UTF-32";
        }
        if (startsWith(ByteOrderMark.UTF_16LE) || startsWith(ByteOrderMark.UTF_16BE)) {
            return "UTF-16";
        }
        int pairs = Math.min(head.length, 512) / 2;
        long even = IntStream.range(0, pairs).filter(at -> head[2 * at] == 0).count();
        long odd = IntStream.range(0, pairs).filter(at -> head[2 * at + 1] == 0).count();
        if (2 * Math.abs(even - odd) > pairs) {
            return even > odd ? "UTF-16BE" : "UTF-16LE";
        }
        String given = spec.encoding();
        if (markBytes > 0 || given == null || given.equals("UTF-8")) {
            return null;
        }
        Charset charset = Charset.forName(given);
        String signs = "\n\r,;\"09AZaz";
        boolean isNarrow = charset.canEncode()
                && charset.newEncoder().maxBytesPerChar() == 1
                && Arrays.equals(signs.getBytes(charset), signs.getBytes(StandardCharsets.US_ASCII));
        return isNarrow ? null : given;
    }

    private boolean startsWith(ByteOrderMark mark) {
        return Arrays.equals(mark.getBytes(), ArrayUtils.subarray(head, 0, mark.length()));
    }
}
