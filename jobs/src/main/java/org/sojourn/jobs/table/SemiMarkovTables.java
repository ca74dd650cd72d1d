package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.COHORT;
import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.count;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.SEMI_MARKOV;

import java.util.List;
import org.sojourn.model.internal.semimarkov.PassageCurves;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Status;

/** The tables that {@code semi-markov} writes. */
public final class SemiMarkovTables {
    /** The entry into a state, in a period or a cohort, that a row follows. */
    public record Start(Cell cell, int age, String state) {}

    interface FromStart extends Column.InCell {
        Start start();

        @Override
        default Cell cell() {
            return start().cell();
        }
    }

    public record Reached(
            Start start,
            int duration,
            String toState,
            double firstPassage,
            double density,
            double renewalDensity,
            double visits,
            double stateProbability,
            Status status)
            implements FromStart {}

    public record Stayed(Start start, int duration, double stayProbability, double meanStay, Status status)
            implements FromStart {}

    public record Fitted(Start start, String toState, PassageCurves.Fit of) implements FromStart {}

    public record StayRate(
            Start start,
            int duration,
            String toState,
            long events,
            double exposure,
            double rate,
            double se,
            Status status)
            implements FromStart {}

    private static final Column<FromStart> ENTRY_AGE = integer(
            "entry_age",
            "years",
            "Age at which the first stay begins",
            r -> r.start().age());
    private static final Column<FromStart> FROM_STATE = text(
            "from_state",
            "Live state that is entered at the entry age",
            r -> r.start().state());

    public static final Table<Reached> PASSAGES = new Table<>(
            "passages",
            SEMI_MARKOV,
            "First passages, renewals and state probabilities of someone who enters a state at an age",
            List.of(
                    YEAR,
                    COHORT,
                    ENTRY_AGE,
                    integer("duration", "years", "Years since the entry age, from 1", Reached::duration),
                    FROM_STATE,
                    text("to_state", "State that is reached", Reached::toState)),
            List.of(
                    number(
                            "first_passage",
                            "",
                            "Chance that the next jump is to to_state and comes within the duration",
                            Reached::firstPassage),
                    number(
                            "density",
                            "",
                            "Chance that it is to to_state and comes in the duration's last year",
                            Reached::density),
                    number(
                            "renewal_density",
                            "",
                            "Chance of entering to_state in that year by any path; NULL for an absorbing state",
                            Reached::renewalDensity),
                    number(
                            "visits",
                            "entries",
                            "Mean entries into to_state within the duration; NULL for an absorbing state",
                            Reached::visits),
                    number(
                            "state_probability",
                            "",
                            "Chance of being in to_state at the end of the duration",
                            Reached::stateProbability),
                    label(
                            "status",
                            "The gravest of ok, emptied, pooled, not-converged and improper in any stay so far; or no-exposure",
                            Reached::status),
                    YEAR_WIDTH,
                    COHORT_WIDTH));

    public static final Table<Stayed> STAYS = new Table<>(
            "stays",
            SEMI_MARKOV,
            "How long a stay lasts that begins at an age",
            List.of(
                    YEAR,
                    COHORT,
                    ENTRY_AGE,
                    integer("duration", "years", "Years since the entry age, from 1", Stayed::duration),
                    text(
                            "state",
                            "Live state that is entered at the entry age",
                            r -> r.start().state())),
            List.of(
                    number(
                            "stay_probability",
                            "",
                            "Chance that the stay still lasts at the end of the duration",
                            Stayed::stayProbability),
                    number(
                            "mean_stay",
                            "years",
                            "Sum of the stay probabilities at the ends of the years so far",
                            Stayed::meanStay),
                    label(
                            "status",
                            "The gravest of ok, emptied, pooled, not-converged and improper in this stay; or no-exposure",
                            Stayed::status),
                    YEAR_WIDTH,
                    COHORT_WIDTH));

    public static final Table<Fitted> HERNES = new Table<>(
            "hernes",
            SEMI_MARKOV,
            "Hernes curves P / (1 - P) = k a^(b^t) fitted to the first passages, with t = 0 at duration 1",
            List.of(
                    YEAR,
                    COHORT,
                    ENTRY_AGE,
                    FROM_STATE,
                    text("to_state", "State that is reached", Fitted::toState),
                    label("method", "three-point or least-squares", r -> r.of().method())),
            List.of(
                    number(
                            "a",
                            "",
                            "The odds at t = 0 over k",
                            r -> r.of().fit().curve().a()),
                    number(
                            "b",
                            "",
                            "The factor by which the ability to make the passage changes each year",
                            r -> r.of().fit().curve().b()),
                    number(
                            "k",
                            "",
                            "The odds that the curve tends to",
                            r -> r.of().fit().curve().k()),
                    number(
                            "ability",
                            "",
                            "The initial ability, ln a times ln b",
                            r -> r.of().fit().curve().ability()),
                    number(
                            "asymptote",
                            "",
                            "The share that ever makes the passage, k / (1 + k); NULL unless b is below 1",
                            r -> r.of().fit().curve().asymptote()),
                    number(
                            "rmse",
                            "",
                            "Root mean squared difference from the first passage probabilities",
                            r -> r.of().fit().rmse()),
                    label(
                            "status",
                            "no-asymptote or not-converged; too-few-points, undefined or improper with no curve; else as in stays",
                            r -> r.of().status()),
                    integer(
                            "durations",
                            "years",
                            "Durations that were fitted; fewer than asked for in an unfinished cohort",
                            r -> r.of().durations()),
                    YEAR_WIDTH,
                    COHORT_WIDTH));

    public static final Table<StayRate> DURATION_INTENSITIES = new Table<>(
            "duration_intensities",
            SEMI_MARKOV,
            "The rates that end the stays that begin at the entry ages; only with rates: age-and-duration",
            List.of(
                    YEAR,
                    COHORT,
                    ENTRY_AGE,
                    integer("duration", "years", "Completed years in the state, from 0", StayRate::duration),
                    FROM_STATE,
                    text("to_state", "State that is reached", StayRate::toState)),
            List.of(
                    count("events", "events", "Transitions in the cell", StayRate::events),
                    number("exposure", "years", "Person-years in the cell", StayRate::exposure),
                    number(
                            "rate",
                            "per year",
                            "Events over exposure or, in a thin cell, the rate by age",
                            StayRate::rate),
                    number(
                            "se",
                            "per year",
                            "Standard error, the root of the events over the exposure; NULL in a thin cell",
                            StayRate::se),
                    label("status", "ok, or pooled in a thin cell", StayRate::status),
                    YEAR_WIDTH,
                    COHORT_WIDTH));

    static final List<Table<?>> ALL = List.of(PASSAGES, STAYS, HERNES, DURATION_INTENSITIES);

    private SemiMarkovTables() {}
}
