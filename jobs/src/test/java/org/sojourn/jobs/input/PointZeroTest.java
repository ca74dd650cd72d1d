package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

class PointZeroTest {
    @TempDir
    Path folder;

    /** A file is its type in Parquet, or csv, and then its codes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            csv 1.0 1.1 | csv 1.0 | 1.0 1.1 1.0
            csv 1.0 | csv 1.1 | 1.0 1.1
            csv 1.0 | csv 1.0 abroad | 1.0 1.0 abroad
            csv 301.0 | csv 302.0 | 301 302
            csv 301 | csv 301.0 | 301 301
            csv 301 | csv 301.0 abroad | 301 301 abroad
            csv 1 1.1 | csv 1.0 | 1 1.1 1
            csv 1.0 1.1 | double 1.0 | 1.0 1.1 1.0
            csv 1.0 1.1 | float 1.0 1.1 | 1.0 1.1 1.0 1.1
            csv 1.0 1.1 | decimal(3,1) 1.0 | 1.0 1.1 1.0
            csv 1 1.1 | double 1.0 | 1 1.1 1
            csv 301.0 | double 301.0 | 301 301
            text 1.0 | csv 1.0 | 1.0 1.0
            text 301.0 | int 301 | 301 301
            """)
    void theFilesOfATableAreJudgedAlike(String first, String second, String codes) throws IOException {
        write("a", first);
        write("b", second);
        assertThat(new Reading(folder, EVENTS).rows().stream().map(row -> row.substring("7||".length())))
                .containsExactly(codes.split(" ", -1));
    }

    @Test
    void aSmallTableIsReadUntilItShowsThatThePointBelongs() throws IOException {
        assertThat(Reading.of(folder, EVENTS, "person_id,date,region\n" + "7,,1.0\n".repeat(3_000) + "7,,1.1\n")
                        .rows())
                .startsWith("7||1.0");
    }

    @Test
    void soAreTheTablesOfARunAndOfALaterStage() {
        Sojourn.write(
                folder,
                "persons.csv",
                "person_id,birth_date,region\n1.0,1970-01-01,1.0\n1.1,1970-01-01,1.1\n2.0,1970-01-01,1.1\n");
        Sojourn.write(folder, "events.csv", "person_id,date,event,region\n2.0,2000-01-11,1.0,1.0\n");
        Sojourn.write(folder, "base.csv", "region,age,count\n1.0,30,10\n");
        Sojourn.run(folder, """
                        states: [alive, dead]
                        absorbing: [dead]
                        window: {from: 2000, to: 2001}
                        by: [region]
                        input: {persons: persons.csv, events: events.csv}
                        events: {'1.0': move}
                        projection: {base_year: 2001, years: [2002], base: base.csv}
                        """).succeeded();
        Path out = folder.resolve("out");
        assertThat(Duck.rows(out, "select region, sum(person_days) from exposures group by 1 order by 1"))
                .containsExactly("1.0," + (366 + 356), "1.1," + (366 + 10));

        Sojourn.command("project", folder.resolve("run.yaml"), "--out", out).succeeded();
        assertThat(Duck.rows(out, "select distinct region from projection where mean > 0"))
                .containsExactly("1.0");
    }

    private void write(String name, String file) throws IOException {
        List<String> words = List.of(file.split(" ", -1));
        Stream<String> codes = words.stream().skip(1);
        if (words.get(0).equals("csv")) {
            Files.writeString(
                    folder.resolve(name),
                    codes.collect(Collectors.joining("\n7,,", "person_id,date,region\n7,,", "\n")));
        } else {
            Duck.rows(
                    folder,
                    "copy (select 7 person_id, null::date as date, unnest("
                            + codes.collect(Collectors.joining("','", "['", "']")) + ")::" + words.get(0)
                            + " region) to '" + folder.resolve(name) + "' (format parquet)");
        }
    }
}
