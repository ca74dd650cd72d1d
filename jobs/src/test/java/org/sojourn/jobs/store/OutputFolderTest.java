package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.StageName;

class OutputFolderTest {
    @TempDir
    Path folder;

    private Path config;
    private Path out;

    @BeforeEach
    void writeARegister() {
        Sojourn.write(folder, "persons.csv", "person_id,birth_date\n1,1970-05-05\n");
        config = Sojourn.write(folder, "run.yaml", """
                states: [alive]
                window: {from: 2000, to: 2002}
                input: {persons: persons.csv}
                """);
        out = folder.resolve("out");
    }

    @AfterEach
    void mendTheFileSystem() {
        FaultyFiles.mend();
    }

    @Test
    void aFolderThatIsNotOursIsRefusedAndLeftAlone() {
        Sojourn.write(out, "stocks/thesis.txt", "years of work");
        Sojourn.command("run", config, "--out", out).refused(2, "not empty", "new or empty folder");
        Sojourn.write(out, "_manifest.json", "{\"format_version\": 1}");
        Sojourn.command("run", config, "--out", out).refused(2, "did not write");
        Sojourn.command("run", config, "--out", config).refused(2, "is a file");
        Sojourn.command("run", config, "--out", config.resolve("below")).refused(2, "run.yaml is a file");

        assertThat(out.toFile().list()).containsExactlyInAnyOrder("stocks", "_manifest.json");
        assertThat(out.resolve("stocks/thesis.txt")).hasContent("years of work");
    }

    @Test
    void aFullDiskIsNamedAndLeavesTheFormerOutput() throws IOException {
        Sojourn.command("run", config, "--out", FaultyFiles.uriOf(out)).succeeded();
        String manifest = Files.readString(out.resolve("_manifest.json"));
        FaultyFiles.diskFull = true;

        Sojourn.command("run", config, "--out", FaultyFiles.uriOf(out), "--set", "window.to=2010")
                .refused(1, "The disk is full");

        assertThat(out.resolve("_manifest.json")).hasContent(manifest);
        assertThat(Duck.rows(out, "select year from stocks")).containsExactly("2000", "2001", "2002");
        assertThat(out.resolve("_sojourn/work")).isEmptyDirectory();
    }

    @Test
    void anOutputOfANewerFormatIsRefused() {
        Sojourn.write(out, "_manifest.json", "{\"product\": \"sojourn\", \"format_version\": 2}");
        Sojourn.command("show", out).refused(2, "version 2", "Upgrade");
        Sojourn.command("run", config, "--out", out).refused(2, "version 2", "Upgrade");
    }

    @Test
    void filesDescribeTheirColumnsAndTheManifestTheRun() throws IOException {
        Sojourn.command("run", config, "--out", out).succeeded();

        assertThat(Duck.rows(out, "select decode(value) from parquet_kv_metadata('" + out + "/exposures/*')"))
                .anyMatch(text -> text.contains("\"person_days\":{\"meaning\":\"Days lived\",\"unit\":\"days\"}"));
        Manifest manifest = OutputFolder.open(new Storage(), out.toString()).manifest();
        assertThat(manifest.table(AggregateTables.STOCKS).orElseThrow().rows()).isEqualTo(3);
        assertThat(manifest.configuration().at("/input/max_reject_share").asDouble())
                .isEqualTo(0.01);
        assertThat(manifest.stage(StageName.AGGREGATE).orElseThrow().inputs())
                .extracting("key", "path", "files", "bytes")
                .containsExactly(tuple(
                        "input.persons",
                        folder.resolve("persons.csv").toString(),
                        1,
                        Files.size(folder.resolve("persons.csv"))));
    }
}
