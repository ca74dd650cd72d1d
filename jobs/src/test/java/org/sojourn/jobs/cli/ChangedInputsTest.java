package org.sojourn.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;

/** A stage that runs alone must not build on tables that the inputs no longer give. */
class ChangedInputsTest {
    private static final String PERSON = "person_id,birth_date\n1,1970-05-05\n";
    private static final String RATES = "age,from_state,to_state,rate\n0,alive,dead,0.02\n";

    @TempDir
    Path folder;

    private String study = "study";

    @Test
    void aChangeToARegistersContentIsRefused() throws IOException {
        runRegister();
        Path first = file("persons/region=A/1.csv");
        FileTime modified = Files.getLastModifiedTime(first);

        Files.setLastModifiedTime(Files.writeString(first, PERSON.replace("1970", "1971")), modified);
        alone("report").refused(2, file("persons").toString(), "input.persons", "has changed", "Run aggregate again");
        alone("estimate").refused(2, "input.persons");
        Files.writeString(first, PERSON);
        alone("report").succeeded();

        Path added = write("persons/region=A/3.csv", "person_id,birth_date\n3,1990-01-01\n");
        alone("report").refused(2, "has changed");
        Files.delete(added);

        Files.move(file("persons/region=B"), file("persons/region=C"));
        alone("report").refused(2, "has changed");

        FileUtils.deleteDirectory(file("persons/region=C").toFile());
        alone("report").refused(2, "has changed");
        alone("aggregate").succeeded();
        alone("report").succeeded();
    }

    @Test
    void aChangeToHowARegisterIsReadIsRefused() {
        runRegister();
        for (String option : new String[] {"encoding=latin-1", "date_format=yyyy-dd-MM", "columns={person_id: id}"}) {
            alone("report", "--set", "input.persons." + option).refused(2, "options", "input.persons", "Run aggregate");
        }
        alone("report", "--set", "input.events=[events.csv, more.csv]").refused(2, "input.events had 1 entry");
        alone("report", "--set", "input.events=[{path: events.csv, encoding: latin-1}]")
                .refused(2, "options");
        alone("report", "--set", "input.events=[events.csv]").succeeded();
        alone("report", "--set", "input.events=null").refused(2, "it had the tables events, persons");
        alone("report", "--set", "input.persons={path: persons}", "--set", "input.max_reject_share=0.5")
                .succeeded();
    }

    @Test
    void aRegisterThatIsTouchedRenamedMovedOrGonePasses() throws IOException {
        runRegister();
        Files.setLastModifiedTime(file("events.csv"), FileTime.fromMillis(0));
        Files.move(file("persons/region=A/1.csv"), file("persons/region=A/9.csv"));
        write("persons/_SUCCESS", "");
        alone("report").succeeded();

        FileUtils.copyDirectory(file(".").toFile(), folder.resolve("copy").toFile(), false);
        write("events.csv", "the original may change");
        study = "copy";
        alone("report").succeeded();

        Files.delete(file("events.csv"));
        FileUtils.cleanDirectory(file("persons").toFile());
        alone("estimate").succeeded();
        alone("report", "--set", "input.persons=uninstalled://register/persons").succeeded();
    }

    @Test
    void ratesGoByTheirContentAndAReportByTheBaseToo() throws IOException {
        write("rates.csv", RATES);
        write("base.csv", "age,count\n25,100\n");
        write("run.yaml", """
                states: [alive, dead]
                absorbing: [dead]
                input: {rates: rates.csv}
                life_table: {}
                projection: {base_year: 2020, years: [2021], base: base.csv}
                """);
        alone("run").succeeded();

        write("same.csv", RATES);
        alone("report", "--set", "input.rates=same.csv").succeeded();
        alone("report", "--set", "input.rates=absent.csv").refused(2, "input.rates was", "rates.csv");

        write("base.csv", "age,count\n25,900\n");
        alone("report").refused(2, "base.csv", "Run project again");
        alone("life-table").succeeded();

        write("rates.csv", RATES.replace("0.02", "0.04"));
        alone("life-table").refused(2, "rates.csv", "Run estimate again");
        assertThat(file("out/life_table")).isNotEmptyDirectory();
    }

    @Test
    void anOutputFromBeforeFingerprintsGoesByTheNamesOfTheFiles() throws IOException {
        FileUtils.copyDirectory(
                Sojourn.ROOT.resolve("jobs/src/test/resources/format-1/rates").toFile(),
                file(".").toFile());
        Files.move(file("output"), file("out"));
        Files.writeString(file("rates.csv"), Files.readString(file("rates.csv")) + "\n");
        alone("report").succeeded();

        Files.copy(file("rates.csv"), file("other.csv"));
        alone("report", "--set", "input.rates=other.csv").refused(2, "input differs", "Run estimate again");
    }

    private void runRegister() {
        write("persons/region=A/1.csv", PERSON);
        write("persons/region=B/2.csv", "person_id,birth_date\n2,1980-05-05\n");
        write("events.csv", "person_id,date,event\n1,2000-06-01,death\n");
        write("run.yaml", """
                states: [alive, dead]
                absorbing: [dead]
                window: {from: 2000, to: 2001}
                by: [region]
                events: {death: {to: dead}}
                input: {persons: persons, events: events.csv}
                """);
        alone("aggregate").succeeded();
    }

    private Sojourn.Result alone(String stage, String... more) {
        return Sojourn.command(Stream.concat(Stream.of(stage, file("run.yaml"), "--out", file("out")), Stream.of(more))
                .toArray());
    }

    private Path file(String name) {
        return folder.resolve(study).resolve(name).normalize();
    }

    private Path write(String name, String text) {
        return Sojourn.write(folder.resolve(study), name, text);
    }
}
