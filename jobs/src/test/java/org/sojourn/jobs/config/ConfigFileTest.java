package org.sojourn.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.lexis.Years;

class ConfigFileTest {
    private static final String BASE = """
            states: [single, dead, married]
            absorbing: [dead]
            window: {from: 2000, to: 2004}
            input: {persons: data/persons.csv}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            windw.from=1                     | windw is not a known key. Did you mean 'window'?
            input.persons.colums.a=b         | input.persons.colums is not a known key. Did you mean 'columns'?
            window.to=2000                   | window runs from 2000 to 2000
            window.to=soon                   | window.to is 'soon', but must be a whole number
            window.to=2004.5                 | must be a whole number
            window=null                      | window is missing
            input.max_reject_share=NaN       | must be a number from 0 to 1
            input.rates=rates.csv            | keep one kind
            input.persons=null               | input names no table
            states=[single, exit, dead]      | are reserved
            states=[single, Single, dead]    | lists 'Single' twice
            states=[dead, single]            | Put a live state first
            absorbing=[deed]                 | names 'deed', which is not in 'states'. Did you mean 'dead'?
            by=[age]                         | already a column of the tables
            events.death=dead                | Write {to: STATE}
            events.x={from: dead, to: single}| which is absorbing
            input.persons.dates.d=deth       | is 'deth', which is not under 'events'
            by=[sex                          | is not valid YAML
            window                           | --set key=value
            """)
    void aFaultIsNamedByItsKeyWithTheRemedy(String override, String message) {
        Sojourn.command("check", Sojourn.write(folder, "run.yaml", BASE), "--set", override)
                .refused(2, message);
    }

    @Test
    void aFileThatIsNoConfigurationIsRefused() {
        Sojourn.command("check", folder.resolve("none.yaml")).refused(2, "There is no configuration file");
        Sojourn.run(folder, "").refused(2, "holds no keys");
        Sojourn.run(folder, BASE + "window: {}").refused(2, "line 5", "'window' is given twice");
        Sojourn.run(folder, BASE + "by: &a [x]\nreport: *a").refused(2, "aliases");
        Sojourn.run(folder, "a: " + "[".repeat(5000)).refused(2, "nested");
        Sojourn.run(folder, BASE + "#".repeat(1 << 20)).refused(2, "1 MiB");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void codesStayTextAndLiveStatesComeFirst() throws IOException {
        Config config = load(BASE + "events: {01: {to: dead}, NO: exit}", "states=[007, dead, true, 1e3]");
        assertThat(config.states().space().names()).containsExactly("007", "true", "1e3", "dead");
        assertThat(config.events().all()).containsKeys("01", "NO", "move").doesNotContainKey("1");
    }

    @Test
    void overridesReachNestedKeysAndPathsStartAtTheFile() throws IOException {
        Config config = load(BASE, "window.to=2010", "input.persons.columns.person_id=FNR #1");
        assertThat(config.window()).isEqualTo(new Years(2000, 2010));
        InputSpec persons =
                config.input().table("persons").orElseThrow().entries().get(0);
        assertThat(persons.path()).isEqualTo("file:" + folder.resolve("data/persons.csv"));
        assertThat(persons.columns()).containsEntry("person_id", "FNR #1");
    }

    @Test
    void nullRemovesASection() throws IOException {
        assertThat(load(BASE + "projection: {ages: 5}", "projection=null").stages())
                .containsExactly(StageName.AGGREGATE);
    }

    @Test
    void aLaterStageBringsEstimateWithIt() throws IOException {
        assertThat(load(BASE).stages()).containsExactly(StageName.AGGREGATE);
        assertThat(load(BASE + "report:").stages()).containsExactly(StageName.AGGREGATE, StageName.REPORT);
        assertThat(load(BASE + "life_table:").stages())
                .containsExactly(StageName.AGGREGATE, StageName.ESTIMATE, StageName.LIFE_TABLE);
    }

    @Test
    void theResolvedConfigurationHoldsNoCredentials() throws IOException {
        String resolved = load(BASE, "input.persons=s3a://key:hush@bucket/p", "input.events=s3a://bucket/e?sig=hush")
                .resolved()
                .toString();
        assertThat(resolved).contains("s3a://bucket/p", "s3a://bucket/e").doesNotContain("hush");
    }

    @Test
    void aFileSavedByNotepadIsRead() throws IOException {
        Path file = folder.resolve("run.yaml");
        String text = "\uFEFF" + BASE.replace("married", "særlig").replace("\n", "\r\n");
        for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            Files.writeString(file, text, charset);
            assertThat(ConfigFile.load(new Storage(), file.toString(), List.of())
                            .states()
                            .find("SÆRLIG"))
                    .isEqualTo(1);
        }
    }

    @Test
    void anOverrideNamesAnEntryOfAListAsMessagesDo() throws IOException {
        String yaml = "states: [alive, dead]\ninput: {stocks: s.csv, flows: [a.csv, b.csv, c.csv]}";
        List<InputSpec> entries = load(yaml, "input.flows[2].across=year", "input.flows[1]=null")
                .input()
                .table("flows")
                .orElseThrow()
                .entries();
        assertThat(entries).extracting(entry -> entry.shape().across()).containsExactly(List.of("year"), List.of());
        assertThatThrownBy(() -> load(yaml, "input.flows.path=d.csv")).hasMessageContaining("flows[1]");
        assertThatThrownBy(() -> load(yaml, "input.flows[4]=d.csv")).hasMessageContaining("does not have");
    }

    private Config load(String yaml, String... overrides) throws IOException {
        return ConfigFile.load(
                new Storage(), Sojourn.write(folder, "run.yaml", yaml).toString(), List.of(overrides));
    }
}
