package org.sojourn.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sojourn.jobs.input.Reading.EVENTS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.jobs.Duck;

/** The expected days are those that were given to the writers; the READMEs beside the files list them. */
class ZonesAndCalendarsTest {
    private static final Path FILES = Path.of("src/test/resources").toAbsolutePath();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"pyarrow", "fastparquet"})
    void eachColumnHasItsOwnZone(String writer) throws IOException {
        Path file = FILES.resolve("arrow/zones-" + writer + ".parquet");
        Reading reading = dates(file, "cet", "japan", "eastern", "est", "fixed", "utc");
        assertThat(reading.rows()).containsExactly("1" + "|1960-07-20".repeat(6), "2" + "|2000-01-01".repeat(6));
        assertThat(reading.table().describe()).contains("  japan: column 'japan', dates, days as in Japan");
        // 08:00 in Japan is 23:00 of the day before in UTC.
        assertThat(dates(file, "japan").with("time_zone", "UTC").rows())
                .containsExactly("1|1960-07-19", "2|1999-12-31");
    }

    @Test
    void aZoneElsewhereInTheFooterIsNotHeeded() throws IOException {
        String pandas = "{\"columns\": [{\"name\": \"loaded\", \"metadata\": {\"timezone\": \"Asia/Tokyo\"}}]}";
        for (String footer :
                List.of("pandas: '" + pandas + "'", "pandas: 'Asia/Tokyo'", "'ARROW:schema': 'Asia/Tokyo00'")) {
            assertThat(parquet("timestamptz '2000-01-01 22:17:00+00'", footer).rows())
                    .containsExactly("1|2000-01-01|");
        }
    }

    @Test
    void anUnknownZoneIsRefusedUntilOneIsNamed() throws IOException {
        Reading reading = new Reading(FILES.resolve("arrow/zone-unknown.parquet"), EVENTS);
        assertThat(reading.refusal()).startsWith("3 ").contains("Moon/Tycho", "input.events.time_zone");
        assertThat(reading.with("time_zone", "-02:00").rows()).containsExactly("1|1969-12-31|");
    }

    @ParameterizedTest
    @ValueSource(strings = {"legacy-int96-oslo", "legacy-micros-los-angeles", "corrected-utc"})
    void readsTheDaysThatSparkWasGiven(String name) throws IOException {
        List<String> days = List.of("1200-03-01", "1582-10-04", "1582-10-15", "1850-06-01", "1990-07-20", "");
        assertThat(dates(FILES.resolve("spark/" + name + ".parquet"), "date", "midnight", "late", "local")
                        .rows())
                .isEqualTo(days.stream()
                        .map(day -> (days.indexOf(day) + 1) + ("|" + day).repeat(4))
                        .toList());
    }

    // The day before the Gregorian 15 October 1582 was the Julian 4 October.
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'org.apache.spark.version': '2.4.8' | 1582-10-04
            'org.apache.spark.sql.parquet.row.metadata': '{}' | 1582-10-04
            'org.apache.spark.version': '3.0.1', 'org.apache.spark.legacyDateTime': '' | 1582-10-04
            'org.apache.spark.version': '3.0.1', 'org.apache.spark.sql.parquet.row.metadata': '{}' | 1582-10-14
            'org.apache.spark.version': '3.5.0', 'org.apache.spark.legacyINT96': '' | 1582-10-14
            """)
    void theMarksOfOlderSparksTellTheCalendar(String footer, String day) throws IOException {
        assertThat(parquet("date '1582-10-14'", footer).rows()).containsExactly("1|" + day + "|");
        assertThat(parquet("timestamptz '1582-10-14 00:00:00+00'", footer)
                        .with("time_zone", "America/New_York")
                        .rows())
                .containsExactly("1|" + day + "|");
    }

    @Test
    void theConfiguredZoneStandsInForThatOfAnOlderSpark() throws IOException {
        // Spark 2 took Oslo to be an hour ahead in 1850, so this was 00:05. By its mean time it is not yet midnight.
        assertThat(parquet("timestamptz '1850-05-31 23:05:00+00'", "'org.apache.spark.version': '2.4.8'")
                        .with("time_zone", "Europe/Oslo")
                        .rows())
                .containsExactly("1|1850-06-01|");
    }

    private static Reading dates(Path file, String... columns) {
        return new Reading(
                file,
                Stream.concat(
                                Stream.of(Field.id("person_id")),
                                Stream.of(columns).map(Field::date))
                        .toList());
    }

    private Reading parquet(String date, String footer) {
        Path file = folder.resolve("table.parquet");
        Duck.rows(
                folder,
                "copy (select 1 person_id, " + date + " as date) to '" + file + "' (kv_metadata {" + footer + "})");
        return new Reading(file, EVENTS);
    }
}
