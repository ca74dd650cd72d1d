package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.AGE;
import static org.sojourn.jobs.table.Column.AGE_WIDTH;
import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.FERTILITY;

import java.util.List;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.tables.CellFertility;
import org.sojourn.model.lexis.Cell;

/** The tables that {@code fertility} writes. They have rows for the strata of mothers alone. */
public final class FertilityTables {
    public record StateFertility(CellFertility of, String state, double partialSe, double influencedSe) {}

    public record Measures(Cell line, FertileAges ages, Reproduction of) {}

    public record Parity(
            Cell line, FertileAges ages, int confinements, double surviving, double dying, double withoutMortality) {
        public double probability() {
            return surviving + dying;
        }
    }

    private static final Column PERIOD = integer("year", "year", "First year of a period; NULL for a cohort");
    private static final Column COHORT =
            integer("cohort", "year", "First year of birth of a cohort; NULL for a period");
    private static final Column FROM_AGE = number("from_age", "years", "Exact age from which births and deaths count")
            .at("ages.first_age");
    private static final Column TO_AGE =
            number("to_age", "years", "Exact age up to which they count").at("ages.end_age");
    private static final Column STATUS = text(
                    "status", "One of ok, emptied, pooled, thin, not-converged, incomplete and missing")
            .at("ages.status");

    public static final Table<StateFertility> FERTILITY_RATES = Table.of(
                    StateFertility.class, "fertility_rates", FERTILITY)
            .holding("Partial and influenced fertility rates by cell")
            .keys(Column.YEAR, Column.COHORT, AGE, text("state", "The parent's state, or all for their total"))
            .values(YEAR_WIDTH, COHORT_WIDTH, AGE_WIDTH)
            .values(
                    number("children", "children", "Children born; NULL for given rates"),
                    number("exposure", "years", "Person-years lived; NULL for given rates"),
                    number(
                            "partial",
                            "per year",
                            "Children over exposure, or the smoothed rate: fertility without mortality"),
                    number("partial_se", "per year", "Standard error of the partial rate"),
                    number("influenced", "per year", "Yearly children per parent alive at the start of the cell"),
                    number("influenced_se", "per year", "Standard error of the influenced rate"),
                    number("mean_multiplicity", "children", "Children per confinement; NULL if there was none"),
                    text("status", "One of ok, emptied, pooled, not-converged, incomplete and missing"));

    public static final Table<Measures> REPRODUCTION = Table.of(Measures.class, "reproduction", FERTILITY)
            .holding("Total fertility and reproduction rates of periods and cohorts")
            .keys(PERIOD, COHORT)
            .values(YEAR_WIDTH, COHORT_WIDTH)
            .values(
                    FROM_AGE,
                    TO_AGE,
                    measure("tfr", "children", "Total fertility rate"),
                    error("tfr", "children"),
                    measure("grr", "daughters", "Gross reproduction rate"),
                    error("grr", "daughters"),
                    measure("nrr", "daughters", "Net reproduction rate, from the influenced rates"),
                    error("nrr", "daughters"),
                    measure("nrr_conventional", "daughters", "Net reproduction rate from the partial rates"),
                    error("nrr_conventional", "daughters"),
                    number("mean_age", "years", "Mean age at childbearing, without mortality; NULL with no births"),
                    STATUS);

    public static final Table<Parity> CONFINEMENT_DISTRIBUTION = Table.of(
                    Parity.class, "confinement_distribution", FERTILITY)
            .holding("Chances of each number of confinements over the fertile ages")
            .keys(PERIOD, COHORT, integer("confinements", "events", "Number of confinements; 20 is 20 or more"))
            .values(YEAR_WIDTH, COHORT_WIDTH)
            .values(
                    FROM_AGE,
                    TO_AGE,
                    number("surviving", "", "Chance of that many, and of surviving to to_age (Hoem's P)"),
                    number("dying", "", "Chance of that many, and of dying before to_age (Hoem's Q)"),
                    number("probability", "", "Chance of that many (Hoem's R)"),
                    number("without_mortality", "", "Chance of that many if nobody died"),
                    STATUS);

    static final List<Table<?>> ALL = List.of(FERTILITY_RATES, REPRODUCTION, CONFINEMENT_DISTRIBUTION);

    private FertilityTables() {}

    private static Column measure(String name, String unit, String meaning) {
        return number(name, unit, meaning).at("of." + name + ".value");
    }

    private static Column error(String measure, String unit) {
        return number(measure + "_se", unit, "Standard error of " + measure).at("of." + measure + ".standard_error");
    }
}
