package org.sojourn.jobs.report;

import static org.sojourn.jobs.report.Excerpt.Kind.DETAIL;
import static org.sojourn.jobs.report.Excerpt.Kind.OVERVIEW;
import static org.sojourn.jobs.report.Excerpt.Kind.PARAMETERS;
import static org.sojourn.jobs.table.AggregateTables.STOCKS;
import static org.sojourn.jobs.table.EstimateTables.INTENSITIES;
import static org.sojourn.jobs.table.FertilityTables.FERTILITY_RATES;
import static org.sojourn.jobs.table.FertilityTables.REPRODUCTION;
import static org.sojourn.jobs.table.LifeTableTables.EXPECTANCIES;
import static org.sojourn.jobs.table.LifeTableTables.LIFE_TABLE;
import static org.sojourn.jobs.table.ProjectionTables.BACKTEST;
import static org.sojourn.jobs.table.ProjectionTables.COMPONENTS;
import static org.sojourn.jobs.table.ProjectionTables.MODEL_CHECK;
import static org.sojourn.jobs.table.ProjectionTables.OVERALL;
import static org.sojourn.jobs.table.ProjectionTables.PROJECTION;
import static org.sojourn.jobs.table.ProjectionTables.TOTALS;
import static org.sojourn.jobs.table.ScheduleTables.SCHEDULES;
import static org.sojourn.jobs.table.SemiMarkovTables.HERNES;
import static org.sojourn.jobs.table.SemiMarkovTables.PASSAGES;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.config.ProjectionSettings;
import org.sojourn.jobs.config.States;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.table.Row;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.geography.Stratum;

/** What the report takes from the tables. The excerpts share 18.4 MB, which leaves room for the page under 20 MB. */
final class Excerpts {
    private static final String PERIOD = "year cohort year_width cohort_width ";
    private static final String STOCK = "cohort year state count";
    private static final String RATE =
            PERIOD + "age age_width from_state to_state events exposure rate lower upper status";
    private static final String USED_RATE = PERIOD + "age to_age from_state to_state rate";
    private static final String SURVIVORS = PERIOD + "start_age age state survivors status";
    private static final String EXPECTANCY = PERIOD + "age from_state state to_age years lower upper status";
    private static final String FERTILITY = PERIOD + "age age_width state partial partial_se influenced status";
    private static final String FERTILITY_SUMS = PERIOD + "from_age to_age tfr tfr_se nrr nrr_se status";
    private static final String PASSAGE = PERIOD + "entry_age duration from_state to_state first_passage status";
    private static final String CURVE = PERIOD + "entry_age from_state to_state method a b k status";
    private static final String COMPARISON = "scenario year state projected observed lower upper status";

    /** The stocks summed over all the {@code by} columns but sex. */
    static final Excerpt TOTAL_STOCKS = Excerpt.of("total_stocks", STOCKS, OVERVIEW, 400, STOCK);

    private Excerpts() {}

    static List<Excerpt> of(Config config, Manifest manifest, Ranking ranking) {
        int lastYear = config.window() == null ? 0 : config.window().to();
        int baseYear =
                Contents.setting(manifest, StageName.PROJECT, "base_year").asInt();
        Predicate<Row> state = row -> ranking.shows(row.text("state"));
        Predicate<Row> origin = row -> ranking.shows(row.text("from_state"));
        Predicate<Row> transition = origin.and(row -> ranking.shows(row.text("to_state")));
        Predicate<Row> total = row -> row.text("state").equals(States.ALL);
        boolean smoothed = Contents.setting(manifest, StageName.ESTIMATE, "smoothing")
                .asText()
                .equals("regional");
        List<Excerpt> excerpts = new ArrayList<>(List.of(
                Excerpt.of("stocks", STOCKS, DETAIL, 1200, STOCK).where(state),
                Excerpt.of("last_stocks", STOCKS, OVERVIEW, 1000, STOCK)
                        .where(state.and(row -> row.integer("year") == lastYear)),
                Excerpt.of("intensities", INTENSITIES, DETAIL, smoothed ? 3000 : 5300, RATE)
                        .where(transition),
                Excerpt.of("life_table", LIFE_TABLE, DETAIL, 1400, SURVIVORS)
                        .where(state.and(row -> row.text("start_state").equals(States.ALL))),
                Excerpt.of("total_expectancies", EXPECTANCIES, OVERVIEW, 2600, EXPECTANCY)
                        .where(atStartAges(manifest).and(total)),
                Excerpt.of("expectancies", EXPECTANCIES, DETAIL, 800, EXPECTANCY)
                        .where(atStartAges(manifest)
                                .and(total.negate())
                                .and(origin)
                                .and(state)),
                Excerpt.of("fertility_rates", FERTILITY_RATES, DETAIL, 700, FERTILITY)
                        .where(state),
                Excerpt.of("reproduction", REPRODUCTION, OVERVIEW, 600, FERTILITY_SUMS),
                Excerpt.of("passages", PASSAGES, DETAIL, 900, PASSAGE)
                        .where(transition.and(row -> !row.text("from_state").equals(row.text("to_state")))),
                Excerpt.of("hernes", HERNES, PARAMETERS, 700, CURVE).where(transition),
                Excerpt.of("projection", PROJECTION, DETAIL, 600, "scenario year age state mean status")
                        .where(state),
                Excerpt.of("projection_totals", TOTALS, OVERVIEW, 900, "scenario year state mean lower upper status"),
                Excerpt.of("projection_base", COMPONENTS, OVERVIEW, 300, "year state opening")
                        .where(row -> row.integer("year") == baseYear)
                        .where(row -> row.text("scenario").equals(ProjectionSettings.BASE)),
                Excerpt.of("projection_overall", OVERALL, OVERVIEW, 100, "scenario year mean lower upper status")
                        .where(row -> row.stratum().equals(Stratum.everyone(config.by()))),
                Excerpt.of("projection_backtest", BACKTEST, OVERVIEW, 400, COMPARISON),
                Excerpt.of("model_check", MODEL_CHECK, DETAIL, 500, "age state observed expected chi_square status")
                        .where(state)));
        if (smoothed) {
            // The cohorts of period-cohort cells have schedules too, but their rates are drawn by period.
            boolean byAge = config.estimate().cell().isCutByAge();
            excerpts.add(Excerpt.of("schedules", SCHEDULES.rates(), DETAIL, 2300, USED_RATE)
                    .where(transition.and(row -> byAge || row.optionalInteger("year") != null)));
        }
        return excerpts;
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
}
