package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.files.CountingFiles.takeOpenings;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.files.CountingFiles;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.source.Listing;
import org.sojourn.jobs.sql.Connectors;

/** How often a table's files are opened. */
class OpeningsTest {
    private static final List<Field> COUNTS = List.of(Field.age("age"), Field.number("count"));
    private static final String HEAD = "age,count,note\nTotal,9,x\n";

    /** A row of 1 KB. */
    private static final String ROW = "5,1," + "x".repeat(1_019) + "\n";

    private static final int HELD_ROWS = Listing.MAX_HELD_BYTES / ROW.length();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain", "utf-16", "gzip", "parquet"})
    void aSmallFileIsOpenedOnce(String form) throws IOException {
        Path file = folder.resolve("table");
        String text = HEAD + ROW.repeat(99);
        switch (form) {
            case "plain" -> Files.writeString(file, text);
            case "utf-16" -> Files.writeString(file, text, StandardCharsets.UTF_16);
            case "gzip" -> {
                try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
                    out.write(text.getBytes(StandardCharsets.UTF_8));
                }
            }
            default ->
                Duck.rows(
                        folder,
                        "copy (select if(i = 0, 'Total', '5') age, 1 count from range(100) t(i)) to '" + file
                                + "' (format parquet)");
        }

        InputTable table = open(file, COUNTS);
        assertThat(table.entries().get(0).describe()).anyMatch(line -> line.contains("marks as totals"));
        Sifting.of(Sifted.config(folder, "input: {stocks: table.csv}"), List.of(table));
        assertThat(rows(table.splits(20))).isEqualTo(100);
        assertThat(rows(table.splits(Long.MAX_VALUE))).isEqualTo(100);

        assertThat(takeOpenings(file)).isEqualTo(1);

        InputSplit sent =
                SerializationUtils.roundtrip(table.splits(Long.MAX_VALUE).get(0));
        assertThat(rows(List.of(sent))).isEqualTo(100);
        assertThat(takeOpenings(file)).as("in a task").isEqualTo(1);
    }

    @Test
    void aSplitOfAHeldFileCarriesNoneOfItsRows() throws IOException {
        Path file = Files.writeString(
                folder.resolve("table.csv"), "person_id,date,name\n" + "1,1999-12-31,Kari Nordmann\n".repeat(50_000));

        byte[] task = SerializationUtils.serialize(
                open(file, Reading.EVENTS).splits(1_000).get(0));

        assertThat(task).hasSizeLessThan(100_000);
        assertThat(new String(task, StandardCharsets.ISO_8859_1)).doesNotContain("Nordmann");
    }

    @Test
    void aLargeFileIsOpenedAFewTimesAndOnceForEachSplit() throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), HEAD + ROW.repeat(HELD_ROWS));

        InputTable table = open(file, COUNTS);
        assertThat(takeOpenings(file)).as("the header and the survey").isEqualTo(2);
        Sifting.of(Sifted.config(folder, "input: {stocks: table.csv}"), List.of(table));
        Sifting.of(Sifted.config(folder, "input: {stocks: table.csv}"), List.of(table));
        assertThat(takeOpenings(file)).as("the totals and their parts").isEqualTo(1);
        List<InputSplit> splits = table.splits(500);
        assertThat(takeOpenings(file)).as("the cuts").isEqualTo(1);

        assertThat(splits).hasSizeGreaterThan(20);
        assertThat(SerializationUtils.serialize(splits.get(0))).hasSizeLessThan(100_000);
        assertThat(rows(splits)).isEqualTo(1 + HELD_ROWS);
        assertThat(takeOpenings(file)).isEqualTo(splits.size());
    }

    @Test
    void probesAllOverALargeFileShareOneOpening() throws IOException {
        String undated = "1,," + "x".repeat(100) + "\n";
        Path file = Files.writeString(
                folder.resolve("table.csv"),
                "person_id,date,note\n" + undated.repeat(2_000) + "2,31.12.1999,x\n" + undated.repeat(200_000));

        assertThat(open(file, Reading.EVENTS).entries().get(0).describe())
                .anyMatch(line -> line.endsWith("dates as dd.MM.yyyy"));
        assertThat(takeOpenings(file)).as("the header, the survey and its cuts").isEqualTo(3);
    }

    @Test
    void aFolderIsHeldAsFarAsItsFilesFit() throws IOException {
        String overHalf = HEAD + ROW.repeat(HELD_ROWS / 2);
        Path first = Files.writeString(folder.resolve("a.csv"), overHalf);
        Path second = Files.writeString(folder.resolve("b.csv"), overHalf + ROW);
        Path small = Files.writeString(folder.resolve("c.csv"), HEAD + ROW);

        assertThat(rows(open(folder, COUNTS).splits(Long.MAX_VALUE))).isEqualTo(HELD_ROWS + 5);
        assertThat(Stream.of(first, second, small).map(CountingFiles::takeOpenings))
                .containsExactly(1, 3, 1);
    }

    private static InputTable open(Path path, List<Field> fields) throws IOException {
        InputSpec spec = InputSpec.of("input.stocks", CountingFiles.uriOf(path));
        return new InputTable(
                spec.key(),
                List.of(new InputEntry(new Connectors(new Storage(), Sojourn::spark), spec, fields, new PointZero())),
                RegionLabels.NONE);
    }

    private static int rows(List<InputSplit> splits) throws IOException {
        int rows = 0;
        for (InputSplit split : splits) {
            try (Records records = split.open()) {
                while (records.next()) {
                    rows++;
                }
            }
        }
        return rows;
    }
}
