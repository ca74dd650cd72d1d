package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.internal.estimation.PersonDays;
import org.sojourn.model.internal.estimation.Span;

class PersonDaysTest {
    private static final String CONFIG = """
            states: [alive, dead]
            absorbing: [dead]
            input: {flows: flows.csv, exposures: {path: exposures}}
            estimate: {open_age: 0}
            """;

    @TempDir
    Path folder;

    @Test
    void daysBecomeYearsAsInARegister() {
        for (int year : new int[] {1900, 2000, 2019, 2020}) {
            assertThat(PersonDays.inYears(123_457, Span.of(year))).isEqualTo(CohortTables.personYears(year, 123_457));
        }
        assertThat(PersonDays.inYears(366 + 3 * 365 + 366, new Span(2020, 5))).isCloseTo(5, within(1e-12));
        assertThat(PersonDays.inYears(3 * 365 + 366, Span.ABSENT)).isEqualTo(4);
    }

    @Test
    void eachFileHasItsOwnUnitAndYearsGoFirst() {
        deaths(2019, 2020, 2021);
        Sojourn.write(
                folder, "exposures/a.csv", "year,age,state,Person days\n2019,0+,alive,365000\n2020,0+,alive,366000\n");
        Sojourn.write(folder, "exposures/b.csv", "year,age,state,person_days,person_years\n2021,0+,alive,n/a,500\n");
        Sojourn.run(folder, CONFIG).succeeded();
        assertThat(Duck.rows(folder.resolve("out"), "select year, rate from intensities order by year"))
                .containsExactly("2019,0.01", "2020,0.01", "2021,0.02");
    }

    @Test
    void aBareYearThatStandsForFiveHasTheDaysOfAllFive() {
        deaths(2015, 2020);
        // 200 persons live through 2015-19, with one leap day, and through 2020-24, with two.
        Sojourn.write(
                folder,
                "exposures/a.csv",
                "year,age,state,TID\n2015,0+,alive," + 200 * 1826 + "\n2020,0+,alive," + 200 * 1827 + "\n");
        Sojourn.run(folder, CONFIG, "--set", "estimate.years=5", "--set", "input.exposures.columns.person_days=TID")
                .succeeded();
        assertThat(Duck.rows(folder.resolve("out"), "select round(exposure, 9) from intensities"))
                .containsExactly("1000.0", "1000.0");
    }

    @Test
    void noAdviceOrMappingTakesDaysForYears() {
        deaths(2020);
        Sojourn.write(folder, "exposures/a.csv", "year,age,state,person_dys\n2020,0+,alive,366000\n");
        Sojourn.run(folder, CONFIG).refused(3, "columns: {person_days: person_dys}");
        Sojourn.write(folder, "exposures/a.csv", "year,age,state,person_months\n2020,0+,alive,12000\n");
        Sojourn.run(folder, CONFIG).refused(3, "nor 'person_days'", "NAME_IN_FILE");
        for (String heading : new String[] {"person_days", "DaysAtRisk", "person_months"}) {
            Sojourn.run(folder, CONFIG, "--set", "input.exposures.columns.person_years=" + heading)
                    .refused(2, "input.exposures.columns.person_years", "another unit");
        }
    }

    private void deaths(int... years) {
        StringBuilder flows = new StringBuilder("year,age,from_state,to_state,count\n");
        for (int year : years) {
            flows.append(year).append(",0+,alive,dead,10\n");
        }
        Sojourn.write(folder, "flows.csv", flows.toString());
    }
}
