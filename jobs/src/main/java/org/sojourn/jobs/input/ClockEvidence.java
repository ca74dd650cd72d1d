package org.sojourn.jobs.input;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
    Clock decide(InputSpec spec, Source file, String heading) {
        Optional<ZoneId> named =
                Optional.ofNullable(spec.timeZone()).or(file::zone).map(ZoneId::normalized);
        if (instants.isEmpty()) {
            return named.map(zone -> new Clock(zone, false)).orElse(Clock.UTC);
        }
        // Midnights in UTC are plain dates, whatever zone the table's other timestamps have.
        if (count(Clock.UTC::isMidnight) == instants.size()) {
            return Clock.UTC;
        }
        if (named.isPresent()) {
            Clock clock = new Clock(named.get(), false);
            // Time zone databases agree from 1970; before 1940 they may agree on no single date.
            long uncertainUntil = count(clock::isMidnight) > 0 ? 0 : START_OF_1940;
            boolean atMidnight =
                    isMost(second -> second < uncertainUntil ? clock.isNearMidnight(second) : clock.isMidnight(second));
            return new Clock(named.get(), atMidnight && !clock.equals(Clock.UTC));
        }
        zoneOfMidnights().ifPresent(zone -> {
            throw Refusal.data(file.name() + ", column '" + heading
                    + "' holds timestamps in UTC that are midnights of a"
                    + " zone further east, such as " + zone
                    + ", so each may stand for the next day. Name the register's"
                    + " zone in " + spec.key() + ".time_zone, or write UTC there to keep the days as they are.");
        });
        return Clock.UTC;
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
