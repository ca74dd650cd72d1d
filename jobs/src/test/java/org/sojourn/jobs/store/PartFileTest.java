package org.sojourn.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;
import org.sojourn.jobs.files.Storage;
import org.sojourn.jobs.table.AggregateTables;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.geography.Stratum;

class PartFileTest {
    private static final List<String> BY = List.of("same", "none");
    private static final Stratum STRATUM = Stratum.of(BY, "Tromsø", null);

    /** The sizes lie on and around the end of a row group. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 9, 250_000, 250_001})
    void whatIsWrittenIsReadBackByUsAndByDuckDb(int rows, @TempDir Path folder) throws IOException {
        Storage storage = new Storage();
        String file = folder.resolve("exposures/part-00000.parquet").toString();
        write(storage, file, rows);

        int read = 0;
        try (PartReader reader = open(storage, file, Selection.ALL)) {
            for (; reader.hasNext(); read++) {
                Row row = reader.next();
                Object[] found = new Object[6];
                Arrays.setAll(found, row::get);
                if (!Arrays.equals(found, values(read, null)) || !row.stratum().equals(STRATUM)) {
                    break;
                }
            }
        }
        assertThat(read).isEqualTo(rows);
        String expected = """
                select 'Tromsø', null::text, i, -(i % 3), nullif(i % 7, 0), 's' || i % 1000, i << 33,
                       if(i % 5 = 0, null, i / 4)
                from range(ROWS) t(i)
                """.replace("ROWS", "" + rows);
        assertThat(Duck.number(folder, "select count(*) from (from exposures intersect " + expected + ")"))
                .isEqualTo(rows);
        // A filter that the statistics must not rule out.
        assertThat(Duck.number(folder, "select count(*) from exposures where year = -2 and person_days >= 0"))
                .isEqualTo(Math.floor(rows / 3.0));
    }

    @Test
    void rowsOfUnwantedYearsArePassedOverEvenTheFirst(@TempDir Path folder) throws IOException {
        Storage storage = new Storage();
        String file = folder.resolve("part.parquet").toString();
        write(storage, file, 9);

        List<Double> kept = new ArrayList<>();
        try (PartReader reader =
                open(storage, file, Selection.ofYears(List.of(-1)).withValues(List.of("person_years")))) {
            reader.forEachRemaining(row -> {
                kept.add(row.number("person_years"));
                assertThat(row.number("person_days")).isNaN();
            });
        }
        assertThat(kept).containsExactly(1 / 4.0, 4 / 4.0, 7 / 4.0);
    }

    @Test
    void aFileThatAnotherProgramRewroteIsNotRead(@TempDir Path folder) throws IOException {
        Storage storage = new Storage();
        write(storage, folder.resolve("exposures/part-00000.parquet").toString(), 9);
        String copy = folder.resolve("copy.parquet").toString();
        Duck.rows(folder, "copy (from exposures order by year) to '" + copy + "'");

        try (PartReader reader = open(storage, copy, Selection.ALL)) {
            assertThatThrownBy(reader::hasNext)
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("rewritten by another program");
        }
    }

    @Test
    void aCopyOfTheSamePagesUnderAnotherFooterIsRead(@TempDir Path folder) throws IOException {
        Storage storage = new Storage();
        String file = folder.resolve("part.parquet").toString();
        write(storage, file, 9);
        Path copy = folder.resolve("copy.parquet");
        try (ParquetFileReader in = ParquetFileReader.open(new LocalInputFile(Path.of(file)))) {
            ParquetFileWriter out = new ParquetFileWriter(
                    new LocalOutputFile(copy),
                    in.getFileMetaData().getSchema(),
                    ParquetFileWriter.Mode.CREATE,
                    0,
                    0,
                    null,
                    ParquetProperties.builder().build());
            out.start();
            in.appendTo(out);
            out.end(Map.of());
        }

        try (PartReader reader = open(storage, copy.toString(), Selection.ALL)) {
            assertThat(reader).toIterable().hasSize(9);
        }
    }

    private static void write(Storage storage, String file, int rows) throws IOException {
        try (PartWriter writer = new PartWriter(storage, storage.resolve(file), AggregateTables.EXPOSURES, BY)) {
            for (int i = 0; i < rows; i++) {
                writer.add(new Row(AggregateTables.EXPOSURES, STRATUM, values(i, Double.POSITIVE_INFINITY)));
            }
            writer.finish();
        }
    }

    private static Object[] values(int i, Double missing) {
        return new Object[] {
            i,
            -(i % 3),
            i % 7 == 0 ? null : i % 7,
            "s" + i % 1000,
            (long) i << 33,
            i % 5 == 0 ? missing : (Object) (i / 4.0)
        };
    }

    private static PartReader open(Storage storage, String file, Selection wanted) {
        return new StoredTable(storage, AggregateTables.EXPOSURES, BY, BY, List.of(file), 0).open(file, wanted);
    }
}
