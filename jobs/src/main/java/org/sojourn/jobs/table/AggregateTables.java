package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.count;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.AGGREGATE;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.history.RejectReason;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.lexis.FlowKind;

/** The tables that {@code aggregate} writes. They hold no row whose values are zero. */
public final class AggregateTables {
    /** A row of one birth cohort in one calendar year. */
    public interface OfCohort {
        int cohort();

        int year();
    }

    public interface InTriangle extends OfCohort {
        int age();
    }

    interface InState {
        String state();
    }

    public interface OfStay extends OfCohort {
        int entryAge();

        int duration();
    }

    interface Lived extends OfCohort {
        long days();
    }

    public record Stock(int cohort, int year, String state, long count) implements OfCohort, InState {}

    public record Events(
            int cohort,
            int year,
            int age,
            FlowKind kind,
            @Nullable String fromState,
            @Nullable String toState,
            @Nullable Region toRegion,
            long count)
            implements InTriangle {}

    public record Exposure(int cohort, int year, int age, String state, long days)
            implements Lived, InTriangle, InState {}

    public record Births(int cohort, int year, int age, String state, int multiplicity, long confinements)
            implements InTriangle, InState {}

    public record StayExposure(int cohort, int year, int entryAge, int duration, String state, long days)
            implements Lived, OfStay, InState {}

    public record StayEvents(
            int cohort, int year, int entryAge, int duration, String fromState, String toState, long count)
            implements OfStay {}

    public record Rejected(
            String source, long row, @Nullable String personId, RejectReason reason, String record) {}

    private static final Column<OfCohort> COHORT = integer("cohort", "year", "Year of birth", OfCohort::cohort);
    private static final Column<OfCohort> YEAR = integer("year", "year", "Calendar year", OfCohort::year);
    private static final Column<InTriangle> AGE = integer("age", "years", "Age in completed years", InTriangle::age);
    private static final Column<InState> STATE = text("state", "Live state", InState::state);
    private static final Column<OfStay> ENTRY_AGE =
            integer("entry_age", "years", "Age at which the stay in the state began", OfStay::entryAge);
    private static final Column<OfStay> DURATION =
            integer("duration", "years", "Completed years in the state", OfStay::duration);
    private static final Column<Lived> PERSON_DAYS = count("person_days", "days", "Days lived", Lived::days);
    private static final Column<Lived> PERSON_YEARS = number(
            "person_years",
            "years",
            "Days lived over the days of the calendar year",
            r -> CohortTables.personYears(r.year(), r.days()));

    public static final Table<Stock> STOCKS = new Table<>(
            "stocks",
            AGGREGATE,
            "The live population on 1 January, before that day's events",
            List.of(COHORT, YEAR, STATE),
            List.of(count("count", "persons", "Number of persons", Stock::count)),
            r -> new Stock(r.integer("cohort"), r.integer("year"), r.text("state"), r.count("count")));

    public static final Table<Events> FLOWS = new Table<>(
            "flows",
            AGGREGATE,
            "Events by Lexis triangle",
            List.of(
                    COHORT,
                    YEAR,
                    AGE,
                    label("kind", "One of birth, censor, entry, exit, move and transition", Events::kind),
                    text("from_state", "State before the event; NULL for a birth or an entry", Events::fromState),
                    text("to_state", "State after the event; NULL for an exit or a censor", Events::toState),
                    text(
                            "to_region",
                            "Region that a move leads to; the row stands in the region left",
                            r -> Objects.toString(r.toRegion(), null))),
            List.of(count("count", "events", "Number of flows", Events::count)),
            r -> new Events(
                    r.integer("cohort"),
                    r.integer("year"),
                    r.integer("age"),
                    r.label("kind", FlowKind.class),
                    r.optionalText("from_state"),
                    r.optionalText("to_state"),
                    Region.of(r.optionalText("to_region")),
                    r.count("count")));

    public static final Table<Exposure> EXPOSURES = new Table<>(
            "exposures",
            AGGREGATE,
            "Time lived by Lexis triangle",
            List.of(COHORT, YEAR, AGE, STATE),
            List.of(PERSON_DAYS, PERSON_YEARS),
            r -> new Exposure(
                    r.integer("cohort"), r.integer("year"), r.integer("age"), r.text("state"), r.count("person_days")));

    public static final Table<Births> BIRTHS = new Table<>(
            "births",
            AGGREGATE,
            "Confinements by the parent's Lexis triangle and state",
            List.of(
                    COHORT,
                    YEAR,
                    AGE,
                    STATE,
                    integer("multiplicity", "children", "Children born in the confinement", Births::multiplicity)),
            List.of(count("confinements", "events", "Number of confinements", Births::confinements)),
            r -> new Births(
                    r.integer("cohort"),
                    r.integer("year"),
                    r.integer("age"),
                    r.text("state"),
                    r.integer("multiplicity"),
                    r.count("confinements")));

    public static final Table<StayExposure> DURATION_EXPOSURES = new Table<>(
            "duration_exposures",
            AGGREGATE,
            "Time lived in stays of known start, by entry age and duration; only with rates: age-and-duration",
            List.of(COHORT, YEAR, ENTRY_AGE, DURATION, STATE),
            List.of(PERSON_DAYS, PERSON_YEARS),
            r -> new StayExposure(
                    r.integer("cohort"),
                    r.integer("year"),
                    r.integer("entry_age"),
                    r.integer("duration"),
                    r.text("state"),
                    r.count("person_days")));

    public static final Table<StayEvents> DURATION_FLOWS = new Table<>(
            "duration_flows",
            AGGREGATE,
            "Transitions that end stays of known start, by entry age and duration; only with rates: age-and-duration",
            List.of(
                    COHORT,
                    YEAR,
                    ENTRY_AGE,
                    DURATION,
                    text("from_state", "State that is left", StayEvents::fromState),
                    text("to_state", "State that is entered", StayEvents::toState)),
            List.of(count("count", "events", "Number of flows", StayEvents::count)),
            r -> new StayEvents(
                    r.integer("cohort"),
                    r.integer("year"),
                    r.integer("entry_age"),
                    r.integer("duration"),
                    r.text("from_state"),
                    r.text("to_state"),
                    r.count("count")));

    public static final Table<Rejected> REJECTS = new Table<>(
            "rejects",
            AGGREGATE,
            "Records that could not apply. The only table with personal data",
            List.of(
                    text("source", "Input file that holds the record", Rejected::source),
                    count("row", "", "Row of the record in that file", Rejected::row),
                    text("person_id", "The person's identifier; NULL where the record has none", Rejected::personId),
                    label("reason", "Why the record could not apply", Rejected::reason),
                    text("record", "The record's values as they were read", Rejected::record)),
            List.of());

    static final List<Table<?>> ALL =
            List.of(STOCKS, FLOWS, EXPOSURES, BIRTHS, DURATION_EXPOSURES, DURATION_FLOWS, REJECTS);

    private AggregateTables() {}
}
