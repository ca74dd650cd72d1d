package org.sojourn.model.internal.published;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.counts.Measure;
import org.sojourn.model.internal.estimation.Count;
import org.sojourn.model.internal.estimation.Span;
import org.sojourn.model.internal.geography.Boundaries;
import org.sojourn.model.internal.geography.Region;
import org.sojourn.model.internal.geography.Stratum;
import org.sojourn.model.lexis.FlowKind;
import org.sojourn.model.markov.Occurrence;

/** The sums of published tables as they are written, for the codes that changes lead from or to. */
public final class PartSums {
    /**
     * A row as it is written.
     *
     * @param used the year whose codes it has, which for a stock of 31 December is the one before its date
     */
    public record Row(Sheet.Content table, Count count, int used) implements Serializable {
        /** Returns a row of another table that is judged as one of these is. */
        public static Row like(Sheet.Content table, Stratum stratum, Span years, int used, double amount) {
            Count count =
                    new Count(stratum, Measure.STOCK, null, years, Span.ABSENT, Span.ABSENT, 0, null, Math.abs(amount));
            return new Row(table, count, used);
        }
    }

    /** What is summed: one series of events or, with none, all the rows. */
    record Key(
            Sheet.Content table, Stratum stratum, @Nullable Series series, Span year, int used) {}

    private final Boundaries map;
    final Map<Key, Double> sums = new HashMap<>();
    final Map<Key, ListedAges> ages = new HashMap<>();
    final Set<Boundaries.Use> uses = new HashSet<>();

    /** The uses that show a code to live on. Persons may be counted under an old code on the day of its change. */
    private final Set<Boundaries.Use> lasting = new HashSet<>();

    /** The uses that have moves which do not say where they lead. */
    final Set<Boundaries.Use> blindMoves = new HashSet<>();

    /** The years that the rows of each table span, by the year of their codes. */
    final Map<Sheet.Content, Map<Integer, Span>> years = new HashMap<>();

    public PartSums(Boundaries map) {
        this.map = map;
    }

    /** Returns the map as these tables show it. */
    public Boundaries map() {
        return map.seeing(lasting);
    }

    public void add(Row row) {
        Count count = row.count;
        Region region = count.stratum().region();
        boolean isSome = count.amount() > 0;
        if (isSome && count.toRegion() != null && map.isChanged(count.toRegion().code())) {
            Boundaries.Use use = new Boundaries.Use(count.toRegion().code(), row.used);
            uses.add(use);
            lasting.add(use);
        }
        if (region != null && isSome && map.isChanged(region.code())) {
            Boundaries.Use use = new Boundaries.Use(region.code(), row.used);
            uses.add(use);
            boolean opensYear =
                    row.table == Sheet.Content.STOCKS && count.year().from() == row.used;
            lasting.add(opensYear ? new Boundaries.Use(region.code(), row.used - 1) : use);
            if (count.is(FlowKind.MOVE) && count.toRegion() == null) {
                blindMoves.add(use);
            }
        }
        if (count.measure() != Measure.CLOSING_STOCK) {
            years.computeIfAbsent(row.table, added -> new HashMap<>()).merge(row.used, count.year(), PartSums::later);
            if (region != null && count.hasValue() && map.isChanged(region.code())) {
                sum(row);
            }
        }
    }

    private void sum(Row row) {
        Count count = row.count;
        Key all = new Key(row.table, count.stratum(), null, count.year(), row.used);
        sums.merge(all, count.amount(), Double::sum);
        Occurrence what = count.occurrence();
        for (Series series : what == null ? List.<Series>of() : Series.of(what.kind(), count.state(), what.target())) {
            sums.merge(
                    new Key(row.table, count.stratum(), series, count.year(), row.used), count.amount(), Double::sum);
        }
        if (what == null && !count.age().isAbsent() && count.cohort().isAbsent()) {
            ages.computeIfAbsent(all, added -> new ListedAges()).add(count.age(), count.amount());
        }
    }

    private static Span later(Span one, Span other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
