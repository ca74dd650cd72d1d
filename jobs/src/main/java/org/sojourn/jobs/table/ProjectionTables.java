package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.PROJECT;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Moments;

/** The tables that {@code project} writes. */
public final class ProjectionTables {
    /** A year of a scenario. */
    public record When(String scenario, int year) {}

    /** A number of persons, and the status of the rates behind it. */
    public record Projected(Moments moments, Status ofRates) {
        public String status() {
            return Double.isNaN(moments.variance()) ? "too-many-states" : Names.of(ofRates);
        }
    }

    public record ByAge(When when, int age, String state, Projected persons) {}

    public record Total(When when, String state, Projected persons, double pooledShare) {}

    public record GrandTotal(When when, Projected persons) {}

    public record StatePair(When when, String state, String otherState, double covariance, Status status) {}

    public record Coefficient(
            When when, int age, String fromState, String toState, double coefficient, Status status) {}

    public record Components(
            When when,
            String state,
            double opening,
            double births,
            double deaths,
            double arrivals,
            double departures,
            double transitionsIn,
            double transitionsOut,
            double closing,
            double agedOut,
            Status status,
            double adjustment) {}

    public record Backtest(
            When when,
            String state,
            Projected persons,
            double observed,
            double error,
            @Nullable Integer held) {}

    public record Checked(int age, String state, double observed, double expected, double chiSquare, String status) {}

    private static final String CHANCE =
            "; covers chance among individuals, not the sampling error of the rates or any change in them";
    private static final String BOTH =
            "; covers chance among individuals and the sampling error of the rates, not any change in the rates";

    private static final Column SCENARIO = text("scenario", "Name of the scenario; the default is base");
    private static final Column YEAR = integer("year", "year", "The population is that of 1 January");
    private static final Column AGE = integer("age", "years", "Lowest age of the group");
    private static final Column STATE = text("state", "Live state");
    private static final Column STATE_OR_ALL = text("state", "Live state, or all for their total");
    private static final Column MEAN = number("mean", "persons", "Expected number");
    private static final Column VARIANCE =
            number("variance", "persons squared", "Variance from chance among individuals, were the rates known");
    private static final Column VARIANCE_RATES = number(
            "variance_rates",
            "persons squared",
            "What the sampling error of estimated rates and observed entrants adds; 0 where they are given");
    private static final Column LOWER = number("lower", "persons", "Lower 95% limit, never negative" + BOTH);
    private static final Column UPPER = number("upper", "persons", "Upper 95% limit" + BOTH);
    private static final Column STATUS = text(
            "status",
            "ok; pooled, emptied or not-converged if it rests on any such rate; too-many-states if it has no variance");

    static final Column ADJUSTMENT = number(
            "adjustment",
            "persons",
            "The part of arrivals less departures that projection.add_up_to makes; 0 without that key");

    public static final Table<ByAge> PROJECTION = Table.of(ByAge.class, "projection", PROJECT)
            .holding("The projected population by age and state")
            .keys(SCENARIO, YEAR, AGE, STATE)
            .values(
                    MEAN,
                    VARIANCE,
                    number("lower", "persons", "Lower 95% limit, never negative" + CHANCE),
                    number("upper", "persons", "Upper 95% limit" + CHANCE),
                    STATUS);

    public static final Table<Total> TOTALS = Table.of(Total.class, "projection_totals", PROJECT)
            .holding("The projected population over all ages")
            .keys(SCENARIO, YEAR, STATE_OR_ALL)
            .values(
                    MEAN,
                    VARIANCE,
                    VARIANCE_RATES,
                    LOWER,
                    UPPER,
                    number(
                            "pooled_share",
                            "",
                            "Share of the projected person-years that are lived under borrowed rates"),
                    STATUS);

    public static final Table<GrandTotal> OVERALL = Table.of(GrandTotal.class, "projection_overall", PROJECT)
            .holding(
                    "The projected population of both sexes together (sex is NULL), and of all strata (every by column is NULL)")
            .keys(SCENARIO, YEAR)
            .values(MEAN, VARIANCE, VARIANCE_RATES, LOWER, UPPER, STATUS);

    public static final Table<StatePair> COVARIANCES = Table.of(StatePair.class, "projection_covariances", PROJECT)
            .holding("Covariances between the totals of the states")
            .keys(SCENARIO, YEAR, STATE, text("other_state", "Live state"))
            .values(number("covariance", "persons squared", "Covariance from chance among individuals"), STATUS);

    public static final Table<Coefficient> COEFFICIENTS = Table.of(
                    Coefficient.class, "projection_coefficients", PROJECT)
            .holding("Projection coefficients of the base year's age groups; see the key projection.coefficients")
            .keys(
                    SCENARIO,
                    YEAR,
                    integer("age", "years", "Lowest age of the group in the base year"),
                    text("from_state", "State in the base year"),
                    text("to_state", "State in the projected year"))
            .values(number("coefficient", "", "Probability that a person of the group is then in that state"), STATUS);

    public static final Table<Components> COMPONENTS = Table.of(Components.class, "projection_components", PROJECT)
            .holding(
                    "Expected components of change in every year: the opening population and the flows give the closing one")
            .keys(SCENARIO, integer("year", "year", "Calendar year of the flows"), STATE_OR_ALL)
            .values(
                    number("opening", "persons", "Population on 1 January"),
                    number("births", "persons", "Children born into the stratum"),
                    number("deaths", "persons", "Transitions into absorbing states"),
                    number(
                            "arrivals",
                            "persons",
                            "Entrants from outside and from regions that are other strata, and a positive adjustment"),
                    number(
                            "departures",
                            "persons",
                            "Exits, moves to regions that are other strata, negative entrants, aged_out, and a negative adjustment"),
                    number("transitions_in", "persons", "From other live states; moves too, where regions are states"),
                    number("transitions_out", "persons", "To other live states; moves too, where regions are states"),
                    number("closing", "persons", "Population on 1 January of the next year"),
                    number("aged_out", "persons", "The part of the departures that reached max_age"),
                    STATUS,
                    ADJUSTMENT);

    public static final Table<Backtest> BACKTEST = Table.of(Backtest.class, "projection_backtest", PROJECT)
            .holding("Projected against observed totals, for the projected years that the input has stocks of")
            .keys(SCENARIO, YEAR, STATE_OR_ALL)
            .values(
                    number("projected", "persons", "Expected number").at("persons.moments.mean"),
                    number("observed", "persons", "The stock below max_age"),
                    number("error", "persons", "Projected less observed"),
                    LOWER,
                    UPPER,
                    integer("held", "", "1 if the observed number lies within the limits, else 0"),
                    STATUS);

    public static final Table<Checked> MODEL_CHECK = Table.of(Checked.class, "model_check", PROJECT)
            .holding("The base population beside the life table from entry, within each age group that has persons")
            .keys(AGE, STATE)
            .values(
                    number("observed", "persons", "Base population"),
                    number(
                            "expected",
                            "persons",
                            "The age group's persons, shared among the states as in the life table"),
                    number("chi_square", "", "Pearson's term; those of an age group add up to its chi-square"),
                    text("status", "ok; unreachable if the life table from entry puts nobody where these persons are"));

    static final List<Table<?>> ALL =
            List.of(PROJECTION, TOTALS, OVERALL, COVARIANCES, COEFFICIENTS, COMPONENTS, BACKTEST, MODEL_CHECK);

    private ProjectionTables() {}
}
