package org.sojourn.jobs.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.jobs.files.Storage;

class ColumnDecoderTest {
    private static final int ROWS = 3_000;
    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType("""
            message m {
              optional binary text; optional fixed_len_byte_array(4) fixed; optional int32 whole;
              optional double real; optional boolean truth; required int64 row;
            }""");

    /** The values repeat at first and then outgrow their dictionaries, so each column changes its encoding. */
    @ParameterizedTest
    @CsvSource({"PARQUET_1_0,1", "PARQUET_2_0,1", "PARQUET_1_0,251", "PARQUET_2_0,251"})
    void findsWhatParquetJavaWroteInManyPages(WriterVersion version, int step, @TempDir Path folder)
            throws IOException {
        Path file = folder.resolve("table.parquet");
        write(file, version);

        Storage storage = new Storage();
        Set<Boolean> coded = new HashSet<>();
        try (ParquetInput in = new ParquetInput(storage.bytes(storage.resolve(file.toString())))) {
            Map<Integer, ColumnDecoder> columns = in.read(0, IntStream.range(0, 6));
            for (int row = 0; row < ROWS; row += step) {
                assertThat(bits(columns.get(5), row)).isEqualTo(row);
                if (isNull(row)) {
                    for (int column = 0; column < 5; column++) {
                        assertThat(columns.get(column).place(row)).isEqualTo(ColumnDecoder.NULL);
                    }
                    continue;
                }
                int value = value(row);
                assertThat(text(columns.get(0), row)).isEqualTo("v" + value);
                assertThat(text(columns.get(1), row)).isEqualTo(padded(value));
                assertThat(bits(columns.get(2), row)).isEqualTo(-value);
                assertThat(Double.longBitsToDouble(bits(columns.get(3), row))).isEqualTo(value / 4.0);
                assertThat(bits(columns.get(4), row)).isEqualTo(value % 2);
                coded.add(columns.get(0).isCoded());
            }
        }
        assertThat(coded).containsExactlyInAnyOrder(true, false);
    }

    private static void write(Path file, WriterVersion version) throws IOException {
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(SCHEMA)
                .withWriterVersion(version)
                .withPageRowCountLimit(100)
                .withDictionaryPageSize(500)
                .build()) {
            for (int row = 0; row < ROWS; row++) {
                Group group = new SimpleGroup(SCHEMA).append("row", (long) row);
                int value = value(row);
                writer.write(
                        isNull(row)
                                ? group
                                : group.append("text", "v" + value)
                                        .append("fixed", padded(value))
                                        .append("whole", -value)
                                        .append("real", value / 4.0)
                                        .append("truth", value % 2 == 1));
            }
        }
    }

    /** Some rows here and there, and whole pages both before and after the change. */
    private static boolean isNull(int row) {
        return row % 7 == 3 || row % 1_500 / 300 == 1;
    }

    private static int value(int row) {
        return row < 1_000 ? row % 5 : row;
    }

    private static String padded(int value) {
        return String.format(Locale.ROOT, "%04d", value);
    }

    private static long bits(ColumnDecoder column, int row) throws IOException {
        int place = column.place(row);
        return column.values().bits(place);
    }

    private static String text(ColumnDecoder column, int row) throws IOException {
        int place = column.place(row);
        PlainValues values = column.values();
        return new String(values.bytes(), values.start(place), values.length(place), StandardCharsets.UTF_8);
    }
}
