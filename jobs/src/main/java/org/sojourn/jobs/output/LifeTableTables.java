package org.sojourn.jobs.output;

import static org.sojourn.jobs.output.Column.COHORT_WIDTH;
import static org.sojourn.jobs.output.Column.YEAR_WIDTH;
import static org.sojourn.jobs.output.Column.integer;
import static org.sojourn.jobs.output.Column.number;
import static org.sojourn.jobs.output.Column.text;

import java.util.List;

/** The tables that {@code life-table} writes. */
public final class LifeTableTables {
    private static final Column YEAR = integer("year", "year", "First year of a period table; NULL in a cohort table");
    private static final Column COHORT =
            integer("cohort", "year", "First year of birth of a cohort table; NULL in a period table");
    private static final Column AGE = integer("age", "years", "Exact age");
    private static final Column STATE = text("state", "Live state, or all for their total");
    private static final Column STATUS =
            text("status", "One of ok, emptied, pooled, not-converged, incomplete, improper and endless");

    public static final Table LIFE_TABLE = new Table(
            "life_table",
            StageName.LIFE_TABLE,
            "Survivors and person-years per person at the start age, as if nobody left by exit or move",
            List.of(
                    YEAR,
                    COHORT,
                    integer("start_age", "years", "Exact age from which the person is followed"),
                    text(
                            "start_state",
                            "State at the start age; all for the radix or, with none given, whoever is alive then"),
                    AGE,
                    STATE),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    number("to_age", "years", "Exact age at which the row ends; NULL in the open age group"),
                    number("survivors", "", "Chance of being in the state at the age"),
                    number("person_years", "years", "Years lived in the state from age up to to_age"),
                    STATUS));

    public static final Table EXPECTANCIES = new Table(
            "expectancies",
            StageName.LIFE_TABLE,
            "Years still to be lived in each state, as if nobody left by exit or move",
            List.of(YEAR, COHORT, AGE, text("from_state", "State at the age; all for whoever is alive"), STATE),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    number("to_age", "years", "Exact age up to which the years are counted; NULL for all of life"),
                    number("years", "years", "Expected years in the state"),
                    number(
                            "se",
                            "years",
                            "Delta-method standard error; NULL for given rates and in large state spaces"),
                    number("lower", "years", "Lower 95% limit"),
                    number("upper", "years", "Upper 95% limit"),
                    number("pooled_share", "", "Share of the years in all states that is lived under borrowed rates"),
                    STATUS));

    static final List<Table> ALL = List.of(LIFE_TABLE, EXPECTANCIES);

    private LifeTableTables() {}
}
