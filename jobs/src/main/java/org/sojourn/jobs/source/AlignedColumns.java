package org.sojourn.jobs.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.mutable.MutableBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Columns that spaces part. A line is cut at its gaps of two spaces or more, if that gives a value for each column; else
 * by where its words stand, if each stands under one column; else at every space.
 *
 * @param extents where each column's values stand; none if the columns run into each other
 */
record AlignedColumns(int width, List<Extent> extents) implements Rewriting {
    record Extent(int from, int to) implements Serializable {}

    private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"(?!\\S)|\\S++");
    private static final Pattern PHRASE = Pattern.compile("\"[^\"]*+\"(?!\\S)|\\S++(?: (?!\")\\S++){0,200}+");
    private static final Pattern SEPARATED = Pattern.compile("[;|]");
    private static final int SAMPLED_LINES = 2_000;

    /** No text has this sign, so a scanner gives whole lines. */
    private static final char NO_SEPARATOR = '\u001F';

    /** Returns the ways in which the start of a text may be aligned: with spaces in its labels, and without. */
    static List<AlignedColumns> in(byte[] head) throws IOException {
        List<String> lines = new ArrayList<>();
        CsvScanner scanner = new CsvScanner(new ByteArrayInputStream(head), NO_SEPARATOR);
        while (lines.size() < SAMPLED_LINES && scanner.next()) {
            byte[] line = bytesOf(scanner);
            if (!scanner.isBlankFrom(0)) {
                lines.add(text(line, charsetOf(line)));
            }
        }
        if (2 * lines.stream().filter(SEPARATED.asPredicate()).count() > lines.size()) {
            return List.of();
        }
        List<String> rows = lines.stream().filter(TextRow::hasDigit).toList();
        int phrases = rows.stream()
                .map(line -> cut(PHRASE, line))
                .filter(cells -> TextRow.isFigure(cells.get(cells.size() - 1).group()))
                .mapToInt(List::size)
                .max()
                .orElse(0);
        return IntStream.of(phrases, commonest(PHRASE, lines), commonest(WORD, lines))
                .filter(width -> width > 1)
                .distinct()
                .mapToObj(width -> new AlignedColumns(width, extents(lines, width)))
                .toList();
    }

    private static int commonest(Pattern cell, List<String> lines) {
        Map<Integer, Integer> counts = new TreeMap<>();
        lines.forEach(line -> counts.merge(cut(cell, line).size(), 1, Integer::sum));
        return counts.keySet().stream()
                .reduce((one, wider) -> counts.getOrDefault(wider, 0) >= counts.getOrDefault(one, 0) ? wider : one)
                .orElse(0);
    }

    private static List<Extent> extents(List<String> lines, int width) {
        List<List<MatchResult>> full = lines.stream()
                .map(line -> cut(PHRASE, line))
                .filter(cells -> cells.size() == width)
                .toList();
        List<Extent> extents = new ArrayList<>();
        for (int column = 0; column < width && !full.isEmpty(); column++) {
            int from = Integer.MAX_VALUE;
            int to = 0;
            for (List<MatchResult> cells : full) {
                from = Math.min(from, cells.get(column).start());
                to = Math.max(to, cells.get(column).end());
            }
            if (column > 0 && from <= extents.get(column - 1).to()) {
                return List.of();
            }
            extents.add(new Extent(from, to));
        }
        return extents;
    }

    @Override
    public InputStream apply(InputStream original) {
        CsvScanner scanner = new CsvScanner(original, NO_SEPARATOR);
        MutableBoolean isInTable = new MutableBoolean();
        return Rewriting.joined(() -> {
            if (!scanner.next()) {
                return null;
            }
            byte[] line = bytesOf(scanner);
            Charset charset = charsetOf(line);
            String text = text(line, charset);
            List<String> cells = cells(text);
            if (cells.size() == width) {
                isInTable.setTrue();
            }
            // The words of a title are no cells.
            String values = isInTable.isFalse() && cells.size() > width ? text : String.join("\t", cells);
            // The blank cells of a line that was cut must not make it whole.
            return (scanner.isUnended() ? values.stripTrailing() : values + "\n").getBytes(charset);
        });
    }

    @Override
    public String describe() {
        return "columns aligned by spaces";
    }

    private List<String> cells(String line) {
        List<MatchResult> phrases = cut(PHRASE, line);
        if (phrases.size() == width) {
            return phrases.stream().map(MatchResult::group).toList();
        }
        List<MatchResult> cells = cut(WORD, line);
        List<String> placed = ObjectUtils.firstNonNull(byPlace(line, cells), byPlace(line, phrases));
        if (placed != null) {
            return placed;
        }
        if (cells.size() < width - 1
                && !extents.isEmpty()
                && line.startsWith("  ")
                && phrases.stream()
                        .map(MatchResult::group)
                        .allMatch(label -> TextRow.isTime(label) || !TextRow.hasDigit(label))) {
            return spanning(phrases);
        }
        boolean isProse = phrases.size() == 1
                && (cells.size() != width || !extents.isEmpty())
                && (Notes.isMarked(line.strip())
                        || !(TextRow.isFigure(cells.get(0).group())
                                || TextRow.isFigure(cells.get(cells.size() - 1).group())));
        return (isProse ? phrases : cells).stream().map(MatchResult::group).toList();
    }

    /** Puts each label of a header under the first column that it may span. */
    private List<String> spanning(List<MatchResult> labels) {
        List<String> cells = new ArrayList<>();
        for (MatchResult label : labels) {
            // A label in a gap lies over the columns on both sides.
            while (cells.size() + 1 < width && extents.get(cells.size() + 1).from() <= label.start()) {
                cells.add("");
            }
            cells.add(label.group());
        }
        return cells;
    }

    private @Nullable List<String> byPlace(String line, List<MatchResult> words) {
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        int column = -1;
        int start = 0;
        int end = -2;
        for (MatchResult word : words) {
            int[] under = IntStream.range(0, extents.size())
                    .filter(at -> word.start() < extents.get(at).to()
                            && word.end() > extents.get(at).from())
                    .toArray();
            boolean isJoined = word.start() == end + 1;
            if (under.length == 1 && under[0] > column) {
                // Words run on under the next column only in a title or a note.
                if (isJoined && !TextRow.isFigure(word.group()) && !TextRow.isFigure(cells[column])) {
                    return null;
                }
                column = under[0];
                start = word.start();
            } else if (!isJoined || under.length > 1 || (under.length == 0 && TextRow.isFigure(word.group()))) {
                return null;
            }
            end = word.end();
            cells[column] = line.substring(start, end);
        }
        return List.of(cells);
    }

    private static List<MatchResult> cut(Pattern cell, String line) {
        return cell.matcher(line).results().toList();
    }

    private static byte[] bytesOf(CsvScanner scanner) {
        RawValue line = new RawValue();
        scanner.record(line);
        return Arrays.copyOfRange(line.bytes(), line.from(), line.to());
    }

    /** Returns an encoding in which each letter takes one place, and that gives the same bytes back. */
    private static Charset charsetOf(byte[] line) {
        return new String(line, UTF_8).indexOf('\uFFFD') < 0 ? UTF_8 : ISO_8859_1;
    }

    private static String text(byte[] line, Charset charset) {
        return new String(line, charset).replace("\t", "  ").replace("\uFEFF", "");
    }
}
