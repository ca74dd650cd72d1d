package org.sojourn.model.markov;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.sojourn.model.internal.counts.CellKey;

/** The events and the exposure of one state in one age group of an {@link Experience}, or a sum of such. */
final class StateCounts {
    private final Map<Occurrence, Double> events = new TreeMap<>();
    private double exposure;
    private Status status = Status.OK;

    void add(long key, double amount) {
        switch (CellKey.measure(key)) {
            case EXPOSURE -> exposure += amount;
            case EVENTS -> events.merge(new Occurrence(CellKey.kind(key), CellKey.target(key)), amount, Double::sum);
            case EMPTIED -> status = status.or(Status.EMPTIED);
            case NOT_CONVERGED -> status = status.or(Status.NOT_CONVERGED);
            case STOCK, CLOSING_STOCK -> throw new IllegalArgumentException("An experience holds no stocks");
        }
    }

    void add(StateCounts other) {
        exposure += other.exposure;
        other.events.forEach((occurrence, count) -> events.merge(occurrence, count, Double::sum));
    }

    double exposure() {
        return exposure;
    }

    Status status() {
        return status;
    }

    /** Returns what has occurred at least once. */
    Set<Occurrence> occurrences() {
        return events.keySet();
    }

    boolean has(Predicate<Occurrence> wanted) {
        for (Occurrence occurrence : events.keySet()) {
            if (wanted.test(occurrence)) {
                return true;
            }
        }
        return false;
    }

    /** Returns events over exposure, which must be positive. */
    double rateOf(Occurrence occurrence) {
        return events.getOrDefault(occurrence, 0.0) / exposure;
    }

    StateRates rates() {
        StateRates.Builder rates =
                StateRates.builder().exposure(exposure).status(status == Status.MISSING ? Status.OK : status);
        events.forEach((occurrence, count) -> rates.add(occurrence, count / exposure));
        return rates.build();
    }
}
