package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Smooths the sample of municipalities, which all have the same true rates. */
class SmoothingTest {
    private static final Path CONFIG = Sojourn.ROOT.resolve("conf/municipal.yaml");
    private static final String E0 =
            "from expectancies where age = 0 and from_state = 'all' and state = 'all' and sex = 'F'";

    @TempDir
    static Path folder;

    @BeforeAll
    static void aggregate() {
        stage("aggregate", "{}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell: age-period, ages: 5",
                "cell: age-cohort, ages: 5, cohorts: 10",
                "cell: period-cohort, cohorts: 10, method: gill",
                "ages: 10, space: state-region"
            })
    void everyKindOfRateIsSmoothedInEveryShape(String cells) {
        stage("estimate", "{smoothing: regional, years: 10, " + cells + "}");
        assertThat(Duck.rows(folder, "select distinct origin, se > 0 from schedules"))
                .containsExactly("smoothed,true");
        assertThat(Duck.rows(folder, "select distinct split_part(to_state, '@', 1) from schedules"))
                .contains("dead", "married", "widowed", "divorced", "exit", "childbirth");
        assertThat(
                        Duck.number(
                                folder,
                                "select count(*) from schedules where to_state like 'married%' and from_state like 'single%' and to_age <= 10"))
                .isZero();
    }

    @Test
    void townsThatAreAlikeComeOutAlikeAndKeepTheirEvents() {
        stage("estimate", "{years: 10}");
        stage("life-table", "{years: 10}");
        double rawSpread = Duck.number(folder, "select stddev(years) " + E0);
        double rawError = Duck.number(folder, "select avg(se) " + E0);
        List<String> cells = Duck.rows(folder, "select sum(hash(i)) from intensities i");

        stage("estimate", "{years: 10, smoothing: regional}");
        stage("life-table", "{years: 10, smoothing: regional}");
        assertThat(Duck.rows(folder, "select sum(hash(i)) from intensities i")).isEqualTo(cells);
        assertThat(Duck.number(folder, "select stddev(years) " + E0)).isLessThan(rawSpread * 0.6);
        // No town can be surer than the country, whose 18 towns have 18 times the deaths.
        assertThat(Duck.number(folder, "select avg(se) " + E0)).isBetween(rawError / Math.sqrt(18), rawError);
        // The typical region has so wide a prior that the fitted events of all regions add up to those observed.
        for (String to : List.of("dead", "married", "move")) {
            double fitted = Duck.number(folder, """
                    select sum(s.rate * i.exposure) from schedules s
                    join intensities i using (sex, region, year, age, from_state, to_state) where to_state = '%s'""".formatted(to));
            assertThat(fitted)
                    .as(to)
                    .isCloseTo(
                            Duck.number(folder, "select sum(events) from intensities where to_state = '" + to + "'"),
                            withinPercentage(0.5));
        }
    }

    /** Were the rates independent, the variance of TFR would be the sum of theirs; shared errors make it several times that. */
    @Test
    void theSharedErrorsReachTheLaterStages() {
        stage("estimate", "{years: 10, smoothing: regional}");
        stage("fertility", "{years: 10, smoothing: regional}");
        double apart = Duck.number(
                folder, "select sum(se * se) from _parent_schedules where to_state = 'childbirth' and sex = 'F'");
        assertThat(Duck.number(folder, "select sum(tfr_se * tfr_se) from reproduction"))
                .isGreaterThan(3 * apart);
    }

    @Test
    void smoothingNeedsRegions() {
        Sojourn.command(
                        "check",
                        Sojourn.ROOT.resolve("conf/life-table.yaml"),
                        "--set",
                        "by=[sex]",
                        "--set",
                        "estimate.smoothing=regional")
                .refused(2, "estimate.smoothing", "'by' does not list region");
    }

    private static void stage(String name, String estimate) {
        Sojourn.command(
                        name,
                        CONFIG,
                        "--out",
                        folder,
                        "--set",
                        "totals=null",
                        "--set",
                        "projection=null",
                        "--set",
                        "estimate=" + estimate)
                .succeeded();
    }
}
