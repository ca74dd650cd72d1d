package org.sojourn.jobs.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.files.Storage;

/** The pages are not compressed, so that nothing but a checksum can tell a changed bit. */
class PageChecksumTest {
    private static final FileFormat FORMAT = new FileFormat(
            "persons",
            List.of(
                    new FileFormat.Column("person_id", ColumnType.CODE),
                    new FileFormat.Column("birth_date", ColumnType.CODE)),
            CompressionCodecName.UNCOMPRESSED,
            1_000);
    private static final int ROWS = 100;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"own, true", "own, false", "v1, true", "v1, false", "v2, true", "v2, false"})
    void aChangedBitInAnyKindOfPageIsRefused(String writer, boolean inDictionary) throws IOException {
        Path file = folder.resolve("persons.parquet");
        write(writer, file);
        Path config = Sojourn.write(
                folder,
                "run.yaml",
                "states: [alive]\nwindow: {from: 2000, to: 2001}\ninput: {persons: persons.parquet}\n");
        Sojourn.command("check", config).succeeded();

        ColumnChunkMetaData dates;
        try (ParquetInput input = open(file)) {
            dates = input.groups().get(0).getColumns().get(1);
        }
        assertThat(dates.hasDictionaryPage()).isTrue();
        long end = inDictionary ? dates.getFirstDataPageOffset() : dates.getStartingPos() + dates.getTotalSize();
        byte[] bytes = Files.readAllBytes(file);
        bytes[(int) end - 1] ^= 1;
        Files.write(file, bytes);

        try (ParquetInput input = open(file)) {
            assertThatThrownBy(() -> input.read(0, IntStream.of(1))).hasMessageContaining("checksum");
        }
        Sojourn.command("run", config, "--out", folder.resolve("out")).refused(3, "persons.parquet", "damaged");
    }

    private static void write(String writer, Path file) throws IOException {
        if (writer.equals("own")) {
            FSDataOutputStream stream = new FSDataOutputStream(Files.newOutputStream(file), null);
            try (ParquetOutput out = new ParquetOutput(stream, FORMAT, new Storage().configuration())) {
                for (int row = 0; row < ROWS; row++) {
                    out.add(0, "p" + row);
                    out.add(1, born(row));
                    out.endRow();
                }
                out.finish(Map.of());
            }
            return;
        }
        try (ParquetWriter<Group> out = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(FORMAT.schema())
                .withWriterVersion(WriterVersion.fromString(writer))
                .build()) {
            for (int row = 0; row < ROWS; row++) {
                out.write(new SimpleGroup(FORMAT.schema())
                        .append("person_id", "p" + row)
                        .append("birth_date", born(row)));
            }
        }
    }

    private static String born(int row) {
        return "1970-05-1" + row % 4;
    }

    private static ParquetInput open(Path file) throws IOException {
        Storage storage = new Storage();
        return new ParquetInput(storage.bytes(storage.resolve(file.toString())));
    }
}
