package org.sojourn.jobs.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/**
 * Judges the last row of a text that has no line end. It is whole, a footnote, or what a cut has left; the rows before it
 * tell which. Values are compared as bytes, one to a character, since a cut may lie within a letter.
 */
final class LastRow {
    /** So many rows make a column's form its rule; so many more make it known which values it has. */
    private static final int FEW = 5;

    private static final int MANY = 50;
    private static final int MAX_ROWS = 20_000;
    private static final int FIRST_ROWS_OF_MORE = 5_000;
    private static final int FIRST_COLUMNS = 8;

    /** What recoding leaves of half a character: U+FFFD in UTF-8. */
    private static final String REPLACEMENT = "\u00EF\u00BF\u00BD";

    private static final Pattern HALF_UTF_8 =
            Pattern.compile("([\\xC2-\\xF4]|[\\xE0-\\xF4][\\x80-\\xBF]|[\\xF0-\\xF4][\\x80-\\xBF]{2})\\z");

    /** As Windows-1252, this would be a capital at the end of a word in small letters. */
    private static final Pattern HALF_LATIN_LETTER = Pattern.compile("[a-z][\\xC3-\\xC5]\\z");

    private static final Pattern CODE_AND_NAME = Pattern.compile("(?s)\\d{2,} [^a-z].*");
    private static final Pattern OPEN_NUMBER = Pattern.compile(".*\\d([.,]|[eE][-+]?)");

    private final Layout layout;
    private final Source.Unended row;
    private final List<String> values;

    /** The columns that are compared: the first ones, and the row's last two. */
    private final int[] columns;

    private final List<List<String>> others = new ArrayList<>();

    private LastRow(Layout layout, Source.Unended row) throws IOException {
        this.layout = layout;
        this.row = row;
        int count = row.values().size();
        columns = IntStream.range(0, count)
                .filter(column -> column < FIRST_COLUMNS || column >= count - 2)
                .toArray();
        values = IntStream.of(columns).mapToObj(row.values()::get).toList();
        readOthers();
    }

    /** Refuses the row at which a cursor stands, if the file was cut there. */
    static void refuseIfCut(Layout layout, Records records, Source.Unended row) throws IOException {
        if (row.end() == Source.End.IN_QUOTES
                || row.values().get(row.values().size() - 1).endsWith(REPLACEMENT)
                || new LastRow(layout, row).isCut(records)) {
            throw Refusal.data(
                    layout.source().name() + " (" + layout.key() + ") stops in the middle of a row, so it was"
                            + " cut short and rows may be lost. Copy or export it again; or, if its last row is whole, end that"
                            + " with a line break.");
        }
    }

    private void readOthers() throws IOException {
        Source file = Reshaped.fileOf(layout.source());
        RawValue[] cells = Stream.generate(RawValue::new).limit(columns.length).toArray(RawValue[]::new);
        boolean isLarge = file.estimatedRows() > MAX_ROWS;
        try (Source.Rows rows = file.open(file.ranges(Long.MAX_VALUE).get(0), columns, cells)) {
            read(rows, cells, isLarge ? FIRST_ROWS_OF_MORE : MAX_ROWS);
            Optional<Source.Range> tail = isLarge ? file.unendedTail() : Optional.empty();
            if (tail.isPresent()) {
                rows.moveTo(tail.get());
                read(rows, cells, MAX_ROWS);
            }
        }
    }

    private void read(Source.Rows rows, RawValue[] cells, int most) throws IOException {
        for (int read = 0; read < most && rows.next() && rows.unended() == null; read++) {
            if (!rows.isMalformed() && !rows.isNote()) {
                others.add(Stream.of(cells).map(RawValue::plainText).toList());
            }
        }
    }

    private boolean isCut(Records records) {
        if (!isData(records.isNote())) {
            return false;
        }
        if (row.lacking() != 0 || row.end() == Source.End.AFTER_QUOTES) {
            return row.lacking() > 0;
        }
        return !records.isNote() && !records.isTotal(code -> false) && endsEarly();
    }

    /** Tells whether the row starts as the others do, and not as a footnote or a trailer. */
    private boolean isData(boolean readsAsNote) {
        if (others.isEmpty()) {
            return !readsAsNote;
        }
        if (resembles(0)) {
            return true;
        }
        // A first value such as a name may be new; one where all others have digits is no data.
        return !readsAsNote
                && (values.get(0).isEmpty() || !filled(0).stream().allMatch(LastRow::hasDigit))
                && IntStream.range(1, values.size()).anyMatch(this::resembles);
    }

    /** Tells whether a value is the start of another in its column, or has digits and the form of such a start. */
    private boolean resembles(int place) {
        String value = values.get(place);
        List<String> column = filled(place);
        if (!hasDigit(value)) {
            return !value.isEmpty() && column.stream().anyMatch(other -> other.startsWith(value));
        }
        if (value.contains(" ")) {
            // A label such as "85 years and over" may be new, and so may a name after a code: "5001 Trondheim".
            String start = value.replaceFirst("^(\\S+ \\S*).*", "$1").replaceAll("\\d+", "9");
            String code = Patterns.of(value.substring(0, value.indexOf(' ') + 1));
            return column.stream()
                            .anyMatch(other -> other.replaceAll("\\d+", "9").startsWith(start))
                    || (CODE_AND_NAME.matcher(value).matches()
                            && !column.isEmpty()
                            && column.stream()
                                    .allMatch(other -> Patterns.of(other).startsWith(code + "A")));
        }
        String signs = String.join("", patterns(column));
        return Patterns.of(value).chars().allMatch(sign -> signs.indexOf(sign) >= 0);
    }

    /** Tells whether the last value of a row that has them all is only the start of one. */
    private boolean endsEarly() {
        int place = values.size() - 1;
        String value = values.get(place);
        Layout.Slot slot = layout.slots().stream()
                .filter(used -> used.column() == Reshaped.placeOf(layout.source(), columns[place]))
                .findFirst()
                .orElse(Header.ABSENT);
        Field field = slot.field();
        boolean isUsed = !field.equals(TotalLabels.UNREAD_COLUMN);
        if (value.isEmpty()) {
            // A date may be empty although its column is required, as the end of an open spell is.
            return isAlwaysFilled(others, isUsed && field.required() && field.kind() != Field.Kind.DATE ? FEW : MANY)
                    || isAlwaysFilled(rowsThatAgreeIn(place - 1), MANY);
        }
        List<String> column = filled(place);
        if (column.contains(value) || RawValue.of(value).isMissing()) {
            return false;
        }
        if (endsInHalfLetter(value)) {
            return true;
        }
        boolean isShort = lacksDigits(value, column);
        if (!isUsed || field.kind() == Field.Kind.AGE) {
            return (isStart(value, column) && isClosedList(column))
                    || (isShort && column.size() >= MANY && !isUsed && !value.matches("[1-9][\\d.,]*"));
        }
        return switch (field.kind()) {
            case DATE -> isStartOfDate(value, column, slot.dates());
            case NUMBER -> isStartOfNumber(value, column) || (isShort && field.isYear());
            case ID -> isShort && column.size() >= MANY;
            default -> isStartOfCode(value, column) || (isShort && column.size() >= MANY);
        };
    }

    private boolean endsInHalfLetter(String value) {
        String charset = layout.source().encoding().charset();
        if (!HALF_UTF_8.matcher(value).find() || charset != null) {
            return "UTF-8".equals(charset) && HALF_UTF_8.matcher(value).find();
        }
        return others.stream()
                .flatMap(List::stream)
                .filter(other -> other.chars().anyMatch(sign -> sign > 0x7F))
                .findFirst()
                .map(accented -> new String(accented.getBytes(ISO_8859_1), UTF_8).indexOf('\uFFFD') < 0)
                .orElse(HALF_LATIN_LETTER.matcher(value).find());
    }

    private static boolean isStartOfDate(String value, List<String> column, DateFormat format) {
        DateReader reader = new DateReader(format, Clock.UTC);
        int day = reader.read(RawValue.of(value));
        String pattern = Patterns.of(value);
        Set<String> patterns = column.isEmpty() && !format.isNumber()
                ? Set.of(format.pattern()
                        .replaceFirst(" from.*", "")
                        .replace("MMM", "AAA")
                        .replaceAll("[yMd]", "9"))
                : patterns(column);
        if (day == Records.MISSING
                || day == Records.OPEN
                || patterns.contains(pattern)
                || patterns.stream().noneMatch(other -> other.startsWith(pattern))) {
            return false;
        }
        // 2019-08-1 is a date too, but not where all others have two digits for the day.
        return day == Records.BAD
                || reader.wasImputed()
                || patterns.equals(Set.of("9999-99-99"))
                || (patterns.size() == 1 && column.size() >= FEW);
    }

    /** A number with fewer digits is a number still, unless all the others are padded to the same decimals. */
    private static boolean isStartOfNumber(String value, List<String> column) {
        if (OPEN_NUMBER.matcher(value).matches()) {
            return column.stream().noneMatch(OPEN_NUMBER.asMatchPredicate());
        }
        Set<String> decimals = column.stream().map(LastRow::decimals).collect(Collectors.toSet());
        String usual = decimals.size() == 1 ? decimals.iterator().next() : "";
        // Three digits after a mark may be thousands, which a small number lacks.
        return column.size() >= MANY
                && usual.length() > decimals(value).length()
                && (usual.length() != ".999".length() || column.stream().anyMatch(other -> other.matches("0[.,].*")))
                && column.stream().anyMatch(other -> other.endsWith("0"));
    }

    /** Returns the pattern of a number from its last mark on. */
    private static String decimals(String number) {
        return Patterns.of(number.replaceFirst("^.*(?=[.,])|^[^.,]*$", ""));
    }

    private static boolean isStartOfCode(String value, List<String> column) {
        if (!isStart(value, column)) {
            return false;
        }
        if (isClosedList(column)) {
            return true;
        }
        if (hasDigit(value)) {
            return column.size() >= FEW && column.stream().allMatch(other -> other.length() > value.length());
        }
        // "married" may be new beside "married_again", but "marr" stops within a word.
        return column.stream()
                        .filter(other -> other.startsWith(value) && Character.isLetter(other.charAt(value.length())))
                        .count()
                > 1;
    }

    private static boolean isStart(String value, List<String> column) {
        return column.stream().anyMatch(other -> other.startsWith(value));
    }

    /** Tells whether hardly any value of a column stands alone, which makes a new one as unlikely (Good and Turing). */
    private static boolean isClosedList(List<String> column) {
        Map<String, Long> counts =
                column.stream().collect(Collectors.groupingBy(value -> value, Collectors.counting()));
        return (Collections.frequency(counts.values(), 1L) + 1) * MANY <= column.size();
    }

    /** Tells whether all the others have one pattern with digits, of which a value has only the start. */
    private static boolean lacksDigits(String value, List<String> column) {
        Set<String> patterns = patterns(column);
        String usual = patterns.size() == 1 ? patterns.iterator().next() : "";
        return hasDigit(usual) && usual.length() > value.length() && usual.startsWith(Patterns.of(value));
    }

    private static boolean isAlwaysFilled(List<List<String>> rows, int least) {
        return rows.size() >= least
                && rows.stream().noneMatch(other -> other.get(other.size() - 1).isEmpty());
    }

    /** Returns the rows that share a value with this one, as all moves share their event. */
    private List<List<String>> rowsThatAgreeIn(int place) {
        return others.stream()
                .filter(other -> place >= 0 && other.get(place).equals(values.get(place)))
                .toList();
    }

    private List<String> filled(int place) {
        return others.stream()
                .map(other -> other.get(place))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static Set<String> patterns(List<String> column) {
        return column.stream().map(Patterns::of).collect(Collectors.toSet());
    }

    private static boolean hasDigit(String value) {
        return value.chars().anyMatch(Character::isDigit);
    }
}
