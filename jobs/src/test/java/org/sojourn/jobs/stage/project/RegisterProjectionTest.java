package org.sojourn.jobs.stage.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class RegisterProjectionTest {
    private static final String TINY = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2000, to: 2004}
            by: [sex, region]
            input: {persons: persons.csv, events: events.csv}
            events: {death: {to: dead}}
            projection: {years: [2005]}
            """;

    /** In four years: one birth and one entry in the north, and a move from there to the south, where no man ever was. */
    private static final String PERSONS = """
            person_id,birth_date,entry_date,sex,region
            1,1975-07-01,,F,north
            2,2001-07-01,,F,north
            3,1980-07-01,2002-07-01,M,north
            4,1975-07-01,,F,north
            5,1905-07-01,,M,north
            """;

    private static final String EVENTS = """
            person_id,date,event,region
            1,2001-07-01,childbirth,
            4,2001-01-01,move,south
            4,2003-09-01,childbirth,
            5,2003-03-01,death,
            """;

    @TempDir
    Path folder;

    @Test
    void observedBirthsAreEntrantsOnlyWithoutFertility() {
        tiny(PERSONS).succeeded();
        assertThat(rows("select sex, region, round(births, 9), round(arrivals, 9) from projection_components"
                        + " where state = 'all'"))
                .containsExactly("F,north,0.25,0.0", "F,south,0.0,0.25", "M,north,0.0,0.25");

        tiny(PERSONS, "--set", "fertility={mothers: F, girls_share: 0.5}").succeeded();
        assertThat(number("select max(abs(f.births - m.births)) from projection_components f"
                        + " join projection_components m using (region, state) where f.sex = 'F' and m.sex = 'M'"))
                .isCloseTo(0, within(1e-12));
        assertThat(rows("select status from projection_totals where sex = 'M' and region = 'south' and mean > 0"))
                .containsOnly("pooled");
    }

    @Test
    void stocksAboveTheGreatestAgeAreRefusedWithTheRemedy() {
        tiny(PERSONS + "6,1890-07-01,,F,north\n").refused(3, "aged up to 113", "max_age to at least 114");
    }

    /** 24 years lived with 2 deaths and 6 entrants: 10 persons go to 10 p + 6 (1 − p) / μ, with p = exp(−μ). */
    @Test
    void publishedTablesAreProjected() {
        Sojourn.write(folder, "stocks.csv", "year,age,state,count\n2001,0+,alive,10\n");
        Sojourn.write(folder, "exposures.csv", "year,age,state,person_years\n2000,0+,alive,24\n");
        Sojourn.write(folder, "flows.csv", """
                year,age,kind,from_state,to_state,count
                2000,0+,transition,alive,dead,2
                2000,0+,entry,,alive,6
                """);
        Sojourn.run(folder, """
                        states: [alive, dead]
                        absorbing: [dead]
                        input: {stocks: stocks.csv, flows: flows.csv, exposures: exposures.csv}
                        estimate: {open_age: 0}
                        projection: {base_year: 2001, years: [2002], max_age: 300}
                        """).succeeded();
        double p = Math.exp(-1.0 / 12);
        assertThat(number("select mean from projection_totals where state = 'all'"))
                .isCloseTo(10 * p + 6 * (1 - p) * 12, within(1e-5));
    }

    @Test
    void movesCancelWhereRegionsAreStates() {
        Sojourn.command("run", Sojourn.ROOT.resolve("conf/multiregional.yaml"), "--out", folder.resolve("out"))
                .succeeded();
        assertThat(number("select max(abs(opening + births - deaths + arrivals - departures + transitions_in"
                        + " - transitions_out - closing)) from projection_components"))
                .isLessThan(1e-6);
        assertThat(number("select max(abs(transitions_in - transitions_out) + if(scenario = 'closed', arrivals, 0))"
                        + " from projection_components where state = 'all'"))
                .isLessThan(1e-6);
        assertThat(number("select max(abs(closing - mean)) from projection_components c join projection_totals t"
                        + " using (sex, scenario, state) where t.year = c.year + 1"))
                .isLessThan(1e-6);
        assertThat(number("select sum(opening) from projection_components"
                        + " where year = 2025 and scenario = 'base' and state like '%@%'"))
                .isCloseTo(number("select sum(count) from stocks where year = 2025"), within(1e-6));
        assertThat(rows("select scenario from projection_totals where year = 2050 and state like '%@capital'"
                        + " and scenario in ('base', 'to-the-capital') group by all order by sum(mean)"))
                .containsExactly("base", "to-the-capital");
    }

    /**
     * Rates from 2000 to 2005, projected to 2015, for 200 regions without moves. The share of 200 independent bands
     * that hold has a standard deviation of 1.5%, and the mean square of the standardized errors one of 0.1.
     */
    @Test
    void theBandsOfATenYearBackTestHoldAboutNineteenTimesInTwenty() {
        Sojourn.write(folder, "rates.csv", """
                age,from_state,to_state,rate
                0,single,dead,0.005
                20,single,married,0.1
                20,single,exit,0.02
                20,married,exit,0.01
                40,single,dead,0.08
                40,married,dead,0.06
                """);
        Path config = Sojourn.write(folder, "simulate.yaml", """
                states: [single, married, dead]
                absorbing: [dead]
                window: {from: 2000, to: 2015}
                by: [region]
                input: {rates: rates.csv}
                simulation: {regions: 200, immigrants: 0.1}
                """);
        Sojourn.command("simulate", config, "--persons", 200_000, "--out", folder.resolve("register"))
                .succeeded();
        Sojourn.Result result = Sojourn.command(
                        "run",
                        folder.resolve("register/run.yaml"),
                        "--out",
                        folder.resolve("out"),
                        "--set",
                        "estimate={ages: 20, years: 5, open_age: 40}",
                        "--set",
                        "projection={base_year: 2005, years: [2015], max_age: 120}")
                .succeeded();
        assertThat(result.out()).contains("at the rates of 2000 up to 2005", "of 600 bands held");
        String totals = " from projection_backtest join projection_totals using (region, state)";
        assertThat(number("select avg(held) from projection_backtest")).isBetween(0.92, 0.98);
        assertThat(number("select avg(error * error / (variance + variance_rates))" + totals))
                .isBetween(0.8, 1.2);
        assertThat(number("select avg((abs(error) < 1.96 * sqrt(variance))::int)" + totals))
                .as("coverage without the error of the rates")
                .isLessThan(0.85);
    }

    private Sojourn.Result tiny(String persons, String... more) {
        Sojourn.write(folder, "persons.csv", persons);
        Sojourn.write(folder, "events.csv", EVENTS);
        return Sojourn.run(folder, TINY, more);
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }

    private double number(String sql) {
        return Duck.number(folder.resolve("out"), sql);
    }
}
