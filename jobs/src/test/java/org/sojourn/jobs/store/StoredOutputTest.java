package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Fingerprint;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.table.Catalogue;

/**
 * Outputs of format version 1, as they were released and so without schedules, must keep opening. One is of a register,
 * which is gone, one of published counts and one of given rates.
 */
class StoredOutputTest {
    private static final Path STORED = Sojourn.ROOT.resolve("jobs/src/test/resources/format-1");
    private static final Map<ColumnType, String> DUCK_TYPES = Map.of(
            ColumnType.CODE, "VARCHAR",
            ColumnType.INT32, "INTEGER",
            ColumnType.INT64, "BIGINT",
            ColumnType.DOUBLE, "DOUBLE");

    @TempDir
    Path study;

    private Path out;

    @ParameterizedTest
    @ValueSource(strings = {".", "published", "rates"})
    void everyReleasedTableAndColumnIsInTheCatalogueAndShownWhole(String kind) throws IOException {
        Manifest released = copy(kind);
        assertThat(released.stages()).containsKeys("estimate", "life-table", "fertility", "semi-markov", "project");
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
    @ParameterizedTest
    @ValueSource(strings = {".", "published", "rates"})
    void everyLaterStageRunsOnItAndGivesEveryStoredColumn(String kind) throws IOException {
        Manifest released = copy(kind);
        Sojourn.command("report", study.resolve("run.yaml"), "--out", out).succeeded();
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        for (String stage : List.of("project", "semi-markov", "fertility", "life-table")) {
            runAgain(stage, released);
        }
        assertThat(manifest().stages().get("estimate"))
                .isEqualTo(released.stages().get("estimate"));
        assertThat(out.resolve("schedules")).doesNotExist();

        runAgain("estimate", released);
        assertThat(Duck.number(out, "select count(*) from schedules")).isPositive();
    }

    @Test
    void onlyAProjectionNeedsThePublishedTablesAgain() throws IOException {
        Manifest released = copy("published");
        Files.delete(study.resolve("flows.csv"));
        for (String stage : List.of("semi-markov", "fertility", "life-table")) {
            runAgain(stage, released);
        }
        assertThat(Sojourn.command("project", study.resolve("run.yaml"), "--out", out)
                        .err())
                .contains("flows.csv");
    }

    @Test
    void aProjectionIsRefusedWhereTheStoredCellsTookAMissingYearForZeros() throws IOException {
        copy("published");
        Path stocks = study.resolve("stocks.csv");
        Files.writeString(stocks, Files.readString(stocks).replaceAll("(?m)^M,2021,.*\n", ""));
        Sojourn.command("project", study.resolve("run.yaml"), "--out", out)
                .refused(3, "years that the input lacks", "Run estimate again");
    }

    private void runAgain(String stage, Manifest released) throws IOException {
        // Where the cells end in an early open group, the release held mortality level within it.
        Matcher openAge = Pattern.compile("open_age: (\\d+)").matcher(Files.readString(study.resolve("run.yaml")));
        boolean corrected = stage.equals("project") && openAge.find();
        String younger = corrected
                ? "select round(mean, 6), round(variance, 6) from projection where age < " + openAge.group(1)
                : "select 1";
        List<String> unchanged = Duck.rows(out, younger);
        List<Fingerprint> stored = released.stages().get(stage).tables().keySet().stream()
                .flatMap(table -> Fingerprint.of(out, table).stream())
                .filter(pin -> !(stage.equals("life-table") && pin.column().equals("status")))
                .filter(pin -> !corrected || (pin.sum() == 0 && !pin.column().equals("held")))
                .toList();
        List<String> statuses = lifeTableStatuses(stage);
        Sojourn.command(stage, study.resolve("run.yaml"), "--out", out).succeeded();
        assertThat(lifeTableStatuses(stage))
                .as("the release did not know thin")
                .zipSatisfy(statuses, (now, then) -> assertThat(now).isIn(then, then.replaceAll("ok|pooled", "thin")));
        assertThat(manifest().stages().get(stage).runId())
                .isNotEqualTo(released.stages().get(stage).runId());
        Fingerprint.assertHeld(stored, out);
        assertThat(Duck.rows(out, younger)).isNotEmpty().isEqualTo(unchanged);
    }

    private List<String> lifeTableStatuses(String stage) {
        return Stream.of("life_table", "expectancies")
                .filter(table -> stage.equals("life-table"))
                .flatMap(table -> Duck.rows(out, "select status from " + table).stream())
                .toList();
    }

    private Manifest copy(String kind) throws IOException {
        FileUtils.copyDirectory(STORED.resolve(kind).toFile(), study.toFile());
        out = study.resolve("output");
        return manifest();
    }

    private Manifest manifest() throws IOException {
        return OutputFolder.open(new Storage(), out.toString()).manifest();
    }
}
