package org.sojourn.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.Sojourn.command;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;

class CommandsTest {
    @TempDir
    Path folder;

    private Path config;
    private Path out;

    @BeforeEach
    void writeARegister() {
        Sojourn.write(folder, "persons.csv", """
                person_id,birth_date,region
                1,1970-01-01,"=SUM(1,2)"
                2,1970-01-01,-1
                3,1970-01-01,0301
                """);
        config = Sojourn.write(folder, "run.yaml", """
                states: [alive, dead]
                absorbing: [dead]
                window: {from: 2000, to: 2001}
                by: [region]
                input: {persons: persons.csv}
                events: {death: {to: dead}}
                """);
        out = folder.resolve("out");
    }

    @Test
    void wrongUsageIsExitCodeTwo() {
        command().refused(2, "Usage: sojourn");
        command("agregate").refused(2, "aggregate");
        command("run", config).refused(2, "--out");
        command("show", folder).refused(2, "holds no finished output");
        command("fertility", config, "--out", out).refused(2, "fertility is missing");
    }

    @Test
    void checkReadsTheInputsAndWritesNothing() {
        String[] before = folder.toFile().list();
        assertThat(command("check", config).succeeded().out()).contains("persons.csv", "stages: aggregate");
        command("check", config, "--set", "by=[sex]").refused(3, "persons.csv", "sex");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    }

    @Test
    void showListsAndPrintsTablesAndDisarmsFormulas() {
        assertThat(command("run", config, "--out", out).succeeded().out())
                .containsSubsequence("aggregate", "done", "3 persons", "output", out.toString(), "run.log");

        assertThat(command("show", out).succeeded().out()).containsPattern("stocks +aggregate +6 ");
        assertThat(command("show", out, "exposures", "--csv").succeeded().out()).isEqualTo("""
                region,cohort,year,age,state,person_days,person_years
                '-1,1970,2000,30,alive,366,1
                0301,1970,2000,30,alive,366,1
                "'=SUM(1,2)",1970,2000,30,alive,366,1
                """);
        assertThat(command("show", out, "stocks").succeeded().out()).startsWith("""
                region     cohort  year  state  count
                -1           1970  2000  alive      1
                """);
        command("show", out, "stock").refused(2, "Did you mean 'stocks'?");
    }

    @Test
    void aStageAloneNeedsTheStagesBeforeItMadeWithTheSameKeys() {
        command("estimate", config, "--out", out).refused(2, "Run aggregate first");
        command("aggregate", config, "--out", out).succeeded();
        command("estimate", config, "--out", out, "--set", "window.to=2002").refused(2, "window differs");
    }
}
