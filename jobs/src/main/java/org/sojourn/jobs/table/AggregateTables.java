package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.count;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.AGGREGATE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.history.RejectReason;
import org.sojourn.model.lexis.FlowKind;

/** The tables that {@code aggregate} writes. They hold no row whose values are zero. */
public final class AggregateTables {
    /** A row of one Lexis triangle. */
    public record Triangle(int cohort, int year, int age) {}

    /** The stays of one cohort and year that began at one age, and have lasted so many years. */
    public record Stays(int cohort, int year, int entryAge, int duration) {}

    public record Stock(int cohort, int year, String state, long count) {}

    public record Events(
            Triangle at,
            FlowKind kind,
            @Nullable String fromState,
            @Nullable String toState,
            @Nullable String toRegion,
            long count) {}

    public record Exposure(Triangle at, String state, long personDays, double personYears) {}

    public record Births(Triangle at, String state, int multiplicity, long confinements) {}

    public record StayExposure(Stays at, String state, long personDays, double personYears) {}

    public record StayEvents(Stays at, String fromState, String toState, long count) {}

    public record Rejected(
            String source, long row, @Nullable String personId, RejectReason reason, String record) {}

    private static final Column COHORT = integer("cohort", "year", "Year of birth");
    private static final Column YEAR = integer("year", "year", "Calendar year");
    private static final Column AGE = integer("age", "years", "Age in completed years");
    private static final Column STATE = text("state", "Live state");
    private static final Column ENTRY_AGE = integer("entry_age", "years", "Age at which the stay in the state began");
    private static final Column DURATION = integer("duration", "years", "Completed years in the state");
    private static final Column FLOW_COUNT = count("count", "events", "Number of flows");
    private static final List<Column> TIME = List.of(
            count("person_days", "days", "Days lived"),
            number("person_years", "years", "Days lived over the days of the calendar year"));

    public static final Table<Stock> STOCKS = new Table<>(
            Stock.class,
            "stocks",
            AGGREGATE,
            "The live population on 1 January, before that day's events",
            List.of(COHORT, YEAR, STATE),
            List.of(count("count", "persons", "Number of persons")));

    public static final Table<Events> FLOWS = new Table<>(
            Events.class,
            "flows",
            AGGREGATE,
            "Events by Lexis triangle",
            List.of(
                    COHORT,
                    YEAR,
                    AGE,
                    text("kind", "One of birth, censor, entry, exit, move and transition"),
                    text("from_state", "State before the event; NULL for a birth or an entry"),
                    text("to_state", "State after the event; NULL for an exit or a censor"),
                    text("to_region", "Region that a move leads to; the row stands in the region left")),
            List.of(FLOW_COUNT));

    public static final Table<Exposure> EXPOSURES = new Table<>(
            Exposure.class,
            "exposures",
            AGGREGATE,
            "Time lived by Lexis triangle",
            List.of(COHORT, YEAR, AGE, STATE),
            TIME);

    public static final Table<Births> BIRTHS = new Table<>(
            Births.class,
            "births",
            AGGREGATE,
            "Confinements by the parent's Lexis triangle and state",
            List.of(COHORT, YEAR, AGE, STATE, integer("multiplicity", "children", "Children born in the confinement")),
            List.of(count("confinements", "events", "Number of confinements")));

    public static final Table<StayExposure> DURATION_EXPOSURES = new Table<>(
            StayExposure.class,
            "duration_exposures",
            AGGREGATE,
            "Time lived in stays of known start, by entry age and duration; only with rates: age-and-duration",
            List.of(COHORT, YEAR, ENTRY_AGE, DURATION, STATE),
            TIME);

    public static final Table<StayEvents> DURATION_FLOWS = new Table<>(
            StayEvents.class,
            "duration_flows",
            AGGREGATE,
            "Transitions that end stays of known start, by entry age and duration; only with rates: age-and-duration",
            List.of(
                    COHORT,
                    YEAR,
                    ENTRY_AGE,
                    DURATION,
                    text("from_state", "State that is left"),
                    text("to_state", "State that is entered")),
            List.of(FLOW_COUNT));

    public static final Table<Rejected> REJECTS = new Table<>(
            Rejected.class,
            "rejects",
            AGGREGATE,
            "Records that could not apply. The only table with personal data",
            List.of(
                    text("source", "Input file that holds the record"),
                    count("row", "", "Row of the record in that file"),
                    text("person_id", "The person's identifier; NULL where the record has none"),
                    text("reason", "Why the record could not apply"),
                    text("record", "The record's values as they were read")),
            List.of());

    static final List<Table<?>> ALL =
            List.of(STOCKS, FLOWS, EXPOSURES, BIRTHS, DURATION_EXPOSURES, DURATION_FLOWS, REJECTS);

    private AggregateTables() {}
}
