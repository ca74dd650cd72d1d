package org.sojourn.jobs.stage.lifetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Tables on rates that are borrowed, missing or in a wrong unit. */
class DoubtfulTablesTest {
    private static final String ALIVE_OR_DEAD = "states: [alive, dead]\nabsorbing: [dead]\n";

    @TempDir
    Path folder;

    @Test
    void aStateThatBorrowsItsDeathsKeepsTheErrorOfItsOtherRates() {
        Sojourn.write(folder, "exposures.csv", """
                region,year,age,state,person_years
                city,2020,80+,well,3500
                town,2020,80+,well,100
                town,2020,80+,ill,400
                """);
        Sojourn.write(folder, "flows.csv", """
                region,year,age,from_state,to_state,count
                city,2020,80+,well,dead,360
                city,2020,80+,well,ill,0
                town,2020,80+,well,ill,25
                town,2020,80+,ill,dead,100
                """);

        Sojourn.run(folder, """
                states: [well, ill, dead]
                absorbing: [dead]
                by: [region]
                input: {exposures: exposures.csv, flows: flows.csv}
                estimate: {open_age: 80}
                life_table: {}
                """).succeeded();

        String ofTown = " where region = 'town' and from_state = 'well'";
        assertThat(rows("select to_state, rate, round(se, 6), origin from schedules" + ofTown))
                .containsExactly("dead,0.1,0.00527,borrowed", "ill,0.25,0.05,own"); // √360 / 3600 and √25 / 100
        // The years well are 1 / (μ + σ), whose derivative by either rate is −1 / (μ + σ)².
        assertThat(Duck.number(folder.resolve("out"), "select se from expectancies" + ofTown + " and state = 'well'"))
                .isCloseTo(Math.sqrt(360 / 3600.0 / 3600 + 25 / 100.0 / 100) / (0.35 * 0.35), within(1e-12));
    }

    @Test
    void theSummaryCountsOnlyTheTablesThatBorrowMuch() {
        StringBuilder exposures = new StringBuilder("region,year,age,state,person_years\n");
        StringBuilder flows = new StringBuilder("region,year,age,from_state,to_state,count\n");
        // Each region has persons up to an age. At a death rate of 0.04, e⁻⁴ = 2% of the years lie above 100, and 14%
        // above 50.
        List<String> ages = List.of("0", "50", "100+");
        for (int groups = 1; groups <= 3; groups++) {
            for (String age : ages.subList(0, groups)) {
                exposures.append("r" + groups + ",2020," + age + ",alive,100000\n");
                flows.append("r" + groups + ",2020," + age + ",alive,dead,4000\n");
            }
        }
        Sojourn.write(folder, "exposures.csv", exposures.toString());
        Sojourn.write(folder, "flows.csv", flows.toString());

        Sojourn.Result result = Sojourn.run(folder, ALIVE_OR_DEAD + """
                by: [region]
                input: {exposures: exposures.csv, flows: flows.csv}
                estimate: {ages: [0, 50, 100], open_age: 100}
                life_table: {}
                """);

        assertThat(result.succeeded().out())
                .contains("tables: 2 ok, 1 pooled; in 1 of them over 5%")
                .doesNotContain("warning");
        assertThat(rows("select status, round(pooled_share, 3) from expectancies"
                        + " where age = 0 and from_state = 'all' and state = 'all'"))
                .containsExactly("pooled,0.135", "pooled,0.018", "ok,0.0");
    }

    @Test
    void aMissingYearHasRowsWithoutValuesInEveryTable() {
        StringBuilder exposures = new StringBuilder("year,age,state,person_years\n");
        StringBuilder flows = new StringBuilder("year,age,from_state,to_state,count\n");
        StringBuilder births = new StringBuilder("year,age,state,confinements\n");
        for (int year = 2015; year < 2023; year++) {
            for (String age : List.of("0", "15", "50+")) {
                exposures.append(year + "," + age + ",alive,100000\n");
                flows.append(year == 2017 ? "" : year + "," + age + ",alive,dead,2000\n");
            }
            births.append(year == 2020 ? "" : year + ",15,alive,5000\n");
        }
        Sojourn.write(folder, "exposures.csv", exposures.toString());
        Sojourn.write(folder, "flows.csv", flows.toString());
        Sojourn.write(folder, "births.csv", births.toString());

        Sojourn.Result result = Sojourn.run(folder, ALIVE_OR_DEAD + """
                input: {exposures: exposures.csv, flows: flows.csv, births: births.csv}
                estimate: {ages: [0, 15, 50], open_age: 50}
                life_table: {}
                fertility: {}
                semi_markov: {entry_ages: [20], durations: 6}
                """);

        assertThat(result.succeeded().out())
                .contains("tables: 7 ok, 1 missing", "reproduction: 6 ok, 2 missing", "7 complete, 1 missing")
                .doesNotContain("implausible");
        for (String values : List.of(
                "survivors from life_table",
                "years from expectancies",
                "state_probability from passages",
                "mean_stay from stays",
                "rmse from hernes")) {
            assertThat(yearsWithout(values)).as(values).containsExactly("2017,missing");
        }
        for (String values : List.of(
                "tfr from reproduction", "probability from confinement_distribution", "partial from fertility_rates")) {
            assertThat(yearsWithout(values)).as(values).containsExactly("2017,missing", "2020,missing");
        }
    }

    @Test
    void ratesInAWrongUnitAreWarnedOfByCheckAndWithoutALifeTable() {
        Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n0,alive,dead,2\n60,alive,dead,45\n");
        String yaml = ALIVE_OR_DEAD + "input: {rates: rates.csv}\n";

        assertThat(Sojourn.run(folder, yaml).succeeded().out())
                .contains("implausible-result", "Death rates are higher");
        assertThat(Sojourn.command("check", folder.resolve("run.yaml"))
                        .succeeded()
                        .out())
                .contains("implausible-result");

        // Sound rates that stop at 40 give 1 / 0.002 years.
        Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n40,alive,dead,0.002\n");
        assertThat(Sojourn.run(folder, yaml + "life_table: {}\n").succeeded().out())
                .contains("beyond age 120", "500 years at age 40")
                .doesNotContain("Death rates");
    }

    /** Returns the years and statuses of the rows that have no value, or are missing. */
    private List<String> yearsWithout(String values) {
        return rows("select distinct year, if(x is null, status, 'with a value') from (select year, status, "
                + values.replace(" from ", " as x from ") + ") where x is null or status = 'missing' order by all");
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }
}
