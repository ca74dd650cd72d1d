package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.COHORT;
import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.count;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.SEMI_MARKOV;

import java.util.List;
import org.sojourn.model.internal.tables.PassageCurves;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Status;

/** The tables that {@code semi-markov} writes. */
public final class SemiMarkovTables {
    /** The entry into a state at an age, in a period or a cohort, that a row follows. */
    public record Start(Cell line, int entryAge, String fromState) {}

    public record Reached(
            Start start,
            int duration,
            String toState,
            double firstPassage,
            double density,
            double renewalDensity,
            double visits,
            double stateProbability,
            Status status) {}

    public record Stayed(Start start, int duration, double stayProbability, double meanStay, Status status) {}

    public record Fitted(Start start, String toState, PassageCurves.Fit of) {}

    public record StayRate(
            Start start,
            int duration,
            String toState,
            long events,
            double exposure,
            double rate,
            double se,
            Status status) {}

    private static final Column ENTRY_AGE = integer("entry_age", "years", "Age at which the first stay begins");
    private static final Column DURATION = integer("duration", "years", "Years since the entry age, from 1");
    private static final Column FROM_STATE = text("from_state", "Live state that is entered at the entry age");
    private static final Column TO_STATE = text("to_state", "State that is reached");

    public static final Table<Reached> PASSAGES = Table.of(Reached.class, "passages", SEMI_MARKOV)
            .holding("First passages, renewals and state probabilities of someone who enters a state at an age")
            .keys(YEAR, COHORT, ENTRY_AGE, DURATION, FROM_STATE, TO_STATE)
            .values(
                    number(
                            "first_passage",
                            "",
                            "Chance that the next jump is to to_state and comes within the duration"),
                    number("density", "", "Chance that it is to to_state and comes in the duration's last year"),
                    number(
                            "renewal_density",
                            "",
                            "Chance of entering to_state in that year by any path; NULL for an absorbing state"),
                    number(
                            "visits",
                            "entries",
                            "Mean entries into to_state within the duration; NULL for an absorbing state"),
                    number("state_probability", "", "Chance of being in to_state at the end of the duration"),
                    text(
                            "status",
                            "The gravest of ok, emptied, pooled, not-converged and improper in any stay so far; or no-exposure or missing"))
            .values(YEAR_WIDTH, COHORT_WIDTH);

    public static final Table<Stayed> STAYS = Table.of(Stayed.class, "stays", SEMI_MARKOV)
            .holding("How long a stay lasts that begins at an age")
            .keys(YEAR, COHORT, ENTRY_AGE, DURATION, FROM_STATE.renamed("state").at("start.from_state"))
            .values(
                    number("stay_probability", "", "Chance that the stay still lasts at the end of the duration"),
                    number("mean_stay", "years", "Sum of the stay probabilities at the ends of the years so far"),
                    text(
                            "status",
                            "The gravest of ok, emptied, pooled, not-converged and improper in this stay; or no-exposure or missing"))
            .values(YEAR_WIDTH, COHORT_WIDTH);

    public static final Table<Fitted> HERNES = Table.of(Fitted.class, "hernes", SEMI_MARKOV)
            .holding("Hernes curves P / (1 - P) = k a^(b^t) fitted to the first passages, with t = 0 at duration 1")
            .keys(YEAR, COHORT, ENTRY_AGE, FROM_STATE, TO_STATE, text("method", "three-point or least-squares"))
            .values(
                    number("a", "", "The odds at t = 0 over k"),
                    number("b", "", "The factor by which the ability to make the passage changes each year"),
                    number("k", "", "The odds that the curve tends to"),
                    number("ability", "", "The initial ability, ln a times ln b"),
                    number(
                            "asymptote",
                            "",
                            "The share that ever makes the passage, k / (1 + k); NULL unless b is below 1"),
                    number("rmse", "", "Root mean squared difference from the first passage probabilities"),
                    text(
                            "status",
                            "no-asymptote; too-few-points, undefined, not-converged, improper or missing with no curve; else as in stays"),
                    integer(
                            "durations",
                            "years",
                            "Durations that were fitted; fewer than asked for in an unfinished cohort"))
            .values(YEAR_WIDTH, COHORT_WIDTH);

    public static final Table<StayRate> DURATION_INTENSITIES = Table.of(
                    StayRate.class, "duration_intensities", SEMI_MARKOV)
            .holding("The rates that end the stays that begin at the entry ages; only with rates: age-and-duration")
            .keys(
                    YEAR,
                    COHORT,
                    ENTRY_AGE,
                    integer("duration", "years", "Completed years in the state, from 0"),
                    FROM_STATE,
                    TO_STATE)
            .values(
                    count("events", "events", "Transitions in the cell"),
                    number("exposure", "years", "Person-years in the cell"),
                    number("rate", "per year", "Events over exposure or, in a sparse cell, the rate by age"),
                    number(
                            "se",
                            "per year",
                            "Standard error, the root of the events over the exposure; NULL in a sparse cell"),
                    text("status", "ok, or pooled in a sparse cell"))
            .values(YEAR_WIDTH, COHORT_WIDTH);

    static final List<Table<?>> ALL = List.of(PASSAGES, STAYS, HERNES, DURATION_INTENSITIES);

    private SemiMarkovTables() {}
}
