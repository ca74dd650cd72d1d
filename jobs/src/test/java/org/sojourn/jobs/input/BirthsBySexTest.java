package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;

/** The sex of a table of births is the parent's, although offices more often give the child's. */
class BirthsBySexTest {
    @TempDir
    Path folder;

    @Test
    void boysAndGirlsAreNotTakenForFathersAndMothers() {
        String children = "2020,30,M,315\n2020,30,F,300\n";
        assertThat(check(children, "")).contains("implausible-result", "values: {sex: CODE}");
        assertThat(check(children, ", values: {sex: F}")).doesNotContain("implausible-result");
        assertThat(check("2020,32,M,600\n2020,30,F,615\n", "")).doesNotContain("implausible-result");
    }

    @Test
    void birthsMayLackASexButNotHaveOneThatThePopulationLacks() {
        assertThat(check("2020,30,F,615\n", "")).doesNotContain("unmatched-code");
        assertThat(check("2020,30,Female,615\n", "")).contains("unmatched-code", "sex 'Female'", "'recode'");
    }

    private String check(String births, String options) {
        Sojourn.write(folder, "births.csv", "year,age,sex,confinements\n" + births);
        Sojourn.write(folder, "years.csv", "year,age,F,M\n2020,30,5000,5000\n2020,31,5000,5000\n2020,32,5000,5000\n");
        Path config = Sojourn.write(folder, "run.yaml", """
                states: [alive]
                by: [sex]
                input: {exposures: {path: years.csv, across: sex}, births: {path: births.csv%s}}
                """.formatted(options));
        Sojourn.Result result = Sojourn.command("check", config).succeeded();
        return result.out() + result.err();
    }
}
