package org.sojourn.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** The commands on an output with totals. The regions a and b make up the county north, and c is all of the south. */
class TotalsTest {
    private static final String COMMON = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2020, to: 2021}
            by: [sex, region]
            regions: {levels: regions.csv}
            totals: {counties: [county]}
            estimate: {ages: 50}
            """;

    @TempDir
    Path folder;

    private Path out;
    private Path counties;

    @BeforeEach
    void writeTheMap() {
        out = folder.resolve("out");
        counties = out.resolve("totals/counties");
        Sojourn.write(folder, "regions.csv", "region,county\na,north\nb,north\nc,south\n");
    }

    @Test
    void totalsAreShownAndFollowSingleStages() throws IOException {
        Path persons = Sojourn.write(folder, "persons.csv", """
                person_id,birth_date,sex,region,died
                1,1980-01-01,F,a,
                2,1980-01-01,M,b,2020-07-01
                3,1980-01-01,F,c,
                """);
        Sojourn.run(folder, COMMON + """
                input: {persons: {path: persons.csv, dates: {died: death}}}
                events: {death: {to: dead}}
                life_table: {}
                """).succeeded();
        assertThat(Sojourn.command("show", out).succeeded().out()).containsPattern("totals/counties .* by county");
        assertThat(Sojourn.command("show", counties, "stocks", "--csv")
                        .succeeded()
                        .out())
                .startsWith("county,cohort,year,state,count\nnorth,1980,2020,alive,2\n");
        assertThat(counties.resolve("rejects")).doesNotExist();
        Sojourn.command("run", folder.resolve("run.yaml"), "--out", counties).refused(2, "is a total of");

        alone("life-table", "--set", "estimate.smoothing=regional").refused(2, "estimate differs");
        Sojourn.write(folder, "regions.csv", "region,county\na,north\nb,south\nc,south\n");
        alone("life-table").refused(2, "regions.csv", "has changed");
        // The counties follow the new map.
        alone("estimate").succeeded();
        assertThat(Duck.rows(counties, "select county, count from stocks where year = 2020 order by county"))
                .containsExactly("north,1", "south,2");

        // Another total takes its place without the register, and what was built on estimate goes.
        Files.delete(persons);
        String[] other = {"--set", "totals={country: []}"};
        alone("life-table", other).refused(2, "totals differs", "Run estimate again");
        alone("estimate", other).succeeded();
        Path country = out.resolve("totals/country");
        assertThat(counties).doesNotExist();
        assertThat(Duck.rows(country, "select count from stocks where state = 'alive' order by year"))
                .containsExactly("3", "2");
        alone("life-table", other).succeeded();
        assertThat(country.resolve("expectancies")).exists();
        alone("estimate", other).succeeded();
        assertThat(country.resolve("expectancies")).doesNotExist();

        alone("estimate", "--set", "totals=null").succeeded();
        assertThat(out.resolve("totals")).doesNotExist();
    }

    @Test
    void aTotalsOwnWarningsReachTheWhole() {
        // The input spells a sex in two ways, and gives a death rate of 8 at every grain.
        Sojourn.write(folder, "flows.csv", """
                sex,region,year,age,from_state,to_state,count
                F,a,2020,0,alive,dead,40
                f,b,2020,0,alive,dead,40
                """);
        Sojourn.write(
                folder,
                "exposures.csv",
                "sex,region,year,age,state,person_years\nF,a,2020,0,alive,5\nf,b,2020,0,alive,5\n");
        String run = COMMON + "input: {flows: flows.csv, exposures: exposures.csv}\n";

        String said = Sojourn.run(folder, run).succeeded().out();

        assertThat(said).containsOnlyOnce("similar-codes");
        assertThat(Duck.rows(out, "select message from warnings where message like 'In the total%'"))
                .singleElement()
                .asString()
                .startsWith("In the total counties: ")
                .contains("county north");
        assertThat(Duck.rows(counties, "select name from warnings")).containsExactly("implausible-result");
        alone("report", "--set", "strict=true").refused(3, "In the total counties");
    }

    private Sojourn.Result alone(String stage, String... more) {
        return Sojourn.command(
                Stream.concat(Stream.of(stage, folder.resolve("run.yaml"), "--out", out), Stream.of(more))
                        .toArray());
    }
}
