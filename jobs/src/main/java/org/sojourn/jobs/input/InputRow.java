package org.sojourn.jobs.input;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.States;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Grain;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

/**
 * A cursor over a split of a table of counts, rates or persons, which passes over total rows and footnotes. Each value is
 * read as its {@link Field} declares it, and one that will not do is refused with its file, row and column.
 */
public final class InputRow implements Closeable {
    private static final String NOTE_AMONG_ROWS =
            "text stands among the rows of the table. Remove it, or make it a column:"
                    + " only above the header and below the last row is it passed over.";

    private static final MathContext SHOWN_DIGITS = new MathContext(12);

    private final Records records;
    private final Sieve.Applied sieve;
    private final List<Field> fields;
    private final List<Layout.Slot> slots;
    private final InputSpec spec;
    private final Map<String, Integer> places = new HashMap<>();
    private final States states;
    private final List<String> by;
    private final Map<String, String> foldedTexts = new HashMap<>();

    private boolean closed;

    InputRow(InputSplit split, Sieve sieve, States states, List<String> by) throws IOException {
        RowLabels labels = new RowLabels(split);
        records = labels.records;
        this.sieve = sieve.to(labels);
        fields = split.fields();
        slots = split.layout().slots();
        spec = split.spec();
        this.states = states;
        this.by = by;
        fields.forEach(field -> places.put(field.name(), places.size()));
    }

    /** Returns the next value that a row means; after the last, it closes the file and returns null. */
    <T> @Nullable T next(ParsedTable.Meaning<T> meaning) throws IOException {
        Refusal note = null;
        while (records.next()) {
            if (records.isNote()) {
                note = note != null ? note : records.refusal(NOTE_AMONG_ROWS);
            } else if (note != null) {
                throw note;
            } else if (!records.isTotal(code -> states.find(code) >= 0) && (records.isMalformed() || sieve.keeps())) {
                check();
                T value = meaning.of(this);
                if (value != null) {
                    return value;
                }
            }
        }
        close();
        return null;
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            records.close();
        }
    }

    /** Tells whether a field is among those that are read from this file, as a stand-in may be. */
    boolean reads(Field field) {
        return places.containsKey(field.name());
    }

    /** Tells whether this row's file has nothing for a field, not even an empty column. */
    boolean lacks(Field field) {
        return !slots.get(at(field)).isPresent();
    }

    /** Returns the state that a field gives; where the file has no such column and only one state is live, that. */
    int liveState(Field field) {
        return lacks(field) && states.space().liveCount() == 1 ? 0 : state(field);
    }

    /** Returns the state that a row leads to; where the file has no such column and there is only one other, that. */
    int destination(Field field, int from, String... others) {
        return lacks(field) && states.space().names().size() == 2 ? 1 - from : state(field, others);
    }

    public boolean has(Field field) {
        return !records.isMissing(at(field));
    }

    public @Nullable String text(Field field) {
        return records.text(at(field));
    }

    /** Returns a code without its case and stray spaces; empty if it is missing. */
    String folded(Field field) {
        String text = text(field);
        return text == null ? "" : foldedTexts.computeIfAbsent(text, Names::folded);
    }

    /** Returns a number that its field's rule allows. */
    public double number(Field field) {
        double value = records.number(at(field));
        Field.Rule rule = field.rule();
        if (rule != null && !rule.allows(value)) {
            throw refusal(field, rule.otherwise());
        }
        return field.isAmount() ? value * sieve.factor() * spec.times() : value;
    }

    public int whole(Field field) {
        return (int) number(field);
    }

    /** Returns the years of a label; a bare number has the width {@link Span#UNSTATED}. */
    public Span years(Field field) {
        return records.years(at(field));
    }

    /** Returns the year whose codes of regions a row has. A stock that ends a year has those of that year. */
    public int yearOfCodes(Field field) {
        YearLabels.Label label = records.label(at(field));
        int year = label == null ? years(field).from() : label.year();
        return side(field) == Measure.CLOSING_STOCK ? years(field).from() - 1 : year;
    }

    /** Returns the kind of stock that the label of a year makes a row. */
    public Measure side(Field field) {
        return records.side(at(field));
    }

    /** Returns the options of the row's entry. */
    InputSpec spec() {
        return spec;
    }

    /** Returns the ages of a label; a bare number has the width {@link Span#UNSTATED}. */
    public Span ages(Field field) {
        Span ages = sieve.ages(at(field));
        return spec.table().equals("input.births") ? Grain.ofMothers(ages, sieve.isDetailed()) : ages;
    }

    /** Returns a configured state. Any other name is refused, with the nearest of the states and some other words. */
    public int state(Field field, String... others) {
        String name = text(field);
        if (name == null) {
            throw refusal(field, "stands where a state is needed. " + fillIn(field));
        }
        int state = states.find(name);
        if (state < 0) {
            List<String> known = new ArrayList<>(states.space().names());
            known.addAll(List.of(others));
            throw refusal(
                    field,
                    "is not in 'states'" + (others.length == 0 ? "" : ", nor one of " + String.join(", ", others))
                            + ". " + Names.suggestion(name, known)
                            + " If it is another word for one of these, write beside the path of " + spec.key() + ":"
                            + recode(field, name, "STATE")
                            + "\nElse add it to 'states', and to 'absorbing' if nobody leaves it.");
        }
        return state;
    }

    /** Returns the row's stratum, which must have a value in the {@code by} columns that are needed. */
    public Stratum stratum(Predicate<String> needed) {
        @Nullable String[] values = new String[by.size()];
        for (int column = 0; column < values.length; column++) {
            int place = Objects.requireNonNull(places.get(by.get(column)));
            values[column] = records.text(place);
            if (values[column] == null && needed.test(by.get(column))) {
                String what = by.get(column).equals(Region.COLUMN) ? "region" : "code";
                throw records.refusal(place, "stands where a " + what + " is needed. " + fillIn(fields.get(place)));
            }
        }
        return Stratum.of(by, values);
    }

    /** Returns the refusal "FILE, row 7, column 'count': 'x' problem". */
    public Refusal refusal(Field field, String problem) {
        return records.refusal(at(field), problem);
    }

    /** Returns "year 2020, age 5", from all the values of the row but one. */
    String describeBeside(Field left) {
        return fields.stream()
                .filter(field -> !field.equals(left) && has(field))
                .map(field -> field.name() + " " + text(field))
                .collect(Collectors.joining(", "));
    }

    /** Returns "row 4: sex F, year 2020, age 0-4, count 12", with each value as it is understood. */
    String understood() {
        return fields.stream()
                .filter(field -> field.isAmount() || has(field))
                .map(field -> field.name() + " " + (has(field) ? understood(field) : "missing"))
                .collect(Collectors.joining(", ", "row " + records.row() + ": ", ""));
    }

    private String understood(Field field) {
        if (field.isYear()) {
            return years(field).toString();
        }
        return switch (field.kind()) {
            case AGE -> ages(field).toString();
            case NUMBER ->
                new BigDecimal(
                                records.number(at(field))
                                        * (field.isAmount() ? sieve.factor() * spec.times() / spec.per() : 1),
                                SHOWN_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString();
            default -> String.valueOf(text(field));
        };
    }

    /** Refuses a row of the wrong length, an unreadable number or age, or none where one is required. */
    private void check() {
        if (records.isMalformed()) {
            throw records.refusal("the row has more or fewer values than the header has names. Correct it, and put"
                    + " quotes round any value that holds the separator.");
        }
        for (int f = 0; f < fields.size(); f++) {
            Field field = fields.get(f);
            if (field.kind() != Field.Kind.NUMBER && field.kind() != Field.Kind.AGE) {
                continue;
            }
            if (records.isMissing(f)) {
                // An empty cell is how a wide table says that it has no value; in a long one it is a slip.
                boolean saysNoValue = field.isAmount()
                        && (records.text(f) != null || !spec.shape().across().isEmpty());
                if (field.required() && !saysNoValue) {
                    throw records.refusal(
                            f,
                            "stands where a number is needed. " + (field.isAmount() ? sign(field, "") : fillIn(field)));
                }
            } else if (field.kind() == Field.Kind.AGE) {
                if (sieve.ages(f).isAbsent()) {
                    throw records.refusal(f, "is a total, and the table has no ages beside it. Give it by age.");
                }
            } else if (field.isYear()) {
                records.years(f);
            } else if (Double.isNaN(records.number(f))) {
                throw records.refusal(
                        f,
                        "is not a number as this column writes them. "
                                + (field.isAmount()
                                                && !String.valueOf(records.text(f))
                                                        .matches(".*\\d.*")
                                        ? sign(field, String.valueOf(records.text(f)))
                                        : spec.decimal() == null
                                                ? "Correct it, or name the decimal mark with the key 'decimal' beside the table's path."
                                                : "Correct it, or the key 'decimal' beside the table's path."));
            }
        }
    }

    private String fillIn(Field field) {
        return "Give it one with recode: {" + field.name()
                + ": {'': VALUE}}; or, if such rows are totals, drop them with except: {" + field.name() + ": ['']}.";
    }

    /** To drop a row would make it zero, so the user must say which of the two a sign means. */
    private String sign(Field field, String sign) {
        return "If it means that the value is not known, write beside the path of " + spec.key() + ":"
                + recode(field, sign, ":") + "\nIf it means none, write 0 for ':'.";
    }

    /** Returns a line with the option {@code recode} as it would be with one more label. */
    private String recode(Field field, String label, String to) {
        Map<String, String> labels = new LinkedHashMap<>(spec.shape().recode().getOrDefault(field.name(), Map.of()));
        labels.put(label, to);
        return Yaml.line("recode", spec.shape().recode(), field.name(), labels);
    }

    private int at(Field field) {
        return Objects.requireNonNull(places.get(field.name()), field.name());
    }
}
