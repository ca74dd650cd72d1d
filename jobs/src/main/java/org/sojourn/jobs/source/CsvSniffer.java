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
import org.sojourn.jobs.files.FileBytes;

/** Finds a text file's encoding, separator and header from its first bytes. */
final class CsvSniffer {
    /** A row that may be the header; {@code end} and {@code lines} tell where the next one starts. */
    private record Candidate(char separator, List<String> names, int score, long end, long lines) {
        long filled() {
            return names.stream().filter(name -> !name.isEmpty()).count();
        }
    }

    private static final int HEAD_BYTES = 1 << 18;
    private static final int MAX_TITLE_ROWS = 100;
    private static final String SEPARATORS = ",;\t|";

    private final InputSpec spec;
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
        this.header = header;
        this.text = text;
        try {
            head = text.from(open, 0).readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw text.explained(e);
        }
        share = head.length < HEAD_BYTES
                ? 1
                : (double) open.getPos() / (double) (text.file().getLength() + 1);
        markBytes = startsWith(ByteOrderMark.UTF_8) ? ByteOrderMark.UTF_8.length() : 0;
        encoding = markBytes > 0 || text.recodedFrom() != null ? Encoding.UTF_8 : new Encoding(spec.encoding());
    }

    static CsvFile sniff(InputSpec spec, FileBytes file, SeekableInputStream open, boolean gzip, ExpectedHeader header)
            throws IOException {
        CsvSniffer plain = new CsvSniffer(spec, header, new TextBytes(file, gzip, null), open);
        FileKind.refuseForeign(file.toString(), plain.head);
        String wide = plain.wideEncoding();
        return wide == null
                ? plain.file(open)
                : new CsvSniffer(spec, header, new TextBytes(file, gzip, wide), open).file(open);
    }

    private CsvFile file(SeekableInputStream open) throws IOException {
        Candidate found = findHeader();
        int start = (int) found.end();
        CsvScanner scanner = scanner(start, found.separator());
        List<String> names = new ArrayList<>(found.names());
        long rows = 0;
        boolean numbered = true;
        RawValue first = new RawValue();
        while (next(scanner, found.lines())) {
            if (!scanner.isBlankFrom(0) && ++rows <= MAX_TITLE_ROWS && numbered) {
                scanner.field(0, first);
                numbered = scanner.count() == names.size() + 1
                        && first.plainText().equals(Long.toString(rows))
                        && (rows > 1 || !scanner.isBlankFrom(names.size()));
            }
        }
        if (numbered && rows > 1) {
            // R's write.table numbers the rows, and gives that column no name.
            names.add(0, "");
        }
        long estimate = share == 1 ? rows : Math.max(1, Math.round((double) rows / share));
        return new CsvFile(
                text, encoding, found.separator(), List.copyOf(names), start, found.lines(), estimate, isUnended(open));
    }

    private boolean isUnended(SeekableInputStream open) throws IOException {
        if (head.length == HEAD_BYTES && !text.isSeekable()) {
            return false;
        }
        int last = head.length < HEAD_BYTES
                ? head[head.length - 1]
                : text.from(open, text.file().getLength() - 1).read();
        return last != '\n' && last != '\r';
    }

    /** Returns the first row that names most fields; with none, the first that is wide enough to be a header. */
    private Candidate findHeader() throws IOException {
        List<Candidate> candidates = new ArrayList<>();
        for (char separator :
                (spec.separator() == null ? SEPARATORS : spec.separator().toString()).toCharArray()) {
            candidates.addAll(candidates(separator));
        }
        if (candidates.isEmpty()) {
            throw Refusal.data(
                    text.name() + " (" + spec.key() + ") is empty: it has not even a header. Export it again.");
        }
        int enough = Math.max(2, header.required());
        Comparator<Candidate> merit = Comparator.comparingInt(Candidate::score)
                .thenComparingLong(row -> Math.min(enough, row.filled()))
                .thenComparingLong(row -> -row.lines());
        Candidate best = Collections.max(candidates, merit);
        if (best.score() < header.required()) {
            refuseUnlessHeader(best);
        }
        return best;
    }

    /** Refuses a file in which no row can be the names of columns. */
    private void refuseUnlessHeader(Candidate best) {
        if (share < 1 && best.end() == head.length) {
            throw Refusal.data(text.name() + " has no line end in its first " + (HEAD_BYTES >> 10) + " KB, which is the"
                    + " limit for titles and the header. Check that it is a CSV file.");
        }
        if (IntStream.range(0, Math.min(head.length, 1_024)).anyMatch(at -> head[at] == 0)) {
            throw Refusal.data(text.name() + " is neither text nor Parquet. Export the table as CSV or Parquet; or,"
                    + " if it is text, name its encoding in " + spec.key() + ".encoding.");
        }
        if (best.filled() < 2) {
            throw Refusal.data(text.name() + " has no header whose names are parted by "
                    + (spec.separator() == null
                            ? "a comma, semicolon, tab or bar"
                            : "a " + CsvFile.describe(best.separator()))
                    + ". Name the file's separator in " + spec.key() + ".separator; or, if it is no part of the table,"
                    + " move it or narrow the path with a pattern such as *.csv.");
        }
    }

    private List<Candidate> candidates(char separator) throws IOException {
        List<Candidate> candidates = new ArrayList<>();
        CsvScanner scanner = scanner(markBytes, separator);
        RawValue cell = new RawValue();
        while (candidates.size() < MAX_TITLE_ROWS && next(scanner, 0)) {
            if (scanner.isBlankFrom(0)) {
                continue;
            }
            List<String> names = new ArrayList<>();
            for (int field = 0; field < scanner.count(); field++) {
                scanner.field(field, cell);
                names.add(encoding.decodeLeniently(cell));
            }
            candidates.add(new Candidate(
                    separator,
                    names,
                    header.score().applyAsInt(names),
                    markBytes + scanner.offset(),
                    scanner.linesPassed()));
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
