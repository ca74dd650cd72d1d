package org.sojourn.jobs.store;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.AggregateTables;

/** Each test harms a copy of an output: one made now, or a released one, whose manifest has no fingerprints. */
class TableCheckTest {
    private static final Path RELEASED = Sojourn.ROOT.resolve("jobs/src/test/resources/format-1");
    private static final String PART = "intensities/part-00000.parquet";

    @TempDir
    static Path made;

    @TempDir
    Path study;

    @BeforeAll
    static void runTwoStudies() throws IOException {
        for (String rate : new String[] {"0.02", "0.03"}) {
            Path folder = made.resolve(rate);
            Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n0,alive,dead," + rate + "\n");
            Path config = Sojourn.write(
                    folder,
                    "run.yaml",
                    "states: [alive, dead]\nabsorbing: [dead]\ninput: {rates: rates.csv}\nlife_table: {}\n");
            Sojourn.command("run", config, "--out", folder.resolve("output")).succeeded();
            // A remote file system would take the local lock's file for a lease.
            Files.delete(folder.resolve("output/_sojourn/lock"));
        }
    }

    @AfterEach
    void mendTheFileSystem() {
        FaultyFiles.mend();
    }

    @ParameterizedTest
    @CsvSource({
        "false, deleted", "false, no folder", "false, cut", "false, emptied", "false, flipped", "false, rewritten",
        "false, swapped", "true, deleted", "true, no folder", "true, cut", "true, emptied", "true, flipped",
        "true, rewritten", "true, swapped"
    })
    void aHarmedTableIsRefusedWithItsFileAndItsStage(boolean released, String harm) throws IOException {
        Path out = copy(released ? RELEASED.resolve("rates") : made.resolve("0.02"));
        Path file = out.resolve(PART);
        byte[] bytes = Files.readAllBytes(file);
        switch (harm) {
            case "deleted" -> Files.delete(file);
            case "no folder" -> FileUtils.deleteDirectory(file.getParent().toFile());
            case "cut" -> Files.write(file, Arrays.copyOf(bytes, bytes.length - 20));
            case "emptied" -> Files.write(file, new byte[0]);
            case "flipped" -> {
                bytes[endOfColumn(file, "rate") - 1] ^= 1;
                Files.write(file, bytes);
            }
            case "rewritten" -> {
                Duck.rows(out, "copy (from intensities) to '" + study.resolve("new.parquet") + "'");
                Files.move(study.resolve("new.parquet"), file, REPLACE_EXISTING);
            }
            default -> {
                Path other = released ? RELEASED : made.resolve("0.03");
                Files.copy(other.resolve("output").resolve(PART), file, REPLACE_EXISTING);
            }
        }

        Sojourn.Result shown = Sojourn.command("show", out, "intensities", "--csv");
        shown.refused(3, file.toString(), "Run estimate again");
        assertThat(shown.out()).isEmpty();
        alone("report").refused(3, file.toString(), "Run estimate again");
        Sojourn.command("show", out, "expectancies").succeeded();
    }

    @Test
    void aLaterStageChecksTheTablesThatItUsesAndTheNamedStageMendsThem() throws IOException {
        Path out = copy(made.resolve("0.02"));
        FileUtils.deleteDirectory(out.resolve("probabilities").toFile());
        Sojourn.write(out, "schedules/.part-00000.parquet.crc", "");
        Sojourn.write(out, "schedules/notes.txt", "");
        alone("life-table").succeeded();

        String part = "schedules/part-00000.parquet";
        Path stray = Files.copy(out.resolve(part), out.resolve("schedules/part-00000 (1).parquet"));
        alone("life-table").refused(3, stray.toString(), "Remove it, or run estimate again");
        Files.delete(stray);

        Files.copy(made.resolve("0.03/output").resolve(part), out.resolve(part), REPLACE_EXISTING);
        alone("life-table").refused(3, part, "Run estimate again");
        alone("estimate").succeeded();
        alone("life-table").succeeded();
    }

    @ParameterizedTest
    @CsvSource({"show", "life-table"})
    void aTableThatAnotherRunReplacesMeanwhileIsNotCalledDamaged(String command) throws IOException {
        Path out = copy(made.resolve("0.02"));
        FaultyFiles.beforeList = folder -> {
            if (folder.getName().equals("schedules")) {
                FaultyFiles.mend();
                FileUtils.copyDirectory(made.resolve("0.03/output").toFile(), out.toFile());
            }
        };
        String uri = FaultyFiles.uriOf(out);
        Sojourn.Result result = command.equals("show")
                ? Sojourn.command("show", uri, "schedules")
                : Sojourn.command(command, study.resolve("run.yaml"), "--out", uri);
        result.refused(1, "Another run replaced");
    }

    @Test
    void theFingerprintOfRejectsCannotBeMadeFromAGuessAtThem() throws IOException {
        String[] fingerprints = new String[2];
        for (int run = 0; run < 2; run++) {
            var file = new org.apache.hadoop.fs.Path("file:" + study.resolve("rejects.parquet"));
            try (PartWriter writer = new PartWriter(new Storage(), file, AggregateTables.REJECTS, List.of())) {
                fingerprints[run] = writer.finish().fingerprint();
            }
        }
        assertThat(fingerprints).doesNotHaveDuplicates();
    }

    private Sojourn.Result alone(String stage) {
        return Sojourn.command(stage, study.resolve("run.yaml"), "--out", study.resolve("output"));
    }

    private Path copy(Path original) throws IOException {
        FileUtils.copyDirectory(original.toFile(), study.toFile());
        return study.resolve("output");
    }

    private static int endOfColumn(Path file, String name) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file))) {
            ColumnChunkMetaData chunk = reader.getRowGroups().get(0).getColumns().stream()
                    .filter(column -> column.getPath().toDotString().equals(name))
                    .findFirst()
                    .orElseThrow();
            return (int) (chunk.getStartingPos() + chunk.getTotalSize());
        }
    }
}
