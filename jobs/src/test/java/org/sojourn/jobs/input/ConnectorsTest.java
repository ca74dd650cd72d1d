package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.jobs.Sojourn;
import org.sojourn.jobs.sql.SparkTable;

/** Spark's own sources under the parser. The database is DuckDB; the system tests have PostgreSQL and Iceberg. */
class ConnectorsTest {
    @TempDir
    Path folder;

    private Connection database;

    @BeforeEach
    void connect() throws SQLException {
        database = DriverManager.getConnection(url());
    }

    @AfterEach
    void disconnect() throws SQLException {
        database.close();
    }

    @Test
    void typedValuesReadAsTheirText() throws Exception {
        execute("""
                create table events(FNR decimal(38, 10), date timestamp, region char(6), kept boolean, unused blob);
                insert into events values
                    (12345678901234567890, '1999-12-31 23:30', '0301  ', true, 'x'),
                    (7, '1969-12-31 00:30', null, true, 'y'),
                    (8, '2000-01-01', 'Tromsø', false, 'z')""");
        Reading reading =
                ofDatabase("table: events").yaml("columns: {person_id: fnr}").yaml("where: {kept: true}");

        assertThat(reading.rows(1, true))
                .containsExactly("1: 12345678901234567890|1999-12-31|0301", "2: 7|1969-12-31|");
        assertThat(reading.table().sparkTable().orElseThrow().usedColumns())
                .containsExactly("FNR", "date", "region", "kept");
    }

    @Test
    void partsHoldEachRowOnce() throws Exception {
        execute("""
                create table events as select i as person_id, date '2000-01-01' + 400 * i::int as date, i - 4.5 as "a ""b"
                    from range(9) t(i);
                insert into events values (9, null, null), (10, '9999-12-31', 4), (11, '1850-01-01', 4)""");
        List<String> all = ofDatabase("table: events").rows();

        for (String column : List.of("DATE", "a \"b")) {
            Reading split = ofDatabase("table: events").with("split_by", column).yaml("options: {numPartitions: 4}");
            assertThat(split.rows(5, false)).hasSize(12).containsExactlyInAnyOrderElementsOf(all);
        }
    }

    @Test
    void theDriverGetsEachRowOnceThoughTheirOrderVaries() throws Exception {
        // More rows than the driver's first piece, and each of them twice.
        String query = "query: select i % 20000 as person_id, 2000 as date from range(40000) t(i) order by random();";

        assertThat(ofDatabase(query).yaml("date_format: yyyy").rows().stream()
                        .sorted()
                        .toList())
                .isEqualTo(IntStream.range(0, 40_000)
                        .mapToObj(i -> i / 2 + "|2000-07-01|")
                        .sorted()
                        .toList());
    }

    @Test
    void aTaskThatIsRepeatedMustMeetItsRowsAlike() throws Exception {
        InputEntry entry = ofDatabase(
                        "query: select i as person_id, current_date as date from range(50) t(i) order by random()")
                .table();

        readInTask(entry);
        assertThat(fingerprint(entry)).hasSize(16);
        readInTask(entry);
        assertThatThrownBy(() -> fingerprint(entry)).hasMessageContaining("in another order when a task was repeated");
    }

    @Test
    void aTableThatChangesWhileItIsReadIsRefused() throws Exception {
        execute("create table events as select i as person_id, date '2000-01-01' as date from range(3) t(i)");
        InputEntry counted = ofDatabase("table: events").table();
        InputEntry read = ofDatabase("table: events").table();
        readInTask(read);

        execute("update events set date = '2001-01-01' where person_id = 1");
        readInTask(read);
        assertThatThrownBy(() -> fingerprint(read)).hasMessageContaining("two readings gave different rows");
        execute("delete from events where person_id = 1");
        assertThatThrownBy(() -> fingerprint(counted)).hasMessageContaining("it had 3 rows at the start, and gave 2");
    }

    @Test
    void formatsAndTheCatalogueAreRead() throws IOException {
        Sojourn.write(
                folder, "events/region=0301/a.json", "{\"person_id\": 1, \"date\": \"31.12.1999\", \"more\": [1]}");
        Reading json = new Reading(folder.resolve("events"), EVENTS).yaml("format: json");
        assertThat(json.rows()).containsExactly("1|1999-12-31|0301");
        assertThat(json.yaml("columns: {region: more}").refusal())
                .startsWith("3 events, column 'more' is of the type array");

        // The view's rows pass through a shuffle.
        SparkSession.active()
                .sql(
                        "create temporary view `a-b` as select id % 2 as person_id, max(date '2000-01-01' + int(id)) as date from range(4) group by 1");
        assertThat(new Reading(folder, EVENTS).yaml("table: a-b").rows())
                .containsExactlyInAnyOrder("0|2000-01-03|", "1|2000-01-04|");
        assertThat(new Reading(folder, EVENTS)
                        .yaml("table: lake.register.events")
                        .refusal())
                .startsWith("2 ")
                .contains("no table of Spark's catalogue");
        assertThat(new Reading(folder, EVENTS).yaml("format: delta").refusal())
                .startsWith("2 ")
                .contains("delta", "SOJOURN_JARS");
    }

    @Test
    void aFormatOfFilesLosesNoneAndReadsNoRawLake() {
        Sojourn.write(folder, "events/a.json", "{\"person_id\": 1, \"date\": \"1999-12-31\"}");
        Sojourn.write(folder, "events/later/b.json", "{\"person_id\": 2, \"date\": \"1999-12-31\"}");
        Reading json = new Reading(folder.resolve("events"), EVENTS).yaml("format: json");
        assertThat(json.refusal()).contains("of whose 2 files Spark would read 1", "recursiveFileLookup");

        Sojourn.write(folder, "events/_delta_log/0.json", "{}");
        assertThat(json.refusal()).startsWith("3 ").contains("{path: 'events', format: delta}", "SOJOURN_JARS");
    }

    private static void readInTask(InputEntry entry) {
        Sojourn.spark().parallelize(entry.splits(Long.MAX_VALUE), 1).foreach(split -> {
            try (Records records = split.open()) {
                while (records.next()) {
                    assertThat(records.text(0)).isNotNull();
                }
            }
        });
    }

    private static String fingerprint(InputEntry entry) {
        SparkTable table = entry.sparkTable().orElseThrow();
        return table.fingerprint(table.usedColumns());
    }

    private Reading ofDatabase(String rows) {
        String[] keyAndValue = rows.split(": ", 2);
        return new Reading(folder, EVENTS).with("jdbc", url()).with(keyAndValue[0], keyAndValue[1]);
    }

    private String url() {
        return "jdbc:duckdb:" + folder.resolve("register.duckdb");
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }
}
