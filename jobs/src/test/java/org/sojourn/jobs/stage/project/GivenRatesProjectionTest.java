package org.sojourn.jobs.stage.project;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class GivenRatesProjectionTest {
    private static final String BY_SEX = """
            states: [alive, dead]
            absorbing: [dead]
            by: [sex, origin]
            input: {rates: rates.csv}
            fertility: {mothers: F, girls_share: 0.4}
            projection: {base_year: 2000, years: [2010], base: base.csv, max_age: 60}
            """;

    private static final String RATES = """
            sex,origin,age,from_state,to_state,rate
            F,a,0,alive,dead,0
            F,a,20,alive,childbirth,0.1
            M,a,0,alive,dead,0
            M,a,20,alive,dead,0.02
            """;

    private static final String BASE = "sex,origin,age,state,count\nF,a,25,alive,100\nM,a,25,alive,50\n";

    @TempDir
    Path folder;

    /** Funck Jensen's tables 4, 5 and 7. */
    @Test
    void thePoliceStudyGivesThePapersFigures() {
        Sojourn.command("run", Sojourn.ROOT.resolve("conf/police.yaml"), "--out", folder.resolve("out"))
                .succeeded();
        assertThat(Duck.rows(
                        folder.resolve("out"),
                        "select state, mean::int, variance::int, variance_rates, status from projection_totals"
                                + " where year = 1990 and scenario = 'base'"))
                .containsExactly("all,10316,9254,0.0,ok", "constable,7617,7438,0.0,ok", "promoted,2699,2298,0.0,ok");
        assertThat(number("select covariance from projection_covariances"
                        + " where year = 1980 and state = 'constable' and other_state = 'promoted'"))
                .isCloseTo(-511, within(0.5));
        assertThat(number("select coefficient from projection_coefficients"
                        + " where year = 1990 and age = 10 and from_state = 'promoted' and to_state = 'promoted'"))
                .isCloseTo(0.244613, within(1e-6));
        assertThat(number("select sum(chi_square) from model_check")).isCloseTo(105, within(0.5));
    }

    /** Births to the base's women are Poisson, 100 × 0.1 × 10 in all, and no child is old enough for more. */
    @Test
    void girlsAndBoysJoinTheirOwnStrata() {
        Sojourn.Result result = run(RATES, BASE).succeeded();
        assertThat(result.out()).contains("it covers chance alone, not any change in the rates");
        double men = 50 * exp(-0.2);
        assertThat(number("select mean from projection_totals where sex = 'F' and state = 'all'"))
                .isCloseTo(100 + 40, within(1e-6));
        assertThat(number("select mean from projection_totals where sex = 'M' and state = 'all'"))
                .isCloseTo(men + 60, within(1e-6));
        assertThat(number("select variance from projection_overall where origin is null"))
                .isCloseTo(100 + men * (1 - exp(-0.2)), within(1e-6));
        assertThat(number("select births from projection_components where sex = 'M' and state = 'all' and year = 2003"))
                .isCloseTo(6, within(1e-6));
    }

    /** The factors of 2004 to 2009 are 1, 1.5, 2, 2, 2 and 2, and before them 1. */
    @Test
    void aScenarioScalesWhatItNames() {
        run(
                        RATES,
                        BASE,
                        "--set",
                        "projection.scenarios={more: [{scale: childbirth, factor: {2004: 1, 2006: 2}}],"
                                + " ageless: [{scale: dead, where: {sex: M}, ages: {from: 20, to: 50}, factor: 0}]}")
                .succeeded();
        assertThat(Duck.rows(
                        folder.resolve("out"),
                        "select scenario, mean::int from projection_overall where origin is null"))
                .containsExactly(
                        "ageless,250",
                        "base," + Math.round(200 + 50 * exp(-0.2)),
                        "more," + Math.round(100 + 10 * 14.5 + 50 * exp(-0.2)));
    }

    /** Entry through birth, against the moment equations of the branching process. */
    @Test
    void withoutSexEveryChildJoins() {
        Sojourn.write(folder, "rates.csv", """
                age,from_state,to_state,rate
                0,alive,dead,0.01
                20,alive,childbirth,0.08
                20,alive,dead,0.01
                40,alive,dead,0.01
                """);
        Sojourn.write(
                folder,
                "base.csv",
                IntStream.range(0, 45)
                        .mapToObj(age -> age + ",alive,100\n")
                        .collect(Collectors.joining("", "age,state,count\n", "")));
        Sojourn.run(folder, """
                        states: [alive, dead]
                        absorbing: [dead]
                        input: {rates: rates.csv}
                        fertility: {}
                        projection: {base_year: 2000, years: [2050], base: base.csv, max_age: 120}
                        """).succeeded();
        BranchingMoments expected = new BranchingMoments(0.01, age -> age >= 20 && age < 40 ? 0.08 : 0, 45, 50);
        assertThat(number("select mean from projection_totals where state = 'all'"))
                .isCloseTo(100 * expected.mean(), withinPercentage(0.05));
        assertThat(number("select variance from projection_totals where state = 'all'"))
                .isCloseTo(100 * expected.variance(), withinPercentage(0.2));
    }

    /** The 50 men of 2000 die at 0.02 a year, and 0.6 of the 100 × 0.1 × 10 children are boys. */
    @Test
    void aBaseOfSeveralYearsGivesThatOfTheBaseYearAndNeedNotNameTheOnlyLiveState() {
        String base = "year,sex,origin,age,count\n1999,M,a,24,51\n2000,F,a,25,100\n2000,M,a,25,50\n2001,M,a,70,49\n";
        run(RATES, base).succeeded();
        assertThat(number("select mean from projection_totals where sex = 'M' and state = 'all'"))
                .isCloseTo(50 * exp(-0.2) + 60, within(1e-6));
        run(RATES, base, "--set", "projection.base_year=2002").refused(3, "base.csv", "no row of", "2002");
    }

    @Test
    void theStageAloneRefusesOtherRatesThanThoseOfTheOutput() {
        run(RATES, BASE).succeeded();
        Path other = Sojourn.write(folder, "other.csv", RATES.replace("0.02", "0.04"));
        Path moved = Sojourn.write(folder, "moved/rates.csv", RATES);
        projectAlone(other).refused(2, "input differs", "Run estimate again");
        projectAlone(moved).succeeded();
    }

    @Test
    void aBaseThatCannotBeProjectedIsRefused() {
        run(RATES, BASE + "F,a,60,alive,1\n").refused(3, "base.csv", "row 4", "'60'", "Raise max_age");
        run(RATES, BASE + "F,b,30,alive,1\n").refused(3, "sex F, origin b", "no rates", "input.rates");
        run(RATES, BASE + "F,a,30,alife,1\n").refused(3, "'alife'", "Did you mean 'alive'");
        run(RATES.replace("M,a,0,alive,dead,0\n", ""), BASE).refused(3, "sex M", "Give rates from age 0");
        run(RATES + "X,a,0,alive,dead,0\n", BASE).refused(2, "projection.sons", "[M, X]");
    }

    @Test
    void aSectionThatCannotBeFollowedIsRefused() {
        refused("ages=4", "2010", "Take 2008 or 2012");
        refused("years=[1999]", "1999", "base_year is 2000");
        refused("entrants=observed", "no flows");
        refused("scenarios={x: {scale: ded, factor: 2}}", "projection.scenarios.x[1].scale", "Did you mean 'dead'");
        refused("scenarios={x: {scale: alive, factor: 2}}", "no known transition");
        refused("scenarios={x: {scale: dead, factor: -1}}", "factor", "from 0");
        refused("scenarios={x: {scale: move, to_region: a, factor: 2}}", "estimate.space");
        refused("scenarios={x: {scale: dead, where: {sex: W}, factor: 2}}", "the sex 'W'");
        refused("scenarios={x: {scale: exit, factor: 2}}", "x[1].scale", "no such transition");
    }

    private Sojourn.Result projectAlone(Path rates) {
        return Sojourn.command(
                "project", folder.resolve("run.yaml"), "--out", folder.resolve("out"), "--set", "input.rates=" + rates);
    }

    private void refused(String setting, String... words) {
        run(RATES, BASE, "--set", "projection." + setting).refused(2, words);
    }

    private Sojourn.Result run(String rates, String base, String... more) {
        Sojourn.write(folder, "rates.csv", rates);
        Sojourn.write(folder, "base.csv", base);
        return Sojourn.run(folder, BY_SEX, more);
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
