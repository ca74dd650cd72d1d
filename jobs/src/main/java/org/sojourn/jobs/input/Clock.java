package org.sojourn.jobs.input;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Says on which day a timestamp in UTC falls.
 *
 * @param atMidnight whether the column's timestamps are midnights that stand for dates. One that seems to come up to two
 *     hours early is then the next day's, for libraries disagree on the summer times and local mean times of the past
 */
record Clock(ZoneId zone, boolean atMidnight) implements Serializable {
    static final Clock UTC = new Clock(ZoneOffset.UTC, false);
    static final int SECONDS_PER_DAY = 86_400;

    private static final int LEEWAY_SECONDS = 2 * 3_600;

    long day(long second) {
        return Math.floorDiv(second + offset(second) + (atMidnight ? LEEWAY_SECONDS : 0), SECONDS_PER_DAY);
    }

    boolean isMidnight(long second) {
        return (second + offset(second)) % SECONDS_PER_DAY == 0;
    }

    boolean isNearMidnight(long second) {
        return Math.floorMod(second + offset(second) + LEEWAY_SECONDS, SECONDS_PER_DAY) <= 2 * LEEWAY_SECONDS;
    }

    int offset(long second) {
        return zone instanceof ZoneOffset fixed
                ? fixed.getTotalSeconds()
                : zone.getRules().getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
    }
}
