package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.Column;

/** An output of format version 1, as it was released, must keep opening. Its register is gone. */
class StoredOutputTest {
    private static final Path STORED = Sojourn.ROOT.resolve("jobs/src/test/resources/format-1");
    private static final Map<Column.Type, String> DUCK_TYPES = Map.of(
            Column.Type.TEXT, "VARCHAR",
            Column.Type.INT32, "INTEGER",
            Column.Type.INT64, "BIGINT",
            Column.Type.DOUBLE, "DOUBLE");

    @TempDir
    Path out;

    private Manifest released;

    @BeforeEach
    void copyTheOutput() throws IOException {
        FileUtils.copyDirectory(STORED.resolve("output").toFile(), out.toFile());
        released = OutputFolder.open(new Storage(), out.toString()).manifest();
    }

    @Test
    void everyReleasedTableAndColumnIsInTheCatalogueAndShownWhole() {
        assertThat(released.stages()).hasSize(6);
        for (Manifest.StageEntry stage : released.stages().values()) {
            stage.tables().forEach((name, entry) -> {
                List<String> declared = Catalogue.find(name).orElseThrow().storedColumns(released.by()).stream()
                        .map(column -> column.name() + "," + DUCK_TYPES.get(column.type()))
                        .toList();
                assertThat(declared)
                        .containsAll(Duck.rows(out, "select column_name, column_type from (describe " + name + ")"));
                assertThat(Sojourn.command("show", out, name, "--csv")
                                .succeeded()
                                .out())
                        .as(name)
                        .hasLineCount((int) entry.rows() + 1);
            });
        }
    }

    /** The stages run from the last to the first, so that each reads the stored tables and not new ones. */
    @Test
    void everyLaterStageRunsOnItAndGivesTheStoredResults() {
        Map<String, String> figures = Map.of(
                "project", "select sum(mean)::float from projection_totals",
                "semi-markov", "select sum(first_passage)::float from passages",
                "fertility", "select sum(tfr)::float from reproduction",
                "life-table", "select sum(years)::float from expectancies",
                "estimate", "select sum(rate)::float from intensities");
        Sojourn.command("report", STORED.resolve("run.yaml"), "--out", out).succeeded();
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        for (String stage : List.of("project", "semi-markov", "fertility", "life-table", "estimate")) {
            Sojourn.command(stage, STORED.resolve("run.yaml"), "--out", out).succeeded();
            assertThat(Duck.number(out, figures.get(stage)))
                    .as(stage)
                    .isPositive()
                    .isEqualTo(Duck.number(STORED.resolve("output"), figures.get(stage)));
        }
    }
}
