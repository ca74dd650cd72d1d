package org.sojourn.jobs.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.io.SeekableInputStream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;

/** Finds the way in which a text's values are parted, and its layout, from its {@link TextHead}. */
final class CsvSniffer {
    /** One way to cut the text into values, and the header that it gives. */
    private record Candidate(CsvSniffer form, char separator, List<TextRow> lines, HeaderRows header) {
        long filled() {
            return header.names().stream().filter(name -> !name.isEmpty()).count();
        }

        /** Tells whether tabs give each row of figures as many values as the header has names, so that spaces part nothing. */
        boolean isTabbed() {
            int names = header.names().size();
            return separator == '\t'
                    && header.figures() > 0
                    && lines.stream()
                            .filter(line -> line.row() > header.last().row() && line.hasFigures())
                            .allMatch(line -> line.cells().size() == names);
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

    private static final int NUMBERED_ROWS = 100;
    private static final int JUDGED_ROWS = HeaderRows.MAX_TITLE_ROWS + 60;
    private static final int STUB_ROWS = 2_000;
    /** A sheet of notes may have so many figures, such as a year and a version. */
    private static final int FIGURES_OF_NOTES = 2;

    private static final String SEPARATORS = ",;\t|";

    private final InputSpec spec;
    private final ExpectedHeader header;
    private final TextHead head;
    private final TextBytes text;

    private CsvSniffer(InputSpec spec, ExpectedHeader header, TextHead head) {
        this.spec = spec;
        this.header = header;
        this.head = head;
        text = head.text();
    }

    static CsvFile sniff(InputSpec spec, TextBytes bytes, SeekableInputStream open, ExpectedHeader header)
            throws IOException {
        TextHead plain = new TextHead(spec, bytes, open);
        if (FileKind.isWorkbook(plain.bytes(), bytes)) {
            Worksheet sheet = Workbook.sheet(
                    spec,
                    bytes.name(),
                    bytes.from(open, 0),
                    one -> new CsvSniffer(spec, header, plain.rewritten(one)).hasTable());
            return new CsvSniffer(spec, header, plain.rewritten(sheet)).file();
        }
        FileKind.refuseForeign(spec, bytes.name(), plain.bytes());
        TextHead narrow = plain.narrowed();
        boolean isPacked = header.published()
                && (spec.separator() == null || spec.separator() == '\t')
                && PackedKeys.areIn(narrow.bytes());
        return new CsvSniffer(spec, header, isPacked ? narrow.rewritten(new PackedKeys()) : narrow).file();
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
        TextRow last = found.last();
        CsvScanner scanner = head.scanner((int) last.end(), separator);
        List<String> names = new ArrayList<>(found.names());
        List<TextRow> below = new ArrayList<>();
        long rows = 0;
        boolean numbered = found.rows().size() == 1;
        RawValue first = new RawValue();
        while (head.next(scanner, last.lastRow())) {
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
                below.add(TextRow.of(scanner, head.encoding(), last.end()));
            }
        }
        if (numbered && rows > 1) {
            // R's write.table numbers the rows, and gives that column no name.
            names.add(0, "");
        }
        Notes notes = Notes.of(found.numeric(), below, names.size());
        return new CsvFile(
                text,
                head.encoding(),
                separator,
                List.copyOf(names),
                found.rows().size() == 1 ? List.of() : found.labels(),
                header.published() ? found.beforeData() : List.of(),
                Stubs.of(below, notes, names, header),
                notes,
                last.end(),
                found.rows().get(0).equals(last)
                        ? last.lastRow()
                        : found.rows().get(0).row(),
                last.lastRow(),
                head.estimate(rows),
                head.isUnended());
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
                && (saysSpace
                        || (spec.separator() == null
                                && !best.header().isNamed()
                                && candidates.stream().noneMatch(Candidate::isTabbed)))) {
            for (AlignedColumns aligned : AlignedColumns.in(head.bytes())) {
                new CsvSniffer(spec, header, head.rewritten(aligned))
                        .candidates().stream()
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
        head.refuseUnlessText(best.header().last().end());
        if (best.filled() > 1 || best.header().isTable()) {
            return;
        }
        if (text.rewriting() instanceof Worksheet sheet) {
            throw Refusal.data(text.name() + " has no table in its " + sheet.describe()
                    + ". Name the sheet that has one in " + spec.key() + ".sheet.");
        }
        throw Refusal.data(text.name() + " has no header whose names are parted by "
                + (spec.separator() == null
                        ? "a comma, semicolon, tab, bar or spaces"
                        : "a " + CsvFile.describe(best.separator()))
                + ". Name the file's separator in " + spec.key() + ".separator; or, if it is no part of the table,"
                + " move it or narrow the path with a pattern such as *.csv.");
    }

    private List<Candidate> candidates() throws IOException {
        String given = spec.separator() == null ? SEPARATORS : spec.separator().toString();
        List<Candidate> candidates = new ArrayList<>();
        for (char separator : (text.rewriting() == null ? given : "\t").toCharArray()) {
            List<TextRow> lines = head.lines(separator, JUDGED_ROWS);
            if (text.rewriting() instanceof Worksheet) {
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
}
