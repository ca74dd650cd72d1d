package org.sojourn.jobs.report;

import static org.sojourn.jobs.table.AggregateTables.STOCKS;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sojourn.jobs.config.Config;
import org.sojourn.jobs.table.AggregateTables.Stock;
import org.sojourn.jobs.table.Row;
import org.sojourn.model.internal.geography.Stratum;

/** Adds up the stocks over every {@code by} column but sex, for the pyramid of the whole population. */
final class TotalStocks {
    private record Key(@Nullable String sex, int cohort, int year, String state) {}

    private static final Comparator<Key> ORDER = Comparator.comparing(Key::sex, Comparator.nullsLast(String::compareTo))
            .thenComparingInt(Key::year)
            .thenComparing(Key::state)
            .thenComparingInt(Key::cohort);

    /** Stands for the states that the report does not show. No configured state may have an @ in its name. */
    private static final String OTHER_STATES = "@other";

    private final Stratum everyone;
    private final Ranking ranking;
    private final Map<Key, Long> counts = new HashMap<>();

    TotalStocks(Config config, Ranking ranking) {
        everyone = Stratum.everyone(config.by());
        this.ranking = ranking;
    }

    void add(Row row) {
        Stock stock = STOCKS.read(row);
        String state = ranking.shows(stock.state()) ? stock.state() : OTHER_STATES;
        counts.merge(new Key(row.stratum().sex(), stock.cohort(), stock.year(), state), stock.count(), Long::sum);
    }

    Shelf shelve() {
        Shelf shelf = new Shelf(Excerpts.TOTAL_STOCKS, Comparator.naturalOrder());
        Map<Key, Long> sorted = new TreeMap<>(ORDER);
        sorted.putAll(counts);
        sorted.forEach((key, count) -> shelf.offer(
                STOCKS.write(everyone.ofSex(key.sex()), new Stock(key.cohort(), key.year(), key.state(), count))));
        return shelf;
    }
}
