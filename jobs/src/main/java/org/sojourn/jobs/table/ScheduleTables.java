package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.longText;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.io.Serializable;
import java.util.List;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Status;

/** The schedules that {@code estimate} stores, and what else later stages need to know of them. */
public final class ScheduleTables {
    /** One live state in one age interval of a period or a cohort. */
    public record InInterval(Cell line, double age, double toAge, String fromState) {}

    public record UsedRate(InInterval at, String toState, double rate, double se, Rate.Origin origin) {}

    /** What the rates of a state leave untold. It is there also if the state has no rate. */
    public record Frame(InInterval at, double exposure, Status status) {}

    /** The errors that the smoothed rates to one destination share. */
    public record Shared(Cell line, int factor, String toState, String curve) {}

    /** Schedules, whole. The tables have a file each for the same schedules; that of errors only if they are smoothed. */
    public record Pair(Table<UsedRate> rates, Table<Frame> frames, Table<Shared> errors) implements Serializable {
        public List<Table<?>> tables(boolean smoothed) {
            return smoothed ? List.of(rates, frames, errors) : List.of(rates, frames);
        }
    }

    public record Scheduled(int number) {}

    private static final Column YEAR =
            integer("year", "year", "First year of a period schedule, or the year of given rates; otherwise NULL");
    private static final Column COHORT =
            integer("cohort", "year", "First year of birth of a cohort schedule; otherwise NULL");
    private static final Column AGE = number("age", "years", "Exact age from which the rate holds");
    private static final Column TO_AGE =
            number("to_age", "years", "Exact age up to which it holds; NULL in the open age group");
    private static final Column FROM_STATE = text("from_state", "Live state of origin");

    public static final Pair SCHEDULES = new Pair(
            rates(
                    "schedules",
                    "The rates that later stages use, with sparse cells filled or all smoothed; a rate of zero has no row"),
            frames("_frames"),
            errors("_errors"));

    /** The schedules of parents who are alive or dead, whatever their live state; only where births are counted. */
    public static final Pair PARENTS = new Pair(
            rates("_parent_schedules", "Rates over all live states"),
            frames("_parent_frames"),
            errors("_parent_errors"));

    public static final Table<Scheduled> STRATA = Table.of(Scheduled.class, "_strata", ESTIMATE)
            .holding("The strata that have schedules")
            .values(integer("number", "", "Number of the stratum, from 0"));

    public static final Table<DataYears.Item> YEARS = Table.of(DataYears.Item.class, "_years", ESTIMATE)
            .holding("The years that the data speak of")
            .values(
                    text("use", "One of rates, stocks, periods and steps"),
                    integer("first_year", "year", "First calendar year").at("years.from"),
                    integer("end_year", "year", "The year after the last").at("years.to"));

    static final List<Table<?>> ALL = List.of(
            SCHEDULES.rates,
            SCHEDULES.frames,
            SCHEDULES.errors,
            PARENTS.rates,
            PARENTS.frames,
            PARENTS.errors,
            STRATA,
            YEARS);

    private ScheduleTables() {}

    private static Table<UsedRate> rates(String name, String meaning) {
        return Table.of(UsedRate.class, name, ESTIMATE)
                .holding(meaning)
                .keys(
                        YEAR,
                        COHORT,
                        AGE,
                        FROM_STATE,
                        text("to_state", "State of destination; or exit, move or childbirth"))
                .values(Column.YEAR_WIDTH, Column.COHORT_WIDTH)
                .values(
                        TO_AGE,
                        number(
                                "rate",
                                "per year",
                                "The intensity; for childbirth, children per person-year; NULL if missing"),
                        number("se", "per year", "Its standard error, as later stages take it; NULL for a given rate"),
                        text(
                                "origin",
                                "One of own, borrowed, smoothed and given; called schedules_origin if 'by' lists origin"));
    }

    private static Table<Shared> errors(String name) {
        return Table.of(Shared.class, name, ESTIMATE)
                .holding("The errors that the smoothed rates of a schedule share")
                .keys(YEAR, COHORT, integer("factor", "", "Number of the first factor that the rates load on"))
                .values(Column.YEAR_WIDTH, Column.COHORT_WIDTH)
                .values(
                        text("to_state", "Their destination"),
                        longText("curve", "The origins, the knots and the root of their covariance, packed"));
    }

    private static Table<Frame> frames(String name) {
        return Table.of(Frame.class, name, ESTIMATE)
                .holding("The age intervals and live states of each schedule")
                .keys(YEAR, COHORT, AGE, FROM_STATE)
                .values(Column.YEAR_WIDTH, Column.COHORT_WIDTH)
                .values(
                        TO_AGE,
                        number("exposure", "years", "Person-years behind the rates; NULL if there are none"),
                        text("status", "One of ok, emptied, pooled, not-converged, incomplete and missing"));
    }
}
