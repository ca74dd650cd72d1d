package org.sojourn.jobs.stage.stored;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class SchedulesTest {
    private static final String PUBLISHED = """
            states: [alive, dead]
            absorbing: [dead]
            by: [region]
            input: {exposures: exposures.csv, flows: flows.csv, births: births.csv}
            estimate: {ages: 20, open_age: 40}
            life_table: {}
            fertility: {}
            """;

    @TempDir
    Path folder;

    /** Nobody in b is under 20, and nobody there dies at 40 or over. */
    @Test
    void eachRateHasItsErrorAndOriginAndAZeroHasNoRow() {
        Path out = runPublished();
        assertThat(Duck.rows(out, "select region, year, age, to_age, to_state, origin from schedules"))
                .containsExactly(
                        "a,2020,0.0,20.0,dead,own",
                        "a,2020,20.0,40.0,childbirth,own",
                        "a,2020,40.0,,dead,own",
                        "b,2020,0.0,20.0,dead,borrowed",
                        "b,2020,20.0,40.0,exit,own",
                        "b,2020,40.0,,dead,borrowed");
        assertRate(out, "region = 'a' and age = 0", 4 / 400.0, sqrt(4) / 400);
        assertRate(out, "region = 'b' and age = 0", 4 / 400.0, sqrt(4) / 400);
        assertRate(out, "region = 'b' and age = 40", 9 / (100 + 50.0), sqrt(9) / (100 + 50));
        // Ten single births and two of twins: Hoem's variance is the sum of k² N over U².
        assertRate(out, "to_state = 'childbirth'", (10 + 2 * 2) / 200.0, sqrt(10 + 4 * 2) / 200);
        assertThat(Duck.number(out, "select tfr_se from reproduction where region = 'a'"))
                .isCloseTo(20 * sqrt(10 + 4 * 2) / 200, within(1e-12));
    }

    @Test
    void lifeTablesRestOnTheStoredSchedulesAndNotOnTheCells() throws IOException {
        Path out = runPublished();
        String e40 =
                "select years from expectancies where region = 'a' and age = 40 and from_state = 'all' and state = 'all'";
        assertThat(Duck.number(out, e40)).isCloseTo(100 / 9.0, within(1e-9));

        Files.delete(out.resolve("intensities/part-00000.parquet"));
        Sojourn.command("life-table", folder.resolve("run.yaml"), "--out", out).succeeded();
        assertThat(Duck.number(out, e40)).isCloseTo(100 / 9.0, within(1e-9));
    }

    @Test
    void givenRatesAreStoredWithTheirYearsAndGiveWayToAByColumn() {
        Sojourn.write(folder, "rates.csv", """
                origin,year,age,from_state,to_state,rate
                abroad,2000,0,alive,dead,0
                abroad,2000,20,alive,childbirth,0.125
                abroad,2005,0,alive,dead,0.25
                """);
        Sojourn.run(folder, "states: [alive, dead]\nabsorbing: [dead]\nby: [origin]\ninput: {rates: rates.csv}\n")
                .succeeded();
        assertThat(Duck.rows(
                        folder.resolve("out"),
                        "select origin, year, age, to_age, to_state, rate, se, schedules_origin from schedules"))
                .containsExactly("abroad,2000,20.0,,childbirth,0.125,,given", "abroad,2005,0.0,,dead,0.25,,given");
        assertThat(Sojourn.command("show", folder.resolve("out")).out())
                .contains("schedules")
                .doesNotContain("_frames");
    }

    @Test
    void ratesThatAreAllLeftOutStillCountAsGiven() {
        Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n0,alive,alive,0\n");
        Sojourn.run(
                        folder,
                        "states: [alive, dead]\nabsorbing: [dead]\ninput: {rates: rates.csv}\nlife_table: {}\nfertility: {}\n")
                .succeeded();

        assertThat(Duck.rows(folder.resolve("out"), "select * from reproduction"))
                .isEmpty();
    }

    private Path runPublished() {
        Sojourn.write(folder, "exposures.csv", """
                region,year,age,state,person_years
                a,2020,0-19,alive,400
                a,2020,20-39,alive,200
                a,2020,40+,alive,100
                b,2020,20-39,alive,80
                b,2020,40+,alive,50
                """);
        Sojourn.write(folder, "flows.csv", """
                region,year,age,from_state,to_state,count
                a,2020,0-19,alive,dead,4
                a,2020,40+,alive,dead,9
                b,2020,20-39,alive,exit,8
                """);
        Sojourn.write(folder, "births.csv", """
                region,year,age,state,multiplicity,confinements
                a,2020,20-39,alive,1,10
                a,2020,20-39,alive,2,2
                """);
        Sojourn.run(folder, PUBLISHED).succeeded();
        return folder.resolve("out");
    }

    private static void assertRate(Path out, String where, double rate, double se) {
        assertThat(Duck.number(out, "select rate from schedules where " + where))
                .isCloseTo(rate, within(1e-15));
        assertThat(Duck.number(out, "select se from schedules where " + where)).isCloseTo(se, within(1e-15));
    }
}
