package org.sojourn.jobs.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.config.ConfigFile;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.source.Listing;

class InputFingerprintTest {
    private static final long BLOCK = 64 << 20;

    @TempDir
    Path folder;

    /**
     * Stored manifests depend on these. The check values of CRC-32 and CRC-32C, for "123456789", are cbf43926 and e3069283,
     * which side by side are -3750309750512381309. The rest is {@code printf TEXT | sha256sum}.
     */
    @Test
    void theFingerprintsStayAsTheyAre() throws IOException {
        Sojourn.write(folder, "table/sex=F/any name", "123456789");
        // [{sex=F} 9 [-3750309750512381309]]
        assertThat(take(folder.resolve("table"), Long.MAX_VALUE)).isEqualTo("37f87d1934891883");

        Path config = Sojourn.write(folder, "run.yaml", """
                states: [alive]
                input: {rates: {path: table, separator: tab, columns: {rate: m}}}
                """);
        // {columns.rate="m", separator="tab"}
        assertThat(InputFingerprint.ofOptions(
                        ConfigFile.load(new Storage(), config.toString(), List.of()), "input.rates"))
                .isEqualTo("2439303b49d90152");
    }

    @Test
    void everyByteOfALargeFileCountsAndTasksAgreeWithTheDriver() throws IOException {
        Path path = folder.resolve("large");
        Set<String> seen = new HashSet<>();
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(BLOCK + 10);
            seen.add(take(path, Long.MAX_VALUE));
            for (long offset : new long[] {0, BLOCK / 2, BLOCK - 1, BLOCK, BLOCK + 9}) {
                file.seek(offset);
                file.write(1);
                assertThat(seen.add(take(path, Long.MAX_VALUE)))
                        .as("byte " + offset)
                        .isTrue();
            }
        }

        // A run starts the Spark that the tests share.
        Sojourn.write(folder, "rates.csv", "age,from_state,to_state,rate\n0,alive,dead,0.02\n");
        Sojourn.run(folder, "states: [alive, dead]\nabsorbing: [dead]\ninput: {rates: rates.csv}\n")
                .succeeded();
        assertThat(take(path, 0)).isEqualTo(take(path, Long.MAX_VALUE));
    }

    private static String take(Path path, long maxBytesOnDriver) throws IOException {
        List<Listing.Entry> files = Listing.of(new Storage(), InputSpec.of("input.persons", "file:" + path));
        return new InputFingerprint(files, () -> new JavaSparkContext(SparkContext.getOrCreate()), maxBytesOnDriver)
                .get();
    }
}
