package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;

class ParquetFilesTest {
    private static final String SOURCE =
            " from (values (7, date '1899-12-31', '0301'), (100000, date '1960-07-20', 'Tromsø'),"
                    + " (3, null, null)) t(i, d, r)";
    private static final List<String> ROWS = List.of("7|1899-12-31|0301", "100000|1960-07-20|Tromsø", "3||");

    /** Files that pyarrow wrote, with the same three synthetic rows; the README there tells how. */
    private static final Path ARROW = Path.of("src/test/resources/arrow");

    private final Path folder;

    ParquetFilesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int",
                "bigint",
                "uinteger",
                "ubigint",
                "double",
                "float",
                "decimal(9,2)",
                "decimal(18,0)",
                "decimal(30,3)",
                "text"
            })
    void anIdentifierIsTheSameInAnyType(String type) throws IOException {
        Reading reading = parquet("select i::" + type + " person_id, d as date, r region" + SOURCE, "");
        assertThat(reading.rows()).isEqualTo(ROWS);
        try (Records records = reading.table().splits(10).get(0).open()) {
            assertThat(records.next()).isTrue();
            assertThat(records.numericId(0)).isEqualTo(7);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "d::timestamp + interval '23:59:59'",
                "d::timestamp::timestamp_ns",
                "d::timestamp::timestamp_ms",
                "(d || ' 00:00:00+00')::timestamptz",
                "d::text",
                "strftime(d, '%d.%m.%Y')",
                "strftime(d, '%Y%m%d')::int",
                "strftime(d, '%Y%m%d')::double"
            })
    void aDateIsTheSameInAnyType(String date) throws IOException {
        assertThat(parquet("select i person_id, " + date + " as date, r region" + SOURCE, "")
                        .rows())
                .isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compression uncompressed",
                "compression gzip",
                "compression zstd",
                "compression lz4",
                "parquet_version v2"
            })
    void readsEveryUsualCodecAndPassesOverOtherColumns(String option) throws IOException {
        assertThat(parquet("select [i] l, r \"Region\", {'a': 1} s, d as date, i person_id" + SOURCE, ", " + option)
                        .rows())
                .isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"int96", "nanos-amsterdam", "nanos-new-york", "pages-v2-delta", "lz4-unframed", "type-unknown"})
    void readsWhatArrowWrites(String name) throws IOException {
        assertThat(new Reading(ARROW.resolve(name + ".parquet").toAbsolutePath(), EVENTS).rows())
                .isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smallint", "double", "decimal(6,1)"})
    void aCenturyMonthIsTheSameInAnyType(String type) throws IOException {
        assertThat(parquet("select 1 person_id, 1202::" + type + " as date", "")
                        .with("date_format", "century-month")
                        .rows())
                .containsExactly("1|2000-02-15|");
    }

    @ParameterizedTest
    @EnumSource(names = {"LZ4", "LZ4_RAW"})
    void readsPagesOfLz4ThatAreLargerThanHadoopsBlocks(CompressionCodecName codec) throws IOException {
        Path file = folder.resolve("table.parquet");
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { required binary person_id (STRING); required int32 date (DATE); }");
        List<String> ids = IntStream.range(0, 10_000)
                .mapToObj(row -> "a person with the long number " + row)
                .toList();
        try (ParquetWriter<Group> out = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withCompressionCodec(codec)
                .build()) {
            for (String id : ids) {
                out.write(new SimpleGroup(schema).append("person_id", id).append("date", 1));
            }
        }
        assertThat(new Reading(file, EVENTS).rows())
                .isEqualTo(ids.stream().map(id -> id + "|1970-01-02|").toList());
    }

    @Test
    void refusesAnUnknownTypeInAColumnThatIsUsed() {
        assertThat(new Reading(ARROW.resolve("type-unknown.parquet").toAbsolutePath(), EVENTS)
                        .columns(Map.of("region", "novel"))
                        .refusal())
                .contains("column 'novel'", "a type that is not known", "Export it as text");
    }

    @Test
    void refusesLocalMidnightsInNoNamedZone() throws IOException {
        Reading reading = parquet("select 1 person_id, timestamptz '2000-01-01 00:00:00+01' as date", "");
        assertThat(reading.refusal()).contains("time_zone");
        assertThat(reading.with("time_zone", "Europe/Oslo").rows()).containsExactly("1|2000-01-01|");
    }

    @Test
    void readsEmptyColumnsInfinityAndLargeUnsignedNumbers() throws IOException {
        assertThat(parquet("select 18446744073709551615::ubigint person_id, 'infinity'::date as date, null region", "")
                        .rows())
                .containsExactly("18446744073709551615|open|");
        assertThat(parquet("select 4294967295::uinteger person_id, null as date, 301.0::double region", "")
                        .rows())
                .containsExactly("4294967295||301");
        assertThat(parquet("select 1 person_id, null as date where false", "").rows())
                .isEmpty();
    }

    @Test
    void partitionFoldersKeepTheirCodesAsText() throws IOException {
        assertThat(parquet("select i person_id, d as date, r region" + SOURCE, ", partition_by region")
                        .rows())
                .containsExactlyInAnyOrderElementsOf(ROWS);
        assertThat(new Reading(folder.resolve("table.parquet/*/*.parquet"), EVENTS).rows())
                .containsExactlyInAnyOrderElementsOf(ROWS);
    }

    @Test
    void splitsByRowGroup() throws IOException {
        Reading reading = parquet(
                "select i person_id, date '2000-01-01' + (i % 5)::int as date, 'r' || nullif(i // 1000 % 3, 0) region"
                        + " from range(10000) t(i)",
                ", row_group_size 2048");
        assertThat(reading.table().splits(2_000)).hasSize(5);
        assertThat(reading.rows(2_000, true))
                .isEqualTo(reading.rows(Long.MAX_VALUE, true))
                .hasSize(10_000)
                .contains("1: 0|2000-01-01|", "8003: 8002|2000-01-03|r2", "10000: 9999|2000-01-05|");
    }

    @Test
    void twoFieldsMayShareAColumn() throws IOException {
        assertThat(parquet("select i person_id, d as date" + SOURCE, "")
                        .columns(Map.of("region", "date"))
                        .rows())
                .startsWith("7|1899-12-31|1899-12-31");
        Reading shared = new Reading(folder.resolve("table.parquet"), EVENTS).columns(Map.of("region", "person_id"));
        try (Records records = shared.table().splits(10).get(0).open()) {
            assertThat(records.next()).isTrue();
            assertThat(records.record()).isEqualTo("7,1899-12-31");
        }
    }

    @Test
    void refusesWhatCannotBeReadExactly() throws IOException {
        assertThat(parquet("select 1e17::double person_id, null as date", "").refusal())
                .contains("rounded number");
        assertThat(parquet("select 1 person_id, [1] as date", "").refusal()).contains("column 'date' holds lists");
        assertThat(parquet("select 1 person_id, 14641 as date", "").refusal()).contains("date_format");
        assertThat(parquet("select 1 person_id, null as date", ", compression brotli")
                        .refusal())
                .contains("BROTLI");
        byte[] whole = Files.readAllBytes(ARROW.resolve("int96.parquet"));
        assertThat(Reading.of(folder, EVENTS, Arrays.copyOf(whole, whole.length / 2))
                        .refusal())
                .isEqualTo("3 table.csv is a Parquet file that is damaged or cut short. Copy or export it again.");
    }

    private Reading parquet(String query, String options) {
        Path file = folder.resolve("table.parquet");
        Duck.rows(folder, "copy (" + query + ") to '" + file + "' (format parquet" + options + ")");
        return new Reading(file, EVENTS);
    }
}
