package org.sojourn.jobs.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.sojourn.jobs.Refusal;
import org.sojourn.jobs.config.InputSpec;
import org.sojourn.jobs.source.Source;

/** What a column's timestamps in UTC say about the zone in which they are dates. */
final class ClockEvidence {
    private static final int MAX_INSTANTS = 500;
    private static final int HOUR = 3_600;
    private static final long START_OF_1940 =
            Instant.parse("1940-01-01T00:00:00Z").getEpochSecond();

    private static final Map<String, String> ZONES_THAT_JAVA_LACKS =
            Map.of("EST", "-05:00", "MST", "-07:00", "HST", "-10:00", "ROC", "Asia/Taipei");

    private final List<Long> instants = new ArrayList<>();

    void add(long second) {
        if (instants.size() < MAX_INSTANTS) {
            instants.add(second);
        }
    }

    int size() {
        return instants.size();
    }

    /** Returns the column's clock. Refuses midnights east of Greenwich in no named zone: each would be the day before. */
    Clock decide(InputSpec spec, Source file, Layout.Slot slot) {
        // Midnights in UTC are plain dates, whatever zone the table's other timestamps have.
        if (!instants.isEmpty() && count(Clock.UTC::isMidnight) == instants.size()) {
            return Clock.UTC;
        }
        Optional<ZoneId> named = Optional.ofNullable(spec.timeZone())
                .or(() -> noted(spec, file, slot))
                .map(ZoneId::normalized);
        if (named.isPresent()) {
            Clock clock = new Clock(named.get(), false);
            // Time zone databases agree from 1970, so later times tell whether a column has midnights at all. Before
            // 1940
            // they may agree on no single date.
            boolean hasMidnights = count(clock::isMidnight) > 0;
            long uncertainUntil = hasMidnights ? 0 : count(second -> second >= 0) > 0 ? Long.MIN_VALUE : START_OF_1940;
            boolean atMidnight =
                    isMost(second -> second < uncertainUntil ? clock.isNearMidnight(second) : clock.isMidnight(second));
            return new Clock(named.get(), atMidnight && !clock.equals(Clock.UTC));
        }
        zoneOfMidnights().ifPresent(zone -> {
            throw Refusal.data(file.name() + ", column '" + slot.heading()
                    + "' holds timestamps in UTC that are midnights of a"
                    + " zone further east, such as " + zone
                    + ", so each may stand for the next day. Name the register's"
                    + " zone in " + spec.key() + ".time_zone, or write UTC there to keep the days as they are.");
        });
        return Clock.UTC;
    }

    /** Returns the zone that a file notes for a column. UTC is none, for programs note it whatever the values mean. */
    private static Optional<ZoneId> noted(InputSpec spec, Source file, Layout.Slot slot) {
        Optional<String> name = slot.column() < 0 ? Optional.empty() : file.zone(slot.column());
        try {
            return name.map(id -> ZoneId.of(id, ZONES_THAT_JAVA_LACKS))
                    .filter(zone -> !zone.normalized().equals(ZoneOffset.UTC));
        } catch (DateTimeException e) {
            throw Refusal.data(
                    file.name() + ", column '" + slot.heading() + "' holds timestamps of the zone '" + name.orElse("")
                            + "', which is not known. Name the register's zone in " + spec.key() + ".time_zone.");
        }
    }

    private Optional<ZoneId> zoneOfMidnights() {
        // Noon is how some programs write a date so that no zone can move it.
        if (count(second -> secondOfDay(second) >= 10 * HOUR && secondOfDay(second) != 12 * HOUR) == 0) {
            return Optional.empty();
        }
        return ZoneId.getAvailableZoneIds().stream()
                .sorted(Comparator.comparing((String name) -> !name.startsWith("Europe/"))
                        .thenComparing(name -> name))
                .map(name -> new Clock(ZoneId.of(name), false))
                .filter(clock -> isMost(clock::isMidnight)
                        && count(second -> clock.isMidnight(second) && clock.offset(second) > 0) > 0)
                .map(Clock::zone)
                .findFirst();
    }

    private boolean isMost(LongPredicate test) {
        return 2 * count(test) > instants.size();
    }

    private long count(LongPredicate test) {
        return instants.stream().mapToLong(Long::longValue).filter(test).count();
    }

    private static int secondOfDay(long second) {
        return Math.floorMod(second, Clock.SECONDS_PER_DAY);
    }
}
