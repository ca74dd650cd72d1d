package org.sojourn.jobs.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.geography.Stratum;

/** Adds up the stocks over every {@code by} column but sex, for the pyramid of the whole population. */
final class TotalStocks {
    private record Key(@Nullable String sex, int cohort, int year, String state) {}

    /** Stands for the states that the report does not show. No configured state may have an @ in its name. */
    private static final String OTHER_STATES = "@other";

    private final Stratum everyone;
    private final Ranking ranking;
    private final Map<Key, long[]> counts = new HashMap<>();

    TotalStocks(Config config, Ranking ranking) {
        everyone = Stratum.everyone(config.by());
        this.ranking = ranking;
    }

    void add(Row row) {
        String state = row.text("state");
        Key key = new Key(
                row.stratum().sex(),
                row.integer("cohort"),
                row.integer("year"),
                ranking.shows(state) ? state : OTHER_STATES);
        counts.computeIfAbsent(key, unseen -> new long[1])[0] += (long) row.number("count");
    }

    Shelf shelve() {
        Shelf shelf = new Shelf(Excerpts.TOTAL_STOCKS, Comparator.naturalOrder());
        counts.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(Key::sex, Comparator.nullsLast(Comparator.<String>naturalOrder()))
                                .thenComparingInt(Key::year)
                                .thenComparing(Key::state)
                                .thenComparingInt(Key::cohort)))
                .forEach(count -> {
                    Key key = count.getKey();
                    Stratum stratum = everyone.ofSex(key.sex());
                    shelf.add(stratum, key.cohort(), key.year(), key.state(), count.getValue()[0]);
                });
        shelf.flush();
        return shelf;
    }
}
