package org.sojourn.jobs.stage.lifetable;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class LifeTableStageTest {
    private static final String TOTAL = " from expectancies where from_state = 'all' and state = 'all'";

    @TempDir
    Path folder;

    @Test
    void aRegionWithoutDeathsOrExposureBorrowsFromTheCountry() {
        Sojourn.write(folder, "exposures.csv", """
                region,year,age,state,person_years
                big,2020,0,alive,1000
                big,2020,60,alive,100
                old,2020,60,alive,40
                small,2020,0,alive,50
                small,2020,60,alive,10
                """);
        Sojourn.write(folder, "flows.csv", """
                region,year,age,from_state,to_state,count
                big,2020,0,alive,dead,21
                big,2020,60,alive,dead,25
                old,2020,60,alive,dead,5
                """);

        Sojourn.run(folder, """
                states: [alive, dead]
                absorbing: [dead]
                by: [region]
                input: {exposures: exposures.csv, flows: flows.csv}
                estimate: {ages: [0, 60], open_age: 60}
                life_table: {start_ages: [20]}
                """).succeeded();

        // In the open group e = 1/μ, with the error e/√deaths. The country has 30 deaths in 150 years.
        assertThat(rows("select region, round(years, 9), round(se, 4), status" + TOTAL + " and age = 60"))
                .containsExactly("big,4.0,0.8,ok", "old,8.0,3.5777,thin", "small,5.0,0.9129,pooled");
        // The country has 21 deaths in 1,050 years below 60.
        assertThat(number("select years" + TOTAL + " and age = 20 and region = 'old'"))
                .isCloseTo((1 - exp(-0.8)) / 0.02 + exp(-0.8) * 8, within(1e-9));
        assertThat(number("select pooled_share" + TOTAL + " and age = 0 and region = 'small'"))
                .isCloseTo(5 / 65.0, within(1e-9));
        assertThat(rows("select distinct start_age, age, to_age from life_table order by all"))
                .containsExactly("20,20,60.0", "20,60,");
    }

    @Test
    void periodCohortCellsGiveBothKindsOfTableAtWholeAges() {
        // Two persons are seen through 2000 and 2001, and nobody dies.
        Sojourn.write(folder, "persons.csv", "person_id,birth_date\n1,1960-07-01\n2,1961-07-01\n");

        Sojourn.run(folder, """
                states: [alive, dead]
                absorbing: [dead]
                window: {from: 2000, to: 2002}
                input: {persons: persons.csv}
                estimate: {cell: period-cohort}
                life_table: {}
                """).succeeded();

        assertThat(rows("select year, cohort, age, to_age, round(years, 9), status" + TOTAL))
                .containsExactly(
                        "2000,,39,40.5,1.5,incomplete",
                        "2000,,40,40.5,0.5,incomplete",
                        "2001,,40,41.5,1.5,incomplete",
                        "2001,,41,41.5,0.5,incomplete",
                        ",1960,40,41.5,1.5,incomplete",
                        ",1960,41,41.5,0.5,incomplete",
                        ",1961,39,40.5,1.5,incomplete",
                        ",1961,40,40.5,0.5,incomplete");
    }

    @Test
    void everyCohortHasATableAndOneThatDiedOutIsFinished() {
        // Twelve cohorts live through the window. The thirteenth is one person, who dies at 89.
        StringBuilder persons = new StringBuilder("person_id,birth_date,died\n0,1911-01-01,2000-07-02\n");
        for (int cohort = 1950; cohort < 1962; cohort++) {
            persons.append(cohort + "," + cohort + "-01-01,\n");
        }
        Sojourn.write(folder, "persons.csv", persons.toString());

        Sojourn.run(folder, """
                states: [alive, dead]
                absorbing: [dead]
                window: {from: 2000, to: 2003}
                input: {persons: {path: persons.csv, dates: {died: death}}}
                events: {death: {to: dead}}
                estimate: {cell: age-cohort}
                life_table: {}
                """).succeeded();

        // The one death comes after 183 of 366 days, so the rate is 2 at 89, and is borrowed from there on.
        assertThat(rows("select round(years, 9), to_age + cohort, status, count(*)" + TOTAL
                        + " and cohort + age = 2000 group by all order by all"))
                .containsExactly("0.5,,thin,1", "2.0,2002.0,incomplete,12");
    }

    @Test
    void theRadixStandsAtEachStartAgeAndMustNameLiveStates() {
        Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n0,well,dead,0.1\n0,ill,dead,0.5\n");
        String yaml = """
                states: [well, ill, dead]
                absorbing: [dead]
                input: {rates: rates.csv}
                life_table: {start_ages: [20], radix: {well: 3, ill: 1}}
                """;

        Sojourn.run(folder, yaml).succeeded();

        assertThat(rows("select age, round(years, 9), se" + TOTAL)).containsExactly("20,8.0,"); // 0.75 × 10 + 0.25 × 2
        Sojourn.run(folder, yaml.replace("[20]", "[20, 30]")).succeeded();
        assertThat(
                        rows(
                                "select age, survivors from life_table where age = start_age and start_state = 'all' and state = 'well'"))
                .containsExactly("20,0.75", "30,0.75");
        Sojourn.run(folder, yaml.replace("ill: 1", "il: 1")).refused(2, "life_table.radix", "Did you mean 'ill'");
        Sojourn.run(folder, yaml.replace("ill: 1", "dead: 1")).refused(2, "'dead'", "no live state");
        Sojourn.run(folder, yaml.replace("well: 3, ill: 1", "well: 0")).refused(2, "holds nobody");
    }

    @Test
    void regionsAsStatesGiveAMultiregionalTableThatAddsUp() {
        Sojourn.command(
                        "run",
                        Sojourn.ROOT.resolve("conf/life-table.yaml"),
                        "--out",
                        folder.resolve("out"),
                        "--set",
                        "by=[sex, region]",
                        "--set",
                        "estimate.space=state-region")
                .succeeded();

        assertThat(rows("select distinct count(*) from expectancies group by sex, year, age"))
                .containsExactly("169"); // (4 states × 3 regions + all)²
        assertThat(number("select max(abs(gap)) from (select sum(if(state = 'all', -years, years)) gap"
                        + " from expectancies group by sex, year, age, from_state)"))
                .isLessThan(1e-9);
        assertThat(number("select max(abs(l.years - e.years)) from expectancies e join (select sex, year,"
                        + " start_age age, start_state from_state, state, sum(person_years) as years from life_table"
                        + " group by all) l using (sex, year, age, from_state, state)"))
                .isLessThan(1e-9);
        assertThat(rows("select count(*) from expectancies where years is null or se is null"))
                .containsExactly("0");
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
