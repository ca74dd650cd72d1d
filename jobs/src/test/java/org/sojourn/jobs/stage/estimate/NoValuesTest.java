package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Rows with no value, and stocks on each side of a change of territory, from the file to the tables. */
class NoValuesTest {
    private static final String STATES = "states: [alive, dead]\nabsorbing: [dead]\n";
    private static final String COUNTS =
            "input: {flows: {path: deaths.csv, across: year}, %s: {path: persons.csv, across: year}}\n";
    private static final String MISSING = "select year, age from intensities where status = 'missing' order by 1, 2";

    @TempDir
    Path folder;

    @Test
    void onlyTheCellOfARowIsMissingAndBlankYearsAtTheEndsAreNotCovered() {
        write("deaths", "age,2018,2019,2020,2021", "0,:,10,,:", "1,:,20,20,:", "2,:,30,30,:", "3+,:,..,40,:");
        write(
                "persons",
                "age,2018,2019,2020,2021",
                "0,:,1000,9000,1000",
                "1,:,1000,1000,1000",
                "2,:,100,100,100",
                "3+,:,100,100,100");
        String yaml = STATES + COUNTS.formatted("exposures");
        assertThat(run(yaml + "estimate: {open_age: 2}\nlife_table: {}"))
                .contains("deaths.csv has rows with no value: the whole population in 2019 to 2020 (age 0, 3).")
                .doesNotContain("persons.csv has", "lacks counts");
        assertThat(rows(MISSING)).containsExactly("2019,2", "2020,0");
        // Above age 0, 2020 is whole: 70 deaths in 200 years at 2+.
        assertThat(rows("select year, age, round(years, 6) from expectancies where state = 'all' and from_state = 'all'"
                        + " and age <> 1 order by 1, 2"))
                .containsExactly("2019,0,", "2019,2,", "2020,0,", "2020,2,2.857143");

        run(yaml + "estimate: {open_age: 2, years: 2}");
        assertThat(rows("select events, exposure from intensities order by age"))
                .containsExactly("10.0,1000.0", "40.0,2000.0", "70.0,200.0");
    }

    @Test
    void anUnknownAgeCannotBeSharedAmongAgesOfWhichOneHasNoValue() {
        write("deaths", "age,2019,2020", "0,:,1", "1+,4,4", "Unknown,5,5");
        write("persons", "age,2019,2020", "0,100,100", "1+,100,100");
        run(STATES + COUNTS.formatted("exposures").replaceFirst("across", "unknown_age: spread, across")
                + "estimate: {open_age: 1}\nwindow: {from: 2019, to: 2021}");
        assertThat(rows("select events from intensities order by year, age")).containsExactly("", "", "2.0", "8.0");
    }

    @Test
    void spansAreRowsOfSeveralYears() {
        write("deaths", "age,2010-2014,2015-2019", "0+,50,:");
        write("persons", "age,2010-2014,2015-2019", "0+,5000,5000");
        run(STATES + COUNTS.formatted("exposures")
                + "estimate: {open_age: 0, years: 5}\nwindow: {from: 2010, to: 2020}");
        assertThat(rows("select year, year_width, rate, status from intensities order by 1"))
                .containsExactly("2010,5,0.01,ok", "2015,5,,missing");
    }

    @Test
    void nothingIsSaidOutsideTheWindowAndAllInsideIt() {
        write("deaths", "age,2019,2020,2021", "0,1,1,:", "1+,:,2,:");
        write("persons", "age,2019,2020,2021", "0,:,100,100", "1+,100,100,100");
        String yaml = STATES + COUNTS.formatted("exposures") + "estimate: {open_age: 1}\n";
        assertThat(check(yaml + "window: {from: 2020, to: 2021}").succeeded().out())
                .doesNotContain("missing-year");
        // So few deaths might well have been none.
        assertThat(check(yaml + "window: {from: 2020, to: 2022}").succeeded().out())
                .contains("no value: the whole population in 2021 (age 0 to 1)");
    }

    /** By Sverdrup's rule, the stock aged 2 also counts at 1 in the year that it closes, and at 3 in the one it opens. */
    @Test
    void aStockTakesTheCellsThatItCountsIn() {
        write("deaths", "age,2019,2020", "0,1,1", "1,1,1", "2,1,1", "3,1,1", "4,1,1", "5+,9,9");
        write(
                "persons",
                "age,2019,2020,2021",
                "0,90,90,90",
                "1,90,90,90",
                "2,90,..,90",
                "3,90,90,90",
                "4,90,90,90",
                "5+,90,90,90");
        run(STATES + COUNTS.formatted("stocks") + "estimate: {open_age: 5}");
        assertThat(rows(MISSING)).containsExactly("2019,1", "2019,2", "2020,2", "2020,3");
        assertThat(rows("select distinct round(exposure, 9) from intensities where status = 'ok'"))
                .containsExactly("90.0");
    }

    /** A stationary population, with 100 births and 100 deaths a year, doubles its territory. */
    @Test
    void aChangeOfTerritoryIsNeitherAddedNorMigration() {
        write("deaths", "age,1958,1959", "0,0,0", "1+,100,200");
        write("persons", "age,1958,1959-,1959+,1960", "0,100,100,200,200", "1+,1000,1000,2000,2000");
        String projection =
                "projection: {base_year: 1959, years: [1959, 1960], entrants: residual, rates_from: {from: 1958, to: 1960}}";
        assertThat(run(STATES + COUNTS.formatted("stocks") + "estimate: {open_age: 1}\n" + projection))
                .contains("a net 0 migrants and 150 of the youngest age");
        assertThat(rows("select exposure from intensities where age = 1 order by year"))
                .containsExactly("1000.0", "2000.0");
        assertThat(rows("select round(sum(mean), 6) from projection where year = 1959"))
                .containsExactly("2200.0");
    }

    @Test
    void accountsCloseWithOneSideAndOpenWithTheOther() {
        write("deaths", "cohort,1958,1959", "1900,100,200");
        write("persons", "cohort,1958,1959-,1959+,1960", "1900,1000,900,2000,1800");
        String yaml = STATES + COUNTS.formatted("stocks") + "estimate: {cell: period-cohort, method: linear";
        assertThat(run(yaml + "}")).doesNotContain("net migration");
        assertThat(rows("select exposure from intensities order by year")).containsExactly("950.0", "1900.0");
        check(yaml + ", years: 2}").refused(3, "change of territory on 1 January 1959, within a period");
        write("persons", "cohort,1958,1959+,1960", "1900,1000,2000,1800");
        check(yaml + "}").refused(3, "on one side only");
        check(yaml + "}\nwindow: {from: 1959, to: 1960}").succeeded();
        write("persons", "cohort,1958,1959-,1959,1959+,1960", "1900,1000,900,2000,2000,1800");
        check(yaml + "}").refused(3, "both 1959 and 1959+");
    }

    @Test
    void givenRatesAreMissingWhereTheyHaveNoValueAndLeftOutOfTheirMean() {
        write("rates", "age,2019,2020", "0,100,100", "1+,.,500");
        write("base", "age,2019,2020", "0,:,0", "1,:,1000");
        String yaml = STATES + "input: {rates: {path: rates.csv, across: year, per: 1000}}\nlife_table: {}\n"
                + "projection: {base: {path: base.csv, across: year, as_of: year-end}, base_year: 2021, years: [2022]";
        assertThat(run(yaml + "}")).contains("rates.csv has rates with no value", "first at age 1");
        assertThat(rows(MISSING)).containsExactly("2019,1");
        assertThat(
                        rows(
                                "select year, years, status from expectancies where age = 1 and state = 'all' and from_state = 'all' order by 1"))
                .containsExactly("2019,,missing", "2020,2.0,ok");
        // 1000 exp(−0.5)
        assertThat(rows("select round(sum(mean), 2) from projection where year = 2022"))
                .containsExactly("606.53");
        Sojourn.run(folder, yaml + ", rates_from: {from: 2019, to: 2020}}").refused(3, "needs the rates", "at age 1");
    }

    @Test
    void totalFertilityIsMissingWithAGivenRateOrACountOfBirths() {
        write(
                "rates",
                "age,to_state,2019,2020",
                "0,dead,0,0",
                "20,childbirth,..,0.1",
                "30,childbirth,0.1,0.1",
                "40,dead,1,1");
        String tfr = "select year, round(tfr, 9), status from reproduction order by 1";
        run(STATES + "input: {rates: {path: rates.csv, across: year}}\nfertility: {}");
        assertThat(rows(tfr)).containsExactly("2019,,missing", "2020," + 20 * 0.1 + ",ok");

        write("births", "age,2019,2020", "20-29,..,100", "30-39,100,100");
        write("deaths", "age,2019,2020", "40+,500,500");
        write("persons", "age,2019,2020", "0-19,1000,1000", "20-29,1000,1000", "30-39,1000,1000", "40+,1000,1000");
        run(STATES + COUNTS.formatted("births: {path: births.csv, across: year}, exposures")
                + "estimate: {ages: [0, 20, 30], open_age: 40}\nfertility: {}");
        assertThat(rows(tfr)).containsExactly("2019,,missing", "2020," + 20 * 0.1 + ",ok");
        assertThat(rows(MISSING)).isEmpty();
    }

    @Test
    void aBaseNeedsItsValues() {
        write("rates", "age,rate", "0,0.1");
        write("base", "age,2020", "0,5", "1,..");
        String yaml = STATES
                + "input: {rates: rates.csv}\nprojection: {base: {path: base.csv, across: year}, years: [2022], base_year: ";
        Sojourn.run(folder, yaml + "2020}").refused(3, "'..' stands for no value");
        check(yaml + "2021}").refused(3, "1 January 2020", "as_of: year-end");
        write("base", "age,year,count", "0,last year,5");
        check(yaml.replace(", across: year", "") + "2020}").refused(3, "'last year' is no calendar year");
    }

    private void write(String name, String... lines) {
        Sojourn.write(folder, name + ".csv", String.join("\n", lines) + "\n");
    }

    private String run(String yaml) {
        return Sojourn.run(folder, yaml).succeeded().out();
    }

    private Sojourn.Result check(String yaml) {
        return Sojourn.command("check", Sojourn.write(folder, "run.yaml", yaml));
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }
}
