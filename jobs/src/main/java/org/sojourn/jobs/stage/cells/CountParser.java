package org.sojourn.jobs.stage.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.input.Age;
import org.sojourn.jobs.input.Field;
import org.sojourn.jobs.input.Records;
import org.sojourn.jobs.stage.Inputs;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;

/**
 * Reads a row of a published table as it stands: a width that the row does not state is {@link Span#UNSTATED}. Rows that
 * change nothing are left out: those of absorbing states, a state's flow to itself, and moves where there are no regions.
 */
final class CountParser implements Inputs.Parser<Count> {
    static final Field YEAR = Field.number("year").optional();
    static final Field COHORT = Field.number("cohort").optional();
    static final Field AGE = Field.age("age").optional();
    static final Field KIND = Field.code("kind").optional();
    static final Field TO_REGION = Field.code("to_region").optional();

    private static final long serialVersionUID = 1;
    private static final Field YEAR_WIDTH = Field.number("year_width").optional();
    private static final Field COHORT_WIDTH = Field.number("cohort_width").optional();
    private static final Field AGE_WIDTH = Field.number("age_width").optional();
    private static final int LAST_YEAR = 9999;
    private static final int MAX_WIDTH = 1000;
    private static final int MAX_MULTIPLICITY = 20;
    private static final double MAX_AMOUNT = 1e15;

    private final String table;
    private final States states;
    private final List<String> by;
    private final List<Field> fields = new ArrayList<>();
    private final List<String> names;
    private final int amount;
    private final Map<String, String> foldedTexts = new HashMap<>();

    CountParser(String table, Config config) {
        this.table = table;
        states = config.states();
        by = config.by();
        by.forEach(column -> fields.add(Field.code(column)));
        fields.addAll(List.of(YEAR, COHORT, AGE, YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH));
        fields.addAll(
                switch (table) {
                    case "stocks" -> List.of(Field.code("state"), Field.number("count"));
                    case "exposures" -> List.of(Field.code("state"), Field.number("person_years"));
                    case "births" ->
                        List.of(
                                Field.code("state"),
                                Field.number("multiplicity").optional(),
                                Field.number("confinements"));
                    default ->
                        List.of(
                                KIND,
                                Field.code("from_state"),
                                Field.code("to_state"),
                                TO_REGION,
                                Field.number("count"));
                });
        names = fields.stream().map(Field::name).toList();
        amount = fields.size() - 1;
    }

    List<Field> fields() {
        return fields;
    }

    @Override
    public @Nullable Count parse(Records row) {
        if (!(row.number(amount) >= 0 && row.number(amount) <= MAX_AMOUNT)) {
            throw row.refusal(
                    amount,
                    (row.number(amount) < 0 ? "is negative" : "is above 1e15") + ", in the cell of " + cell(row)
                            + ". Correct it; a net flow out is a row of its own, of kind exit.");
        }
        if (table.equals("flows")) {
            return flow(row);
        }
        int state = state(row, "state");
        if (!states.space().isLive(state)) {
            return table.equals("births") ? fromAbsorbing(row, "state") : null;
        }
        return switch (table) {
            case "stocks" -> count(row, Count.Kind.STOCK, state, Count.NONE, null);
            case "exposures" -> count(row, Count.Kind.EXPOSURE, state, Count.NONE, null);
            default -> count(row, Count.Kind.CONFINEMENT, state, whole(row, "multiplicity", MAX_MULTIPLICITY, 1), null);
        };
    }

    private @Nullable Count flow(Records row) {
        Count.Kind kind = kind(row);
        String stateColumn = kind.isArrival() ? "to_state" : "from_state";
        int state = kind == Count.Kind.BIRTH && row.isMissing(at(stateColumn)) ? 0 : state(row, stateColumn);
        if (!states.space().isLive(state)) {
            return fromAbsorbing(row, stateColumn);
        }
        if (kind == Count.Kind.TRANSITION) {
            int to = state(row, "to_state");
            return to == state ? null : count(row, kind, state, to, null);
        }
        if (kind != Count.Kind.MOVE) {
            return count(row, kind, state, Count.NONE, null);
        }
        int other = states.find(folded(row, "to_state"));
        if (other >= 0 && other != state) {
            throw row.refusal(
                    at("to_state"), "differs from the state before the move. Give the transition a row of its own.");
        }
        String toRegion = row.text(at("to_region"));
        int region = by.indexOf(Region.COLUMN);
        boolean staysInStratum = toRegion != null && (region < 0 || toRegion.equals(row.text(region)));
        return staysInStratum ? null : count(row, kind, state, Count.NONE, toRegion);
    }

    /** Without a kind, a reserved name in place of a state gives it, and so does a region to move to. */
    private Count.Kind kind(Records row) {
        if (row.isMissing(at("kind"))) {
            String from = folded(row, "from_state");
            String to = folded(row, "to_state");
            if (from.equals("entry")) {
                return Count.Kind.ENTRY;
            }
            return switch (to) {
                case "exit" -> Count.Kind.EXIT;
                case "censor" -> Count.Kind.CENSOR;
                case "move" -> Count.Kind.MOVE;
                default -> from.equals(to) && !row.isMissing(at("to_region")) ? Count.Kind.MOVE : Count.Kind.TRANSITION;
            };
        }
        Count.Kind kind = Count.Kind.ofFlow(folded(row, "kind"));
        if (kind == null) {
            throw row.refusal(at("kind"), "is none of transition, birth, entry, exit, censor and move. Correct it.");
        }
        return kind;
    }

    private @Nullable Count fromAbsorbing(Records row, String column) {
        if (row.number(amount) > 0) {
            throw row.refusal(
                    at(column),
                    "is absorbing, but this row needs a live state. Remove the row, or take the state out of"
                            + " 'absorbing'.");
        }
        return null;
    }

    private @Nullable Count count(Records row, Count.Kind kind, int state, int to, @Nullable String toRegion) {
        @Nullable String[] stratum = new String[by.size()];
        for (int column = 0; column < stratum.length; column++) {
            stratum[column] = row.text(column);
            if (stratum[column] == null && by.get(column).equals(Region.COLUMN)) {
                throw row.refusal(column, "stands where a region is needed. Fill it in, or remove the row.");
            }
        }
        Span year = years(row, "year");
        Span cohort = years(row, "cohort");
        if (kind == Count.Kind.STOCK && !year.isAbsent() && cohort.from() >= year.from()) {
            if (row.number(amount) == 0) {
                return null;
            }
            throw row.refusal(
                    at("cohort"),
                    "is not yet born on 1 January " + year.from() + ". A stock of 31 December belongs to the next"
                            + " year: correct the year or the cohort.");
        }
        return new Count(
                kind, Stratum.of(by, stratum), year, cohort, ages(row), state, to, toRegion, row.number(amount));
    }

    private Span years(Records row, String column) {
        return row.isMissing(at(column))
                ? Span.ABSENT
                : new Span(whole(row, column, LAST_YEAR, 0), whole(row, column + "_width", MAX_WIDTH, Span.UNSTATED));
    }

    private Span ages(Records row) {
        if (row.isMissing(at("age"))) {
            return Span.ABSENT;
        }
        Age age = row.age(at("age"));
        int width = age.hasWidth() ? age.width() : whole(row, "age_width", MAX_WIDTH, Span.UNSTATED);
        return new Span(age.lower(), age.isOpen() ? Span.OPEN : width);
    }

    private int whole(Records row, String column, int most, int otherwise) {
        if (row.isMissing(at(column))) {
            return otherwise;
        }
        double value = row.number(at(column));
        if (!(value >= 1 && value <= most && value == Math.rint(value))) {
            throw row.refusal(at(column), "is no whole number from 1 to " + most + ". Correct it.");
        }
        return (int) value;
    }

    private int state(Records row, String column) {
        String name = row.text(at(column));
        if (name == null) {
            throw row.refusal(at(column), "stands where a state is needed. Fill it in, or give the flow its kind.");
        }
        int state = states.find(name);
        if (state < 0) {
            throw row.refusal(
                    at(column),
                    "is not in 'states'. Did you mean '"
                            + Names.nearest(name, states.space().names()) + "'? Correct it, or add it to 'states'.");
        }
        return state;
    }

    private String folded(Records row, String column) {
        String text = row.text(at(column));
        return text == null ? "" : foldedTexts.computeIfAbsent(text, Names::folded);
    }

    private String cell(Records row) {
        StringJoiner cell = new StringJoiner(", ");
        for (int field = 0; field < amount; field++) {
            if (!row.isMissing(field)) {
                cell.add(names.get(field) + " " + row.text(field));
            }
        }
        return cell.toString();
    }

    private int at(String column) {
        return names.indexOf(column);
    }
}
