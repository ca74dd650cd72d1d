package org.sojourn.jobs.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;

/** The first bytes of an open text, and what they tell of its encoding and its size. */
final class TextHead {
    private static final int MAX_BYTES = 1 << 18;

    private final InputSpec spec;
    private final SeekableInputStream open;
    private final TextBytes text;
    private final Encoding encoding;
    private final int markBytes;
    private final byte[] head;

    /** The share of the file that has been read. */
    private final double share;

    TextHead(InputSpec spec, TextBytes text, SeekableInputStream open) throws IOException {
        this.spec = spec;
        this.open = open;
        this.text = text;
        try {
            head = text.from(open, 0).readNBytes(MAX_BYTES);
        } catch (CsvScanner.TooLong e) {
            throw CsvRows.tooLong(text.name(), 1);
        } catch (IOException e) {
            throw text.explained(e);
        }
        share = head.length < MAX_BYTES
                ? 1
                : (double) open.getPos() / (double) (text.file().getLength() + 1);
        markBytes = startsWith(ByteOrderMark.UTF_8) ? ByteOrderMark.UTF_8.length() : 0;
        encoding = markBytes > 0 || text.recodedFrom() != null || text.rewriting() instanceof Worksheet
                ? Encoding.UTF_8
                : new Encoding(spec.encoding());
    }

    byte[] bytes() {
        return head;
    }

    TextBytes text() {
        return text;
    }

    Encoding encoding() {
        return encoding;
    }

    TextHead rewritten(Rewriting by) throws IOException {
        return new TextHead(spec, text.rewritten(by), open);
    }

    /** Returns the same text in an encoding in which separators are ASCII. */
    TextHead narrowed() throws IOException {
        String wide = wideEncoding();
        return wide == null ? this : new TextHead(spec, text.recoded(wide), open);
    }

    /** Returns at most so many of the first lines that are not empty. */
    List<TextRow> lines(char separator, int most) throws IOException {
        List<TextRow> lines = new ArrayList<>();
        CsvScanner scanner = scanner(markBytes, separator);
        while (lines.size() < most && next(scanner, 0)) {
            if (!scanner.isBlankFrom(0)) {
                lines.add(TextRow.of(scanner, encoding, markBytes));
            }
        }
        return lines;
    }

    /** Refuses bytes that are no lines of text, where what stands for the header ends at an offset. */
    void refuseUnlessText(long headerEnd) {
        if (share < 1 && headerEnd == head.length) {
            throw Refusal.data(text.name() + " has no line end in its first " + (MAX_BYTES >> 10) + " KB, which is the"
                    + " limit for titles and the header. Check that it is a CSV file.");
        }
        if (IntStream.range(0, Math.min(head.length, 1_024)).anyMatch(at -> head[at] == 0)) {
            throw Refusal.data(text.name() + " is neither text nor Parquet. Export the table as CSV or Parquet; or,"
                    + " if it is text, name its encoding in " + spec.key() + ".encoding.");
        }
    }

    long estimate(long rowsInHead) {
        if (head.length < MAX_BYTES) {
            return rowsInHead;
        }
        return text.rewriting() instanceof Worksheet sheet
                ? sheet.rows()
                : Math.max(1, Math.round((double) rowsInHead / share));
    }

    boolean isUnended() throws IOException {
        if (head.length == MAX_BYTES && !text.isSeekable()) {
            return false;
        }
        int last = head.length < MAX_BYTES
                ? head[head.length - 1]
                : text.from(open, text.file().getLength() - 1).read();
        return last != '\n' && last != '\r';
    }

    boolean next(CsvScanner scanner, long linesBefore) throws IOException {
        try {
            return scanner.next();
        } catch (CsvScanner.TooLong e) {
            throw CsvRows.tooLong(text.name(), linesBefore + scanner.line());
        }
    }

    CsvScanner scanner(int from, char separator) {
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
