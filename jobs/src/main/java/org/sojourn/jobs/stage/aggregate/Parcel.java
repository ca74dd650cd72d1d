package org.sojourn.jobs.stage.aggregate;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.model.history.CohortTables;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.internal.quality.EventMonths;

/** What travels through the stage's two shuffles. */
interface Parcel extends Serializable {
    /**
     * {@linkplain Packed Packed} records of one split, all bound for one partition. They travel as bytes, which Java
     * serializes several times faster than {@code long}s.
     */
    @SuppressWarnings("ArrayRecordComponent") // handed on, never shared
    record Block(int split, byte[] bytes) implements Parcel {
        static Block of(int split, long[] words, int length) {
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asLongBuffer().put(words, 0, length);
            return new Block(split, bytes.array());
        }

        long[] toWords() {
            long[] words = new long[bytes.length / Long.BYTES];
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
            return words;
        }
    }

    /** Rejects, as {@link RejectPacker} packs them. */
    @SuppressWarnings("ArrayRecordComponent") // handed on, never shared
    record Rejects(byte[] bytes) implements Parcel {}

    /**
     * What the scan of a split found.
     *
     * @param rowsSpanned how far the split moves the row numbers of its file
     * @param ignored the records that have each of the ignored codes
     * @param strata the rows in each of the split's strata, in the order of their numbers in it
     * @param regions the events that name each region, in the order of the regions' numbers in the split
     * @param blankColumns the {@code by} columns that some rows leave empty
     */
    record Scanned(
            int split,
            long rowsSpanned,
            long records,
            long imputedDates,
            Map<String, Long> ignored,
            Map<Stratum, Long> strata,
            Map<String, Long> regions,
            Set<String> blankColumns,
            CodeUses uses)
            implements Parcel {
        /** Returns this with today's regions, for weights and warnings. A code of several meanings counts in each. */
        Scanned on(Boundaries map) {
            Map<Stratum, Long> today = new HashMap<>();
            strata.forEach((stratum, rows) -> {
                Region own = stratum.region();
                (own == null
                                ? Stream.of(stratum)
                                : map.meanings(own.code()).stream().map(stratum::in))
                        .forEach(there -> today.merge(there, rows, Long::sum));
            });
            Map<String, Long> reached = new HashMap<>();
            regions.forEach((label, events) ->
                    map.meanings(label).forEach(region -> reached.merge(region.code(), events, Long::sum)));
            return new Scanned(split, rowsSpanned, records, imputedDates, ignored, today, reached, blankColumns, uses);
        }
    }

    /** What one task's tallies report to the driver. */
    record Report(Accounts accounts, EventMonths months) implements Parcel {
        Report addAll(Report other) {
            accounts.add(other.accounts);
            months.addAll(other.months);
            return this;
        }
    }

    /** A part of the counts of one stratum and cohort. */
    record Counted(CohortTables tables) implements Parcel {}
}
