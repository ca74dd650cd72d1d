package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.AGE;
import static org.sojourn.jobs.table.Column.AGE_WIDTH;
import static org.sojourn.jobs.table.Column.COHORT;
import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.estimation.Intensity;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Status;

/**
 * The tables that {@code estimate} writes. A cell with nobody in it has no rows. In any other, each live state has at
 * least one row of intensities, and all its rows carry the same exposure and status.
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
            Status status)
            implements Column.InCell {}

    public record CellProbability(
            Cell cell, String fromState, String toState, double probability, String matrix, Status status)
            implements Column.InCell {}

    public record CellBirths(Cell cell, String state, int multiplicity, double confinements, double exposure)
            implements Column.InCell {}

    public record RegionalState(String state, @Nullable String ownState, Region region) {}

    public static final Table<CellRate> INTENSITIES = new Table<>(
            "intensities",
            ESTIMATE,
            "Transition intensities by cell",
            List.of(
                    YEAR,
                    COHORT,
                    AGE,
                    text("from_state", "Live state of origin", CellRate::fromState),
                    text("to_state", "State of destination; exit or move for the rates of leaving", CellRate::toState)),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    AGE_WIDTH,
                    number("events", "events", "Number of transitions; NULL for given rates", CellRate::events),
                    number("exposure", "years", "Person-years lived in the state", CellRate::exposure),
                    number(
                            "rate",
                            "per year",
                            "Events over exposure",
                            r -> r.intensity().rate()),
                    number(
                            "se",
                            "per year",
                            "Square root of the events, over exposure",
                            r -> r.intensity().se()),
                    number(
                            "se_full",
                            "per year",
                            "Delta-method standard error; only with method gill",
                            r -> r.intensity().seFull()),
                    number(
                            "lower",
                            "per year",
                            "Lower 95% limit of the rate",
                            r -> r.intensity().lower()),
                    number(
                            "upper",
                            "per year",
                            "Upper 95% limit of the rate",
                            r -> r.intensity().upper()),
                    text("method", "One of observed, gill, linear and given", CellRate::method),
                    label("status", "One of ok, no-exposure, emptied and not-converged", CellRate::status)),
            r -> new CellRate(
                    r.cell(),
                    r.text("from_state"),
                    r.text("to_state"),
                    r.number("events"),
                    r.number("exposure"),
                    new Intensity(
                            r.number("rate"),
                            r.number("se"),
                            r.number("se_full"),
                            r.number("lower"),
                            r.number("upper")),
                    r.text("method"),
                    r.label("status", Status.class)));

    public static final Table<CellProbability> PROBABILITIES = new Table<>(
            "probabilities",
            ESTIMATE,
            "Transition probabilities across each cell, as if nobody left by exit or move",
            List.of(
                    YEAR,
                    COHORT,
                    AGE,
                    text("from_state", "Live state of origin", CellProbability::fromState),
                    text("to_state", "State at the end of the interval", CellProbability::toState)),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    AGE_WIDTH,
                    number(
                            "probability",
                            "",
                            "Chance of the state after age_width years, or year_width without age",
                            CellProbability::probability),
                    text(
                            "matrix",
                            "The formula: exponential, linear, cubic, taylor-K or fraction-K",
                            CellProbability::matrix),
                    label(
                            "status",
                            "One of ok, no-exposure, incomplete, emptied, not-converged, improper and endless",
                            CellProbability::status)));

    public static final Table<CellBirths> CONFINEMENTS = new Table<>(
            "confinements",
            ESTIMATE,
            "Confinements by cell, with the exposure of the intensities; only where births are known, and not zero",
            List.of(
                    YEAR,
                    COHORT,
                    AGE,
                    text("state", "The parent's state", CellBirths::state),
                    integer("multiplicity", "children", "Children born in the confinement", CellBirths::multiplicity)),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    AGE_WIDTH,
                    number("confinements", "events", "Number of confinements", CellBirths::confinements),
                    number("exposure", "years", "Person-years lived in the state", CellBirths::exposure)),
            r -> new CellBirths(
                    r.cell(),
                    r.text("state"),
                    r.integer("multiplicity"),
                    r.number("confinements"),
                    r.number("exposure")));

    public static final Table<RegionalState> REGIONAL_STATES = new Table<>(
            "regional_states",
            ESTIMATE,
            "What each live state stands for; only where regions are states",
            List.of(text("state", "Live state, as the other tables name it", RegionalState::state)),
            List.of(
                    text("own_state", "The person's own state; NULL with space: region", RegionalState::ownState),
                    text("state_region", "The region", r -> r.region().code())),
            r -> new RegionalState(r.text("state"), r.optionalText("own_state"), new Region(r.text("state_region"))));

    static final List<Table<?>> ALL = List.of(INTENSITIES, PROBABILITIES, CONFINEMENTS, REGIONAL_STATES);

    private EstimateTables() {}
}
