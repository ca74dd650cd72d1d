package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Published tables at many grains. In a table's text, a bar stands for the end of a line. */
class PublishedTablesTest {
    private static final String BY_COHORT = "cohort,year,from_state,to_state,count|";
    private static final String BY_AGE = "year,age,from_state,to_state,count|";
    private static final String STOCKS = "cohort,year,state,count|";
    private static final String STOCKS_BY_AGE = "year,age,state,count|";
    private static final String EXPOSURES = "year,age,state,person_years|";
    private static final String LINEAR = "cell: period-cohort, method: linear";

    @TempDir
    Path folder;

    private final StringJoiner input = new StringJoiner(", ");
    private String more = "";

    @Test
    void labelsTotalsUnevenGroupsAndAnyCaseAreRead() {
        table(
                "exposures",
                EXPOSURES + "2020,85+,Alive,100|2020,0,alive,50|2020,1-4,alive,150|2020,5-84,ALIVE,2000"
                        + "|2020,Total,alive,2300|2020,85+,dead,9");
        table(
                "flows",
                "year,age,kind,from_state,to_state,count|2020,85+,Transition,alive,Dead,20|2020,0,,alive,dead,1"
                        + "|2020,5-84,EXIT,alive,,40|2020,5-84,censor,alive,,7|2020,5-84,,alive,alive,900");
        table("births", "year,age,state,confinements|2020,5-84,alive,30");
        run("ages: [0, 5, 85], open_age: 85").succeeded();
        assertThat(rows("select age, age_width, to_state, rate from intensities order by 1, 3"))
                .containsExactly(
                        "0,5,dead,0.005",
                        "0,5,exit,0.0",
                        "5,80,dead,0.0",
                        "5,80,exit,0.02",
                        "85,,dead,0.2",
                        "85,,exit,0.0");
        assertThat(rows("select to_state, probability from probabilities where age = 85 order by 1"))
                .containsExactly("alive,0.0", "dead,1.0");
        assertThat(rows("select age, multiplicity, confinements, exposure from confinements"))
                .containsExactly("5,1,30.0,2000.0");
    }

    @Test
    void eventsWithoutExposureAreKeptWithoutARate() {
        table("exposures", EXPOSURES + "2020,1,alive,10");
        table("flows", BY_AGE + "2020,0,alive,dead,1");
        assertThat(run("").succeeded().out()).contains("1 no-exposure", "without a rate: 1");
        assertThat(rows("select events, exposure, rate, status from intensities where age = 0"))
                .containsExactly("1.0,0.0,,no-exposure");
        assertThat(rows("select distinct probability, status from probabilities where age = 0"))
                .containsExactly(",no-exposure");
    }

    /** Cohort 1950 closes 15 above its accounts; 1951 has no closing row; 1952 only comes into the table. */
    @Test
    void closingStocksThatDisagreeAreNetMigration() {
        table("stocks", STOCKS + "1950,2000,alive,100|1951,2000,alive,60|1950,2001,alive,105|1952,2001,alive,70");
        table("flows", BY_COHORT + "1950,2000,alive,dead,10|1951,2000,alive,dead,4");
        assertThat(run(LINEAR).succeeded().out()).contains("net migration", "15 in and 0 out");
        assertThat(exposures("cohort")).containsExactly("1950," + (100 + 105) / 2.0, "1951," + (60 + 56) / 2.0);
    }

    @Test
    void openingStocksAreCarriedThroughLaterPeriods() {
        table("stocks", STOCKS + "1950,2000,alive,100");
        table("flows", BY_COHORT + "1950,2000,alive,dead,10|1950,2001,alive,dead,20|1950,2002,alive,dead,30");
        run(LINEAR + ", years: 2").succeeded();
        assertThat(exposures("year, year_width"))
                .containsExactly("2000,2," + 2 * (100 + 70) / 2.0, "2002,1," + (70 + 40) / 2.0);
    }

    /** Those aged 5 and over in 2000 are all 10 and over in 2005; the cohorts from 2000 are born in the period. */
    @Test
    void stocksByAgeGroupGiveCohortsAndTheOpenGroupTakesInItsNeighbour() {
        table(
                "stocks",
                STOCKS_BY_AGE + "2000,0-4,alive,50|2000,5-9,alive,40|2000,10+,alive,30"
                        + "|2005,0-4,alive,20|2005,5-9,alive,48|2005,10+,alive,60");
        table(
                "flows",
                BY_COHORT + "2000,2000,alive,dead,1|1995,2000,alive,dead,2|1990,2000,alive,dead,3"
                        + "|1900,2000,alive,dead,7");
        assertThat(run(LINEAR + ", years: 5, cohorts: 5").succeeded().out()).doesNotContain("net migration");
        assertThat(exposures("cohort, events"))
                .containsExactly(
                        "1990,10.0," + 5 * (70 + 60) / 2.0,
                        "1995,2.0," + 5 * (50 + 48) / 2.0,
                        "2000,1.0," + 5 * 20 / 2.0);
    }

    @Test
    void agePeriodCellsTakeSverdrupsWeightsWhereTheyHaveNeighbours() {
        table(
                "stocks",
                STOCKS_BY_AGE + "2000,0,alive,60|2000,1,alive,90|2000,2,alive,30|2000,3+,alive,200"
                        + "|2001,0,alive,66|2001,1,alive,57|2001,2,alive,84|2001,3+,alive,210");
        table("flows", BY_AGE + "2000,1,alive,dead,3");
        run("open_age: 3").succeeded();
        assertThat(exposures("age, method"))
                .containsExactly(
                        "0,linear," + (60 + 66) / 2.0,
                        "1,linear," + (60 / 6.0 + 90 / 3.0 + 57 / 3.0 + 84 / 6.0),
                        "2,linear," + (30 + 84) / 2.0,
                        "3,linear," + (200 + 210) / 2.0);
    }

    @Test
    void ageCohortCellsTakeHoemsWeights() {
        table("stocks", STOCKS + "1970,2000,alive,100|1970,2001,alive,92|1970,2002,alive,80");
        table(
                "flows",
                "cohort,year,age,from_state,to_state,count|1970,2000,30,alive,dead,8|1970,2001,30,alive,dead,12");
        run("cell: age-cohort").succeeded();
        assertThat(exposures("age")).contains("30," + (100 / 4.0 + 92 / 2.0 + 80 / 4.0));
    }

    /** The stocks are of the ages 20 to 22 alone; the ages 19 and 23 are unknown, not empty. */
    @Test
    void stocksOfSomeAgesGiveNoExposureBeyondThem() {
        table(
                "stocks",
                STOCKS + "1979,2000,alive,60|1978,2000,alive,90|1977,2000,alive,30"
                        + "|1980,2001,alive,66|1979,2001,alive,57|1978,2001,alive,84");
        table("flows", "cohort," + BY_AGE + "1979,2000,21,alive,dead,3");
        run("").succeeded();
        assertThat(exposures("age"))
                .containsExactly(
                        "20," + (60 + 66) / 2.0,
                        "21," + (60 / 6.0 + 90 / 3.0 + 57 / 3.0 + 84 / 6.0),
                        "22," + (30 + 84) / 2.0);
        run("cell: age-cohort").succeeded();
        assertThat(exposures("cohort, age"))
                .containsExactly(
                        "1977,22," + 30 / 2.0,
                        "1978,21," + (90 + 84) / 4.0,
                        "1978,22," + (90 + 84) / 4.0,
                        "1979,20," + (60 + 57) / 4.0,
                        "1979,21," + (60 + 57) / 4.0,
                        "1980,20," + 66 / 2.0);
    }

    @Test
    void aBareLastAgeIsSaidToBeClosed() {
        table("stocks", STOCKS_BY_AGE + "2000,0,alive,9|2000,1,alive,9|2000,2,alive,9|2001,0,alive,9|2001,2,alive,9");
        table("flows", BY_AGE + "2000,1,alive,dead,3");
        assertThat(run("open_age: 2").succeeded().out()).contains("write 2+");
        assertThat(run("").succeeded().out()).doesNotContain("closed group");
    }

    /** Of the ages 29, 30 and 31, the stocks cover only the second for the whole of the cohort. */
    @Test
    void eventsWithoutYearsGiveTheAgeCohortCellsThatTheStocksCover() {
        table("stocks", STOCKS + "1970,2000,alive,100|1970,2001,alive,92|1970,2002,alive,80");
        table("flows", "cohort,age,from_state,to_state,count|1970,30,alive,dead,20|1970,31,alive,dead,15");
        table("births", "cohort,age,state,confinements|1970,30,alive,9");
        more = "fertility: {}\n";
        assertThat(run("cell: age-cohort").succeeded().out()).contains("the whole cell: 2");
        double exposure = 100 / 4.0 + 92 / 2.0 + 80 / 4.0;
        assertThat(exposures("age, events")).containsExactly("30,20.0," + exposure);
        assertThat(rows("select age, children, exposure from fertility_rates where state = 'all'"))
                .containsExactly("30,9.0," + exposure);
        more = "window: {from: 2000, to: 2001}\n";
        run("cell: age-cohort").refused(3, "flows.csv", "cannot be cut to 'window'");
    }

    @Test
    void aRowSpansItsYearWidthOrWhatTheSpacingShows() {
        table("stocks", STOCKS + "1950,2000,alive,100");
        table("flows", BY_COHORT + "1950,2000,alive,dead,10|1950,2003,alive,dead,20");
        run(LINEAR + ", years: 3").succeeded();
        assertThat(exposures("year")).containsExactly("2000," + 3 * 95.0, "2003," + 3 * 80.0);
        run(LINEAR + ", years: 6").refused(3, "flows.csv", "2000 and then 2003", "year_width");
        Sojourn.write(folder, "flows.csv", """
cohort,year,year_width,from_state,to_state,count
1950,2000,3,alive,dead,10
1950,2003,2,alive,dead,20
""");
        run(LINEAR + ", years: 6").succeeded();
        assertThat(exposures("year, year_width")).containsExactly("2000,5," + 5 * 85.0);
        run(LINEAR + ", years: 2").refused(3, "2000-2002", "estimate.years");
    }

    @Test
    void overdrawnAndNegativeCountsAreRefusedWithTheirCell() {
        more = "by: [sex]\n";
        table("stocks", "sex," + STOCKS + "F,1950,2000,alive,5");
        table("flows", "sex," + BY_COHORT + "F,1950,2000,alive,dead,6");
        run("cell: period-cohort").refused(3, "overdraw", "'alive'", "sex F, cohort 1950, year 2000", "6 leave");
        Sojourn.write(folder, "stocks.csv", "sex,cohort,year,state,count\nF,1950,2000,alive,-5\n");
        run("cell: period-cohort").refused(3, "stocks.csv", "negative", "sex F, year 2000, cohort 1950, state alive");
    }

    @Test
    void aGrainThatCannotGiveTheCellIsRefusedWithThoseItCan() {
        table("exposures", EXPOSURES + "2020,0,alive,9|2020,5,alive,9|2020,10+,alive,9");
        table("flows", BY_AGE + "2020,5,alive,dead,1");
        run("cell: period-cohort").refused(3, "cannot give period-cohort", "It can give age-period");
        run("open_age: 10").refused(3, "exposures.csv", "ages 0-4", "[0, 5, 10]");
        run("ages: 5").refused(3, "ages 10+", "open_age to 10");
        run("method: gill").refused(2, "estimate.method", "period-cohort");
        run("method: linear").refused(2, "input.stocks");
        run("matrix: tailor-3").refused(2, "'taylor-3'");
        run("space: region").refused(2, "'by' does not list region");
    }

    @Test
    void theGroupsThatAreOfferedFitAllTablesInTheYearsThatAreUsed() {
        more = "window: {from: 2020, to: 2021}\n";
        table(
                "exposures",
                EXPOSURES + "2019,0+,alive,9|2020,0-4,alive,9|2020,5-9,alive,9|2020,10-69,alive,9|2020,70+,alive,9");
        table("flows", BY_AGE + "2020,0-9,alive,dead,1|2020,70+,alive,dead,1");
        run("ages: 5").refused(3, "estimate: {ages: [0, 10, 70], open_age: 70}");
        Sojourn.write(folder, "flows.csv", "year,age,count\n2020,10+,1\n");
        Sojourn.Result young = run("ages: [0, 5, 10, 70], open_age: 70");
        young.refused(3, "10+ are too young to close a life table");
        assertThat(young.err()).doesNotContain("open_age to");
    }

    @Test
    void aYearWithoutExposuresIsLeftOutAndTablesWithNoYearInCommonAreRefused() {
        table("exposures", EXPOSURES + "2020,0,alive,10|2021,0,alive,30");
        table("flows", BY_AGE + "2020,0,alive,dead,1|2021,0,alive,dead,1|2022,0,alive,dead,5");
        assertThat(run("years: 5").succeeded().out()).contains("warning", "exposures.csv", "2022");
        assertThat(exposures("year_width, events")).containsExactly("3,2.0,40.0");
        more = "window: {from: 2022, to: 2023}\n";
        run("years: 5").refused(3, "exposures.csv", "2022");
        more = "window: {from: 2020, to: 2022}\n";
        run("years: 5").succeeded();
        assertThat(exposures("year_width, events")).containsExactly("2,2.0,40.0");
    }

    @Test
    void aMoveIsAnArrivalInTheOtherRegionOrATransitionBetweenRegions() {
        more = "by: [region]\n";
        table("stocks", "region," + STOCKS + "007,1950,2000,alive,100|NA,1950,2000,alive,40");
        table("flows", "region,to_region,kind," + BY_COHORT + "007,NA,move,1950,2000,alive,alive,20");
        run(LINEAR).succeeded();
        assertThat(rows("select region, events, exposure from intensities where to_state = 'move' order by 1"))
                .containsExactly("007,20.0,90.0", "NA,0.0,50.0");
        run("cell: period-cohort, space: region").succeeded();
        assertThat(rows("select from_state, to_state, round(probability, 9) from probabilities order by 1, 2"))
                .containsExactly("007,007,0.8", "007,NA,0.2", "NA,NA,1.0");
    }

    /** Sixty regions have 3,540 pairs, all of which are seen in one cohort. */
    @Test
    void manyRegionsHaveRowsOnlyForTheMovesThatWereMade() {
        more = "by: [region]\n";
        StringBuilder stocks = new StringBuilder("region," + STOCKS);
        StringBuilder flows = new StringBuilder("region,to_region," + BY_COHORT);
        for (int from = 0; from < 60; from++) {
            stocks.append("r" + from + ",1950,2000,alive,1000|r" + from + ",1951,2000,alive,10|");
            for (int to = 0; to < 60; to++) {
                flows.append("r" + from + ",r" + to + ",1950,2000,alive,alive,1|");
            }
        }
        table("stocks", stocks.toString());
        table("flows", flows.toString());
        assertThat(run("cell: period-cohort, space: region").succeeded().out()).contains("no rows for moves");
        assertThat(rows("select cohort, count(*), round(avg(exposure), 6) from intensities group by 1 order by 1"))
                .containsExactly("1950," + (60 * 59 + 60) + ",1000.0", "1951,60,10.0");
    }

    private void table(String name, String text) {
        Sojourn.write(folder, name + ".csv", text.replace('|', '\n') + "\n");
        input.add(name + ": " + name + ".csv");
    }

    private Sojourn.Result run(String estimate) {
        return Sojourn.run(
                folder,
                "states: [alive, dead]\nabsorbing: [dead]\n" + more + "input: {" + input + "}\nestimate: {" + estimate
                        + "}\n");
    }

    private List<String> exposures(String keys) {
        return rows("select " + keys + ", round(exposure, 9) from intensities order by all");
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }
}
