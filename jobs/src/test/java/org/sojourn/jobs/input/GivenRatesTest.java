package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class GivenRatesTest {
    private static final String HEADER = "age,from_state,to_state,rate\n";

    @TempDir
    Path folder;

    @Test
    void eachYearHasItsOwnAgesAndAPairThatIsNotListedIsZero() {
        run("year," + HEADER + "2001,0,alive,dead,0.25\n2000,10+,Alive,DEAD,0.5\n2000,0,alive,exit,0.1\n")
                .succeeded();

        assertThat(
                        Duck.rows(
                                folder.resolve("out"),
                                "select year, age, round(years, 9) from expectancies where from_state = 'all' and state = 'all'"))
                .containsExactly("2000,0,12.0", "2000,10,2.0", "2001,0,4.0");
    }

    @Test
    void rowsThatCannotBeRatesAreRefusedByName() {
        run(HEADER + "0,alive,dead,-0.1\n").refused(3, "rates.csv", "row 2", "-0.1");
        run(HEADER + "0,alive,ded,0.1\n").refused(3, "'ded'", "Did you mean 'dead'");
        run(HEADER + "0,dead,alive,0.1\n").refused(3, "absorbing");
        run(HEADER + "0,alive,alive,-0.1\n").refused(3, "diagonal");
        run(HEADER + "0,alive,dead,0.1\n0,alive,dead,0.2\n").refused(3, "twice at age 0", "'by'");
        run("year," + HEADER + "2000.5,0,alive,dead,0.1\n").refused(3, "calendar year");
        run("duration," + HEADER + "0,0,alive,dead,0.1\n").refused(3, "duration_factors");
    }

    private Sojourn.Result run(String rates) {
        Sojourn.write(folder, "rates.csv", rates);
        return Sojourn.run(folder, """
                states: [alive, dead]
                absorbing: [dead]
                input: {rates: rates.csv}
                life_table: {}
                """);
    }
}
