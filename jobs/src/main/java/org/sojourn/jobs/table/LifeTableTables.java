package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;

import java.util.List;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lifetable.Expectancies;
import org.sojourn.model.markov.Status;

/** The tables that {@code life-table} writes. */
public final class LifeTableTables {
    /** A row about one state at one exact age. */
    interface AtAge extends Column.InCell {
        int age();

        String state();

        Status status();
    }

    public record Survivors(
            Cell cell,
            int startAge,
            String startState,
            int age,
            String state,
            double toAge,
            double survivors,
            double personYears,
            Status status)
            implements AtAge {}

    public record YearsAhead(
            Cell cell,
            int age,
            String fromState,
            String state,
            double toAge,
            Expectancies.Expectancy expected,
            double pooledShare)
            implements AtAge {
        @Override
        public Status status() {
            return expected.status();
        }
    }

    private static final Column<Column.InCell> YEAR =
            Column.year("First year of a period table; NULL in a cohort table");
    private static final Column<Column.InCell> COHORT =
            Column.cohort("First year of birth of a cohort table; NULL in a period table");
    private static final Column<AtAge> AGE = integer("age", "years", "Exact age", AtAge::age);
    private static final Column<AtAge> STATE = text("state", "Live state, or all for their total", AtAge::state);
    private static final Column<AtAge> STATUS = label(
            "status", "One of ok, emptied, pooled, not-converged, incomplete, improper and endless", AtAge::status);

    public static final Table<Survivors> LIFE_TABLE = new Table<>(
            "life_table",
            StageName.LIFE_TABLE,
            "Survivors and person-years per person at the start age, as if nobody left by exit or move",
            List.of(
                    YEAR,
                    COHORT,
                    integer("start_age", "years", "Exact age from which the person is followed", Survivors::startAge),
                    text(
                            "start_state",
                            "State at the start age; all for the radix or, with none given, whoever is alive then",
                            Survivors::startState),
                    AGE,
                    STATE),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    number(
                            "to_age",
                            "years",
                            "Exact age at which the row ends; NULL in the open age group",
                            Survivors::toAge),
                    number("survivors", "", "Chance of being in the state at the age", Survivors::survivors),
                    number(
                            "person_years",
                            "years",
                            "Years lived in the state from age up to to_age",
                            Survivors::personYears),
                    STATUS));

    public static final Table<YearsAhead> EXPECTANCIES = new Table<>(
            "expectancies",
            StageName.LIFE_TABLE,
            "Years still to be lived in each state, as if nobody left by exit or move",
            List.of(
                    YEAR,
                    COHORT,
                    AGE,
                    text("from_state", "State at the age; all for whoever is alive", YearsAhead::fromState),
                    STATE),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    number(
                            "to_age",
                            "years",
                            "Exact age up to which the years are counted; NULL for all of life",
                            YearsAhead::toAge),
                    number(
                            "years",
                            "years",
                            "Expected years in the state",
                            r -> r.expected().years()),
                    number(
                            "se",
                            "years",
                            "Delta-method standard error; NULL for given rates and in large state spaces",
                            r -> r.expected().standardError()),
                    number(
                            "lower",
                            "years",
                            "Lower 95% limit",
                            r -> r.expected().lower()),
                    number(
                            "upper",
                            "years",
                            "Upper 95% limit",
                            r -> r.expected().upper()),
                    number(
                            "pooled_share",
                            "",
                            "Share of the years in all states that is lived under borrowed rates",
                            YearsAhead::pooledShare),
                    STATUS));

    static final List<Table<?>> ALL = List.of(LIFE_TABLE, EXPECTANCIES);

    private LifeTableTables() {}
}
