package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.ESTIMATE;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.rates.DataYears;
import org.sojourn.model.lexis.Cell;
import org.sojourn.model.lexis.Years;
import org.sojourn.model.markov.Rate;
import org.sojourn.model.markov.Status;

/** The schedules that {@code estimate} stores, and what else later stages need to know of them. */
public final class ScheduleTables {
    /** A row about one live state in one age interval of a schedule. */
    interface InInterval extends Column.InCell {
        double age();

        double toAge();

        String state();
    }

    public record UsedRate(
            Cell cell,
            double age,
            double toAge,
            String state,
            String toState,
            double rate,
            double se,
            Rate.Origin origin)
            implements InInterval {}

    /**
     * What the rates of a state leave untold. Its own row has no multiplicity, and is there also if it has no rate. Where
     * children come more than one at a time, a further row for each multiplicity gives its part of the childbirths.
     */
    public record Frame(
            Cell cell,
            double age,
            double toAge,
            String state,
            @Nullable Integer multiplicity,
            double exposure,
            Status status,
            double rateShare,
            double varianceShare)
            implements InInterval {
        public Frame of(int children, double ofRate, double ofVariance) {
            return new Frame(cell, age, toAge, state, children, exposure, status, ofRate, ofVariance);
        }

        public boolean holds(UsedRate rate) {
            return rate.age == age && rate.state.equals(state) && rate.cell.equals(cell);
        }
    }

    /** Schedules, whole. The two tables have a file each for the same schedules. */
    public record Pair(Table<UsedRate> rates, Table<Frame> frames) implements Serializable {}

    public record DataSpan(DataYears.Use use, Years years) {}

    private static final Column<Column.InCell> PERIOD =
            Column.year("First year of a period schedule, or the year of given rates; otherwise NULL");
    private static final Column<Column.InCell> COHORT =
            Column.cohort("First year of birth of a cohort schedule; otherwise NULL");
    private static final Column<InInterval> AGE =
            number("age", "years", "Exact age from which the rate holds", InInterval::age);
    private static final Column<InInterval> TO_AGE =
            number("to_age", "years", "Exact age up to which it holds; NULL in the open age group", InInterval::toAge);
    private static final Column<InInterval> FROM_STATE = text("from_state", "Live state of origin", InInterval::state);

    public static final Pair SCHEDULES = new Pair(
            rates("schedules", "The rates that later stages use, with sparse cells filled; a rate of zero has no row"),
            frames("_frames"));

    /** The schedules of parents who are alive or dead, whatever their live state; only where births are known. */
    public static final Pair PARENTS =
            new Pair(rates("_parent_schedules", "Rates over all live states"), frames("_parent_frames"));

    public static final Table<Integer> STRATA = new Table<>(
            "_strata",
            ESTIMATE,
            "The strata that have schedules",
            List.of(),
            List.of(integer("schedules", "", "Number of schedules", count -> count)),
            r -> r.integer("schedules"));

    public static final Table<DataSpan> YEARS = new Table<>(
            "_years",
            ESTIMATE,
            "The years that the data speak of",
            List.of(),
            List.of(
                    label("use", "One of rates, stocks, periods and steps", DataSpan::use),
                    integer(
                            "first_year",
                            "year",
                            "First calendar year",
                            r -> r.years().from()),
                    integer(
                            "end_year",
                            "year",
                            "The year after the last",
                            r -> r.years().to())),
            r -> new DataSpan(
                    r.label("use", DataYears.Use.class), new Years(r.integer("first_year"), r.integer("end_year"))));

    static final List<Table<?>> ALL =
            List.of(SCHEDULES.rates, SCHEDULES.frames, PARENTS.rates, PARENTS.frames, STRATA, YEARS);

    private ScheduleTables() {}

    private static Table<UsedRate> rates(String name, String meaning) {
        return new Table<>(
                name,
                ESTIMATE,
                meaning,
                List.of(
                        PERIOD,
                        COHORT,
                        AGE,
                        FROM_STATE,
                        text("to_state", "State of destination; or exit, move or childbirth", UsedRate::toState)),
                List.of(
                        Column.YEAR_WIDTH,
                        Column.COHORT_WIDTH,
                        TO_AGE,
                        number(
                                "rate",
                                "per year",
                                "The intensity; for childbirth, children per person-year",
                                UsedRate::rate),
                        number(
                                "se",
                                "per year",
                                "Its standard error, as later stages take it; NULL for a given rate",
                                UsedRate::se),
                        label(
                                "origin",
                                "One of own, borrowed and given; called schedules_origin if 'by' lists origin",
                                UsedRate::origin)),
                r -> new UsedRate(
                        r.line(),
                        r.number("age"),
                        r.bound("to_age"),
                        r.text("from_state"),
                        r.text("to_state"),
                        r.number("rate"),
                        r.number("se"),
                        r.label("origin", Rate.Origin.class)));
    }

    private static Table<Frame> frames(String name) {
        return new Table<>(
                name,
                ESTIMATE,
                "The age intervals and live states of each schedule",
                List.of(
                        PERIOD,
                        COHORT,
                        AGE,
                        FROM_STATE,
                        integer(
                                "multiplicity",
                                "children",
                                "Children in a confinement; NULL in the state's own row",
                                Frame::multiplicity)),
                List.of(
                        Column.YEAR_WIDTH,
                        Column.COHORT_WIDTH,
                        TO_AGE,
                        number(
                                "exposure",
                                "years",
                                "Person-years behind the rates; NULL if there are none",
                                Frame::exposure),
                        label("status", "One of ok, emptied, pooled and not-converged", Frame::status),
                        number(
                                "rate_share",
                                "",
                                "Rate of these confinements, over that of childbirth",
                                Frame::rateShare),
                        number(
                                "variance_share",
                                "",
                                "Its variance, over that of the rate of childbirth",
                                Frame::varianceShare)),
                r -> new Frame(
                        r.line(),
                        r.number("age"),
                        r.bound("to_age"),
                        r.text("from_state"),
                        r.optionalInteger("multiplicity"),
                        r.bound("exposure"),
                        r.label("status", Status.class),
                        r.number("rate_share"),
                        r.number("variance_share")));
    }
}
