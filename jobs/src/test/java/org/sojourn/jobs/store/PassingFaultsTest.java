package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;

/** A fault of the surroundings is exit code 1 and one message, whatever was thrown and wherever. */
class PassingFaultsTest {
    private static final String PERSONS = "person_id,birth_date\n1,1970-05-05\n";

    /** The ways in which file systems tell of a dropped connection. */
    private static final List<FaultyFiles.Hazard> DROPS = List.of(
            path -> {
                throw new SocketException("Connection reset");
            },
            path -> {
                throw new EOFException("Premature EOF from inputStream");
            },
            path -> {
                throw new IllegalStateException("Connection pool shut down");
            },
            path -> {
                throw new FaultyFiles.SilentEnd();
            });

    @TempDir
    Path folder;

    @AfterEach
    void mendTheFileSystem() {
        FaultyFiles.mend();
    }

    /** The driver reads the small file once, and then a task reads it in pieces. Each of those readings fails in turn. */
    @ParameterizedTest
    @ValueSource(strings = {"csv", "gzip", "parquet"})
    void aConnectionThatDropsUnderAnInputIsNoDamage(String form) throws IOException {
        Path persons = folder.resolve("persons");
        switch (form) {
            case "csv" -> Files.writeString(persons, PERSONS);
            case "gzip" -> {
                try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(persons))) {
                    out.write(PERSONS.getBytes(StandardCharsets.UTF_8));
                }
            }
            default ->
                Duck.rows(
                        folder,
                        "copy (select 1 person_id, '1970-05-05' birth_date) to '" + persons + "' (format parquet)");
        }
        for (int reading = 1; reading <= (form.equals("parquet") ? 5 : 2); reading++) {
            for (FaultyFiles.Hazard drop : DROPS) {
                failFrom(reading, "persons", drop);
                Sojourn.Result result = stage("aggregate");
                result.refused(1, "persons could not be read", "run again");
                assertThat(result.err()).doesNotContain("damaged");
            }
        }
    }

    @Test
    void aConnectionThatDropsUnderAStoredTableOrAFingerprintIsNoChange() throws IOException {
        Sojourn.write(folder, "persons", PERSONS);
        stage("aggregate").succeeded();
        Path released = folder.resolve("released");
        FileUtils.copyDirectory(
                Sojourn.ROOT.resolve("jobs/src/test/resources/format-1/output").toFile(), released.toFile());

        for (FaultyFiles.Hazard drop : DROPS) {
            for (int reading = 1; reading <= 4; reading++) {
                for (Path out : List.of(folder.resolve("out"), released)) {
                    failFrom(reading, "part-00000.parquet", drop);
                    Sojourn.command("show", FaultyFiles.uriOf(out), "stocks").refused(1, "could not be read");
                }
            }
            failFrom(1, "persons", drop);
            stage("report").refused(1, "persons could not be read");
        }

        failFrom(1, "persons", path -> {
            throw new AccessDeniedException("persons");
        });
        stage("report").succeeded();
    }

    @Test
    void aSearchThatFailsIsNoWrongPatternAndAClosedFolderAboveIsNoFault() {
        Sojourn.write(folder, "persons", PERSONS);
        String config = config();
        Sojourn.command("check", config, "--set", "input.persons=pers[ons").refused(2, "pattern");
        FaultyFiles.beforeList = DROPS.get(0);
        Sojourn.command("check", config, "--set", "input.persons=pers*").refused(1, "Connection reset");
        FaultyFiles.beforeList = path -> {
            throw new AccessDeniedException(path.toString());
        };
        Sojourn.command("check", config).succeeded();
    }

    @Test
    void noErrorPrintsAStackTrace() {
        Sojourn.write(folder, "persons", PERSONS);
        stage("aggregate").succeeded();

        // Hadoop's FSError is of this form, and has no public constructor.
        failTheReport(new Error(new IOException("No space left on device"))).refused(1, "The disk is full");
        failTheReport(new StackOverflowError()).refused(1, "StackOverflowError", "-Xss");
        failTheReport(new NoSuchMethodError("of Hadoop")).refused(1, "of Hadoop", "installation");
        failFrom(2, "persons", path -> {
            throw new NoClassDefFoundError("in a task");
        });
        stage("aggregate").refused(1, "in a task", "installation");
        assertThat(folder.resolve("out/_sojourn/work")).isEmptyDirectory();
    }

    @Test
    void aDraftThatCannotStartLeavesNoWorkspace() throws IOException {
        OutputFolder out = OutputFolder.claim(new Storage(), FaultyFiles.uriOf(folder.resolve("out")));
        OutputFolder personal = out.claimPersonal(FaultyFiles.uriOf(folder.resolve("secure")));
        FaultyFiles.beforeCreate = path -> {
            if (path.toString().contains("secure")) {
                throw new IOException("read-only");
            }
        };
        assertThatThrownBy(() -> new Edition(out, personal, List.of(), true)).hasMessage("read-only");
        assertThat(folder.resolve("out/_sojourn/work")).isEmptyDirectory();
    }

    private Sojourn.Result failTheReport(Error error) {
        FaultyFiles.beforeCreate = path -> {
            if (path.getName().equals("report.html")) {
                throw error;
            }
        };
        return stage("report");
    }

    private static void failFrom(int reading, String name, FaultyFiles.Hazard fault) {
        AtomicInteger readings = new AtomicInteger();
        FaultyFiles.beforeRead = path -> {
            if (path.getName().equals(name) && readings.incrementAndGet() >= reading) {
                fault.meet(path);
            }
        };
    }

    private Sojourn.Result stage(String name) {
        return Sojourn.command(name, config(), "--out", FaultyFiles.uriOf(folder.resolve("out")));
    }

    private String config() {
        return FaultyFiles.uriOf(Sojourn.write(
                folder, "run.yaml", "states: [alive]\nwindow: {from: 2000, to: 2002}\ninput: {persons: persons}\n"));
    }
}
