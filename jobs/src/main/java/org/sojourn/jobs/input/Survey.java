package org.sojourn.jobs.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.jobs.source.Source;

/**
 * Reads a sample of one file to decide how its dates, numbers and codes are written, and which of its columns hold more than
 * totals. It reads the first rows; for a date column that is empty there, rows from all over the file; and while a column
 * stays ambiguous, the rest.
 */
final class Survey {
    private static final int FIRST_ROWS = 1_000;
    private static final int FIRST_PUBLISHED_ROWS = 5_000;
    private static final long SMALL_TABLE_ROWS = 250_000;
    private static final int PROBES = 32;
    private static final long PROBE_ROWS = 30_000;

    private final InputSpec spec;
    private final Layout layout;
    private final Map<Integer, DateEvidence> dates = new TreeMap<>();
    private final Map<Integer, NumberEvidence> numbers = new TreeMap<>();

    /** What each column of codes or identifiers has shown. */
    private final Map<Integer, Set<PointZero.Form>> codes = new TreeMap<>();

    /** Shared by the files of the entry. */
    private final Map<Integer, YearEvidence> years;

    private final boolean isSmall;

    private final Set<Integer> withTotals = new HashSet<>();
    private final Set<Integer> onlyTotals = new HashSet<>();

    private Survey(InputSpec spec, Layout layout, boolean isSmall, Map<Integer, YearEvidence> years) {
        this.years = years;
        this.isSmall = isSmall;
        this.spec = spec;
        this.layout = layout;
        for (int f = 0; f < layout.slots().size(); f++) {
            Layout.Slot slot = layout.slots().get(f);
            Field.Kind kind = slot.field().kind();
            boolean isText = slot.isPresent() && !layout.isTyped(slot);
            if (isText && kind == Field.Kind.DATE) {
                dates.put(f, new DateEvidence(spec.key()));
            } else if (isText && kind == Field.Kind.NUMBER && spec.decimal() == null) {
                numbers.put(f, new NumberEvidence(spec.key()));
            }
            if (slot.isPresent() && slot.field().isYear()) {
                years.putIfAbsent(f, new YearEvidence(spec, slot));
            }
            if (slot.isPresent() && slot.isName() && !slot.isUnused()) {
                codes.put(f, declared(slot));
            }
            if (!layout.personal() && slot.isPresent()) {
                onlyTotals.add(f);
            }
        }
    }

    /** Returns the layouts of a table's files with their formats. What one column or file proves may settle another. */
    static List<Layout> settle(InputSpec spec, List<Layout> layouts, PointZero pointZero, List<String> decisions)
            throws IOException {
        DateFormat given = spec.dateFormat() == null ? null : DateFormat.parse(spec.key(), spec.dateFormat());
        List<Survey> surveys = new ArrayList<>();
        Set<DateFormat> provedDates = new LinkedHashSet<>();
        Set<DecimalMark> provedMarks = new HashSet<>();
        Set<String> detailed = new HashSet<>();
        long rows = layouts.stream()
                .mapToLong(layout -> layout.source().estimatedRows())
                .sum();
        Map<Integer, YearEvidence> years = new TreeMap<>();
        long passed = 0;
        for (Layout layout : layouts) {
            Survey survey = new Survey(spec, layout, rows <= SMALL_TABLE_ROWS, years);
            // Parquet is fetched by whole row groups, so only a table's first files are read for their codes alone.
            survey.read(layout.source().separator().isPresent() || passed < SMALL_TABLE_ROWS);
            passed += layout.source().estimatedRows();
            survey.codes.forEach(
                    (f, forms) -> pointZero.add(layout.slots().get(f).field().name(), forms));
            surveys.add(survey);
            survey.dates.values().forEach(evidence -> evidence.proved().ifPresent(provedDates::add));
            survey.numbers.values().forEach(evidence -> provedMarks.add(evidence.proved()));
            for (int f = 0; f < layout.slots().size() && !layout.personal(); f++) {
                if (!survey.onlyTotals.contains(f)
                        && layout.slots().get(f).isPresent()
                        && layout.source().estimatedRows() > 0) {
                    detailed.add(name(layout.slots().get(f)));
                }
            }
        }
        years.values().forEach(evidence -> decisions.addAll(evidence.settle()));
        return surveys.stream()
                .map(survey -> survey.decide(given, provedDates, provedMarks, detailed))
                .toList();
    }

    /** Returns what is known of a column of codes before any row is read. */
    private Set<PointZero.Form> declared(Layout.Slot slot) {
        Source file = layout.source();
        Set<PointZero.Form> forms = EnumSet.noneOf(PointZero.Form.class);
        if (slot.column() < 0 && !slot.constant().isEmpty()) {
            forms.add(PointZero.Form.of(RawValue.of(slot.constant())));
        }
        if (slot.column() < 0 || (file.separator().isEmpty() && file.estimatedRows() > 0)) {
            forms.add(
                    switch (layout.content(slot)) {
                        case TEXT -> PointZero.Form.DECLARED;
                        case FLOATING -> PointZero.Form.FLOATING;
                        default -> PointZero.Form.WHOLE;
                    });
        }
        return forms;
    }

    private void read(boolean evenForCodes) throws IOException {
        boolean wantsCodes = evenForCodes
                && codes.keySet().stream()
                        .anyMatch(f -> !layout.isTyped(layout.slots().get(f)));
        if (dates.isEmpty() && numbers.isEmpty() && !wantsCodes && onlyTotals.isEmpty()) {
            return;
        }
        Source file = layout.source();
        long first = layout.personal() ? FIRST_ROWS : FIRST_PUBLISHED_ROWS;
        try (Records records = new Records(layout, file.ranges(Long.MAX_VALUE).get(0), false)) {
            if (read(records, first, first) || !hasEmptyDates()) {
                return;
            }
            List<Source.Range> ranges = file.ranges(Math.max(PROBE_ROWS / 2, file.estimatedRows() / PROBES));
            long most = Math.max(PROBE_ROWS, PROBES * PROBE_ROWS / ranges.size());
            for (int range = ranges.size() - 1; range >= 0 && (hasEmptyDates() || isOpen()); range--) {
                records.moveTo(ranges.get(range));
                read(records, 1, most);
            }
        }
    }

    /** Reads at least so many rows, and up to the second number while a date column is empty. Tells whether it read all. */
    private boolean read(Records records, long least, long most) throws IOException {
        int[] wanting = wantingDates();
        for (long rows = 1; records.next(); rows++) {
            if (!records.isMalformed() && !records.isNote()) {
                add(records, wanting);
            }
            if (rows % FIRST_ROWS == 0) {
                if (rows >= least && !isOpen() && (rows >= most || !hasEmptyDates())) {
                    return false;
                }
                wanting = wantingDates();
            }
        }
        return true;
    }

    private int[] wantingDates() {
        return dates.entrySet().stream()
                .filter(column -> column.getValue().size() < FIRST_ROWS / 2
                        || column.getValue().isOpen())
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }

    private void add(Records records, int[] wantingDates) {
        for (int f : wantingDates) {
            if (records.cell(f).type() != RawValue.Type.NULL) {
                Objects.requireNonNull(dates.get(f)).add(records, f);
            }
        }
        if (!isDropped(records)) {
            numbers.forEach((f, evidence) -> evidence.add(records, f));
        }
        years.forEach((f, evidence) -> evidence.add(records, f));
        codes.forEach((f, forms) -> {
            if (records.cell(f).type() == RawValue.Type.TEXT) {
                forms.add(PointZero.Form.of(records.cell(f)));
            }
        });
        for (int f = 0; f < layout.slots().size() && !layout.personal(); f++) {
            if (records.holdsTotal(f)) {
                withTotals.add(f);
            } else {
                onlyTotals.remove(f);
            }
        }
    }

    private boolean isDropped(Records records) {
        return spec.unknownAge() == InputSpec.UnknownAge.DROP
                && IntStream.range(0, layout.slots().size())
                        .filter(f -> layout.slots().get(f).field().kind() == Field.Kind.AGE)
                        .anyMatch(f -> AgeLabels.label(records.lenientText(f)).equals(AgeLabels.Label.UNKNOWN));
    }

    private boolean isOpen() {
        return !onlyTotals.isEmpty()
                || (isSmall && codes.values().stream().anyMatch(PointZero::isOpen))
                || numbers.values().stream().anyMatch(NumberEvidence::isOpen)
                || years.values().stream().anyMatch(YearEvidence::isOpen)
                || (spec.dateFormat() == null && dates.values().stream().anyMatch(DateEvidence::isOpen));
    }

    private boolean hasEmptyDates() {
        return spec.dateFormat() == null && dates.values().stream().anyMatch(evidence -> evidence.size() == 0);
    }

    private Layout decide(
            @Nullable DateFormat given,
            Set<DateFormat> provedDates,
            Set<DecimalMark> provedMarks,
            Set<String> detailed) {
        Source file = layout.source();
        List<Layout.Slot> slots = new ArrayList<>();
        for (int f = 0; f < layout.slots().size(); f++) {
            Layout.Slot slot = layout.slots().get(f);
            DateFormat format = DateFormat.ISO;
            Clock clock = Clock.UTC;
            DateEvidence days = dates.get(f);
            if (days != null) {
                format = given == null ? days.decide(provedDates) : days.confirm(given);
                clock = days.instants().decide(spec, file, slot);
            }
            DecimalMark mark = DecimalMark.UNKNOWN;
            NumberEvidence marks = numbers.get(f);
            if (marks != null) {
                mark = marks.decide(slot.field(), provedMarks, file.separator().orElse(',') == ',');
            } else if (spec.decimal() != null) {
                mark = spec.decimal() == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
            }
            Layout.Totals totals = withTotals.contains(f) ? Layout.Totals.SEEN : Layout.Totals.SKIPPED;
            totals = detailed.contains(name(slot)) && !slot.isPicked(spec) ? totals : Layout.Totals.KEPT;
            slots.add(slot.with(format, clock, mark, totals));
        }
        return new Layout(spec, layout.personal(), file, slots);
    }

    /** Returns what a column is called in all the files of a table. */
    private static String name(Layout.Slot slot) {
        return Names.folded(slot.isUnused() ? slot.heading() : slot.field().name());
    }
}
