package org.sojourn.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Names;
import org.sojourn.jobs.Page;
import org.sojourn.jobs.Sojourn;
import org.sojourn.model.internal.quality.Warning;

/** Where a warning goes, and what {@code strict} and {@code accept} make of it. */
class StrictTest {
    private static final String RUN = """
            states: [alive, dead]
            absorbing: [dead]
            window: {from: 2020, to: 2021}
            by: [name]
            input: {persons: {path: persons.csv, dates: {died: death}}}
            events: {death: {to: dead}}
            estimate: {}
            """;

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writePersons() {
        out = folder.resolve("out");
        persons("north");
    }

    @Test
    void aSoundRunHasAnEmptyTableAndDoesNotSayTheWord() {
        persons("South");
        assertThat(Sojourn.run(folder, RUN + "strict: true").succeeded().out()).doesNotContain("warning");
        assertThat(Duck.rows(out, "select * from warnings")).isEmpty();
    }

    @Test
    void aWarningIsPrintedLastAndRecordedAndOutlivesLaterStages() {
        List<String> lines = Sojourn.run(folder, RUN).succeeded().out().lines().toList();
        assertThat(lines.get(lines.size() - 1)).matches("warning +similar-codes: .*'North'.*'north'.*");
        assertThat(alone("estimate").succeeded().out()).contains("similar-codes");
        assertThat(Duck.rows(out, "select stage, name, message like '%''north''%' from warnings"))
                .containsExactly("aggregate,similar-codes,true");
        assertThat(Sojourn.command("show", out, "warnings").succeeded().out()).contains("aggregate", "'north'");
        alone("estimate", "--set", "strict=true").refused(3, "similar-codes");

        persons("South");
        alone("aggregate").succeeded();
        assertThat(Duck.rows(out, "select * from warnings")).isEmpty();
    }

    @Test
    void strictPublishesNothingUnlessTheWarningIsAccepted() throws IOException {
        persons("South");
        Sojourn.run(folder, RUN).succeeded();
        String before = Files.readString(out.resolve("_manifest.json"));
        persons("north");
        Sojourn.run(folder, RUN + "strict: true\naccept: [few-events]").refused(3, "strict", "'north'");
        assertThat(out.resolve("_manifest.json")).hasContent(before);

        assertThat(Sojourn.run(folder, RUN + "strict: true\naccept: [similar-codes]")
                        .succeeded()
                        .out())
                .contains("similar-codes (accepted)");
        assertThat(Duck.rows(out, "select name from warnings")).containsExactly("similar-codes");
    }

    @Test
    void theKeysAreChecked() {
        Sojourn.run(folder, RUN + "accept: [few-event]").refused(2, "accept", "Did you mean 'few-events'?");
        Sojourn.run(folder, RUN + "strict: always").refused(2, "strict", "true or false");
    }

    @Test
    void thePageListsEveryWarning() throws IOException {
        String page = Page.read("docs/warnings.md").text();
        assertThat(Stream.of(Warning.Kind.values()))
                .allSatisfy(kind -> assertThat(page).contains("| `" + Names.of(kind) + "` |"));
    }

    private void persons(String second) {
        Sojourn.write(
                folder,
                "persons.csv",
                "person_id,birth_date,died,name\n1,1950-01-01,,North\n2,1940-01-01,2020-06-01," + second + "\n");
    }

    private Sojourn.Result alone(String stage, String... more) {
        return Sojourn.command(
                Stream.concat(Stream.of(stage, folder.resolve("run.yaml"), "--out", out), Stream.of(more))
                        .toArray());
    }
}
