package org.sojourn.jobs.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of a {@link Workbook} as text, with a line for each row: dates in ISO form, and numbers in full.
 *
 * @param file the workbook's path, for messages
 * @param decimal the mark that numbers are written with, so that they agree with those that cells hold as text
 * @param rows how many rows have a value
 */
record Worksheet(String file, String name, boolean hasStyles, char decimal, long rows, List<Merge> merges)
        implements Rewriting {

    /** Cells of one column that are merged, with their rows counted from 1. */
    record Merge(int column, int firstRow, int lastRow) implements Serializable {}

    private static final Pattern BREAKS = Pattern.compile("[\t\r\n]+|_x000[9AD]_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[dy]|mmm");
    private static final Pattern OPEN_AGE = Pattern.compile("(0|#|General)(\"? ?\\+\"?|\\\\\\+)");
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    /** A spreadsheet keeps 15 digits of a number. */
    private static final double EXACT_BELOW = 1e15;

    private static final int LAST_DAY = 2_958_465;
    private static final int MARCH_1900 = 61;

    @Override
    public String describe() {
        return "sheet '" + name + "'";
    }

    @Override
    public InputStream apply(InputStream original) throws IOException {
        Lines lines = open(original);
        return Rewriting.joined(() -> {
            try {
                return lines.next();
            } catch (RuntimeException e) {
                throw Damage.explained(file, "workbook", e);
            }
        });
    }

    private Lines open(InputStream original) throws IOException {
        try {
            // It holds the packed bytes in memory, and nothing that needs closing.
            ReadableWorkbook book = new ReadableWorkbook(original, new ReadingOptions(hasStyles, false));
            return new Lines(book.findSheet(name).orElseThrow().openStream().iterator(), book.isDate1904());
        } catch (IOException | RuntimeException e) {
            throw Damage.explained(file, "workbook", e);
        }
    }

    private final class Lines {
        private final Iterator<Row> source;
        private final boolean from1904;
        private final Map<Integer, List<Merge>> starting =
                merges.stream().collect(Collectors.groupingBy(Merge::firstRow));
        private final Map<Merge, String> merged = new HashMap<>();
        private final Map<String, Boolean> dateFormats = new HashMap<>();
        private int row;

        Lines(Iterator<Row> source, boolean from1904) {
            this.source = source;
            this.from1904 = from1904;
        }

        byte @Nullable [] next() {
            if (!source.hasNext()) {
                return null;
            }
            Row next = source.next();
            int skipped = Math.max(0, next.getRowNum() - row - 1);
            row += skipped + 1;
            List<String> cells = new ArrayList<>();
            next.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isBlank()) {
                cells.remove(cells.size() - 1);
            }
            fillMerged(cells);
            return ("\n".repeat(skipped) + String.join("\t", cells) + "\n").getBytes(StandardCharsets.UTF_8);
        }

        /** Repeats a merged label in each row that has other values. A merged count would be counted again, so it is not. */
        private void fillMerged(List<String> cells) {
            merged.keySet().removeIf(merge -> merge.lastRow() < row);
            if (!cells.isEmpty()) {
                merged.forEach((merge, label) -> {
                    while (cells.size() <= merge.column()) {
                        cells.add("");
                    }
                    cells.set(merge.column(), label);
                });
            }
            List<Merge> here = starting.getOrDefault(row, List.of());
            int stubs = 0;
            while (stubs < cells.size() && (cells.get(stubs).isBlank() || isMerged(stubs, here))) {
                stubs++;
            }
            for (Merge merge : here) {
                String label = merge.column() < cells.size() ? cells.get(merge.column()) : "";
                if (!label.isBlank()
                        && (!TextRow.isFigure(label) || (merge.column() < stubs && stubs < cells.size()))) {
                    merged.put(merge, label);
                }
            }
        }

        private boolean isMerged(int column, List<Merge> here) {
            return here.stream().anyMatch(merge -> merge.column() == column)
                    || merged.keySet().stream().anyMatch(merge -> merge.column() == column);
        }

        private String text(Cell cell) {
            if (cell.getValue() instanceof BigDecimal number) {
                String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
                double value = number.doubleValue();
                return Math.abs(value) < LAST_DAY + 1 && isDate(cell.getDataFormatId(), format)
                        ? day(value).toString()
                        : number(value, format);
            }
            String text = BREAKS.matcher(cell.getText()).replaceAll(" ");
            return text.indexOf('"') < 0 ? text : '"' + text.replace("\"", "\"\"") + '"';
        }

        /** The formats 27 to 36 and 50 to 58 are the dates of East Asia, which a workbook does not spell out. */
        private boolean isDate(@Nullable Integer id, String format) {
            if (format.isEmpty()) {
                return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
            }
            return dateFormats.computeIfAbsent(
                    format,
                    added -> DATE_LETTERS
                            .matcher(LITERALS.matcher(format).replaceAll(""))
                            .find());
        }

        /** Excel counts a 29 February 1900, so the two months before it are a day off. */
        private LocalDate day(double serial) {
            long days = (long) Math.floor(serial + 1e-8);
            return from1904
                    ? LocalDate.of(1904, 1, 1).plusDays(days)
                    : LocalDate.of(1899, 12, 30).plusDays(days > 0 && days < MARCH_1900 ? days + 1 : days);
        }

        private String number(double value, String format) {
            if (Math.abs(value) >= EXACT_BELOW) {
                return String.format(Locale.ROOT, "%.14E", value).replace('.', decimal);
            }
            if (value == Math.rint(value)) {
                // A format may show the code 301 as 0301, and the age 85 as 85+.
                String whole = Long.toString((long) value);
                return value >= 0 && StringUtils.containsOnly(format, '0')
                        ? StringUtils.leftPad(whole, format.length(), '0')
                        : whole + (OPEN_AGE.matcher(format).matches() ? "+" : "");
            }
            String text = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
            return (LIKE_THOUSANDS.matcher(text).matches() ? text + "0" : text).replace('.', decimal);
        }
    }
}
