package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sojourn.jobs.table.StageName.AGGREGATE;
import static org.sojourn.jobs.table.StageName.ESTIMATE;
import static org.sojourn.jobs.table.StageName.FERTILITY;
import static org.sojourn.jobs.table.StageName.LIFE_TABLE;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.Total;
import org.sojourn.jobs.files.Lease;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.StageName;
import org.sojourn.model.internal.geography.Stratum;

/** Each stage here publishes one file, named after the stage, that holds the name of its run. */
class PublishingTest {
    @TempDir
    Path folder;

    private List<String> totals = List.of();

    @AfterEach
    void mendTheFileSystem() {
        FaultyFiles.mend();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFailureOrKillAtAnyRenameLeavesTheFormerOutputWhole(boolean killed) throws IOException {
        String uri = FaultyFiles.uriOf(folder);
        publish(uri, "old", true, AGGREGATE, ESTIMATE, LIFE_TABLE);
        Map<String, String> former = visible();
        List<Set<String>> runsSeenTogether = new ArrayList<>();
        int rename = 0;
        while (true) {
            FaultyFiles.afterRename =
                    () -> runsSeenTogether.add(Set.copyOf(visible().values()));
            FaultyFiles.renamesToFailure.set(++rename);
            FaultyFiles.failureKills = killed;
            try {
                publish(uri, "new", true, AGGREGATE, ESTIMATE);
                break;
            } catch (IOException e) {
                FaultyFiles.dead = false;
                letLeasesExpire();
            }
            assertThat(OutputFolder.open(new Storage(), uri).manifest().stages())
                    .containsOnlyKeys("aggregate", "estimate", "life-table");
            assertThat(visible()).as("after a failure at rename " + rename).isEqualTo(former);
        }
        // One for the journal, five for the old manifest, warnings and files, and four for the new.
        assertThat(rename - 1).isEqualTo(1 + 5 + 4);
        assertThat(runsSeenTogether).allMatch(runs -> runs.size() <= 1);
        assertThat(visible()).isEqualTo(Map.of("aggregate", "new", "estimate", "new"));
        assertThat(folder.resolve("_sojourn/work")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReaderOfATotalNeverSeesAPublicationThatDidNotCommit(boolean killed) throws IOException {
        String uri = FaultyFiles.uriOf(folder);
        totals = List.of("kept", "gone");
        publish(uri, "old", true, AGGREGATE);
        Map<String, String> former = visible();
        totals = List.of("kept", "added");
        int rename = 0;
        while (true) {
            FaultyFiles.renamesToFailure.set(++rename);
            FaultyFiles.failureKills = killed;
            try {
                publish(uri, "new", true, AGGREGATE);
                break;
            } catch (IOException e) {
                FaultyFiles.dead = false;
                letLeasesExpire();
            }
            OutputFolder.open(new Storage(), uri + "/totals/kept");
            assertThat(visible()).as("after a failure at rename " + rename).isEqualTo(former);
        }
        // One for the journal; three outputs leave and three arrive, each with its manifest, warnings and file.
        assertThat(rename - 1).isEqualTo(1 + 9 + 9);
        assertThat(visible())
                .isEqualTo(Map.of("aggregate", "new", "totals/kept/aggregate", "new", "totals/added/aggregate", "new"));
        assertThat(folder.resolve("totals/gone")).doesNotExist();
    }

    @Test
    void aTotalTakesNoFolderThatHoldsSomethingElse() throws IOException {
        publish(folder.toString(), "whole", true, AGGREGATE);
        publish(folder.resolve("totals/country").toString(), "the user's", true, AGGREGATE);

        try (Edition edition =
                new Edition(OutputFolder.claim(new Storage(), folder.toString()), null, List.of(), true)) {
            assertThatThrownBy(() -> edition.addTotal(new Total("country", List.of(), null), null))
                    .hasMessageContaining("is taken by something that is no total of this output");
        }
    }

    @Test
    void runningAStageAgainRemovesWhatWasBuiltOnIt() throws IOException {
        publish(folder.toString(), "first", true, StageName.values());
        Files.writeString(folder.resolve("notes"), "the user's");

        publish(folder.toString(), "second", false, FERTILITY);
        assertThat(visible()).containsEntry("fertility", "second").containsEntry("project", "first");
        assertThat(visible()).doesNotContainKey("report");

        publish(folder.toString(), "third", false, ESTIMATE);
        assertThat(visible()).isEqualTo(Map.of("aggregate", "first", "estimate", "third", "notes", "the user's"));
    }

    @Test
    void stagesSideBySideKeepEachOthersEntries() throws Exception {
        totals = List.of("country");
        publish(folder.toString(), "base", true, AGGREGATE, ESTIMATE);
        together(Stream.of(LIFE_TABLE, FERTILITY, StageName.SEMI_MARKOV, StageName.PROJECT)
                .<Callable<Manifest>>map(stage -> () -> publish(folder.toString(), "side", false, stage))
                .toList());
        for (Path output : List.of(folder, folder.resolve("totals/country"))) {
            assertThat(OutputFolder.open(new Storage(), output.toString())
                            .manifest()
                            .stages())
                    .containsOnlyKeys("aggregate", "estimate", "life-table", "fertility", "semi-markov", "project");
        }
        assertThat(visible()).hasSize(2 * 6);
    }

    @Test
    void ofWholeRunsOnOneFolderOneStandsWhole() throws Exception {
        together(IntStream.range(0, 6)
                .<Callable<Manifest>>mapToObj(
                        run -> () -> publish(folder.toString(), "" + run, true, StageName.values()))
                .toList());
        assertThat(visible()).hasSize(StageName.values().length);
        assertThat(Set.copyOf(visible().values())).hasSize(1);
    }

    @Test
    void aStageWhoseInputWasReplacedMeanwhileIsNotPublished() throws IOException {
        publish(folder.toString(), "first", true, AGGREGATE);
        try (Edition late = edition(folder.toString(), "late", false, ESTIMATE)) {
            publish(folder.toString(), "second", true, AGGREGATE);
            assertThatThrownBy(late::publish)
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal -> assertThat(refusal.exitCode()).isEqualTo(1))
                    .hasMessageContaining("Another run replaced the tables of aggregate");
        }
        assertThat(visible()).isEqualTo(Map.of("aggregate", "second"));
    }

    @Test
    void onlyTheFilesOfTheAttemptsThatReportedAreKept() throws IOException {
        try (Edition edition = edition(folder.toString(), "run", true)) {
            Sink.Destination destination = edition.whole().destination(List.of(AggregateTables.STOCKS));
            List<Sink.Receipt> attempts = new ArrayList<>();
            for (int attempt = 0; attempt < 2; attempt++) {
                try (Sink sink = new Sink(destination)) {
                    sink.add(AggregateTables.STOCKS, Stratum.WHOLE, new AggregateTables.Stock(1970, 2000, "alive", 5));
                    attempts.add(sink.finish());
                }
            }
            Manifest.TableEntry stocks = edition.whole().accept(AggregateTables.STOCKS, attempts.subList(1, 2));
            edition.whole().finish(AGGREGATE, entry(edition, Map.of("stocks", stocks), List.of()));
            edition.publish();
        }
        assertThat(folder.resolve("stocks").toFile().list()).containsExactly("part-00000.parquet");
    }

    private Manifest publish(String uri, String run, boolean whole, StageName... stages) throws IOException {
        try (Edition edition = edition(uri, run, whole, stages)) {
            return edition.publish();
        }
    }

    private Edition edition(String uri, String run, boolean whole, StageName... stages) throws IOException {
        OutputFolder output = OutputFolder.claim(new Storage(), uri);
        Edition edition = new Edition(output, null, List.of(), whole);
        List<Draft> drafts = new ArrayList<>(List.of(edition.whole()));
        for (String name : totals) {
            drafts.add(edition.addTotal(
                    new Total(name, List.of(), null),
                    whole ? null : output.total(name).manifest()));
        }
        for (Draft draft : drafts) {
            for (StageName stage : stages) {
                draft.writeFile(stage.toString(), run.getBytes(StandardCharsets.UTF_8));
                draft.finish(stage, entry(edition, Map.of(), List.of(stage.toString())));
            }
        }
        return edition;
    }

    private Manifest.StageEntry entry(Edition edition, Map<String, Manifest.TableEntry> tables, List<String> files) {
        ObjectNode configuration = JsonNodeFactory.instance.objectNode();
        totals.forEach(configuration.putObject("totals")::putArray);
        return new Manifest.StageEntry(
                edition.runId(), "", "", configuration, List.of(), tables, files, Map.of(), List.of(), List.of());
    }

    private static void together(List<Callable<Manifest>> runs) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(runs.size());
        for (Future<Manifest> run : threads.invokeAll(runs)) {
            run.get();
        }
        threads.shutdown();
    }

    private Map<String, String> visible() {
        Map<String, String> content = new TreeMap<>();
        try (Stream<Path> children = Files.walk(folder)) {
            for (Path child : children.toList()) {
                String name = folder.relativize(child).toString();
                if (Files.isRegularFile(child) && name.matches("(totals/\\w+/)?[a-z-]+")) {
                    content.put(name, Files.readString(child));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return content;
    }

    private void letLeasesExpire() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("_sojourn"))) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Lease.EXPIRY)));
            }
        }
    }
}
