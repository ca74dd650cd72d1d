package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.AGE;
import static org.sojourn.jobs.table.Column.AGE_WIDTH;
import static org.sojourn.jobs.table.Column.COHORT_WIDTH;
import static org.sojourn.jobs.table.Column.YEAR_WIDTH;
import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.label;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.FERTILITY;

import java.util.List;
import org.sojourn.model.fertility.ConfinementDistribution;
import org.sojourn.model.fertility.FertileAges;
import org.sojourn.model.fertility.Reproduction;
import org.sojourn.model.internal.fertility.CellFertility;
import org.sojourn.model.lexis.Cell;

/** The tables that {@code fertility} writes. They have rows for the strata of mothers alone. */
public final class FertilityTables {
    /** A row about all the fertile ages of a period or a cohort. */
    interface Lifelong extends Column.InCell {
        FertileAges ages();
    }

    public record StateFertility(CellFertility of, String state) implements Column.InCell {
        @Override
        public Cell cell() {
            return of.cell();
        }
    }

    public record Measures(Cell cell, FertileAges ages, Reproduction measures) implements Lifelong {}

    public record Parity(Cell cell, FertileAges ages, int confinements, ConfinementDistribution chances)
            implements Lifelong {}

    private static final Column<Column.InCell> PERIOD = Column.year("First year of a period; NULL for a cohort");
    private static final Column<Column.InCell> COHORT =
            Column.cohort("First year of birth of a cohort; NULL for a period");
    private static final Column<Lifelong> FROM_AGE = number(
            "from_age",
            "years",
            "Exact age from which births and deaths count",
            r -> r.ages().firstAge());
    private static final Column<Lifelong> TO_AGE = number(
            "to_age", "years", "Exact age up to which they count", r -> r.ages().endAge());
    private static final Column<Lifelong> STATUS = label(
            "status",
            "One of ok, emptied, pooled, not-converged and incomplete",
            r -> r.ages().status());

    public static final Table<StateFertility> FERTILITY_RATES = new Table<>(
            "fertility_rates",
            FERTILITY,
            "Partial and influenced fertility rates by cell",
            List.of(
                    Column.YEAR,
                    Column.COHORT,
                    AGE,
                    text("state", "The parent's state, or all for their total", StateFertility::state)),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    AGE_WIDTH,
                    number("children", "children", "Children born; NULL for given rates", r -> r.of().children()),
                    number("exposure", "years", "Person-years lived; NULL for given rates", r -> r.of().exposure()),
                    number(
                            "partial",
                            "per year",
                            "Children over exposure: fertility without mortality",
                            r -> r.of().rate().partial()),
                    number(
                            "partial_se",
                            "per year",
                            "Standard error of the partial rate",
                            r -> Math.sqrt(r.of().rate().partialVariance())),
                    number(
                            "influenced",
                            "per year",
                            "Yearly children per parent alive at the start of the cell",
                            r -> r.of().rate().influenced()),
                    number(
                            "influenced_se",
                            "per year",
                            "Standard error of the influenced rate",
                            r -> Math.sqrt(r.of().rate().influencedVariance())),
                    number(
                            "mean_multiplicity",
                            "children",
                            "Children per confinement; NULL if there was none",
                            r -> r.of().rate().meanMultiplicity()),
                    label("status", "One of ok, emptied, pooled and not-converged", r -> r.of().status())));

    public static final Table<Measures> REPRODUCTION = new Table<>(
            "reproduction",
            FERTILITY,
            "Total fertility and reproduction rates of periods and cohorts",
            List.of(PERIOD, COHORT),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    FROM_AGE,
                    TO_AGE,
                    number(
                            "tfr",
                            "children",
                            "Total fertility rate",
                            r -> r.measures().tfr().value()),
                    number(
                            "tfr_se",
                            "children",
                            "Standard error of tfr",
                            r -> r.measures().tfr().standardError()),
                    number(
                            "grr",
                            "daughters",
                            "Gross reproduction rate",
                            r -> r.measures().grr().value()),
                    number(
                            "grr_se",
                            "daughters",
                            "Standard error of grr",
                            r -> r.measures().grr().standardError()),
                    number(
                            "nrr",
                            "daughters",
                            "Net reproduction rate, from the influenced rates",
                            r -> r.measures().nrr().value()),
                    number(
                            "nrr_se",
                            "daughters",
                            "Standard error of nrr",
                            r -> r.measures().nrr().standardError()),
                    number(
                            "nrr_conventional",
                            "daughters",
                            "Net reproduction rate from the partial rates",
                            r -> r.measures().nrrConventional().value()),
                    number(
                            "nrr_conventional_se",
                            "daughters",
                            "Standard error of nrr_conventional",
                            r -> r.measures().nrrConventional().standardError()),
                    number(
                            "mean_age",
                            "years",
                            "Mean age at childbearing, without mortality; NULL with no births",
                            r -> r.measures().meanAge()),
                    STATUS));

    public static final Table<Parity> CONFINEMENT_DISTRIBUTION = new Table<>(
            "confinement_distribution",
            FERTILITY,
            "Chances of each number of confinements over the fertile ages",
            List.of(
                    PERIOD,
                    COHORT,
                    integer(
                            "confinements",
                            "events",
                            "Number of confinements; 20 is 20 or more",
                            Parity::confinements)),
            List.of(
                    YEAR_WIDTH,
                    COHORT_WIDTH,
                    FROM_AGE,
                    TO_AGE,
                    number(
                            "surviving",
                            "",
                            "Chance of that many, and of surviving to to_age (Hoem's P)",
                            r -> r.chances().surviving(r.confinements())),
                    number(
                            "dying",
                            "",
                            "Chance of that many, and of dying before to_age (Hoem's Q)",
                            r -> r.chances().dying(r.confinements())),
                    number(
                            "probability",
                            "",
                            "Chance of that many (Hoem's R)",
                            r -> r.chances().probability(r.confinements())),
                    number(
                            "without_mortality",
                            "",
                            "Chance of that many if nobody died",
                            r -> r.chances().withoutMortality(r.confinements())),
                    STATUS));

    static final List<Table<?>> ALL = List.of(FERTILITY_RATES, REPRODUCTION, CONFINEMENT_DISTRIBUTION);

    private FertilityTables() {}
}
