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
    private static final Column PERSON_DAYS = count("person_days", "days", "Days lived");
    private static final Column PERSON_YEARS =
            number("person_years", "years", "Days lived over the days of the calendar year");

    public static final Table<Stock> STOCKS = Table.of(Stock.class, "stocks", AGGREGATE)
            .holding("The live population on 1 January, before that day's events")
            .keys(COHORT, YEAR, STATE)
            .values(count("count", "persons", "Number of persons"));

    public static final Table<Events> FLOWS = Table.of(Events.class, "flows", AGGREGATE)
            .holding("Events by Lexis triangle")
            .keys(
                    COHORT,
                    YEAR,
                    AGE,
                    text("kind", "One of birth, censor, entry, exit, move and transition"),
                    text("from_state", "State before the event; NULL for a birth or an entry"),
                    text("to_state", "State after the event; NULL for an exit or a censor"),
                    text("to_region", "Region that a move leads to; the row stands in the region left"))
            .values(FLOW_COUNT);

    public static final Table<Exposure> EXPOSURES = Table.of(Exposure.class, "exposures", AGGREGATE)
            .holding("Time lived by Lexis triangle")
            .keys(COHORT, YEAR, AGE, STATE)
            .values(PERSON_DAYS, PERSON_YEARS);

    public static final Table<Births> BIRTHS = Table.of(Births.class, "births", AGGREGATE)
            .holding("Confinements by the parent's Lexis triangle and state")
            .keys(COHORT, YEAR, AGE, STATE, integer("multiplicity", "children", "Children born in the confinement"))
            .values(count("confinements", "events", "Number of confinements"));

    public static final Table<StayExposure> DURATION_EXPOSURES = Table.of(
                    StayExposure.class, "duration_exposures", AGGREGATE)
            .holding("Time lived in stays of known start, by entry age and duration; only with rates: age-and-duration")
            .keys(COHORT, YEAR, ENTRY_AGE, DURATION, STATE)
            .values(PERSON_DAYS, PERSON_YEARS);

    public static final Table<StayEvents> DURATION_FLOWS = Table.of(StayEvents.class, "duration_flows", AGGREGATE)
            .holding(
                    "Transitions that end stays of known start, by entry age and duration; only with rates: age-and-duration")
            .keys(
                    COHORT,
                    YEAR,
                    ENTRY_AGE,
                    DURATION,
                    text("from_state", "State that is left"),
                    text("to_state", "State that is entered"))
            .values(FLOW_COUNT);

    public static final Table<Rejected> REJECTS = Table.of(Rejected.class, "rejects", AGGREGATE)
            .holding("Records that could not apply. The only table with personal data")
            .keys(
                    text("source", "Input file that holds the record"),
                    count("row", "", "Row of the record in that file"),
                    text("person_id", "The person's identifier; NULL where the record has none"),
                    text("reason", "Why the record could not apply"),
                    text("record", "The record's values as they were read"));

    static final List<Table<?>> ALL =
            List.of(STOCKS, FLOWS, EXPOSURES, BIRTHS, DURATION_EXPOSURES, DURATION_FLOWS, REJECTS);

    private AggregateTables() {}
}
