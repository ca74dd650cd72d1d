package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;

import java.util.List;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.markov.Status;

/** The tables that {@code life-table} writes. */
public final class LifeTableTables {
    /** One live state, or their total, at one exact age of a period or a cohort. */
    public record AtAge(Cell line, int age, double toAge, String state) {}

    public record Survivors(
            AtAge at, int startAge, String startState, double survivors, double personYears, Status status) {}

    public record YearsAhead(AtAge at, String fromState, Expectancies.Expectancy expected, double pooledShare) {}

    private static final Column YEAR = integer("year", "year", "First year of a period table; NULL in a cohort table");
    private static final Column COHORT =
            integer("cohort", "year", "First year of birth of a cohort table; NULL in a period table");
    private static final Column AGE = integer("age", "years", "Exact age");
    private static final Column STATE = text("state", "Live state, or all for their total");
    private static final Column STATUS = text(
            "status", "One of ok, emptied, pooled, thin, not-converged, incomplete, improper, endless and missing");

    public static final Table<Survivors> LIFE_TABLE = Table.of(Survivors.class, "life_table", StageName.LIFE_TABLE)
            .holding("Survivors and person-years per person at the start age, as if nobody left by exit or move")
            .keys(
                    YEAR,
                    COHORT,
                    integer("start_age", "years", "Exact age from which the person is followed"),
                    text(
                            "start_state",
                            "State at the start age; all for the radix or, with none given, whoever is alive then"),
                    AGE,
                    STATE)
            .values(YEAR_WIDTH, COHORT_WIDTH)
            .values(
                    number("to_age", "years", "Exact age at which the row ends; NULL in the open age group"),
                    number("survivors", "", "Chance of being in the state at the age"),
                    number("person_years", "years", "Years lived in the state from age up to to_age"),
                    STATUS);

    public static final Table<YearsAhead> EXPECTANCIES = Table.of(
                    YearsAhead.class, "expectancies", StageName.LIFE_TABLE)
            .holding("Years still to be lived in each state, as if nobody left by exit or move")
            .keys(YEAR, COHORT, AGE, text("from_state", "State at the age; all for whoever is alive"), STATE)
            .values(YEAR_WIDTH, COHORT_WIDTH)
            .values(
                    number("to_age", "years", "Exact age up to which the years are counted; NULL for all of life"),
                    number("years", "years", "Expected years in the state"),
                    number("se", "years", "Delta-method standard error; NULL for given rates and in large state spaces")
                            .at("expected.standard_error"),
                    number("lower", "years", "Lower 95% limit"),
                    number("upper", "years", "Upper 95% limit"),
                    number("pooled_share", "", "Share of the years in all states that is lived under borrowed rates"),
                    STATUS);

    static final List<Table<?>> ALL = List.of(LIFE_TABLE, EXPECTANCIES);

    private LifeTableTables() {}
}
