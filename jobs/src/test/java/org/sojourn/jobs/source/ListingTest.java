package org.sojourn.jobs.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;

/** Which files may make up a table. */
class ListingTest {
    private static final String HEADER = "person_id,birth_date\n";
    private static final String PERSONS = HEADER + "1,1970-05-05\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "Delta, _delta_log/00000000000000000000.json, sex=F",
        "Hudi, .hoodie/hoodie.properties, 2020/01",
        "Iceberg, metadata/v1.metadata.json, data/sex=F",
        "Iceberg, metadata/00003-5f0c9a52-6d0e-4c1b-9d5e-0a1b2c3d4e5f.gz.metadata.json, data"
    })
    void theRawFilesOfALakeTableAreRefusedByEveryPath(String kind, String marker, String data) throws IOException {
        Path table = folder.resolve("lake/persons");
        Sojourn.write(table, marker, "{}");
        Path file = parquet(table.resolve(data).resolve("a.parquet"));
        Files.createSymbolicLink(folder.resolve("linked"), file.getParent());
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("links")).resolve("b.parquet"), file);

        for (Object path : List.of(
                table, file.getParent(), file, "lake", "lake/*/" + data + "/*.parquet", "la*", "linked", "links")) {
            check(path)
                    .refused(3, kind + " table", "lake/persons", "deleted", "format: " + kind.toLowerCase(Locale.ROOT));
        }
        check(Sojourn.write(table, "export/persons.csv", PERSONS)).succeeded();
        check(parquet(folder.resolve("lake/export/a.parquet"))).succeeded();
    }

    @Test
    void ordinaryFoldersCalledDataAndMetadataAreRead() throws IOException {
        parquet(folder.resolve("data/a.parquet"));
        for (String name : List.of("README.md", "persons.metadata.json", "2024-extract.metadata.json", "schema.avro")) {
            Sojourn.write(folder, "metadata/" + name, "{}");
        }
        check("data").succeeded();
    }

    @Test
    void theSameFileTwiceIsRefusedUnderBothNames() throws IOException {
        Path first = Sojourn.write(folder, "copied/a.csv", PERSONS);
        Sojourn.write(folder, "copied/b.csv", PERSONS.replace("1,", "2,"));
        Sojourn.write(folder, "copied/old/a (1).csv", PERSONS);
        check("copied").refused(3, "input.persons", "copied/a.csv", "copied/old/a (1).csv");
        check("copied/{old,old/*}").refused(3, "a (1).csv twice");
        check("copied/*.csv").succeeded();

        Files.createSymbolicLink(folder.resolve("copied/link.csv"), first);
        check("copied/*.csv").refused(3, "a.csv", "link.csv");

        // A folder's name counts for nothing beside a column of the file.
        Sojourn.write(folder, "parted/person_id=1/a.csv", PERSONS);
        Sojourn.write(folder, "parted/person_id=2/a.csv", PERSONS);
        check("parted").refused(3, "person_id=1/a.csv", "person_id=2/a.csv");

        Files.copy(parquet(folder.resolve("parquet/a")), folder.resolve("parquet/b"));
        check("parquet").refused(3, "parquet/a", "parquet/b");

        Path packed = Sojourn.write(folder, "packed/a.csv", PERSONS).resolveSibling("a.csv.gz");
        for (String member : List.of(HEADER, PERSONS.substring(HEADER.length()))) {
            try (OutputStream out = new GZIPOutputStream(
                    Files.newOutputStream(packed, StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
                out.write(member.getBytes(StandardCharsets.UTF_8));
            }
        }
        check("packed").refused(3, "a.csv and", "a.csv.gz");
    }

    @Test
    void filesThatDifferLateOrInTheirPartitionOrHaveNoRowsAreNoDoubles() {
        String start = HEADER + "1,1970-05-05\n".repeat(10_000);
        Sojourn.write(folder, "table/late-1.csv", start + "2,1970-05-05\n");
        Sojourn.write(folder, "table/late-2.csv", start + "3,1970-05-05\n");
        for (String name : List.of("A", "B")) {
            Sojourn.write(folder, "table/state=" + name + "/a.csv", PERSONS);
            Sojourn.write(folder, "table/empty-" + name + ".csv", HEADER);
            Sojourn.write(folder, "table/noted-" + name + ".csv", HEADER + "No rows were selected\n");
        }
        check("table").succeeded();
    }

    @Test
    void tablesOfCountsThatRepeatOrOverlapAreToldOfButPartsThatAddUpAreNot() {
        Sojourn.write(folder, "years/a.csv", deaths(2019, 2023, 0));
        Sojourn.write(folder, "years/b.csv", deaths(2021, 2025, 0).replace(',', ';'));
        assertThat(checkFlows("years").succeeded().out()).contains("repeated-rows", ": 4 of", "a.csv in", "b.csv");
        Sojourn.write(folder, "joined.csv", deaths(2019, 2023, 0) + deaths(2021, 2025, 0));
        assertThat(checkFlows("joined.csv").succeeded().out()).contains("repeated-rows", ": 4 of");

        // Two villages may be alike, and two large files may not.
        String village = "year,age,from_state,to_state,count\n2019,80,alive,dead,1\n";
        for (int part = 1; part <= 2; part++) {
            Sojourn.write(folder, "few/download=" + part + "/a.csv", deaths(2019, 2023, 0));
            Sojourn.write(folder, "many/download=" + part + "/a.csv", deaths(1000, 2023, 0));
            Sojourn.write(folder, "halves/" + part + ".csv", deaths(2019, 2023, part));
            Sojourn.write(folder, "villages/place=" + part + "/a.csv", village);
        }
        checkFlows("few").refused(3, "download=1", "download=2");
        checkFlows("many").refused(3, "same file twice", "download=1", "download=2");
        assertThat(checkFlows("halves").succeeded().out()).doesNotContain("repeated-rows");
        checkFlows("villages").succeeded();
    }

    private static String deaths(int from, int to, int more) {
        StringBuilder text = new StringBuilder("year,age,from_state,to_state,count\n");
        for (int year = from; year < to; year++) {
            text.append(year + ",0,alive,dead," + (30 + more) + "\n" + year + ",80,alive,dead," + (500 + more) + "\n");
        }
        return text.toString();
    }

    private Sojourn.Result checkFlows(String path) {
        Sojourn.write(folder, "exposures.csv", "year,age,state,person_years\n2019,80,alive,5000\n");
        String yaml = "states: [alive, dead]\nabsorbing: [dead]\ninput: {exposures: exposures.csv, flows: %s}\n";
        return Sojourn.command("check", Sojourn.write(folder, "run.yaml", yaml.formatted(path)));
    }

    private Path parquet(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Duck.rows(
                Files.createDirectories(folder.resolve("duck")),
                "copy (select 1 person_id, date '1970-05-05' birth_date) to '" + file + "' (format parquet)");
        return file;
    }

    private Sojourn.Result check(Object path) {
        String yaml = "states: [alive]\nwindow: {from: 2000, to: 2001}\ninput: {persons: '" + path + "'}\n";
        return Sojourn.command("check", Sojourn.write(folder, "run.yaml", yaml));
    }
}
