package org.sojourn.jobs.stage.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Reads the pooled death rate off a projection of 1,000 persons over one year. */
class PooledRatesTest {
    private static final String PUBLISHED = "input: {exposures: exposures.csv, flows: flows.csv}\n";
    private static final String RATES = "input: {rates: rates.csv}\n";

    @TempDir
    Path folder;

    @Test
    void eventsAndExposureAreAddedUpWhateverTheWidthOfThePeriods() {
        Sojourn.write(folder, "exposures.csv", """
                year,age,state,person_years
                2000,0,alive,100
                2001,0,alive,200
                2002,0,alive,600
                2003,0,alive,100
                """);
        Sojourn.write(folder, "flows.csv", """
                year,age,from_state,to_state,count
                2000,0,alive,dead,50
                2001,0,alive,dead,10
                2002,0,alive,dead,6
                2003,0,alive,dead,50
                """);

        for (int width : new int[] {1, 2}) {
            assertThat(rate(PUBLISHED + "estimate: {open_age: 0, years: " + width + "}", 2001, 2003))
                    .isCloseTo((10 + 6) / (200 + 600.0), within(1e-9));
        }
        project(PUBLISHED + "estimate: {open_age: 0}", 1990, 1995).refused(2, "rates_from", "1990");
    }

    @Test
    void periodsThatCannotBeCutAreRefused() {
        Sojourn.write(folder, "exposures.csv", "year,year_width,age,state,person_years\n2000,5,0,alive,100\n");
        Sojourn.write(folder, "flows.csv", "year,year_width,age,from_state,to_state,count\n2000,5,0,alive,dead,5\n");

        project(PUBLISHED + "estimate: {open_age: 0, years: 5}", 2001, 2003)
                .refused(2, "projection.rates_from", "where periods do");
    }

    @Test
    void aRegisterIsPooledInEveryCellShape() {
        // In 2001 one person lives all 365 days, and another dies after 73 of them; the third death is too early.
        Sojourn.write(folder, "persons.csv", """
                person_id,birth_date,died
                1,1960-07-01,
                2,1950-07-01,2001-03-15
                3,1940-07-01,2000-03-15
                """);
        String register = """
                window: {from: 2000, to: 2002}
                input: {persons: {path: persons.csv, dates: {died: death}}}
                events: {death: {to: dead}}
                """;

        for (String cell : new String[] {"age-cohort", "period-cohort"}) {
            assertThat(rate(register + "estimate: {open_age: 0, cell: " + cell + "}", 2001, 2002))
                    .isCloseTo(1 / (1 + 73 / 365.0), within(1e-9));
        }
    }

    @Test
    void givenRatesAreAveragedOverTheListedYears() {
        Sojourn.write(folder, "rates.csv", """
                year,age,from_state,to_state,rate
                2000,0,alive,dead,0.5
                2001,0,alive,dead,0.01
                2002,0,alive,dead,0.9
                2002,20,alive,dead,0.03
                """);

        assertThat(rate(RATES, 2001, 2005)).isCloseTo((0.01 + 0.03) / 2, within(1e-9));
        assertThat(rate(RATES, 2004, 2005)).isCloseTo(0.03, within(1e-9));
        project(RATES, 1990, 1995).refused(2, "rates_from", "begin in 2000");
    }

    private double rate(String source, int from, int to) {
        project(source, from, to).succeeded();
        return -Math.log(Duck.number(
                folder.resolve("out"),
                "select mean / 1000 from projection_totals where year = 2006 and state = 'alive'"));
    }

    private Sojourn.Result project(String source, int from, int to) {
        Sojourn.write(folder, "base.csv", "age,state,count\n30,alive,1000\n");
        return Sojourn.run(
                folder,
                "states: [alive, dead]\nabsorbing: [dead]\n" + source
                        + "\nprojection: {base_year: 2005, years: [2006], base: base.csv, entrants: none,"
                        + " rates_from: {from: " + from + ", to: " + to + "}}\n");
    }
}
