package org.sojourn.jobs.stage.semimarkov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class SemiMarkovStageTest {
    private static final Path BELGIUM = Sojourn.ROOT.resolve("data-samples/belgian-women-1970");
    private static final String WOMEN = """
            states: [single, married, widowed, divorced, dead]
            absorbing: [dead]
            input: {rates: '%s/rates.csv'}
            semi_markov: {entry_ages: [20], durations: 4, conversion: linear}
            """.formatted(BELGIUM);

    @TempDir
    Path folder;

    /** Section 3b adds figures that it has rounded to six digits, hence the tolerance. */
    @Test
    void givesRajultonsWorkedExample() {
        Sojourn.run(folder, WOMEN).succeeded();

        assertThat(new double[] {
                    passage("first_passage", 2, "single", "married"),
                    passage("density", 2, "single", "married"),
                    passage("first_passage", 2, "married", "divorced"),
                    passage("first_passage", 2, "divorced", "married"),
                    passage("renewal_density", 2, "single", "widowed"),
                    passage("renewal_density", 3, "widowed", "married"),
                    passage("visits", 2, "widowed", "married"),
                    passage("state_probability", 4, "single", "single"),
                    number("select stay_probability from stays where duration = 4 and state = 'married'")
                })
                .containsExactly(
                        new double[] {.414237, .213266, .004103, .333793, .000106, .081807, .189375, .298218, .985008},
                        within(2e-6));
        assertThat(number("select mean_stay from stays where duration = 4 and state = 'married'"))
                .as("table 6")
                .isCloseTo(3.967, within(5e-4));
        assertThat(Duck.rows(out(), "select count(*), count(renewal_density), count(visits) from passages"))
                .as("4 durations, 4 origins and 5 states, of which death has no renewals")
                .containsExactly("80,64,64");
    }

    @Test
    void givesTheHernesCurveOfTable8() {
        Sojourn.run(folder, """
                states: [single, married]
                absorbing: [married]
                input: {rates: '%s/first-marriage.csv'}
                semi_markov: {entry_ages: [20], durations: 24, conversion: linear}
                """.formatted(BELGIUM)).succeeded();

        assertThat(Duck.rows(
                        out(),
                        "select round(a, 6), round(b, 6), round(k, 4), round(ability, 6), round(asymptote, 6), status"
                                + " from hernes where method = 'three-point'"))
                .containsExactly("0.021742,0.814673,17.0717,0.784728,0.944665,ok");
        assertThat(Duck.rows(out(), "select method from hernes order by rmse"))
                .containsExactly("least-squares", "three-point");
    }

    @Test
    void nothingIsFittedToImproperChances() {
        Sojourn.write(folder, "steep.csv", "age,from_state,to_state,rate\n0,single,married,3\n");
        Sojourn.run(folder, WOMEN, "--set=input.rates=steep.csv").succeeded();

        assertThat(passage("first_passage", 1, "single", "married")).isCloseTo(2 * 3.0 / (2 + 3), within(1e-15));
        assertThat(Duck.rows(out(), "select distinct status from stays where state = 'single'"))
                .containsExactly("improper");
        assertThat(Duck.rows(out(), "select distinct a, status from hernes")).containsExactly(",improper");
    }

    @Test
    void agesWithoutRatesAreRefusedByName() {
        Sojourn.run(folder, WOMEN, "--set=semi_markov.entry_ages=[12, 18]").refused(3, "ages 12 to 15, 18 to 19");
        Sojourn.command("check", folder.resolve("run.yaml"), "--set=semi_markov.entry_ages=19")
                .refused(3, "at age 19,");
        Sojourn.run(folder, WOMEN, "--set=semi_markov.rates=age-and-duration").refused(2, "only individual records");
    }

    /** The standard error of 1 − exp(−H) is exp(−H) √Σ (events / exposure²), with H the sum of the yearly rates. */
    @Test
    void onlyRatesByDurationRecoverADivorceRateThatPeaks() {
        simulate(60_000);
        String[] onePeriod = {"estimate.years=30", "semi_markov={entry_ages: [25], durations: 15}"};
        double[] factors = {.1, .1, 1, 1, 4, 4, 4, 4, 1, 1, 1, 1, .25, .25, .25};

        run("run", onePeriod).succeeded();
        assertThat(out().resolve("duration_exposures")).doesNotExist();
        double[] byAge =
                column("select first_passage from passages where from_state = 'married' and to_state = 'divorced'");
        run("run", onePeriod[0], onePeriod[1], "semi_markov.rates=age-and-duration")
                .succeeded();
        double[] byDuration =
                column("select first_passage from passages where from_state = 'married' and to_state = 'divorced'");
        double[] errors = column("select se from duration_intensities where from_state = 'married' and status = 'ok'");

        double hazard = 0;
        double variance = 0;
        double worstByAge = 0;
        for (int t = 0; t < factors.length; t++) {
            hazard += 0.02 * factors[t];
            variance += errors[t] * errors[t];
            double truth = 1 - Math.exp(-hazard);
            double error = Math.exp(-hazard) * Math.sqrt(variance);
            assertThat(byDuration[t]).as("duration %d", t + 1).isCloseTo(truth, within(3 * error));
            worstByAge = Math.max(worstByAge, Math.abs(byAge[t] - truth) / error);
        }
        assertThat(worstByAge).isGreaterThan(10);
        assertThat(Duck.rows(out(), "select distinct state, status from stays order by all"))
                .as("nobody becomes single at 25")
                .containsExactly("married,ok", "single,pooled");
    }

    @Test
    void anUnfinishedCohortHasTheDurationsThatItHasLived() {
        simulate(2000);
        String[] cohorts = {"estimate.cell=age-cohort", "window.to=2010"};
        Sojourn.Result result = run("run", cohorts[0], cohorts[1], "semi_markov={entry_ages: [20], durations: 10}");

        assertThat(result.succeeded().out()).contains("unfinished cohorts");
        assertThat(Duck.rows(out(), "select min(cohort), max(cohort), max(duration) from stays"))
                .as("the cohorts that pass the whole age of 20 from 1995 to 2009")
                .containsExactly("1975,1988,10");
        assertThat(Duck.rows(out(), "select distinct durations from hernes where cohort = 1986"))
                .as("all have passed the ages 20 to 22 by the end of 2009")
                .containsExactly("3");
        run("semi-markov", cohorts[0], cohorts[1], "semi_markov={entry_ages: [45], durations: 5}")
                .refused(3, "ages 45 to 49");
    }

    @Test
    void stateProbabilitiesAddUpWithRegionsAsStatesAndInParallelograms() {
        simulate(
                3000,
                "--set=by=[region]",
                "--set=simulation.regions=2",
                "--set=input.rates=" + Sojourn.write(folder, "rates.csv", """
                age,from_state,to_state,rate
                0,single,married,0.1
                0,single,move,0.1
                0,married,divorced,0.02
                """));
        String section = "semi_markov={entry_ages: [0, 10], durations: 8, min_exposure: 5}";
        String worstSum = "select max(abs(s - 1)) from (select sum(state_probability) s from passages"
                + " group by region, year, cohort, entry_age, duration, from_state)";

        run(
                        "run",
                        section,
                        "estimate={cell: period-cohort, years: 5, cohorts: 5}",
                        "semi_markov.rates=age-and-duration")
                .succeeded();
        assertThat(number(worstSum)).isLessThan(1e-12);
        assertThat(
                        Duck.rows(
                                out(),
                                "select distinct year_width, cohort_width from duration_intensities where status = 'ok' order by all"))
                .containsExactly("5,", ",5");

        run("run", section, "estimate={space: state-region, years: 30}").succeeded();
        assertThat(number(worstSum)).isLessThan(1e-12);
        assertThat(Duck.rows(
                        out(), "select distinct to_state from passages where from_state = 'married@0001' order by 1"))
                .as("the married do not move")
                .containsExactly("divorced", "married@0001");
        run("run", section, "estimate.space=region", "semi_markov.rates=age-and-duration")
                .refused(2, "estimate.space");
    }

    private void simulate(int persons, String... options) {
        Path config = Sojourn.ROOT.resolve("conf/simulate-divorce.yaml");
        Stream<Object> args = Stream.of("simulate", config, "--persons", persons, "--out", folder.resolve("register"));
        Sojourn.command(Stream.concat(args, Arrays.stream(options)).toArray()).succeeded();
    }

    private Sojourn.Result run(String command, String... overrides) {
        Stream<Object> args = Stream.of(command, folder.resolve("register/run.yaml"), "--out", out());
        return Sojourn.command(Stream.concat(args, Arrays.stream(overrides).map("--set="::concat))
                .toArray());
    }

    private double passage(String column, int duration, String from, String to) {
        return number("select %s from passages where duration = %s and from_state = '%s' and to_state = '%s'"
                .formatted(column, duration, from, to));
    }

    private double[] column(String sql) {
        return Duck.rows(out(), sql + " order by duration").stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private double number(String sql) {
        return Duck.number(out(), sql);
    }

    private Path out() {
        return folder.resolve("out");
    }
}
