package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.source.RawValue;
import org.sojourn.model.internal.estimation.Span;

/** The labels of a cursor's row, in a form that is the same in every file and task. Columns go by {@link #names}. */
final class RowLabels implements Closeable {
    /** @param hash of the column and the text together, so that the sum over some columns stands for all their labels */
    record Label(String text, long hash) {
        static final Label NONE = new Label("", 0);
    }

    /** A column with more labels holds measures or serial numbers, which are not worth remembering. */
    static final int MOST_LABELS = 50_000;

    private static final int MAX_WIDTH = 1000;

    final Records records;
    private final List<Layout.Slot> slots;
    private final List<String> names;
    private final List<Codes> codes = new ArrayList<>();
    private final List<List<Label>> seen = new ArrayList<>();
    private final Map<String, AgeLabels.Label> ages = new HashMap<>();
    private final int amount;
    private final int age;
    private final int ageWidth;
    private final int year;
    private final int[] kind;

    RowLabels(InputSplit split) throws IOException {
        slots = split.layout().slots();
        names = names(split.layout());
        List<String> fields = slots.stream()
                .map(slot -> slot.isPresent() ? slot.field().name() : "")
                .toList();
        amount = slots.stream().map(slot -> slot.field().isAmount()).toList().indexOf(true);
        age = slots.stream().map(slot -> slot.field().kind()).toList().indexOf(Field.Kind.AGE);
        ageWidth = fields.indexOf("age_width");
        year = fields.indexOf("year");
        kind = Stream.of("year", "kind", "state", "from_state", "to_state")
                .mapToInt(fields::indexOf)
                .toArray();
        slots.forEach(slot -> codes.add(new Codes()));
        slots.forEach(slot -> seen.add(new ArrayList<>()));
        records = split.open();
    }

    /** Returns what each slot is called in all the files of a table: its field's name, or else its folded heading. */
    static List<String> names(Layout layout) {
        List<String> names = new ArrayList<>();
        for (Layout.Slot slot : layout.slots()) {
            String name = !slot.isPresent() || slot.field().isAmount()
                    ? ""
                    : slot.isUnused()
                            ? Names.folded(slot.heading())
                            : slot.field().name();
            boolean needsPlace = slot.isPresent() && slot.isUnused() && (name.isEmpty() || names.contains(name));
            names.add(needsPlace ? name + "#" + (slot.column() + 1) : name);
        }
        return Collections.unmodifiableList(names);
    }

    /** Returns the slots of some columns; -1 for one that this file lacks. */
    int[] places(List<String> columns) {
        return columns.stream().mapToInt(names::indexOf).toArray();
    }

    /** Moves to the next row of values. Notes and malformed rows are left to whoever parses the table. */
    boolean next() throws IOException {
        while (records.next()) {
            if (!records.isMalformed() && !records.isNote()) {
                return true;
            }
        }
        return false;
    }

    Label label(int f) {
        if (f < 0 || records.cell(f).type() == RawValue.Type.NULL) {
            return Label.NONE;
        }
        List<Label> known = seen.get(f);
        int code = codes.get(f).find(records.cell(f));
        if (code >= 0) {
            return known.get(code);
        }
        String written = records.lenientText(f);
        String text = records.cell(f).isPointZero() ? written.substring(0, written.length() - 2) : written;
        Object alike = slots.get(f).field().isYear()
                ? records.key(f)
                : names.get(f).matches("kind|(from_|to_)?state") ? Names.folded(text) : text;
        Label label = text.isEmpty() || (!slots.get(f).isName() && records.isMissing(f))
                ? Label.NONE
                : new Label(text, hash(names.get(f) + "\n" + alike));
        if (known.size() < MOST_LABELS && codes.get(f).add(records.cell(f), "=" + written) == known.size()) {
            known.add(label);
        }
        return label;
    }

    long hash(int[] places) {
        long hash = 0;
        for (int f : places) {
            hash += label(f).hash;
        }
        return hash;
    }

    private static long hash(String text) {
        UUID digest = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }

    /** Returns the row's label of age, with the width that a column may give a bare number. */
    AgeLabels.Label age() {
        AgeLabels.Label label = ages.computeIfAbsent(ageText(), AgeLabels::label);
        if (ages.size() > MOST_LABELS) {
            ages.clear();
        }
        boolean isBare = label.kind() == AgeLabels.Kind.STATED && label.ages().width() == Span.UNSTATED;
        double width = isBare && ageWidth >= 0 ? records.number(ageWidth) : Double.NaN;
        return width >= 1
                ? new AgeLabels.Label(label.kind(), new Span(label.ages().from(), (int) Math.min(width, MAX_WIDTH)), "")
                : label;
    }

    /** Returns the row's years; {@link Span#ABSENT} if it has none that can be read. */
    Span years() {
        return year < 0 || Double.isNaN(records.number(year)) ? Span.ABSENT : records.years(year);
    }

    /** Returns the hash of the row's year and states. */
    long kind() {
        return hash(kind);
    }

    String ageText() {
        return label(age).text;
    }

    /** Returns a way to refuse the row's age after the cursor has moved on. */
    Function<String, Refusal> ageRefusal() {
        return records.laterRefusal(age);
    }

    /** Returns "sex F, year 2020". */
    String describe(int[] places) {
        return IntStream.of(places)
                .filter(f -> label(f).hash != 0)
                .mapToObj(f -> (slots.get(f).isUnused() ? slots.get(f).heading() : names.get(f)) + " " + label(f).text)
                .collect(Collectors.joining(", "));
    }

    /** Returns the row's number, or NaN. One that will not do is refused when its row is parsed, if it ever is. */
    double amount() {
        try {
            return records.number(amount);
        } catch (Refusal ambiguous) {
            return Double.NaN;
        }
    }

    boolean hasAmount() {
        return !records.isMissing(amount);
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
