package org.sojourn.jobs.stage.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Cohorts at birth and at the edges of the window. */
class CohortEdgesTest {
    private static final String STATES = "states: [alive, dead]\nabsorbing: [dead]\n";

    @TempDir
    Path folder;

    /** Each year 365 are born, one a day. Every fifth dies on the next day, and the others at 70. */
    private void register(int firstCohort, int endCohort, String window, String estimate) {
        StringBuilder persons = new StringBuilder("person_id,birth_date,died\n");
        for (int cohort = firstCohort; cohort < endCohort; cohort++) {
            for (int day = 0; day < 365; day++) {
                LocalDate born = LocalDate.ofYearDay(cohort, day + 1);
                LocalDate died = day % 5 == 0 ? born.plusDays(1) : born.plusYears(70);
                persons.append(cohort + "-" + day + "," + born + "," + died + "\n");
            }
        }
        Sojourn.write(folder, "persons.csv", persons.toString());
        Sojourn.run(
                        folder,
                        STATES + "window: {" + window + "}\nevents: {death: {to: dead}}\nlife_table: {}\n"
                                + "input: {persons: {path: persons.csv, dates: {died: death}}}\nestimate: {" + estimate
                                + "}\n")
                .succeeded();
    }

    /** All of 1945 to 1949 are seen from age 3 to 72, and of 1950 to 1954 from birth to 67; 1960 to 1964 reach 57. */
    @Test
    void aCohortHasTheAgeGroupsThatAllItsMembersPassInTheWindow() {
        register(1945, 1965, "from: 1948, to: 2022", "cell: age-cohort, cohorts: 5, ages: 5, open_age: 65");
        assertThat(rows("select cohort, min(age), max(to_age) from expectancies group by 1 order by 1"))
                .containsExactly("1945,5,", "1950,0,67.0", "1955,0,60.0", "1960,0,55.0");
        assertThat(rows("select distinct status from expectancies where cohort >= 1950 and age = 0"))
                .containsExactly("incomplete");
    }

    @Test
    void aCohortThatPassesNoAgeGroupWhollyIsIncomplete() {
        register(1949, 1950, "from: 1950, to: 1953", "cell: age-cohort, ages: 5, open_age: 65");
        assertThat(rows("select distinct status from life_table where age = 0")).containsExactly("incomplete");
    }

    /** A fifth die at birth, and the rate of the first interval must take as many whatever the cells. */
    @Test
    void allCellsOfBirthMakeTheFirstInterval() {
        register(2010, 2025, "from: 2015, to: 2025", "cell: period-cohort, years: 5, cohorts: 1");
        // The survivors, four in five, live 2.5 years in those cells.
        String first = "select to_age, round(rate * to_age, 2) from schedules where age = 0 and ";
        assertThat(rows(first + "year = 2020")).containsExactly("2.5," + 0.2 / 0.8);
        register(2010, 2025, "from: 2013, to: 2025", "cell: period-cohort, years: 1, cohorts: 5");
        assertThat(rows(first + "cohort = 2015")).containsExactly("2.5," + 0.2 / 0.8);
        assertThat(rows("select min(age) from expectancies where cohort = 2010"))
                .containsExactly("3");
    }

    /** Gill's rate reproduces the closing stock, so the chance of being dead is the share who are. */
    @Test
    void thoseBornInACellCrossOnlyAPartOfIt() {
        Sojourn.write(folder, "stocks.csv", "cohort,year,state,count\n2019,2020,alive,900\n");
        Sojourn.write(folder, "flows.csv", """
cohort,year,year_width,kind,from_state,to_state,count
2020,2020,5,birth,,alive,1000
2020,2020,5,transition,alive,dead,100
2023,2020,5,birth,,alive,1000
2023,2020,5,transition,alive,dead,100
2019,2020,5,transition,alive,dead,9
""");
        String run =
                STATES + "input: {stocks: stocks.csv, flows: flows.csv}\nestimate: {cell: period-cohort, years: 5%s}";
        Sojourn.run(folder, run.formatted("")).succeeded();
        assertThat(rows("select cohort, round(probability, 7) from probabilities where to_state = 'dead' order by 1"))
                .containsExactly("2019,0.01", "2020,0.1", "2023,0.1");

        Sojourn.run(folder, run.formatted(", method: linear, matrix: linear")).succeeded();
        Path out = folder.resolve("out");
        double hazard = 1.5 * Duck.number(out, "select rate from intensities where cohort = 2023");
        assertThat(Duck.number(out, "select probability from probabilities where cohort = 2023 and to_state = 'dead'"))
                .isCloseTo(hazard / (1 + hazard / 2), within(1e-12));
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }
}
