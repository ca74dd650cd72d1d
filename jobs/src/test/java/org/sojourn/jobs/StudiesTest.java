package org.sojourn.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.parquet.ColumnType;
import org.sojourn.jobs.store.Manifest;
import org.sojourn.jobs.store.OutputFolder;
import org.sojourn.jobs.table.Catalogue;
import org.sojourn.jobs.table.Column;
import org.sojourn.jobs.table.Table;

/**
 * Runs every file in conf/, and holds its tables to the promises that all tables make, and to the {@link Fingerprint}s
 * under {@code pinned} in the resources. Those are the last release's but for corrected results: change one for no other reason.
 */
class StudiesTest {
    static List<String> studies() throws IOException {
        try (Stream<Path> files = Files.list(Sojourn.ROOT.resolve("conf"))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("studies")
    void theTablesAreAsPinnedAndSortedByUniqueKeysAndFinite(String study, @TempDir Path folder) throws IOException {
        Path config = Sojourn.ROOT.resolve("conf").resolve(study);
        Path out = folder.resolve("out");
        String name = study.replace(".yaml", "");
        if (study.startsWith("simulate")) {
            // Their rates can be looked at as any others, though they have no column for the regions.
            Sojourn.command("run", config, "--out", out).succeeded();
            check(out, name + "-rates");
            Sojourn.command("simulate", config, "--persons", 2000, "--out", folder.resolve("register"))
                    .succeeded();
            Sojourn.command("aggregate", folder.resolve("register/run.yaml"), "--out", out)
                    .succeeded();
        } else {
            Sojourn.command("run", config, "--out", out).succeeded();
        }
        check(out, name);
    }

    private static void check(Path out, String pinned) throws IOException {
        Path pins = Sojourn.ROOT.resolve("jobs/src/test/resources/pinned/" + pinned + ".csv");
        Fingerprint.assertHeld(
                Files.readAllLines(pins).stream().map(Fingerprint::parse).toList(), out);

        Manifest manifest = OutputFolder.open(new Storage(), out.toString()).manifest();
        List<Table<?>> tables = Catalogue.TABLES.stream()
                .filter(table -> manifest.table(table).isPresent() && table.keyCount() > 0)
                .toList();
        assertThat(tables).isNotEmpty();
        for (Table<?> table : tables) {
            long rows = manifest.table(table).orElseThrow().rows();
            assertThat(Duck.rows(out, soundness(table, manifest.by())))
                    .as("rows, keys, rows out of order and numbers that are not finite in " + table)
                    .containsExactly(rows + "," + rows + ",0,0");
        }
    }

    private static String soundness(Table<?> table, List<String> by) {
        List<Column> columns = table.storedColumns(by);
        List<String> keys = columns.stream()
                .limit((long) columns.size() - table.columns().size() + table.keyCount())
                .map(column -> '"' + column.name() + '"')
                .toList();
        List<String> faults = Stream.concat(
                        Stream.of("false"),
                        columns.stream()
                                .filter(column -> column.type() == ColumnType.DOUBLE)
                                .map(column -> "not isfinite(\"" + column.name() + "\")"))
                .toList();
        return """
                select count(*), count(distinct (0, KEYS)), count(*) filter (place <> rank), count(*) filter (FAULTS)
                from (select *, row_number() over (order by KEYS) rank
                      from (select row_number() over () place, * from TABLE))
                """.replace("KEYS", String.join(", ", keys))
                .replace("FAULTS", String.join(" or ", faults))
                .replace("TABLE", table.name());
    }
}
