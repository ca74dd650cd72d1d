package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Two regions keep the same rates from 2019 to 2024, so whatever is left of their tables must give those rates. */
class MissingYearsTest {
    private static final BiPredicate<String, Integer> NONE = absent("", 0);
    private static final BiPredicate<String, Integer> B_2023 = absent("B", 2023);
    private static final String AGES = "ages: [0, 15, 50], open_age: 65";
    private static final String YOUNG_DEATHS = "from intensities where age = 15 and to_state = 'dead'";

    @TempDir
    Path folder;

    private final StringJoiner input = new StringJoiner(", ");

    @Test
    void aYearWithoutDeathsIsMissingInCellsSchedulesAndLifeTables() {
        population("exposures", "person_years", 2024, NONE);
        flows(B_2023, NONE);
        assertThat(run(AGES, "life_table: {}")).contains("missing-year", "flows.csv", "region B in 2023");
        assertThat(
                        rows(
                                "select distinct events, exposure, rate, upper, status from intensities where region = 'B' and year = 2023"))
                .containsExactly(",,,,missing");
        assertThat(rows("select distinct probability, status from probabilities where region = 'B' and year = 2023"))
                .containsExactly(",missing");
        assertThat(rows("select distinct to_state, rate from schedules where region = 'B' and year = 2023"))
                .containsExactly("dead,");
        assertThat(rows("select status, count(*), count(years) from expectancies"
                        + " where age = 0 and state = 'all' and from_state = 'all' group by 1 order by 1"))
                .containsExactly("missing,1,0", "ok,11,11");
        assertThat(Sojourn.command("check", folder.resolve("run.yaml"))
                        .succeeded()
                        .out())
                .contains("region B in 2023");
    }

    @Test
    void aWiderPeriodLeavesOutTheEventsAndTheExposureOfBothYearsBesideAnAbsentStock() {
        population("stocks", "count", 2025, B_2023);
        flows(NONE, NONE);
        assertThat(run(AGES + ", years: 6", "")).contains("stocks.csv", "region B on 1 January 2023");
        assertThat(rows("select region, events, exposure " + YOUNG_DEATHS + " order by 1"))
                .containsExactly("A," + 6 * 100.0 + "," + 6 * 50_000.0, "B," + 4 * 100.0 + "," + 4 * 50_000.0);
    }

    @Test
    void birthsAndExitsAreMissingAloneAndLeaveTheDeaths() {
        population("exposures", "person_years", 2024, NONE);
        flows(NONE, B_2023);
        table("births", "state,confinements", 2024, B_2023, "15-49,alive,2500");
        assertThat(run(AGES, "fertility: {}")).contains("births.csv", "(childbirths)", "(exits)");
        assertThat(
                        rows(
                                "select to_state, rate, status from intensities where region = 'B' and year = 2023 and age = 15 order by 1"))
                .containsExactly("dead,0.002,ok", "exit,,missing");
        assertThat(rows("select tfr, status from reproduction where region = 'B' and year = 2023"))
                .containsExactly(",missing");

        run(AGES + ", years: 6", "fertility: {}");
        assertThat(rows("select to_state, round(rate, 12), round(pow(rate / se, 2)) from schedules"
                        + " where region = 'B' and age = 15 order by 1"))
                .containsExactly("childbirth,0.05," + 5 * 2500.0, "dead,0.002," + 6 * 100.0, "exit,0.01," + 5 * 500.0);
        assertThat(
                        rows(
                                "select round(children), round(exposure) from fertility_rates where region = 'B' and age = 15 and state = 'all'"))
                .containsExactly(5 * 2500.0 + "," + 5 * 50_000.0);
        assertThat(Duck.number(folder.resolve("out"), "select tfr from reproduction where region = 'B'"))
                .isCloseTo(35 * 0.05, within(1e-9));
    }

    @Test
    void yearsThatAllStrataLackAreMissingAtEitherEndAndInside() {
        BiPredicate<String, Integer> lacking = (region, year) -> year == 2019 || year == 2024;
        population("stocks", "count", 2025, NONE);
        flows(lacking.or((region, year) -> year == 2022), lacking.or((region, year) -> year == 2022));
        assertThat(run(AGES, "")).contains("the whole population in 2019, 2022, 2024");
        assertThat(rows("select distinct year " + YOUNG_DEATHS + " and status = 'missing' order by 1"))
                .containsExactly("2019", "2022", "2024");
    }

    @Test
    void lastStocksThatAllStrataLackLeaveTheLastYearMissing() {
        population("stocks", "count", 2024, NONE);
        flows(NONE, NONE);
        assertThat(run(AGES, "")).contains("the whole population on 1 January 2025");
        assertThat(rows("select distinct year " + YOUNG_DEATHS + " and status = 'missing'"))
                .containsExactly("2024");
    }

    @Test
    void aRegionThatEndsInAllTablesHasNoLaterCellsAndNoWarning() {
        population("stocks", "count", 2025, (region, year) -> region.equals("B") && year > 2022);
        BiPredicate<String, Integer> ended = (region, year) -> region.equals("B") && year >= 2022;
        flows(ended, ended);
        assertThat(run(AGES, "")).doesNotContain("warning");
        assertThat(rows("select max(year), min(rate) " + YOUNG_DEATHS + " and region = 'B'"))
                .containsExactly("2021,0.002");
    }

    @Test
    void aYearThatBothTablesLackIsMissing() {
        population("exposures", "person_years", 2024, B_2023);
        flows(B_2023, B_2023);
        assertThat(run(AGES, "")).contains("region B in 2023");
        assertThat(rows("select region, year " + YOUNG_DEATHS + " and status = 'missing'"))
                .containsExactly("B,2023");
    }

    @Test
    void deathsAtAgesThatTheExposuresNeverHaveAreWarnedOf() {
        table(
                "exposures",
                "state,person_years",
                2019,
                NONE,
                "0-14,alive,20000",
                "15-49,alive,50000",
                "50-64,alive,20000");
        write(
                "flows",
                "region,year,age,from_state,to_state,count\nA,2019,15-49,alive,dead,100\nA,2019,65+,alive,dead,900\n");
        assertThat(run(AGES, "")).contains("without any exposure: region A, year 2019, age 65");
    }

    @Test
    void aWindowKeepsTheQuietYearsOfAVillageAndTellsOfThoseThatNoTableHas() {
        table("exposures", "state,person_years", 2024, NONE, "15-49,alive,50");
        write("flows", "region,year,year_width,age,from_state,to_state,count\nA,2021,1,15-49,alive,dead,1\n");
        assertThat(run(AGES + ", years: 6", "window: {from: 2019, to: 2025}")).doesNotContain("warning");
        assertThat(rows("select events, exposure " + YOUNG_DEATHS + " and region = 'A'"))
                .containsExactly("1.0," + 6 * 50.0);
        assertThat(run(AGES, "window: {from: 2019, to: 2027}")).contains("missing-year", "in 2025 to 2026");
    }

    @Test
    void aRegionThatIsAStateIsMissingByItself() {
        population("exposures", "person_years", 2024, B_2023);
        flows(NONE, NONE);
        run(AGES + ", space: region", "");
        assertThat(rows("select from_state, rate, status " + YOUNG_DEATHS + " and year = 2023 order by 1"))
                .containsExactly("A,0.002,ok", "B,,missing");
    }

    /** With no later stocks, the accounts of 2021 open those of all later years. */
    @Test
    void accountsAreMissingFromAMissingYearOnUntilStocksOpenThemAgain() {
        write("stocks", "region,cohort,year,state,count\nA,1940,2019,alive,9000\nB,1940,2019,alive,9000\n");
        StringBuilder flows = new StringBuilder("region,cohort,year,from_state,to_state,count\n");
        for (int year = 2019; year <= 2023; year++) {
            flows.append("A,1940," + year + ",alive,dead,400\n");
            flows.append(year == 2021 ? "" : "B,1940," + year + ",alive,dead,400\n");
        }
        write("flows", flows.toString());
        run("cell: period-cohort, method: linear", "");
        assertThat(rows("select year, exposure, status from intensities where region = 'B' order by 1"))
                .containsExactly("2019,8800.0,ok", "2020,8400.0,ok", "2021,,missing", "2022,,missing", "2023,,missing");
        assertThat(rows("select max(to_age) from schedules where region = 'B' and cohort = 1940"))
                .containsExactly("80.5");
    }

    @Test
    void givenRatesAreCheckedForSlipsInCodesAndDeadEnds() {
        write("rates", "region,age,from_state,to_state,rate\n0301,0,alive,dead,0.02\n301,0,alive,dead,0.02\n");
        Path yaml = Sojourn.write(folder, "run.yaml", "states: [alive, dead]\nby: [region]\ninput: {" + input + "}\n");
        assertThat(Sojourn.command("check", yaml).succeeded().out()).contains("similar-codes", "never-left", "'dead'");
    }

    @Test
    void aProjectionPoolsTheYearsThatAreKnown() {
        population("stocks", "count", 2025, NONE);
        population("exposures", "person_years", 2024, NONE);
        flows(B_2023, NONE);
        for (String years : List.of("1", "4")) {
            run(
                    AGES + ", years: " + years,
                    "projection: {base_year: 2025, years: [2030], rates_from: {from: 2021, to: 2025}}");
            assertThat(rows("select count(distinct total), count(total) from"
                            + " (select round(sum(mean), 6) total from projection where year = 2030 group by region)"))
                    .containsExactly("1,2");
        }
    }

    private static BiPredicate<String, Integer> absent(String where, int when) {
        return (region, year) -> region.equals(where) && year == when;
    }

    private void population(String name, String amount, int last, BiPredicate<String, Integer> absent) {
        table(
                name,
                "state," + amount,
                last,
                absent,
                "0-14,alive,20000",
                "15-49,alive,50000",
                "50-64,alive,20000",
                "65+,alive,20000");
    }

    private void flows(BiPredicate<String, Integer> noDeaths, BiPredicate<String, Integer> noExits) {
        String deaths = lines(
                2024,
                noDeaths,
                "0-14,alive,dead,10",
                "15-49,alive,dead,100",
                "50-64,alive,dead,150",
                "65+,alive,dead,1000");
        write(
                "flows",
                "region,year,age,from_state,to_state,count\n" + deaths + lines(2024, noExits, "15-49,alive,exit,500"));
    }

    private void table(String name, String columns, int last, BiPredicate<String, Integer> absent, String... rows) {
        write(name, "region,year,age," + columns + "\n" + lines(last, absent, rows));
    }

    private static String lines(int last, BiPredicate<String, Integer> absent, String... rows) {
        StringBuilder text = new StringBuilder();
        for (String region : List.of("A", "B")) {
            for (int year = 2019; year <= last; year++) {
                for (String row : absent.test(region, year) ? new String[0] : rows) {
                    text.append(region + "," + year + "," + row + "\n");
                }
            }
        }
        return text.toString();
    }

    private void write(String name, String text) {
        Sojourn.write(folder, name + ".csv", text);
        input.add(name + ": " + name + ".csv");
    }

    private String run(String estimate, String more) {
        String yaml = "states: [alive, dead]\nabsorbing: [dead]\nby: [region]\ninput: {%s}\nestimate: {%s}\n%s\n";
        return Sojourn.run(folder, yaml.formatted(input, estimate, more))
                .succeeded()
                .out();
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }
}
