package org.sojourn.jobs.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.States;
import org.sojourn.model.internal.estimation.Destinations;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.rates.GivenRate;
import org.sojourn.model.internal.rates.ScheduleKey;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;
import org.sojourn.model.markov.Schedule;
import org.sojourn.model.markov.StateSpace;

/**
 * The columns of a table of rates, and what its rows mean.
 *
 * @param listed the {@code by} columns that the table has; the strata span the others
 */
public record RateSchema(String file, States states, List<String> listed, boolean hasYears)
        implements ParsedTable.Meaning<GivenRate> {
    static final Field YEAR = Field.year("year").optional();

    /** Declared only to be refused. */
    static final List<Field> BY_DURATION =
            List.of(Field.code("duration").optional(), Field.code("entry_age").optional());

    private static final Field AGE = Field.age("age");
    private static final Field FROM = Field.code("from_state");
    private static final Field TO = Field.code("to_state");
    private static final Field NUMBER = Field.number("rate");
    private static final Field RATE =
            Field.amount("rate", 1e15, "is no rate. Give the events per person-year, from 0 to 1e15.");

    static List<Field> fields(StateSpace states, List<String> by, boolean mayLackBy) {
        List<Field> fields = new ArrayList<>(List.of(
                YEAR,
                AGE,
                FROM.requiredIf(states.liveCount() > 1),
                TO.requiredIf(states.names().size() != 2),
                RATE));
        fields.addAll(BY_DURATION);
        by.forEach(column -> fields.add(Field.code(column).requiredIf(!mayLackBy)));
        return fields;
    }

    @Override
    public @Nullable GivenRate of(InputRow row) {
        Stratum stratum = row.stratum(listed::contains);
        int from = row.liveState(FROM);
        Occurrence occurrence = Destinations.named(states.space(), row.folded(TO));
        if (occurrence == null) {
            occurrence = Occurrence.transition(row.destination(TO, from, "exit", "move", "childbirth"));
        }
        boolean stays = occurrence.equals(Occurrence.transition(from));
        if (stays || !states.space().isLive(from)) {
            if (!row.has(NUMBER) || row.number(NUMBER) == 0) {
                return null;
            }
            throw stays
                    ? row.refusal(TO, "is the state that is left. Remove the row: the diagonal follows from the rest.")
                    : row.refusal(
                            FROM,
                            "is absorbing, so nobody leaves it. Leave it out with 'except', or take the state out of 'absorbing'.");
        }
        double value = row.has(RATE) ? row.number(RATE) / row.spec().per() : Double.NaN;
        ScheduleKey key = hasYears
                ? new ScheduleKey(stratum, new Cell(row.whole(YEAR), null, null, 1, null, null))
                : ScheduleKey.of(stratum);
        return new GivenRate(key, from(row, occurrence), from, occurrence, value);
    }

    /** Childbirths at 12- or -14 belong to the last of those ages. Any other rate holds from the first. */
    private static int from(InputRow row, Occurrence occurrence) {
        Span ages = row.ages(AGE);
        boolean isDashed = String.valueOf(row.text(AGE)).matches("\\p{Pd}.*|\\d+ ?\\p{Pd}\\D*");
        return occurrence.kind() == FlowKind.CHILDBIRTH && isDashed && !ages.isOpen() ? ages.end() - 1 : ages.from();
    }

    /** Returns the schedule of the rates of one key, and refuses one that is listed twice. */
    public Schedule schedule(List<GivenRate> rates) {
        StateSpace space = states.space();
        Set<List<?>> seen = new HashSet<>();
        for (GivenRate rate : rates) {
            if (!seen.add(List.of(rate.age(), rate.from(), rate.occurrence()))) {
                throw Refusal.data(
                        file + " lists the rate from '" + space.name(rate.from()) + "' to '"
                                + Destinations.name(space, rate.occurrence()) + "' twice at age " + rate.age() + " for "
                                + rate.key()
                                + ". Keep one row. If a column tells them apart, pick one of its values with where: {COLUMN: VALUE}, or add it to 'by'; if it holds years, write columns: {year: COLUMN}.");
            }
        }
        return GivenRate.schedule(space, rates);
    }
}
