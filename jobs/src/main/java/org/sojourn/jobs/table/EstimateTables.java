package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.AGE;
import static org.sojourn.jobs.table.Column.AGE_WIDTH;
import static org.sojourn.jobs.table.Column.COHORT;
import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.internal.estimation.Missing;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Status;

/**
 * The tables that {@code estimate} writes. A cell with nobody in it has no rows. In any other, each live state has at
 * least one row of intensities, and all its rows carry the same exposure and status, except where exits or moves
 * alone are missing.
 */
public final class EstimateTables {
    public record CellRate(
            Cell cell,
            String fromState,
            String toState,
            double events,
            double exposure,
            Intensity intensity,
            String method,
            Status status) {}

    public record CellProbability(
            Cell cell, String fromState, String toState, double probability, String matrix, Status status) {}

    public record CellBirths(Cell cell, String state, int multiplicity, double confinements, double exposure) {}

    public record CellUnseen(Cell cell, String state, FlowKind kind, double exposure) {}

    public record Covered(What what, Span span) {
        /** The span of the periods, which is undated if events have no year; single years; and the ages of the stocks. */
        public enum What {
            YEARS,
            UNDATED,
            FLOWS,
            STOCKS,
            AGE_GROUPS,
            AGES
        }
    }

    public record RegionalState(String state, @Nullable String ownState, String stateRegion) {}

    private static final Column FROM_STATE = text("from_state", "Live state of origin");
    private static final Column EXPOSURE = number("exposure", "years", "Person-years lived in the state");

    public static final Table<CellRate> INTENSITIES = Table.of(CellRate.class, "intensities", ESTIMATE)
            .holding("Transition intensities by cell")
            .keys(
                    YEAR,
                    COHORT,
                    AGE,
                    FROM_STATE,
                    text("to_state", "State of destination; exit or move for the rates of leaving"))
            .values(YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH)
            .values(
                    number("events", "events", "Number of transitions; NULL for given rates"),
                    EXPOSURE,
                    number("rate", "per year", "Events over exposure"),
                    number("se", "per year", "Square root of the events, over exposure"),
                    number("se_full", "per year", "Delta-method standard error; only with method gill"),
                    number("lower", "per year", "Lower 95% limit of the rate"),
                    number("upper", "per year", "Upper 95% limit of the rate"),
                    text("method", "One of observed, gill, linear and given"),
                    text("status", "One of ok, no-exposure, emptied, not-converged and missing"));

    public static final Table<CellProbability> PROBABILITIES = Table.of(
                    CellProbability.class, "probabilities", ESTIMATE)
            .holding("Transition probabilities across each cell, as if nobody left by exit or move")
            .keys(YEAR, COHORT, AGE, FROM_STATE, text("to_state", "State at the end of the interval"))
            .values(YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH)
            .values(
                    number("probability", "", "Chance of the state after age_width years, or year_width without age"),
                    text("matrix", "The formula: exponential, linear, cubic, taylor-K or fraction-K"),
                    text(
                            "status",
                            "One of ok, no-exposure, incomplete, emptied, not-converged, improper, endless and missing"));

    public static final Table<CellBirths> CONFINEMENTS = Table.of(CellBirths.class, "confinements", ESTIMATE)
            .holding(
                    "Confinements by cell, with the exposure of the intensities; only where births are known, and not zero")
            .keys(
                    YEAR,
                    COHORT,
                    AGE,
                    text("state", "The parent's state"),
                    integer("multiplicity", "children", "Children born in the confinement"))
            .values(YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH)
            .values(number("confinements", "events", "Number of confinements; NULL where they are missing"), EXPOSURE);

    public static final Table<RegionalState> REGIONAL_STATES = Table.of(
                    RegionalState.class, "regional_states", ESTIMATE)
            .holding("What each live state stands for; only where regions are states")
            .keys(text("state", "Live state, as the other tables name it"))
            .values(
                    text("own_state", "The person's own state; NULL with space: region"),
                    text("state_region", "The region"));

    public static final Table<Missing.Hole> MISSING = Table.of(Missing.Hole.class, "_missing", ESTIMATE)
            .holding("What published tables say nothing of; only where there is any")
            .keys(
                    integer("year", "year", "Calendar year; for stocks its 1 January"),
                    text("what", "One of year, outside, stocks, exposures, childbirth, exit, move, entry and birth"))
            .values(
                    integer("age", "years", "Lowest age that lacks it").at("ages.from"),
                    integer("age_width", "years", "Number of such ages; the greatest integer if they are open")
                            .at("ages.width"));

    public static final Table<CellUnseen> UNSEEN = Table.of(CellUnseen.class, "_unseen", ESTIMATE)
            .holding("The exposure of a cell in which one kind of event is missing; only beside _missing")
            .keys(YEAR, COHORT, AGE, text("state", "Live state"), text("kind", "One of childbirth, exit and move"))
            .values(YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH)
            .values(EXPOSURE);

    public static final Table<Covered> COVERAGE = Table.of(Covered.class, "_coverage", ESTIMATE)
            .holding("The years and ages that published tables cover; only where there are totals")
            .values(
                    text("what", "One of years, undated, flows, stocks, age-groups and ages"),
                    integer("from", "", "First year or age"),
                    integer("width", "years", "Their number; the greatest integer if they are open"));

    static final List<Table<?>> ALL =
            List.of(INTENSITIES, PROBABILITIES, CONFINEMENTS, REGIONAL_STATES, MISSING, UNSEEN, COVERAGE);

    private EstimateTables() {}
}
