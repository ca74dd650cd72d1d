package org.sojourn.jobs.stage.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/**
 * In 2020, A and B merge into C, and X and Y swap their codes. The first person moves from A to B, and is then moved to C
 * by the office. The second is moved from X to Y by the office, and later goes to the new X. The third left Q, which no
 * table knows, before the window.
 */
class BoundaryChangesTest {
    private static final String RUN = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2019, to: 2022}
            by: [region]
            regions: {levels: levels.csv, changes: changes.csv}
            events: {move: move, entry: entry}
            strict: true
            """;
    private static final String MOVES = """
            1,2019-06-01,move,B,
            1,2020-01-01,move,C,
            2,2020-01-01,move,Y,
            2,2021-06-01,move,X,
            3,2015-01-01,move,Y,
            """;
    private static final String EVENTS = "person_id,date,event,region,birth_date\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheRegister() {
        Sojourn.write(folder, "levels.csv", "region,name\nC,Cedar\nX,Xylem\nY,Yew\n");
        Sojourn.write(folder, "changes.csv", "from,to,year\nA,C,2020\nB,C,2020\nX,Y,2020\nY,X,2020\n");
        Sojourn.write(
                folder, "persons.csv", "person_id,birth_date,region\n1,1990-01-01,A\n2,1990-01-01,X\n3,1990-01-01,Q\n");
        Sojourn.write(folder, "events.csv", EVENTS + MOVES);
        Sojourn.write(folder, "alone.csv", EVENTS + MOVES + """
                1,2010-01-01,entry,A,1990-01-01
                2,2010-01-01,entry,X,1990-01-01
                3,2010-01-01,entry,Q,1990-01-01
                """);
        Sojourn.write(folder, "spells.csv", """
                person_id,birth_date,start,end,state,region
                1,1990-01-01,2010-01-01,2019-06-01,alive,A
                1,1990-01-01,2019-06-01,2020-01-01,alive,B
                1,1990-01-01,2020-01-01,,alive,C
                2,1990-01-01,2010-01-01,2020-01-01,alive,X
                2,1990-01-01,2020-01-01,2021-06-01,alive,Y
                2,1990-01-01,2021-06-01,,alive,X
                3,1990-01-01,2010-01-01,2015-01-01,alive,Q
                3,1990-01-01,2015-01-01,,alive,Y
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"persons: persons.csv, events: events.csv", "events: alone.csv", "spells: spells.csv"})
    void everyFormOfRegisterIsCountedOnTodaysMap(String input) throws IOException {
        boolean reports = input.startsWith("spells");
        assertThat(Sojourn.run(folder, RUN + "input: {" + input + "}\n" + (reports ? "report: {}" : ""))
                        .succeeded()
                        .out())
                .contains("0 rejected", "4 codes are put on today's map: A is C, B is C, X is Y, Y is X");
        assertThat(rows("select region, year, kind, to_region, count from flows"))
                .containsExactly("Y,2021,move,X,1");
        assertThat(
                        rows(
                                "select string_agg(region || count, ' ' order by region) from stocks group by year order by year"))
                .containsExactly("C1 X1 Y1", "C1 X1 Y1", "C1 X1 Y1", "C1 X2");
        if (reports) {
            assertThat(Files.readString(folder.resolve("out/report.html"))).contains("\"C\":\"Cedar\"");
        }
    }

    @Test
    void aPersonWhoIsCountedOffTheMapIsRefused() {
        String run = RUN + "input: {persons: persons.csv}";
        Sojourn.run(folder, run).refused(3, "'Q', which is in neither");
        Sojourn.write(folder, "changes.csv", "from,to,share\nA,C,\nQ,C,0.5\nQ,X,0.5\n");
        Sojourn.run(folder, run).refused(3, "'Q'", "a person cannot be split");
    }

    private List<String> rows(String sql) {
        return Duck.rows(folder.resolve("out"), sql);
    }
}
