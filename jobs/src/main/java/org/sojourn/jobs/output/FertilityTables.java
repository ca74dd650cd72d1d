package org.sojourn.jobs.output;

import static org.sojourn.jobs.output.Column.AGE;
import static org.sojourn.jobs.output.Column.AGE_WIDTH;
import static org.sojourn.jobs.output.Column.COHORT_WIDTH;
import static org.sojourn.jobs.output.Column.YEAR_WIDTH;
import static org.sojourn.jobs.output.Column.integer;
import static org.sojourn.jobs.output.Column.number;
import static org.sojourn.jobs.output.Column.text;
import static org.sojourn.jobs.output.StageName.FERTILITY;

import java.util.List;

/** The tables that {@code fertility} writes. They have rows for the strata of mothers alone. */
public final class FertilityTables {
    private static final Column PERIOD = integer("year", "year", "First year of a period; NULL for a cohort");
    private static final Column COHORT =
            integer("cohort", "year", "First year of birth of a cohort; NULL for a period");
    private static final Column FROM_AGE = number("from_age", "years", "Exact age from which births and deaths count");
    private static final Column TO_AGE = number("to_age", "years", "Exact age up to which they count");
    private static final Column STATUS = text("status", "One of ok, emptied, pooled, not-converged and incomplete");

    public static final Table FERTILITY_RATES = new Table(
            "fertility_rates",
            FERTILITY,
            "Partial and influenced fertility rates by cell",
            List.of(Column.YEAR, Column.COHORT, AGE, text("state", "The parent's state, or all for their total")),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    AGE_WIDTH,
                    number("children", "children", "Children born; NULL for given rates"),
                    number("exposure", "years", "Person-years lived; NULL for given rates"),
                    number("partial", "per year", "Children over exposure: fertility without mortality"),
                    number("partial_se", "per year", "Standard error of the partial rate"),
                    number("influenced", "per year", "Yearly children per parent alive at the start of the cell"),
                    number("influenced_se", "per year", "Standard error of the influenced rate"),
                    number("mean_multiplicity", "children", "Children per confinement; NULL if there was none"),
                    text("status", "One of ok, emptied, pooled and not-converged")));

    public static final Table REPRODUCTION = new Table(
            "reproduction",
            FERTILITY,
            "Total fertility and reproduction rates of periods and cohorts",
            List.of(PERIOD, COHORT),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    FROM_AGE,
                    TO_AGE,
                    number("tfr", "children", "Total fertility rate"),
                    number("tfr_se", "children", "Standard error of tfr"),
                    number("grr", "daughters", "Gross reproduction rate"),
                    number("grr_se", "daughters", "Standard error of grr"),
                    number("nrr", "daughters", "Net reproduction rate, from the influenced rates"),
                    number("nrr_se", "daughters", "Standard error of nrr"),
                    number("nrr_conventional", "daughters", "Net reproduction rate from the partial rates"),
                    number("nrr_conventional_se", "daughters", "Standard error of nrr_conventional"),
                    number("mean_age", "years", "Mean age at childbearing, without mortality; NULL with no births"),
                    STATUS));

    public static final Table CONFINEMENT_DISTRIBUTION = new Table(
            "confinement_distribution",
            FERTILITY,
            "Chances of each number of confinements over the fertile ages",
            List.of(PERIOD, COHORT, integer("confinements", "events", "Number of confinements; 20 is 20 or more")),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    FROM_AGE,
                    TO_AGE,
                    number("surviving", "", "Chance of that many, and of surviving to to_age (Hoem's P)"),
                    number("dying", "", "Chance of that many, and of dying before to_age (Hoem's Q)"),
                    number("probability", "", "Chance of that many (Hoem's R)"),
                    number("without_mortality", "", "Chance of that many if nobody died"),
                    STATUS));

    static final List<Table> ALL = List.of(FERTILITY_RATES, REPRODUCTION, CONFINEMENT_DISTRIBUTION);

    private FertilityTables() {}
}
