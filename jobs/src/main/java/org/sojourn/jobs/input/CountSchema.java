package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.table.CountTable;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.PersonDays;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.published.PartSums;
import org.sojourn.model.internal.published.Sheet;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;

/**
 * The columns of a published table of counts, and what its rows mean as they stand: a width that a row does not state is
 * {@link Span#UNSTATED}. Rows that change nothing are left out: those of absorbing states, a state's flow to itself, and
 * moves where there are no regions.
 *
 * @param bareYears how many years a row spans that does not say, for turning its days into years
 */
public record CountSchema(CountTable table, States states, boolean hasRegions, int bareYears)
        implements ParsedTable.Meaning<Count> {
    public static final Field YEAR = Field.year("year").optional();
    public static final Field COHORT = Field.year("cohort").optional();
    public static final Field AGE = Field.age("age").optional();
    public static final Field KIND = Field.code("kind").optional();
    public static final Field TO_REGION = Field.code("to_region").optional();

    static final Field PERSON_DAYS = Field.number("person_days");

    private static final int MAX_WIDTH = 1000;
    private static final double MAX_AMOUNT = 1e15;
    private static final Field YEAR_WIDTH = Field.whole("year_width", MAX_WIDTH).optional();
    private static final Field COHORT_WIDTH =
            Field.whole("cohort_width", MAX_WIDTH).optional();
    private static final Field AGE_WIDTH = Field.whole("age_width", MAX_WIDTH).optional();
    private static final Field STATE = Field.code("state");
    private static final Field FROM = Field.code("from_state");
    private static final Field TO = Field.code("to_state");
    private static final Field MULTIPLICITY = Field.whole("multiplicity", 20).optional();
    private static final Field COUNT = Field.number("count");
    private static final Field PERSON_YEARS = Field.number("person_years").or(PERSON_DAYS);
    private static final Field CONFINEMENTS = Field.number("confinements");

    /** The columns in which a blank says something of its own, such as a transition or a single birth. */
    static final List<Field> WITH_DEFAULTS =
            List.of(KIND, TO_REGION, MULTIPLICITY, YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH);

    /** The values of {@code kind}. Childbirths have a table of their own. */
    private static final Map<String, FlowKind> KINDS = Arrays.stream(FlowKind.values())
            .filter(kind -> kind != FlowKind.CHILDBIRTH)
            .collect(Collectors.toMap(Names::of, kind -> kind));

    /** A state that can have one value alone needs no column, and a kind of flow may need only one of the two. */
    List<Field> fields(List<String> by, InputSpec entry) {
        boolean manyLive = states.space().liveCount() > 1;
        boolean anyKind = !entry.shape().values().containsKey(KIND.name());
        Field state = STATE.requiredIf(manyLive);
        Field from = FROM.requiredIf(manyLive && anyKind);
        Field to = TO.requiredIf(states.space().names().size() != 2 && anyKind);
        List<Field> fields = new ArrayList<>(by.stream().map(Field::code).toList());
        fields.addAll(List.of(YEAR, COHORT, AGE, YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH));
        fields.addAll(
                switch (table) {
                    case STOCKS, EXPOSURES -> List.of(state, amount());
                    case BIRTHS -> List.of(state, MULTIPLICITY, amount());
                    case FLOWS -> List.of(KIND, from, to, TO_REGION, amount());
                });
        return fields;
    }

    @Override
    public @Nullable Count of(InputRow row) {
        double amount = row.number(amount(row));
        if (amount < 0 || amount > MAX_AMOUNT) {
            throw row.refusal(
                    amount(row),
                    (amount < 0 ? "is negative" : "is above 1e15") + ", in the cell of "
                            + row.describeBeside(amount(row))
                            + ". Correct it; a net flow out is a row of its own, of kind exit.");
        }
        if (table == CountTable.FLOWS) {
            return flow(row);
        }
        int state = row.liveState(STATE);
        if (table != CountTable.BIRTHS) {
            return states.space().isLive(state) ? count(row, null, state, null) : null;
        }
        return isLive(row, STATE, state)
                ? count(row, Occurrence.confinement(row.has(MULTIPLICITY) ? row.whole(MULTIPLICITY) : 1), state, null)
                : null;
    }

    /** Returns a row with the year of its codes, unless it is left out. */
    PartSums.@Nullable Row written(InputRow row, Config config) {
        Count count = of(row);
        return count == null
                ? null
                : new PartSums.Row(Sheet.Content.valueOf(table.name()), count, OnMap.yearOfCodes(row, YEAR, config));
    }

    private Field amount() {
        return table == CountTable.EXPOSURES ? PERSON_YEARS : table == CountTable.BIRTHS ? CONFINEMENTS : COUNT;
    }

    private Field amount(InputRow row) {
        return row.reads(PERSON_DAYS) ? PERSON_DAYS : amount();
    }

    private @Nullable Count flow(InputRow row) {
        FlowKind kind = kind(row);
        Field column = Count.isArrival(kind) ? TO : FROM;
        int state = kind == FlowKind.BIRTH && !row.has(column) ? 0 : state(row, column);
        if (!isLive(row, column, state)) {
            return null;
        }
        if (kind == FlowKind.TRANSITION) {
            int to = row.lacks(TO) ? row.destination(TO, state) : state(row, TO);
            return to == state ? null : count(row, Occurrence.transition(to), state, null);
        }
        if (kind != FlowKind.MOVE) {
            return count(row, new Occurrence(kind, 0), state, null);
        }
        int other = states.find(row.folded(TO));
        if (other >= 0 && other != state) {
            throw row.refusal(TO, "differs from the state before the move. Give the transition a row of its own.");
        }
        Region to = Region.of(row.text(TO_REGION));
        boolean stays = to != null
                && (!hasRegions || to.equals(row.stratum(any -> false).region()));
        return stays ? null : count(row, Occurrence.MOVE, state, to);
    }

    /** Without a kind, a reserved name in place of a state gives it, and so does a region to move to. */
    private static FlowKind kind(InputRow row) {
        if (row.has(KIND)) {
            FlowKind kind = KINDS.get(row.folded(KIND));
            if (kind == null) {
                throw row.refusal(
                        KIND,
                        "is none of transition, birth, entry, exit, censor and move. Give it one of these with 'recode'.");
            }
            return kind;
        }
        String from = row.folded(FROM);
        String to = row.folded(TO);
        if (from.equals("entry")) {
            return FlowKind.ENTRY;
        }
        return switch (to) {
            case "exit" -> FlowKind.EXIT;
            case "censor" -> FlowKind.CENSOR;
            case "move" -> FlowKind.MOVE;
            default -> (from.equals(to) || row.lacks(TO)) && row.has(TO_REGION) ? FlowKind.MOVE : FlowKind.TRANSITION;
        };
    }

    private static int state(InputRow row, Field column) {
        if (!row.has(column) && !row.lacks(column)) {
            throw row.refusal(column, "stands where a state is needed. Fill it in, or give the flow its kind.");
        }
        return row.liveState(column);
    }

    /** Refuses events of an absorbing state, unless there are none. */
    private boolean isLive(InputRow row, Field column, int state) {
        if (!states.space().isLive(state) && row.number(amount()) > 0) {
            throw row.refusal(
                    column,
                    "is absorbing, but this row needs a live state. Leave that state out with 'except', or take the state out of"
                            + " 'absorbing'.");
        }
        return states.space().isLive(state);
    }

    private @Nullable Count count(InputRow row, @Nullable Occurrence occurrence, int state, @Nullable Region toRegion) {
        Stratum stratum = row.stratum(Region.COLUMN::equals);
        Span year = row.has(YEAR) ? withWidth(row, row.years(YEAR), YEAR_WIDTH) : Span.ABSENT;
        Span cohort = row.has(COHORT) ? withWidth(row, row.years(COHORT), COHORT_WIDTH) : Span.ABSENT;
        double amount = row.number(amount(row));
        if (Double.isNaN(amount) && year.isAbsent()) {
            throw row.refusal(
                    amount(row),
                    "stands for no value, which only a table with years can mark as missing. Fill it in, or leave out its cohort or its stratum with 'except'.");
        }
        if (row.reads(PERSON_DAYS)) {
            boolean isBare = !year.isAbsent() && year.width() == Span.UNSTATED;
            amount = PersonDays.inYears(amount, isBare ? new Span(year.from(), bareYears) : year);
        }
        if (table == CountTable.STOCKS && !year.isAbsent() && cohort.from() >= year.from()) {
            if (!(amount > 0)) {
                return null;
            }
            boolean mayBeYearEnd = row.spec().asOf() == null
                    && cohort.from() == year.from()
                    && Integer.toString(year.from()).equals(row.text(YEAR));
            String ifYearEnd =
                    " If these are stocks of 31 December, set " + row.spec().key() + ".as_of: year-end.";
            throw row.refusal(
                    COHORT,
                    "is not yet born on 1 January " + year.from() + ". Correct the year or the cohort."
                            + (mayBeYearEnd ? ifYearEnd : ""));
        }
        Span age = row.has(AGE) ? withWidth(row, row.ages(AGE), AGE_WIDTH) : Span.ABSENT;
        Measure measure =
                occurrence != null ? Measure.EVENTS : table == CountTable.STOCKS ? row.side(YEAR) : Measure.EXPOSURE;
        return new Count(stratum, measure, occurrence, year, cohort, age, state, toRegion, amount);
    }

    private static Span withWidth(InputRow row, Span label, Field width) {
        return label.width() == Span.UNSTATED && row.has(width) ? new Span(label.from(), row.whole(width)) : label;
    }
}
