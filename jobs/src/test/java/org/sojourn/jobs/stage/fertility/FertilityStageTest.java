package org.sojourn.jobs.stage.fertility;

import static java.lang.Math.exp;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class FertilityStageTest {
    private static final String PUBLISHED = """
            states: [single, married, dead]
            absorbing: [dead]
            by: [sex]
            input: {exposures: exposures.csv, flows: flows.csv, births: births.csv}
            fertility: {mothers: F}
            """;

    @TempDir
    Path folder;

    @Test
    void oneAgeWithTwinsGivesHoemsRatesAndSaysThatItIsIncomplete() {
        writePublished();

        assertThat(Sojourn.run(folder, PUBLISHED).succeeded().out()).contains("left out: 7 confinements of sex M");

        assertThat(rows("select sex, age, state, children, exposure from fertility_rates"))
                .containsExactly("F,27,all,986.0,4000.0", "F,27,married,886.0,3000.0", "F,27,single,100.0,1000.0");
        double partial = 986 / 4000.0;
        double variance = (900 + 4 * 40 + 9 * 2) / 16e6;
        double kappa = (1 - exp(-0.05)) / 0.05;
        double slope = (exp(-0.05) - kappa) / 0.05;
        assertThat(total("partial_se")).isCloseTo(sqrt(variance), within(1e-12));
        assertThat(total("influenced")).isCloseTo(partial * kappa, within(1e-12));
        assertThat(total("influenced_se"))
                .isCloseTo(
                        sqrt(kappa * kappa * variance + partial * partial * slope * slope * 0.05 / 4000),
                        within(1e-12));
        assertThat(total("mean_multiplicity")).isCloseTo(986 / 942.0, within(1e-12));
        assertThat(rows("select from_age, to_age, round(tfr, 9), round(grr, 9), mean_age, status from reproduction"))
                .containsExactly("27.0,28.0,0.2465,0.120292,27.5,incomplete");
    }

    @Test
    void theMothersAndTheBirthsMustBeThere() {
        writePublished();

        Sojourn.run(folder, PUBLISHED.replace("mothers: F", "mothers: 2")).refused(2, "fertility.mothers", "F or M");
        Sojourn.run(folder, PUBLISHED.replace("mothers: F", "")).refused(2, "fertility.mothers", "is missing");
        Sojourn.run(folder, PUBLISHED.replace(", births: births.csv", "")).refused(2, "input.births");
    }

    @Test
    void givenRatesHaveMeasuresWithoutErrors() {
        Sojourn.write(folder, "rates.csv", """
                age,from_state,to_state,rate
                0,alive,dead,0.01
                20,alive,dead,0.01
                20,alive,childbirth,0.08
                40,alive,dead,0.01
                """);

        Sojourn.run(folder, """
                states: [alive, dead]
                absorbing: [dead]
                input: {rates: rates.csv}
                fertility: {girls_share: 1}
                """).succeeded();

        assertThat(rows("select round(tfr, 9), tfr_se, status from reproduction"))
                .containsExactly("1.6,,ok");
        assertThat(number("select nrr from reproduction"))
                .isCloseTo(0.08 * (exp(-0.2) - exp(-0.4)) / 0.01, within(1e-12));
        assertThat(number("select sum(confinements * probability) - (select nrr from reproduction)"
                        + " from confinement_distribution"))
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void theExampleCountsEveryChildOnceAndGivesPeriodsAndCohorts() {
        Sojourn.command("run", Sojourn.ROOT.resolve("conf/fertility.yaml"), "--out", folder.resolve("out"))
                .succeeded();

        assertThat(rows("select year, cohort, sum(children)::int from fertility_rates where state = 'all'"
                        + " and children > 0 group by all order by all"))
                .isNotEmpty()
                .isEqualTo(rows("select year // 5 * 5, cohort // 5 * 5, sum(multiplicity * confinements)::int"
                        + " from births where sex = 'F' group by all order by all"));
        assertThat(number("select max(abs(tfr - total)) from reproduction join (select year, sum(5 * partial) total"
                        + " from fertility_rates where state = 'all' group by all) using (year)"))
                .isLessThan(1e-12);
        assertThat(rows(
                        "select distinct year is null, status, nrr <= nrr_conventional and nrr_conventional <= grr + 1e-12"
                                + " from reproduction order by all"))
                .containsExactly("false,ok,true", "true,incomplete,true");
    }

    private void writePublished() {
        Sojourn.write(folder, "exposures.csv", """
                sex,year,age,state,person_years
                F,1950,27,single,1000
                F,1950,27,married,3000
                M,1950,27,married,500
                """);
        Sojourn.write(folder, "flows.csv", """
                sex,year,age,from_state,to_state,count
                F,1950,27,single,married,300
                F,1950,27,single,dead,80
                F,1950,27,married,dead,120
                """);
        Sojourn.write(folder, "births.csv", """
                sex,year,age,state,multiplicity,confinements
                F,1950,27,single,1,100
                F,1950,27,married,1,800
                F,1950,27,married,2,40
                F,1950,27,married,3,2
                M,1950,27,married,1,7
                """);
    }

    private double total(String column) {
        return number("select " + column + " from fertility_rates where state = 'all'");
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
