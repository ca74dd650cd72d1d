package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** One in a hundred dies in every town and year from 2019 to 2024, so any sum that is known must have that rate. */
class PublishedTotalsTest {
    private static final String RATES = "select %s year, rate from intensities where to_state = 'dead' and age = 65"
            + " and rate is distinct from 0.01 order by all";

    @TempDir
    Path folder;

    private final StringBuilder levels = new StringBuilder("region,county\n");
    private final StringBuilder stocks = new StringBuilder("region,year,age,count\n");
    private final StringBuilder flows = new StringBuilder("region,year,age,to_state,to_region,count\n");

    @Test
    void aTotalLacksWhatAPartLacksButNotWhatNeverExisted() {
        town("A", "X", 2019, 0, 10_000, "65+");
        town("B", "X", 2019, 2023, 10_000, "65-79", "80+");
        // D splits off C on 1 January 2021, and takes half of its persons along.
        town("C", "Y", 2019, 0, 10_000, "65+");
        town("D", "Y", 2021, 0, 10_000, "65+");
        for (int year : List.of(2019, 2020)) {
            stocks.append("C," + year + ",65+,10000\n");
            flows.append("C," + year + ",65+,dead,,100\n");
        }
        // No village misses its one death of 2022, but the county misses all forty.
        IntStream.range(0, 40).forEach(village -> town("V" + village, "Z", 2019, 2022, 100, "65+"));
        IntStream.of(2019, 2020, 2022, 2023, 2024).forEach(year -> flows.append("A," + year + ",65+,move,C,50\n"));

        assertThat(run()).doesNotContain("changed-territory", "moves-to-nowhere");

        assertThat(rows("counties", "select message from warnings where name = 'missing-year'"))
                .singleElement()
                .asString()
                .contains("county X in 2021, 2023", "county Z in 2022");

        assertThat(rows("counties", RATES.formatted("county,"))).containsExactly("X,2023,", "Z,2022,");
        assertThat(rows(
                        "counties",
                        "select county, year from intensities where to_state = 'move' and rate is null"
                                + " and age = 65 and county = 'X' order by all"))
                .containsExactly("X,2021", "X,2023");
        assertThat(rows("country", "select year, what from _missing order by all"))
                .containsExactly("2023,year");
    }

    @Test
    void aTownFromNowhereAndMovesToNowhereAreWarnedOf() {
        town("A", "X", 2019, 0, 10_000, "65+");
        town("B", "X", 2021, 0, 10_000, "65+");
        town("C", "Y", 2021, 0, 10_000, "65+");
        town("D", "Y", 2021, 0, 10, "65+");
        IntStream.range(2019, 2025).forEach(year -> flows.append("A," + year + ",65+,move,,50\n"));

        assertThat(run()).contains("changed-territory", "X in 2020.", "moves-to-nowhere");

        // In 2020, A's 100 deaths stand against its 10,000 persons and half of B's. Y has no cells before it exists.
        assertThat(rows(
                        "counties",
                        "select county, year, round(1 / rate) from intensities where to_state = 'dead'"
                                + " and age = 65 and year < 2021 order by all"))
                .containsExactly("X,2019,100.0", "X,2020,150.0");
        assertThat(rows("country", "select distinct events from intensities where to_state = 'move' and age = 65"))
                .containsExactly("50.0");
    }

    @Test
    void aBaseWithoutStatesCannotGiveTheCountryItsOwn() {
        Sojourn.write(
                folder, "exposures.csv", "region,year,age,state,person_years\nA,2020,0,single,900\nB,2020,0,wed,900\n");
        Sojourn.write(
                folder,
                "flows.csv",
                "region,year,age,from_state,to_state,count\nA,2020,0,single,dead,9\nB,2020,0,wed,dead,9\n");
        Sojourn.write(folder, "base.csv", "region,age,count\nA,30,10\nB,30,10\n");

        Sojourn.run(folder, """
                        states: [single, wed, dead]
                        absorbing: [dead]
                        by: [region]
                        totals: {country: []}
                        input: {exposures: exposures.csv, flows: flows.csv}
                        estimate: {ages: [0], open_age: 1, space: region}
                        projection: {base_year: 2021, base: base.csv}
                        """).refused(3, "names no state", "a total without regions");
    }

    /** Adds a town that exists from a year on, has so many persons in each age group, and may lack a year's deaths. */
    private void town(String code, String county, int first, int lacking, int persons, String... ages) {
        levels.append(code + "," + county + "\n");
        for (int year = first; year <= 2025; year++) {
            for (String age : ages) {
                String cell = code + "," + year + "," + age;
                stocks.append(cell + "," + persons + "\n");
                flows.append(year == lacking || year == 2025 ? "" : cell + ",dead,," + persons / 100.0 + "\n");
            }
        }
    }

    private String run() {
        Sojourn.write(folder, "levels.csv", levels.toString());
        Sojourn.write(folder, "stocks.csv", stocks.toString());
        Sojourn.write(folder, "flows.csv", flows.toString());
        return Sojourn.run(folder, """
                        states: [alive, dead]
                        absorbing: [dead]
                        by: [region]
                        regions: {levels: levels.csv}
                        totals: {counties: [county], country: []}
                        input: {stocks: stocks.csv, flows: flows.csv}
                        estimate: {ages: [0], open_age: 65}
                        """).succeeded().out();
    }

    private List<String> rows(String total, String sql) {
        return Duck.rows(folder.resolve("out/totals/" + total), sql);
    }
}
