package org.sojourn.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.estimation.Span;

/**
 * What the driver decided from all the rows of an entry, for whoever parses some of them. See {@link Sifting}.
 *
 * @param totals the hashes of the labels that are sums of others, by column
 * @param seriesKeys the columns whose labels make a series of ages
 * @param ages what becomes of the labels of each series, by its hash; one that is absent is read as it stands
 * @param bareWidths what {@link BareAges} has found
 * @param isDetailed whether the entry has three or more groups of age
 */
record Sieve(
        Map<String, Set<Long>> totals,
        List<String> seriesKeys,
        Map<Long, Ages> ages,
        Map<Long, Map<Integer, Integer>> bareWidths,
        boolean isDetailed)
        implements Serializable {

    /**
     * @param placed the ages of labels that do not state them; {@link Span#ABSENT} for those that are skipped
     * @param factor what spreads the unknown age over the others
     */
    record Ages(Map<AgeLabels.Label, Span> placed, double factor) implements Serializable {
        static final Ages AS_THEY_STAND = new Ages(Map.of(), 1);
    }

    /** Keeps every row, as of a table without amounts. */
    static final Sieve NONE = new Sieve(Map.of(), List.of(), Map.of(), Map.of(), false);

    /** Returns the sieve for the rows of one cursor. */
    Applied to(RowLabels row) {
        return new Applied(this, row);
    }

    /** Tells of a cursor's row what was decided. */
    static final class Applied {
        private final Sieve sieve;
        private final RowLabels row;
        private final int[] withTotals;
        private final List<Set<Long>> totals;
        private final int[] series;
        private Ages ages = Ages.AS_THEY_STAND;
        private @Nullable Span placed;

        private Applied(Sieve sieve, RowLabels row) {
            this.sieve = sieve;
            this.row = row;
            withTotals = row.places(List.copyOf(sieve.totals.keySet()));
            totals = List.copyOf(sieve.totals.values());
            series = row.places(sieve.seriesKeys);
        }

        boolean isTotal() {
            for (int k = 0; k < withTotals.length; k++) {
                if (totals.get(k).contains(row.label(withTotals[k]).hash())) {
                    return true;
                }
            }
            return false;
        }

        /** Tells whether a row is read at all. It must be asked first, for each row. */
        boolean keeps() {
            ages = sieve.ages.isEmpty()
                    ? Ages.AS_THEY_STAND
                    : sieve.ages.getOrDefault(row.hash(series), Ages.AS_THEY_STAND);
            placed = ages.placed.isEmpty() ? null : ages.placed.get(row.age());
            return !isTotal() && !Span.ABSENT.equals(placed);
        }

        boolean isDetailed() {
            return sieve.isDetailed;
        }

        double factor() {
            return ages.factor;
        }

        Span ages(int f) {
            if (placed != null) {
                return placed;
            }
            Span listed = row.records.age(f);
            Integer width = sieve.bareWidths.isEmpty()
                    ? null
                    : sieve.bareWidths.getOrDefault(row.kind(), Map.of()).get(listed.from());
            return width != null && row.age().ages().width() == Span.UNSTATED ? new Span(listed.from(), width) : listed;
        }
    }
}
