package org.sojourn.jobs.report;

import static org.sojourn.jobs.report.Excerpt.Kind.DETAIL;
import static org.sojourn.jobs.report.Excerpt.Kind.OVERVIEW;
import static org.sojourn.jobs.report.Excerpt.Kind.PARAMETERS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.EstimateTables;
import org.sojourn.jobs.table.FertilityTables;
import org.sojourn.jobs.table.LifeTableTables;
import org.sojourn.jobs.table.ProjectionTables;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.SemiMarkovTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.jobs.table.Table;
import org.sojourn.model.internal.geography.Stratum;

/** What the report takes from the tables. The excerpts share 18.4 MB, which leaves room for the page under 20 MB. */
final class Excerpts {
    /** The stocks summed over all the {@code by} columns but sex. */
    static final Excerpt TOTAL_STOCKS =
            excerpt("total_stocks", AggregateTables.STOCKS, OVERVIEW, 400, "cohort year state count", row -> true);

    private static final String PERIOD = "year cohort year_width cohort_width ";
    private static final String EXPECTANCY = PERIOD + "age from_state state to_age years lower upper status";

    private Excerpts() {}

    static List<Excerpt> of(Config config, Manifest manifest, Ranking ranking) {
        int lastYear = config.window() == null ? 0 : config.window().to();
        int baseYear =
                Contents.setting(manifest, StageName.PROJECT, "base_year").asInt();
        Predicate<Row> state = row -> ranking.shows(row.text("state"));
        Predicate<Row> origin = row -> ranking.shows(row.text("from_state"));
        Predicate<Row> transition = origin.and(row -> ranking.shows(row.text("to_state")));
        Predicate<Row> total = row -> row.text("state").equals(States.ALL);
        return List.of(
                excerpt("stocks", AggregateTables.STOCKS, DETAIL, 1200, "cohort year state count", state),
                excerpt(
                        "last_stocks",
                        AggregateTables.STOCKS,
                        OVERVIEW,
                        1000,
                        "cohort year state count",
                        state.and(row -> row.integer("year") == lastYear)),
                excerpt(
                        "intensities",
                        EstimateTables.INTENSITIES,
                        DETAIL,
                        5300,
                        PERIOD + "age age_width from_state to_state events exposure rate lower upper status",
                        transition),
                excerpt(
                        "life_table",
                        LifeTableTables.LIFE_TABLE,
                        DETAIL,
                        1400,
                        PERIOD + "start_age age state survivors status",
                        state.and(row -> row.text("start_state").equals(States.ALL))),
                excerpt(
                        "total_expectancies",
                        LifeTableTables.EXPECTANCIES,
                        OVERVIEW,
                        2600,
                        EXPECTANCY,
                        atStartAges(manifest).and(total)),
                excerpt(
                        "expectancies",
                        LifeTableTables.EXPECTANCIES,
                        DETAIL,
                        800,
                        EXPECTANCY,
                        atStartAges(manifest).and(total.negate()).and(origin).and(state)),
                excerpt(
                        "fertility_rates",
                        FertilityTables.FERTILITY_RATES,
                        DETAIL,
                        700,
                        PERIOD + "age age_width state partial partial_se influenced status",
                        state),
                excerpt(
                        "reproduction",
                        FertilityTables.REPRODUCTION,
                        OVERVIEW,
                        600,
                        PERIOD + "from_age to_age tfr tfr_se nrr nrr_se status",
                        row -> true),
                excerpt(
                        "passages",
                        SemiMarkovTables.PASSAGES,
                        DETAIL,
                        900,
                        PERIOD + "entry_age duration from_state to_state first_passage status",
                        transition.and(row -> !row.text("from_state").equals(row.text("to_state")))),
                excerpt(
                        "hernes",
                        SemiMarkovTables.HERNES,
                        PARAMETERS,
                        700,
                        PERIOD + "entry_age from_state to_state method a b k status",
                        transition),
                excerpt(
                        "projection",
                        ProjectionTables.PROJECTION,
                        DETAIL,
                        600,
                        "scenario year age state mean status",
                        state),
                excerpt(
                        "projection_totals",
                        ProjectionTables.TOTALS,
                        OVERVIEW,
                        900,
                        "scenario year state mean lower upper status",
                        row -> true),
                excerpt(
                        "projection_base",
                        ProjectionTables.COMPONENTS,
                        OVERVIEW,
                        300,
                        "year state opening",
                        row -> row.integer("year") == baseYear
                                && row.text("scenario").equals(ProjectionSettings.BASE)),
                excerpt(
                        "projection_overall",
                        ProjectionTables.OVERALL,
                        OVERVIEW,
                        100,
                        "scenario year mean lower upper status",
                        row -> row.stratum().equals(Stratum.everyone(config.by()))),
                excerpt(
                        "projection_backtest",
                        ProjectionTables.BACKTEST,
                        OVERVIEW,
                        400,
                        "scenario year state projected observed lower upper status",
                        row -> true),
                excerpt(
                        "model_check",
                        ProjectionTables.MODEL_CHECK,
                        DETAIL,
                        500,
                        "age state observed expected chi_square status",
                        state));
    }

    /** Accepts the expectancies at the start ages of the life tables, and at the first age of each of them. */
    private static Predicate<Row> atStartAges(Manifest manifest) {
        List<Integer> startAges = Contents.setting(manifest, StageName.LIFE_TABLE, "start_ages")
                .valueStream()
                .map(JsonNode::asInt)
                .toList();
        return new Predicate<>() {
            private List<?> schedule = List.of();
            private int firstAge;

            @Override
            public boolean test(Row row) {
                List<?> own = Arrays.asList(row.stratum(), row.optionalInteger("year"), row.optionalInteger("cohort"));
                int age = row.integer("age");
                if (!own.equals(schedule)) {
                    schedule = own;
                    firstAge = age;
                }
                return age == firstAge || startAges.contains(age);
            }
        };
    }

    private static Excerpt excerpt(
            String name, Table<?> table, Excerpt.Kind kind, int kilobytes, String columns, Predicate<Row> rows) {
        return new Excerpt(name, table, kind, kilobytes, List.of(columns.split(" ")), rows);
    }
}
