package org.sojourn.jobs.source;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * The calendar in which Spark wrote a Parquet file. Its legacy one is that of {@link GregorianCalendar}: Julian before 15
 * October 1582, and with today's standard time for all years before 1900. A value is read as the day and the time of day
 * that the writer showed.
 *
 * @param legacy whether dates and 64-bit timestamps are in that calendar
 * @param legacyInt96 whether INT96 timestamps are
 * @param zone the writer's zone, as far as it is known
 * @param isZoneNoted whether the file names that zone
 */
record SparkCalendar(boolean legacy, boolean legacyInt96, ZoneId zone, boolean isZoneNoted) implements Serializable {
    private static final String KEY = "org.apache.spark.";
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15).toEpochDay();
    private static final long START_OF_1900 = LocalDate.of(1900, 1, 1).toEpochDay() * SECONDS_PER_DAY;

    /** Anything earlier is no date in either calendar. */
    private static final long EARLIEST_DAY = LocalDate.of(0, 1, 1).toEpochDay();

    /** Reads the marks in a footer. Spark names its zone since 3.2; for older files, the configured one stands in. */
    static SparkCalendar of(Map<String, String> footer, @Nullable ZoneId configured) {
        // The oldest versions note their schema, but not themselves.
        String version =
                footer.getOrDefault(KEY + "version", footer.containsKey(KEY + "sql.parquet.row.metadata") ? "2.0" : "");
        boolean legacy = footer.containsKey(KEY + "legacyDateTime") || version.matches("[12]\\..*");
        boolean legacyInt96 = footer.containsKey(KEY + "legacyINT96") || version.matches("([12]|3\\.0)\\b.*");
        String noted = footer.get(KEY + "timeZone");
        if (noted != null && (legacy || legacyInt96)) {
            // Spark also takes an offset such as +8:00.
            ZoneId zone = ZoneId.of(noted.replaceFirst("(?<=[+-])(?=\\d:)", "0"), ZoneId.SHORT_IDS);
            return new SparkCalendar(legacy, legacyInt96, zone, true);
        }
        return new SparkCalendar(legacy, legacyInt96, configured == null ? ZoneOffset.UTC : configured, false);
    }

    /** Returns the days since 1970 of a date. */
    long day(long stored) {
        return legacy && stored < FIRST_GREGORIAN_DAY && stored >= EARLIEST_DAY
                ? shown(stored * SECONDS_PER_DAY, ZoneOffset.UTC).toLocalDate().toEpochDay()
                : stored;
    }

    /** Returns the seconds since 1970 of a timestamp. */
    long second(long stored, boolean isInt96) {
        if (!(isInt96 ? legacyInt96 : legacy) || stored >= START_OF_1900 || stored < EARLIEST_DAY * SECONDS_PER_DAY) {
            return stored;
        }
        // Midnights in UTC are plain dates, which a zone that is only assumed must not move.
        ZoneId writers = isZoneNoted || stored % SECONDS_PER_DAY != 0 ? zone : ZoneOffset.UTC;
        return shown(stored, writers).atZone(writers).toEpochSecond();
    }

    private static LocalDateTime shown(long second, ZoneId zone) {
        Calendar old = new GregorianCalendar(TimeZone.getTimeZone(zone));
        old.setTimeInMillis(second * 1_000);
        int year = old.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - old.get(Calendar.YEAR) : old.get(Calendar.YEAR);
        // A Julian leap day that the Gregorian calendar lacks becomes 1 March, as in Spark.
        return LocalDate.of(year, old.get(Calendar.MONTH) + 1, 1)
                .plusDays(old.get(Calendar.DAY_OF_MONTH) - 1L)
                .atTime(old.get(Calendar.HOUR_OF_DAY), old.get(Calendar.MINUTE), old.get(Calendar.SECOND));
    }
}
