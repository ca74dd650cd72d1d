package org.sojourn.jobs.table;

import static org.sojourn.jobs.table.Column.integer;
import static org.sojourn.jobs.table.Column.number;
import static org.sojourn.jobs.table.Column.text;
import static org.sojourn.jobs.table.StageName.PROJECT;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.Names;
import org.sojourn.model.markov.Status;
import org.sojourn.model.projection.Change.Component;
import org.sojourn.model.projection.Moments;

/** The tables that {@code project} writes. */
public final class ProjectionTables {
    /** A row of one scenario and year. */
    interface Projected {
        String scenario();

        int year();

        Status status();
    }

    /** A row with a number of persons, which in a large state space has no variance. */
    interface Counted extends Projected {
        Moments moments();
    }

    public record ByAge(String scenario, int year, int age, String state, Moments moments, Status status)
            implements Counted {}

    public record Total(String scenario, int year, String state, Moments moments, double pooledShare, Status status)
            implements Counted {}

    public record GrandTotal(String scenario, int year, Moments moments, Status status) implements Counted {}

    public record StatePair(
            String scenario, int year, String state, String otherState, double covariance, Status status)
            implements Projected {}

    public record Coefficient(
            String scenario, int year, int age, String fromState, String toState, double coefficient, Status status)
            implements Projected {}

    public record Components(
            String scenario, int year, String state, ToDoubleFunction<Component> persons, Status status)
            implements Projected {}

    public record Backtest(String scenario, int year, String state, Moments moments, double observed, Status status)
            implements Counted {
        @Nullable
        Integer held() {
            return Double.isNaN(moments.variance()) ? null : moments.holds(observed) ? 1 : 0;
        }
    }

    public record Checked(int age, String state, double observed, double expected, double chiSquare) {}

    private static final String CHANCE =
            "; covers chance among individuals, not the sampling error of the rates or any change in them";
    private static final String BOTH =
            "; covers chance among individuals and the sampling error of the rates, not any change in the rates";

    private static final Column<Projected> SCENARIO =
            text("scenario", "Name of the scenario; the default is base", Projected::scenario);
    private static final Column<Projected> YEAR =
            integer("year", "year", "The population is that of 1 January", Projected::year);
    private static final Column<Counted> MEAN =
            number("mean", "persons", "Expected number", r -> r.moments().mean());
    private static final Column<Counted> VARIANCE = number(
            "variance",
            "persons squared",
            "Variance from chance among individuals, were the rates known",
            r -> r.moments().variance());
    private static final Column<Counted> VARIANCE_RATES = number(
            "variance_rates",
            "persons squared",
            "What the sampling error of estimated rates and observed entrants adds; 0 where they are given",
            r -> r.moments().varianceRates());
    private static final Column<Counted> LOWER = number(
            "lower",
            "persons",
            "Lower 95% limit, never negative" + BOTH,
            r -> r.moments().lower());
    private static final Column<Counted> UPPER = number(
            "upper", "persons", "Upper 95% limit" + BOTH, r -> r.moments().upper());
    private static final Column<Projected> STATUS = text(
            "status",
            "ok; pooled, emptied or not-converged if it rests on any such rate; too-many-states if it has no variance",
            r -> r instanceof Counted row && Double.isNaN(row.moments().variance())
                    ? "too-many-states"
                    : Names.of(r.status()));

    public static final Table<ByAge> PROJECTION = new Table<>(
            "projection",
            PROJECT,
            "The projected population by age and state",
            List.of(
                    SCENARIO,
                    YEAR,
                    integer("age", "years", "Lowest age of the group", ByAge::age),
                    text("state", "Live state", ByAge::state)),
            List.of(
                    MEAN,
                    VARIANCE,
                    number(
                            "lower",
                            "persons",
                            "Lower 95% limit, never negative" + CHANCE,
                            r -> r.moments().lower()),
                    number(
                            "upper",
                            "persons",
                            "Upper 95% limit" + CHANCE,
                            r -> r.moments().upper()),
                    STATUS));

    public static final Table<Total> TOTALS = new Table<>(
            "projection_totals",
            PROJECT,
            "The projected population over all ages",
            List.of(SCENARIO, YEAR, text("state", "Live state, or all for their total", Total::state)),
            List.of(
                    MEAN,
                    VARIANCE,
                    VARIANCE_RATES,
                    LOWER,
                    UPPER,
                    number(
                            "pooled_share",
                            "",
                            "Share of the projected person-years that are lived under borrowed rates",
                            Total::pooledShare),
                    STATUS));

    public static final Table<GrandTotal> OVERALL = new Table<>(
            "projection_overall",
            PROJECT,
            "The projected population of both sexes together (sex is NULL), and of all strata (every by column is NULL)",
            List.of(SCENARIO, YEAR),
            List.of(MEAN, VARIANCE, VARIANCE_RATES, LOWER, UPPER, STATUS));

    public static final Table<StatePair> COVARIANCES = new Table<>(
            "projection_covariances",
            PROJECT,
            "Covariances between the totals of the states",
            List.of(
                    SCENARIO,
                    YEAR,
                    text("state", "Live state", StatePair::state),
                    text("other_state", "Live state", StatePair::otherState)),
            List.of(
                    number(
                            "covariance",
                            "persons squared",
                            "Covariance from chance among individuals",
                            StatePair::covariance),
                    STATUS));

    public static final Table<Coefficient> COEFFICIENTS = new Table<>(
            "projection_coefficients",
            PROJECT,
            "Projection coefficients of the base year's age groups; see the key projection.coefficients",
            List.of(
                    SCENARIO,
                    YEAR,
                    integer("age", "years", "Lowest age of the group in the base year", Coefficient::age),
                    text("from_state", "State in the base year", Coefficient::fromState),
                    text("to_state", "State in the projected year", Coefficient::toState)),
            List.of(
                    number(
                            "coefficient",
                            "",
                            "Probability that a person of the group is then in that state",
                            Coefficient::coefficient),
                    STATUS));

    public static final Table<Components> COMPONENTS = new Table<>(
            "projection_components",
            PROJECT,
            "Expected components of change in every year: the opening population and the flows give the closing one",
            List.of(
                    SCENARIO,
                    integer("year", "year", "Calendar year of the flows", Components::year),
                    text("state", "Live state, or all for their total", Components::state)),
            List.of(
                    number(
                            "opening",
                            "persons",
                            "Population on 1 January",
                            r -> r.persons().applyAsDouble(Component.START)),
                    number(
                            "births",
                            "persons",
                            "Children born into the stratum",
                            r -> r.persons().applyAsDouble(Component.BIRTHS)),
                    number(
                            "deaths",
                            "persons",
                            "Transitions into absorbing states",
                            r -> r.persons().applyAsDouble(Component.DEATHS)),
                    number(
                            "arrivals",
                            "persons",
                            "Entrants from outside, and from regions that are other strata",
                            r -> r.persons().applyAsDouble(Component.ARRIVALS)),
                    number(
                            "departures",
                            "persons",
                            "Exits, moves to regions that are other strata, and aged_out",
                            r -> r.persons().applyAsDouble(Component.DEPARTURES)),
                    number(
                            "transitions_in",
                            "persons",
                            "From other live states; moves too, where regions are states",
                            r -> r.persons().applyAsDouble(Component.TRANSITIONS_IN)),
                    number(
                            "transitions_out",
                            "persons",
                            "To other live states; moves too, where regions are states",
                            r -> r.persons().applyAsDouble(Component.TRANSITIONS_OUT)),
                    number(
                            "closing",
                            "persons",
                            "Population on 1 January of the next year",
                            r -> r.persons().applyAsDouble(Component.END)),
                    number(
                            "aged_out",
                            "persons",
                            "The part of the departures that reached max_age",
                            r -> r.persons().applyAsDouble(Component.AGED_OUT)),
                    STATUS));

    public static final Table<Backtest> BACKTEST = new Table<>(
            "projection_backtest",
            PROJECT,
            "Projected against observed totals, for the projected years that the input has stocks of",
            List.of(SCENARIO, YEAR, text("state", "Live state, or all for their total", Backtest::state)),
            List.of(
                    number(
                            "projected",
                            "persons",
                            "Expected number",
                            r -> r.moments().mean()),
                    number("observed", "persons", "The stock below max_age", Backtest::observed),
                    number(
                            "error",
                            "persons",
                            "Projected less observed",
                            r -> r.moments().mean() - r.observed()),
                    LOWER,
                    UPPER,
                    integer("held", "", "1 if the observed number lies within the limits, else 0", Backtest::held),
                    STATUS));

    public static final Table<Checked> MODEL_CHECK = new Table<>(
            "model_check",
            PROJECT,
            "The base population beside the life table from entry, within each age group that has persons",
            List.of(
                    integer("age", "years", "Lowest age of the group", Checked::age),
                    text("state", "Live state", Checked::state)),
            List.of(
                    number("observed", "persons", "Base population", Checked::observed),
                    number(
                            "expected",
                            "persons",
                            "The age group's persons, shared among the states as in the life table",
                            Checked::expected),
                    number(
                            "chi_square",
                            "",
                            "Pearson's term; those of an age group add up to its chi-square",
                            Checked::chiSquare),
                    text(
                            "status",
                            "ok; unreachable if the life table from entry puts nobody where these persons are",
                            r -> Double.isFinite(r.chiSquare()) ? "ok" : "unreachable")));

    static final List<Table<?>> ALL =
            List.of(PROJECTION, TOTALS, OVERALL, COVARIANCES, COEFFICIENTS, COMPONENTS, BACKTEST, MODEL_CHECK);

    private ProjectionTables() {}
}
