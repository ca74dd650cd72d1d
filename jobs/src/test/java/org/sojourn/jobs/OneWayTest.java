package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.files.CountingFiles;

/** Data flows one way: a run parses each input once, and a later stage needs stored tables alone. */
class OneWayTest {
    private static final String STAGES = """
            states: [alive, dead]
            absorbing: [dead]
            estimate: {ages: 20, open_age: 60}
            life_table: {}
            fertility: {}
            semi_markov: {entry_ages: [20], durations: 3}
            projection: {base_year: 2021, years: [2023], base: base.csv, entrants: entrants.csv}
            report: {}
            """;

    private static final Map<String, String> INPUTS = Map.of(
            "register",
                    "window: {from: 2020, to: 2021}\nevents: {death: {to: dead}}\ninput: {persons: persons.csv, events: events.csv}\n",
            "published",
                    "input: {stocks: stocks.csv, flows: flows.csv, exposures: exposures.csv, births: births.csv}\n",
            "rates", "input: {rates: rates.csv}\n");

    private static final Map<String, String> FILES = Map.of(
            "persons.csv", "person_id,birth_date\n1,1995-05-05\n2,1940-01-01\n3,2019-01-01\n",
            "events.csv", "person_id,date,event\n1,2020-06-01,childbirth\n2,2020-03-01,death\n",
            "stocks.csv", "year,age,state,count\n2021,0-19,alive,90\n2021,20-39,alive,80\n2021,Total,alive,170\n",
            "exposures.csv",
                    "year,age,state,person_years\n2020,0-19,alive,90\n2020,20-39,alive,80\n2020,60+,alive,40\n",
            "flows.csv", "year,age,from_state,to_state,count\n2020,60+,alive,dead,2\n",
            "births.csv", "year,age,state,confinements\n2020,20-39,alive,3\n",
            "rates.csv", "year,age,from_state,to_state,rate\n2020,0,alive,dead,0.01\n2020,20,alive,childbirth,0.05\n",
            "base.csv", "year,age,count\n2020,25,7\n2021,25,100\n",
            "entrants.csv", "from,to,age,count\n2021,2023,30,4\n");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"register", "published", "rates"})
    void aRunOfEveryStageOpensEachInputOnce(String kind) {
        String yaml = write(kind);
        Sojourn.command("run", CountingFiles.uriOf(folder.resolve("run.yaml")), "--out", folder.resolve("out"))
                .succeeded();
        for (String file : FILES.keySet()) {
            // A register's rows are not sent to the tasks, so each task opens its part after the driver's survey.
            int openings = kind.equals("register") && file.matches("(persons|events)\\.csv") ? 2 : 1;
            assertThat(CountingFiles.takeOpenings(folder.resolve(file)))
                    .as(file)
                    .isEqualTo(yaml.contains(file) ? openings : 0);
        }
    }

    /**
     * Of a large table, the driver looks for a first row and takes the fingerprint, and executors parse it. The later stages
     * must not do any of that again. One that runs alone takes the fingerprint, and parses nothing.
     */
    @Test
    void theLaterStagesAddNoOpeningOfALargeTable() {
        write("published");
        Path exposures = Sojourn.write(
                folder,
                "exposures.csv",
                FILES.get("exposures.csv")
                        + "2020,40-59,alive,0.25000000000000000000000000000000000000\n".repeat(400_000));
        String config = CountingFiles.uriOf(folder.resolve("run.yaml"));
        Sojourn.command("check", config).succeeded();
        // The command check opens it once more than a run does, to print its first rows.
        int toCheck = CountingFiles.takeOpenings(exposures) - 1;

        Sojourn.command("run", config, "--out", folder.resolve("out")).succeeded();
        assertThat(CountingFiles.takeOpenings(exposures)).isEqualTo(toCheck + 3);
        assertThat(Duck.number(folder.resolve("out"), "select exposure from intensities where age = 40"))
                .isEqualTo(400_000 * 0.25);

        Sojourn.command("life-table", config, "--out", folder.resolve("out")).succeeded();
        assertThat(CountingFiles.takeOpenings(exposures)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"register", "published", "rates"})
    void theLaterStagesGiveTheSameWithoutTheInput(String kind) throws IOException {
        write(kind);
        Path out = folder.resolve("out");
        Sojourn.command("run", folder.resolve("run.yaml"), "--out", out).succeeded();
        List<Fingerprint> whole = Stream.of("expectancies", "reproduction", "passages", "projection_totals")
                .flatMap(table -> Fingerprint.of(out, table).stream())
                .toList();
        for (String file : FILES.keySet()) {
            if (INPUTS.get(kind).contains(file)) {
                Files.delete(folder.resolve(file));
            }
        }

        for (String stage : List.of("life-table", "fertility", "semi-markov", "project", "report")) {
            Sojourn.command(stage, folder.resolve("run.yaml"), "--out", out).succeeded();
        }
        Fingerprint.assertHeld(whole, out);
    }

    private String write(String kind) {
        FILES.forEach((file, text) -> Sojourn.write(folder, file, text));
        Sojourn.write(folder, "run.yaml", STAGES + INPUTS.get(kind));
        return STAGES + INPUTS.get(kind);
    }
}
